import { boxRing, inRing, type Ring } from '../../../layout/geometry.js';
import { blocksUnderChips, lifted } from '../../../process/lifted.js';
import { type Foil, type Solid, type Wire, withHeights } from '../../../process/solid.js';
import { withBarrelCharges } from './barrels.js';

/** Under this, a layer is nearly air. */
const FOAM_ER = 1.2;

/** A wire is joined to every foil that it passes through, so each stretch between two has its own current. */
const stretchesOf = ({ foils }: Solid, wire: Wire): Wire[] => {
  const passed = foils.filter(
    ({ zMm, rings }) => zMm > wire.bottomMm && zMm < wire.topMm && rings.some((ring) => inRing(wire.at, ring)),
  );
  const heights = [wire.bottomMm, ...passed.map(({ zMm }) => zMm), wire.topMm];
  return heights.slice(1).map((topMm, k) => ({ ...wire, bottomMm: heights[k], topMm }));
};

/**
 * Inner copper that stands toward the foil above holds its charge on that face, so it is taken as hanging from there.
 * The same goes for a plane that hangs toward a port's strip below it.
 */
function hung(solid: Solid): Solid {
  const isTurned = ({ body, zMm }: Foil): boolean =>
    body?.grows === 1
      ? solid.foils.some((other) => other.zMm > zMm) &&
        solid.blocks.some(({ bottomMm, er }) => bottomMm === zMm && er >= FOAM_ER)
      : body !== undefined && solid.ports.some((port) => port.footMm === zMm && port.zMm < zMm);
  const faces = new Map<number, number>();
  const foils = solid.foils.map((foil) => {
    if (!foil.body || !isTurned(foil)) return foil;
    faces.set(foil.zMm, foil.zMm + foil.body.grows * foil.thicknessMm);
    return { ...foil, body: { ...foil.body, grows: foil.body.grows === 1 ? (-1 as const) : (1 as const) } };
  });
  return withHeights({ ...solid, foils }, (zMm) => faces.get(zMm) ?? zMm);
}

/** Lifted chips get foils of their own. The copper under them has no height here. */
function withLiftedFoils(flat: Solid): Solid {
  const solid = lifted(flat, ({ zMm }) => zMm);
  const levels = new Map(solid.risers?.map(({ zMm, footMm }) => [zMm, footMm]));
  const foils = [...levels].map(([zMm, footMm]): Foil => {
    const { spacingMm } = solid.foils.find((foil) => foil.zMm === footMm) as Foil;
    return { name: 'chips', zMm, thicknessMm: 0, rings: [], spacingMm, isLifted: true };
  });
  return { ...solid, blocks: blocksUnderChips(solid), foils: [...solid.foils, ...foils].sort((a, b) => a.zMm - b.zMm) };
}

/** A chip is a strip from land to land, with its impedance in a cut across the middle. */
function bridged(solid: Solid): Solid {
  const strips = (foil: Foil): Ring[] =>
    (solid.films ?? []).flatMap(({ zMm, box }) => (zMm === foil.zMm ? [boxRing(box)] : []));
  return { ...solid, foils: solid.foils.map((foil) => ({ ...foil, rings: [...foil.rings, ...strips(foil)] })) };
}

/**
 * The solid as this solver takes it, with each foil in one plane. Copper that stands in a spacer is that much nearer
 * to the foil above, so the spacer is thinned to match.
 */
export function planar(made: Solid): Solid {
  const solid = hung(withBarrelCharges(made));
  const lowered = (zMm: number): number =>
    solid.foils.reduce((own, foil) => {
      const above = solid.blocks.find(({ bottomMm }) => bottomMm === foil.zMm);
      const stands = foil.body?.grows === 1 && above && above.er < FOAM_ER && zMm > foil.zMm;
      return stands ? own - Math.min(foil.thicknessMm, (above.topMm - above.bottomMm) / 2) : own;
    }, zMm);
  const wires = solid.wires.flatMap((wire) => stretchesOf(solid, wire));
  return bridged(withLiftedFoils(withHeights({ ...solid, wires }, lowered)));
}
