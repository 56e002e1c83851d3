import { inIsland, type Point, pointNm } from '../layout/geometry.js';
import { groupBy } from '../math/arrays.js';
import { DisjointSets } from '../math/disjoint-sets.js';
import { type Artwork, type Piece, pieceAt, piecesNear } from './artwork.js';
import { wallDistance } from './hole-rules.js';
import type { Manifest } from './manifest.js';
import { type Violation, violation } from './violation.js';

/** For each hole that conducts, the copper that it joins. */
export const piecesOnHoles = (artwork: Artwork): Piece[][] =>
  artwork.holes
    .filter(({ conductive }) => conductive)
    .map((hole) =>
      hole.layers
        .flatMap((layer) => piecesNear(artwork, layer, hole.at, hole.diameterNm / 2))
        .filter((piece) => inIsland(hole.at, piece) || wallDistance(hole, piece) < 0),
    );

/** Compares the copper with the netlist's nets, leaving the ground plane out and counting the vias to it. */
export function connectivityViolations(artwork: Artwork, nets: Manifest['nets']): Violation[] {
  const found: Violation[] = [];
  const report = (layer: string, at: Point, message: string): void => {
    found.push(violation('connectivity', layer, at, message));
  };
  const isGround = (piece: Piece): boolean => artwork.planes.includes(piece.layer);
  for (const layer of artwork.planes) {
    const pieces = artwork.copper.get(layer) ?? [];
    if (pieces.length !== 1)
      report(layer, pieces[1]?.outer[0] ?? { x: 0, y: 0 }, `the ground plane is in ${pieces.length} pieces`);
  }

  const joined = new DisjointSets<Piece>();
  const grounded: Piece[] = [];
  for (const touched of piecesOnHoles(artwork)) {
    const [first, ...others] = touched.filter((piece) => !isGround(piece));
    for (const other of others) joined.join(first, other);
    if (first && touched.some(isGround)) grounded.push(first);
  }
  const groundVias = groupBy(grounded, (piece) => joined.find(piece));

  const owners = new Map<Piece, string>();
  for (const net of nets) {
    const roots = new Set<Piece>();
    for (const probe of net.probes) {
      const at = pointNm(probe.at);
      const piece = pieceAt(artwork, probe.layer, at);
      if (!piece) report(probe.layer, at, `open: node ${probe.node} has no copper here`);
      if (!piece || roots.has(joined.find(piece))) continue;
      const root = joined.find(piece);
      if (roots.size > 0)
        report(probe.layer, at, `open: node ${probe.node} is cut off from the rest of net ${net.name}`);
      if (owners.has(root)) report(probe.layer, at, `short: net ${net.name} touches net ${owners.get(root)}`);
      roots.add(root);
      owners.set(root, net.name);
    }
    const count = [...roots].reduce((total, root) => total + (groundVias.get(root)?.length ?? 0), 0);
    if (count !== net.groundVias) {
      const message = `${count > net.groundVias ? 'short' : 'open'}: net ${net.name} has ${count} vias to ground where the netlist has ${net.groundVias}`;
      report(net.probes[0].layer, pointNm(net.probes[0].at), message);
    }
  }
  for (const piece of [...artwork.copper.values()].flat()) {
    if (!isGround(piece) && !owners.has(joined.find(piece)))
      report(piece.layer, piece.outer[0], 'this copper belongs to no net');
  }
  return found;
}
