// Draws the worked examples' pictures, from the files that their own commands write.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { linspace } from '../dist/math/arrays.js';
import { decibels } from '../dist/math/complex.js';
import { interpolate } from '../dist/network/network.js';
import { readTouchstone } from '../dist/read/touchstone/touchstone.js';
import { follow, shell } from '../test/support/examples.js';
import { plotSvg } from './plot.js';

const SOLVER = 'built-in method-of-moments solver, normal mesh';

/** Follows a page, runs some more commands there, and gives `draw` the paths of that folder. */
function after(name, commands, draw) {
  const folder = mkdtempSync(join(tmpdir(), 'example-'));
  follow(name, folder);
  for (const command of commands) shell(command, folder);
  draw((file) => join(folder, file));
  rmSync(folder, { recursive: true });
}

const image = (name) => `docs/images/example-${name}.svg`;

/** A build draws its board at life size, which is too small to read. */
const board = (name, file) =>
  writeFileSync(image(name), readFileSync(file, 'utf8').replace(/width="[\d.]+mm" height="[\d.]+mm"/, 'width="360"'));

/** `curves` maps a label to a Touchstone file and the port that the wave from port 1 leaves by. */
function plot(name, title, model, x, lowestDb, curves) {
  const levels = ({ file, port }) => {
    const network = readTouchstone(readFileSync(file));
    return [linspace(x[0] * 1e9, x[1] * 1e9, 201).map((hz) => decibels(interpolate(network, hz)[port - 1][0]))];
  };
  const drawn = Object.fromEntries(Object.entries(curves).map(([label, curve]) => [label, levels(curve)]));
  writeFileSync(image(name), plotSvg(title, `dB against GHz; ${model}`, x, [lowestDb, 0, 10], drawn));
}

const fromPort1 = (file, labels) => Object.fromEntries(labels.map((label, k) => [label, { file, port: k + 1 }]));

after('coupler', ['etchwave simulate paper.yaml --engine mom -o paper.s4p'], (path) => {
  const curves = fromPort1(path('paper.s4p'), ['S11', 'S21 through', 'S31 coupled', 'S41']);
  plot('paper-coupler', "The coupler with the paper's Table I", SOLVER, [1.5, 6, 0.5], -40, curves);
});

after('chip-filter', [], (path) => {
  board('chip-filter', path('out/lpf433/cad/board.svg'));
  const title = "The tuned board, with the makers' models of its chips";
  plot('chip-filter-response', title, SOLVER, [0.1, 1.3, 0.2], -80, fromPort1(path('lpf433.s2p'), ['S11', 'S21']));
});

after(
  'footprint',
  [
    'etchwave simulate harmonics.yaml -o ideal.s2p',
    'etchwave simulate out/harmonics/tuned.yaml --engine mom -o board.s2p',
  ],
  (path) => {
    board('footprint', path('out/harmonics/cad/board.svg'));
    plot('footprint-response', 'The solved board, beside its ideal lumped circuit', SOLVER, [2, 7.5, 0.5], -50, {
      ...fromPort1(path('board.s2p'), ['S11, board', 'S21, board']),
      ...fromPort1(path('ideal.s2p'), ['S11, circuit', 'S21, circuit']),
    });
  },
);

const AS_DRAWN = 'sed s/next.kicad/traps.kicad/ next.yaml > drawn.yaml; etchwave simulate drawn.yaml -o drawn.s2p';
after('own-board', [AS_DRAWN], (path) => {
  const [copper] = /<svg[^>]*The solved copper of top.*?<\/svg>/s.exec(readFileSync(path('out/traps.html'), 'utf8'));
  const opening = '<svg xmlns="http://www.w3.org/2000/svg" width="510" font-family="sans-serif"';
  writeFileSync(image('own-board'), `${copper.replace('<svg', opening)}\n`);
  plot('own-board-response', 'Predicted S21, beside the stand-in measurement', SOLVER, [1, 9, 1], -40, {
    'Predicted, εr 4.6': { file: path('drawn.s2p'), port: 2 },
    'traps.s2p, by openEMS with εr 4.0': { file: path('traps.s2p'), port: 2 },
  });
});
