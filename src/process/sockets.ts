// What a wire post adds where it stands in a socket: its buried end, and the solder round its foot.
import { bounds, boxRing, grow, toMm, toNm } from '../layout/geometry.js';
import type { Block, Foil, Solid, Wire } from './solid.js';

/** The solder's fillet: this high and this wide, all round. The spacer's relief has room for twice that. */
export const FILLET_MM = 0.25;

/** A post's wire is this much thinner than its holes, which solder fills. */
export const POST_PLAY_MM = 0.1;

/** The diameter of a plain wire with the inductance of one with a fillet, which goes by the mean logarithm of the radius. */
function filletedNm({ diameterNm, bottomMm, topMm }: Wire): number {
  const radiusMm = (toMm(diameterNm) - POST_PLAY_MM) / 2;
  const ratio = 1 + FILLET_MM / radiusMm;
  const logarithmMm = radiusMm * (ratio * Math.log(ratio) - ratio + 1);
  return toNm(2 * radiusMm * Math.exp(logarithmMm / Math.max(FILLET_MM, topMm - bottomMm)));
}

/**
 * The solid with `posts`, which are among its wires, sunk into the laminate under them. Planar solvers hold charge only
 * on foils, so each buried end stands on a plate of its own width.
 */
export function withSockets(solid: Solid, posts: readonly Wire[], depthNm: number): Solid {
  const [{ bottomMm: lineMm }] = posts;
  const zMm = Number((lineMm - toMm(depthNm)).toFixed(6));
  const floors: Foil = {
    name: 'socket_floors',
    zMm,
    thicknessMm: 0,
    rings: posts.map(({ at, diameterNm }) => boxRing(grow(bounds([at]), diameterNm / 2))),
  };
  const split = (block: Block): Block[] =>
    block.bottomMm < zMm && zMm < block.topMm
      ? [
          { ...block, topMm: zMm },
          { ...block, name: `${block.name}_over_sockets`, bottomMm: zMm },
        ]
      : [block];
  return {
    ...solid,
    blocks: solid.blocks.flatMap(split),
    foils: [floors, ...solid.foils],
    wires: [
      ...solid.wires.map((wire) => (posts.includes(wire) ? { ...wire, diameterNm: filletedNm(wire) } : wire)),
      ...posts.map((post) => ({ ...post, bottomMm: zMm, topMm: lineMm })),
    ],
  };
}
