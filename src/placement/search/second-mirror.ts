// A circuit with two mirrors, such as a hybrid, is placed by one. Its placement often has the other too, and can be held to it.
import { turned } from '../../layout/body.js';
import type { Assembly } from '../assembly.js';
import { isJunction, junctionName, nodeOf, terminalIndex } from '../pieces.js';
import { isTerminal, terminalName } from '../placement.js';
import type { Mirror } from './mirrors.js';

/** Each leg with its image, where every piece and path has one. */
export function mirroredLegs({ routes, poses }: Assembly, mirror: Mirror): [string, string][] | undefined {
  const elements = new Map([...mirror.members].map(([own, image]) => [own.element, image.element]));
  const imageOf = (piece: string): string => {
    if (isTerminal(piece)) return terminalName(mirror.ports[terminalIndex(piece)]);
    if (isJunction(piece)) return junctionName(mirror.nodes.get(nodeOf(piece)) as string, 0);
    return piece.replace(/^[^/]+/, (element) => elements.get(element) ?? '');
  };
  const reflected = (heading: number): number => turned(2 * mirror.axis, -heading);
  const stubs = [...poses].filter(([piece, { body }]) => !isJunction(piece) && Object.keys(body.ports).length === 1);
  if (stubs.some(([piece, { quarters }]) => poses.get(imageOf(piece))?.quarters !== reflected(quarters)))
    return undefined;

  const ways = routes.flatMap(({ abutment: { from, to }, path: { element = '', legs }, headings }) => [
    { ends: [element, from.piece, to.piece], legs, headings },
    {
      ends: [element, to.piece, from.piece],
      legs: legs.toReversed(),
      headings: headings.map((heading) => turned(heading, 2)).reverse(),
    },
  ]);
  const known = new Map(ways.map(({ ends, headings, legs }) => [`${ends} ${headings}`, legs]));
  const pairs: [string, string][] = [];
  for (const { ends, headings, legs } of ways) {
    const images = known.get(`${ends.map(imageOf)} ${headings.map(reflected)}`);
    if (!images) return undefined;
    pairs.push(...legs.map((leg, k): [string, string] => [leg, images[k]]));
  }
  return pairs;
}
