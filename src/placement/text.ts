// A placement as a spec records it: an abutment a line, such as "<in>.n T1 leg2 right (leg3) R1.a mirrored".
import { type Abutment, type Bend, isLeg, LEFT, type Place, type Placement, placeName, RIGHT } from './placement.js';

const BENDS: Readonly<Record<string, Bend>> = { left: LEFT, right: RIGHT };

export function placementLines({ abutments, free }: Placement): string[] {
  const marked = (name: string): string => (free?.has(name) ? `(${name})` : name);
  return abutments.map(({ from, to, path, mirrored }) => {
    const legs = path?.legs.flatMap((leg, k) => [
      ...(k > 0 ? [path.bends[k - 1] === LEFT ? 'left' : 'right'] : []),
      marked(leg),
    ]);
    const element = path?.element ? [marked(path.element)] : [];
    return [placeName(from), ...element, ...(legs ?? []), placeName(to), ...(mirrored ? ['mirrored'] : [])].join(' ');
  });
}

const PLACE = String.raw`([^\s.]+)\.(\w+)`;
const LEG = String.raw`(?:leg\d+|\(leg\d+\))`;
const LINE = new RegExp(
  String.raw`^${PLACE}(?: (?!${LEG} )(\w+|\(\w+\)))?((?: ${LEG}(?: (?:left|right) ${LEG})*)?) ${PLACE}( mirrored)?$`,
);

const bare = (word: string): string => word.replace(/^\((.*)\)$/, '$1');

function abutmentOf(line: string): { abutment: Abutment; free: string[] } | undefined {
  const match = LINE.exec(line.trim().replace(/\s+/g, ' '));
  if (!match) return undefined;
  const [, fromPiece, fromPort, element, route, toPiece, toPort, mirrored] = match;
  const words = route.split(' ').slice(1);
  if (element && words.length === 0) return undefined;
  const from: Place = { piece: fromPiece, port: fromPort };
  const to: Place = { piece: toPiece, port: toPort };
  const path = {
    element: element && bare(element),
    legs: words.map(bare).filter(isLeg),
    bends: words.flatMap((word) => (Object.hasOwn(BENDS, word) ? BENDS[word] : [])),
  };
  return {
    abutment: { from, to, ...(words.length > 0 && { path }), ...(mirrored && { mirrored: true }) },
    free: [element ?? '', ...words].filter((word) => word.startsWith('(')).map(bare),
  };
}

export const isAbutment = (line: string): boolean => abutmentOf(line) !== undefined;

/** Of lines that are all abutments. */
export function placementOf(lines: readonly string[]): Placement {
  const read = lines.flatMap((line) => abutmentOf(line) ?? []);
  return {
    first: read[0].abutment.from.piece,
    abutments: read.map(({ abutment }) => abutment),
    free: new Set(read.flatMap(({ free }) => free)),
  };
}
