// From a shape, and its image in the mirror, to a placement.
import { turned } from '../../layout/body.js';
import { junctionName, linkName, SIDES, tipName } from '../pieces.js';
import { type Abutment, type Bend, legName, type Place, type Placement, terminalName } from '../placement.js';
import type { Member } from '../stock.js';
import { reverse } from './graph.js';
import { gridLengths } from './grid.js';
import type { Mirror } from './mirrors.js';
import type { Shape } from './shape.js';

export interface Sketched {
  readonly placement: Placement;
  /** By leg: lengths with which no two pieces meet, if they have no size. */
  readonly gridLengths: ReadonlyMap<string, number>;
  /** Legs of other names that must be equally long. */
  readonly alike?: readonly (readonly [string, string])[];
}

/** A dart or a vertex, or else its image. */
type Sided = { readonly index: number; readonly isImage: boolean };

export function placementOfShape(shape: Shape, mirror?: Mirror): Sketched {
  const { graph } = shape;
  const grid = gridLengths(shape);
  const sided = (vertex: number, isImage: boolean): Sided => ({
    index: vertex,
    isImage: isImage && !graph.vertices[vertex].isSingle,
  });
  const keyOf = ({ index, isImage }: Sided): number => 2 * index + Number(isImage);
  const elementOf = (member: Member, isImage: boolean): string =>
    ((isImage && mirror?.members.get(member)) || member).element;

  const names = new Map<number, string>();
  const counts = new Map<string, number>();
  const counted = (what: string): number => (counts.set(what, (counts.get(what) ?? 0) + 1).get(what) as number) - 1;
  const newName = ({ index, isImage }: Sided): string => {
    const vertex = graph.vertices[index];
    if (vertex.kind === 'terminal') return terminalName(isImage && mirror ? mirror.ports[vertex.port] : vertex.port);
    if (vertex.kind === 'part') return elementOf(vertex.member, isImage);
    if (vertex.kind === 'tip') return tipName(elementOf(vertex.member, isImage));
    if (vertex.kind !== 'junction') return linkName(counted(''));
    const node = (isImage && mirror?.nodes.get(vertex.node)) || vertex.node;
    return junctionName(node, counted(node));
  };
  const reached: Sided[] = [];
  const placeOf = ({ index: dart, isImage }: Sided): Place => {
    const vertex = sided(graph.origins[dart], isImage);
    if (!names.has(keyOf(vertex))) {
      names.set(keyOf(vertex), newName(vertex));
      reached.push(vertex);
    }
    const piece = names.get(keyOf(vertex)) as string;
    const heading = isImage && mirror ? turned(2 * mirror.axis, -shape.headings[dart]) : shape.headings[dart];
    if (graph.vertices[vertex.index].kind === 'junction') return { piece, port: SIDES[heading] };
    const port = graph.ports[dart] ?? 'a';
    // A part across the axis meets its image's side with its other port.
    return { piece, port: isImage && !vertex.isImage ? (port === 'a' ? 'b' : 'a') : port };
  };

  const lengths = new Map<string, number>();
  const legs = new Map<number, string[]>();
  const legsAlong = (dart: number): string[] => {
    if (!legs.has(dart >> 1)) {
      const named = (dart % 2 ? grid[dart >> 1].toReversed() : grid[dart >> 1]).map((length) => {
        const name = legName(lengths.size);
        lengths.set(name, length);
        return name;
      });
      legs.set(dart >> 1, dart % 2 ? named.reverse() : named);
    }
    const own = legs.get(dart >> 1) as string[];
    return dart % 2 ? own.toReversed() : own;
  };

  const done = new Set<number>();
  const abutments: Abutment[] = [];
  const follow = (dart: number, isImage: boolean): void => {
    const { kind, member } = graph.edge(dart);
    if (kind === 'frame' || done.has(keyOf({ index: dart >> 1, isImage }))) return;
    const isAcross = graph.vertices[graph.end(dart)].kind === 'middle';
    done.add(keyOf({ index: dart >> 1, isImage })).add(keyOf({ index: dart >> 1, isImage: isImage !== isAcross }));
    const from = placeOf({ index: dart, isImage });
    const far = { index: isAcross ? dart : reverse(dart), isImage: isImage !== isAcross };
    const known = reached.length;
    const to = placeOf(far);
    const end = sided(graph.origins[far.index], far.isImage);
    const isTurned = !['junction', 'terminal'].includes(graph.vertices[end.index].kind);
    const mirrored = reached.length > known && isTurned && shape.mirrored[end.index] !== end.isImage;
    if (kind === 'flush') return void abutments.push({ from, to, mirrored });
    const bends = shape.bendsAlong(dart).map((bend) => (isImage ? -bend : bend) as Bend);
    const own = legsAlong(dart);
    const middle = own[own.length - 1];
    if (isAcross) lengths.set(middle, 2 * (lengths.get(middle) as number));
    const path = {
      element: member && elementOf(member, isImage),
      legs: isAcross ? [...own, ...own.slice(0, -1).reverse()] : own,
      bends: isAcross ? [...bends, ...bends.toReversed()] : bends,
    };
    abutments.push({ from, to, path, mirrored });
  };

  const first = graph.vertices.findIndex((vertex) => vertex.kind === 'terminal' && vertex.port === 0);
  placeOf({ index: graph.around[first][0], isImage: false });
  for (const { index, isImage } of reached)
    for (const dart of graph.around[index]) {
      follow(dart, isImage);
      const [own, other] = [graph.vertices[index], graph.vertices[graph.end(dart)]];
      const isLopsided = [own, other].some((vertex) => vertex.isSingle && vertex.inward === undefined);
      if (own.isSingle && graph.edge(dart).along === undefined && !isLopsided) follow(dart, true);
    }
  return { placement: { first: terminalName(0), abutments }, gridLengths: lengths };
}
