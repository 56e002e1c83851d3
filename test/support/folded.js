// One filter of each folded form, with the dimensions that its closed forms give.
import { prototypeOf } from '../../src/circuit/prototype.js';
import { readSpec } from '../../src/design/parse.js';
import { sizedAtHz } from '../../src/devices/filter/mask.js';
import { idealOf } from '../../src/devices/filter/orders.js';
import { benchFor, startsFor } from '../../src/devices/strips/index.js';

const BAND_PASS = `type: band-pass, pass: { from: 420 MHz, to: 450 MHz }, loss: 4 dB, stop: [{ to: 340 MHz, loss: 30 dB }]`;
const LOW_PASS = `type: low-pass, pass: { to: 440 MHz }, loss: 1 dB, stop: [{ from: 860 MHz, to: 1.2 GHz, loss: 35 dB }]`;
const HIGH_PASS = `type: high-pass, pass: { from: 1 GHz, to: 3 GHz }, loss: 2 dB, stop: [{ to: 500 MHz, loss: 15 dB }]`;
const BAND_STOP = `type: band-stop, pass: { from: 600 MHz, to: 1250 MHz }, stop: [{ from: 880 MHz, to: 920 MHz, loss: 25 dB }]`;

const started = (targets, response, order, title) => [
  title,
  () => {
    const source = `device: filter\nservice: jlcpcb-2-layer-ro4350b\ntargets: { ${targets} }\n`;
    const spec = readSpec(source);
    const { edges, characteristic } = idealOf(spec.targets, response, order);
    const filter = { edges, prototype: prototypeOf(characteristic), portOhm: 50 };
    const asked = { topHz: spec.targets.pass[0].toHz, pins: {} };
    const starts = [...startsFor(benchFor(spec, sizedAtHz(spec.targets), 50), filter, asked)];
    const { dimensions } = starts.find(({ shape }) => shape.title === title);
    const pins = Object.entries(dimensions).map(([name, mm]) => `${name}: ${mm.toFixed(3)} mm`);
    return `${source}dimensions: { ${pins.join(', ')} }\n`;
  },
];

/** Each is a title, and what gives its spec's text. */
export const FOLDED = [
  started(BAND_PASS, 'Chebyshev', 4, '4 quarter-wave strips of 3 legs'),
  started(BAND_PASS, 'Chebyshev', 4, '4 stepped strips of 2 legs'),
  started(LOW_PASS, 'elliptic', 5, '2 necked stubs on a line that folds twice between them'),
  started(HIGH_PASS, 'Chebyshev', 4, '4 shorted stubs on a line that folds once between them'),
  started(BAND_STOP, 'Chebyshev', 2, '2 open stubs on a line that folds once between them, each folded twice'),
];
