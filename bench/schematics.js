import { join } from 'node:path';
import { parseSpec } from '../dist/index.js';
import { drawKicadNetlist, drawKicadSchematic } from '../test/support/draw-kicad.js';
import { lowPass } from '../test/support/draw-ladder.js';
import { drawLtspice } from '../test/support/draw-ltspice.js';
import { drawQucs } from '../test/support/draw-qucs.js';
import { command, folder, median, report, saved } from './measure.js';

const parts = ({ branches }) => branches.map(({ shunt, parts: [part] }) => ({ ...part, shunt }));
const FORMATS = {
  'ladder.asc': drawLtspice,
  'ladder.sch': drawQucs,
  'ladder.kicad_sch': (ladder) => drawKicadSchematic(parts(ladder)),
  'ladder.net': (ladder) => drawKicadNetlist(parts(ladder)),
};
const SPEC = 'device: netlist\nnetlist: ladder\ntargets: { band: [1 GHz, 3 GHz], loss: 10 dB }';

function readingSeconds(text) {
  const once = () => {
    const start = performance.now();
    parseSpec(SPEC, { read: () => text });
    return (performance.now() - start) / 1000;
  };
  return median(Array.from({ length: 9 }, once));
}

for (const [file, draw] of Object.entries(FORMATS)) {
  const [small, large] = [200, 2000].map((count) => draw(lowPass(count)));
  saved(file, small);
  const spec = saved('spec.yaml', SPEC.replace('ladder', file));
  const { seconds } = command(['build', spec, '-o', join(folder, 'out'), '--only', 'fab,cad']);
  report(`${file} of 200 elements, fab and cad`, seconds, 's', 3);
  const [long, short] = [large, small].map(readingSeconds);
  report('  reading it', 1000 * short, 'ms');
  report('  reading 2,000 over 200', long / short, 'times', Number(((10 * Math.log(2000)) / Math.log(200)).toFixed(1)));
}
