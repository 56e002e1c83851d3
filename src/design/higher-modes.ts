// Above some frequency a stack's lines carry more than one mode, and so does a jack. No model here has those.
import type { Layout } from '../layout/layout.js';
import { dielectrics, mainBoard, toGround } from '../layout/stackup.js';
import { sum } from '../math/arrays.js';
import { LIGHT_MM_PER_S } from '../math/constants.js';
import { isPassLoss } from '../network/goals.js';
import { formatQuantity, short } from '../text/units.js';
import { type Design, deviceOf } from './design.js';

/** What an edge-launch SMA jack is rated for. */
const SMA_HZ = 18e9;
/** The advice keeps the pass band this far under the next mode. */
const ROOM = 0.6;

/** Where half a wave fits across the narrowest feed and its fringes. */
function nextMode({ stackup, ports }: Layout): { hz: number; heightMm: number } {
  const layers = dielectrics(toGround(mainBoard(stackup)));
  const heightMm = sum(layers.map(({ thicknessMm }) => thicknessMm));
  const er = Math.max(...layers.map((layer) => layer.er));
  const widthMm = Math.min(...ports.map(({ feed }) => feed.widthMm));
  return { hz: LIGHT_MM_PER_S / (Math.sqrt(er) * (2 * widthMm + 0.8 * heightMm)), heightMm };
}

/** Why the board would not work at the top of what it must pass. */
export function higherModeDoubts({ spec, layout }: Design): string[] {
  const passed = deviceOf(spec).goals(spec).filter(isPassLoss);
  const topHz = Math.max(0, ...passed.map(({ band }) => band.toHz));
  const { hz, heightMm } = nextMode(layout);
  const [top, next, sma] = [topHz, hz, SMA_HZ].map((own) => formatQuantity(own, 'Hz', 3));
  return [
    topHz > hz &&
      `it must pass ${top}, but from ${next} its ${short(heightMm, 3)} mm substrate carries higher modes, which spoil the response. Use a laminate no thicker than ${short((ROOM * heightMm * hz) / topHz, 1)} mm, in "stackup"`,
    topHz > SMA_HZ &&
      layout.ports.some(({ connector }) => connector) &&
      `it must pass ${top}, but an SMA jack and its lands serve only to ${sma}. Set board.connectors to none, and use 2.92 mm or finer end launchers`,
  ].filter((doubt) => doubt !== false);
}
