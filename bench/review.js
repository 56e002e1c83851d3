import { statSync } from 'node:fs';
import { join } from 'node:path';
import { circuitOf, circuitResponse, sweepHz } from '../dist/design/assess.js';
import { synthesisOf } from '../dist/design/design.js';
import { readSpec } from '../dist/design/parse.js';
import { launch, startServer } from '../test/support/browser.js';
import { command, folder, median, report, saved, template } from './measure.js';

const browser = await launch();
const fromTargets = 'name: x\ndevice: coupler\ntargets: { bands: [2.7 GHz, 4.7 GHz] }\n';
for (const [name, text] of Object.entries({
  'coupler-paper': template('coupler-paper'),
  'coupler from targets': fromTargets,
})) {
  const spec = saved('spec.yaml', text);
  report(`${name}, whole build`, command(['build', spec, '-o', join(folder, 'out')]).seconds, 's', 4);
  report(`${name}, page`, statSync(join(folder, 'out/report.html')).size / 1e6, 'MB', 2);

  const view = await startServer('view', spec);
  const page = await browser.newPage();
  await page.goto(view.url);
  const delays = [];
  for (let save = 1; save <= 5; save++) {
    const start = performance.now();
    saved('spec.yaml', text.replace(/^name: .*/m, `name: save ${save}`).replace('4.7 GHz', `4.7${save} GHz`));
    await page.waitForFunction((title) => document.querySelector('h1').textContent === title, `save ${save}`);
    delays.push(performance.now() - start);
  }
  view.stop();
  report(`${name}, a changed band reaching the open page`, median(delays) / 1000, 's', 1);
}
await browser.close();

const spec = readSpec(template('coupler-paper'));
const netlist = circuitOf(spec, synthesisOf(spec));
const start = performance.now();
circuitResponse(netlist, sweepHz({ ...spec.sweep, points: 1001 }));
report('1,001-point sweep of the coupler, first run', performance.now() - start, 'ms', 100);

/** A fifth-order low-pass with a delay, as an analyser saves it. */
function sweepFile(points) {
  const rows = Array.from({ length: points }, (_, k) => {
    const hz = 1e8 + (7.9e9 * k) / (points - 1);
    const through = 0.98 / Math.hypot(1, (hz / 2.84e9) ** 5);
    const pair = (level, turnDeg) => `${level.toExponential(8)} ${(turnDeg - ((hz / 5e6) % 360)).toFixed(6)}`;
    const reflected = pair(through * (hz / 2.84e9) ** 5, 90);
    return `${hz} ${reflected} ${pair(through, 0)} ${pair(through, 0)} ${reflected}`;
  });
  return saved('sweep.s2p', `# Hz S MA R 50\n${rows.join('\n')}\n`);
}
const [short, long] = [50_001, 200_001].map((points) =>
  command(['compare', 'templates/low-pass.yaml', sweepFile(points), '-o', join(folder, 'compare.html')], 3),
);
report('compare of 200,001 points', long.seconds, 's');
report('its memory', long.megabytes, 'MB');
report('against 50,001 points', long.seconds / short.seconds, 'times', 4.8);

/** A line, and far from it a square of dots that are each drawn and then partly cleared. */
function dotsSpec(side) {
  const dots = `%SRX${side}Y${side}I1J1*%%LPD*%D10*X0Y50000000D03*%LPC*%X200000Y50000000D03*%SR*%`;
  saved('dots.gbr', `%FSLAX46Y46*%%MOMM*%%ADD10C,0.5*%%ADD11R,20X2.9*%D11*X10000000Y0D03*${dots}M02*`);
  const ports = 'ports: [{ layer: top, at: [0 mm, 0 mm] }, { layer: top, at: [20 mm, 0 mm] }]';
  const sweep = 'sweep: { from: 1 GHz, to: 6 GHz, points: 6 }';
  return saved('dots.yaml', `device: artwork\nstackup: fr4-two-layer\ncopper: { top: dots.gbr }\n${ports}\n${sweep}\n`);
}
const [few, many] = [20, 40].map((side) => command(['simulate', dotsSpec(side)], 3).seconds);
report('simulate of artwork with 400 changes of polarity to clear', few, 's');
report('1,600 against 400', many / few, 'times', 4.8);
