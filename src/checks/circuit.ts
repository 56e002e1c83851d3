// The written files against the user's own circuit, whatever form the board has.
import { dcChanges, dcPaths, GROUND_NAME } from '../circuit/dc.js';
import { pointNm } from '../layout/geometry.js';
import { type Artwork, type Piece, pieceAt } from './artwork.js';
import { piecesOnHoles } from './connectivity.js';
import type { CircuitIndex } from './manifest.js';
import { type Violation, violation } from './violation.js';

const ORIGIN = { x: 0, y: 0 };

export function circuitViolations(artwork: Artwork, { terminals, parts, dc = [] }: CircuitIndex): Violation[] {
  const copperOf = ({ layer, at }: CircuitIndex['parts'][number]): (Piece | undefined)[] =>
    at.map((own) => pieceAt(artwork, layer, pointNm(own)));
  const isMissing = (part: CircuitIndex['parts'][number]): boolean =>
    part.at.length === 0 || copperOf(part).includes(undefined);
  const missing = parts
    .filter(isMissing)
    .map(({ element, layer, at }) =>
      violation(
        'connectivity',
        layer,
        at[0] ? pointNm(at[0]) : ORIGIN,
        `${element} of the circuit is not on the board`,
      ),
    );
  if (dc.length === 0) return missing;

  const nodes = [
    ...terminals.map(({ name, layer, at }) => ({ name, node: pieceAt(artwork, layer, pointNm(at)) })),
    { name: GROUND_NAME, node: artwork.copper.get(artwork.planes[0])?.[0] },
  ];
  const conductors = [
    ...piecesOnHoles(artwork).flatMap(([first, ...others]) => others.map((other) => [first, other])),
    ...parts.filter((part) => (part.coil || part.link) && !isMissing(part)).map(copperOf),
  ];
  const resistors = parts.filter((part) => part.resistor && !isMissing(part)).map(copperOf);
  const changes = dcChanges(dc, dcPaths(nodes, conductors, resistors)).map(({ path, text }) => {
    const { layer, at } = terminals.find(({ name }) => name === path.between[0]) ?? terminals[0];
    return violation('connectivity', layer, pointNm(at), text);
  });
  return [...missing, ...changes];
}
