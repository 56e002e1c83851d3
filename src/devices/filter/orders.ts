// Which ideal responses meet a mask.
import {
  butterworth,
  type Characteristic,
  elliptic,
  lossDbAt,
  matchedChebyshev,
  type ResponseName,
  rippleFor,
} from '../../circuit/characteristic.js';
import { type Edges, normalised } from '../../circuit/filter.js';
import { logspace, minBy, range } from '../../math/arrays.js';
import { type Mask, widened } from './mask.js';

/** An ideal circuit has the first of these that it can of return loss over the mask's, for the board to lose. */
const SPARES_DB = [3, 1.5, 0.01];
/** More room than this only makes the filter less like what was asked. */
const MOST_ROOM = 0.06;

export interface Ideal {
  readonly response: ResponseName;
  readonly order: number;
  /** The share by which every frequency could be off, with the mask still met and 3 dB of return loss to spare. */
  readonly room: number;
  readonly edges: Edges;
  readonly characteristic: Characteristic;
}

function edgesOf({ type, pass: [first, second], stop }: Mask): Edges {
  if (type === 'low-pass') return { type, fromHz: first.toHz, toHz: first.toHz };
  if (type === 'high-pass') return { type, fromHz: first.fromHz, toHz: first.fromHz };
  if (type === 'band-pass') return { type, ...first };
  // A band-stop needs the least order when it is centred on its stop bands, with the nearer pass edge mirrored.
  const squared = Math.min(...stop.map(({ fromHz }) => fromHz)) * Math.max(...stop.map(({ toHz }) => toHz));
  const fromHz = Math.max(first.toHz, squared / second.fromHz);
  return { type, fromHz, toHz: squared / fromHz };
}

/** The response whose pass band is just the mask's, if it also stops enough. */
function meeting(
  mask: Mask,
  response: ResponseName,
  order: number,
  spareDb = SPARES_DB[0],
): Pick<Ideal, 'edges' | 'characteristic'> | undefined {
  const overlaps = mask.stop.some((stop) =>
    mask.pass.some((pass) => stop.fromHz <= pass.toHz && pass.fromHz <= stop.toHz),
  );
  if (overlaps || (response === 'elliptic' && (order % 2 === 0 || order < 3))) return undefined;
  const edges = edgesOf(mask);
  // With the whole spare, the ripple takes a third of the loss and leaves the copper the rest.
  const ripple = Math.min(
    rippleFor(mask.returnLoss + spareDb),
    Math.sqrt(10 ** (mask.loss / (10 + (20 * spareDb) / 3)) - 1),
  );
  const stops = mask.stop.map(({ fromHz, toHz, lossDb }) => ({
    at: Math.min(normalised(edges, fromHz), normalised(edges, toHz), 1e6),
    lossDb,
  }));
  const nearest = stops.map(({ at }) => at);
  // Beyond its stop edge an elliptic response comes back to the loss that it has there.
  const options = (response === 'elliptic' ? logspace(Math.min(...nearest), Math.max(...nearest), 12) : [Infinity]).map(
    (stopEdge) => {
      const characteristic = { Butterworth: butterworth, Chebyshev: matchedChebyshev, elliptic }[response](
        order,
        ripple,
        stopEdge,
      );
      const overDb = Math.min(
        ...stops.map(({ at, lossDb }) => lossDbAt(characteristic, Math.min(at, stopEdge)) - lossDb),
      );
      return { characteristic, overDb };
    },
  );
  const { characteristic, overDb } = minBy(options, (option) => -option.overDb);
  return overDb >= 0 ? { edges, characteristic } : undefined;
}

/** The response of one order that lies in the middle of the mask, if any meets it. */
export function idealOf(mask: Mask, response: ResponseName, order: number): Ideal | undefined {
  let [room, best] = [0, meeting(mask, response, order)];
  for (let step = MOST_ROOM; best && step > 1e-4 && room < MOST_ROOM; step /= 2) {
    const next = meeting(widened(mask, room + step), response, order);
    if (next) [room, best] = [room + step, next];
  }
  for (const spareDb of SPARES_DB.slice(1)) best ??= meeting(mask, response, order, spareDb);
  return best && { response, order, room, ...best };
}

export const leastOrder = (mask: Mask, response: ResponseName, most: number): number | undefined =>
  range(most + 1).find((order) => order > 0 && meeting(mask, response, order, SPARES_DB.at(-1)));
