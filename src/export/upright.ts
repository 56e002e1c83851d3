import { boxRing, grow, intersect, islands, offset, type Ring, ringsOf, toNm } from '../layout/geometry.js';
import { simplePieces } from '../layout/simple-pieces.js';
import { lifted } from '../process/lifted.js';
import { type Foil, maskBlock, type Solid } from '../process/solid.js';

/** The lowest and highest z of a foil. */
export function foilSpanMm({ zMm, thicknessMm, body }: Foil): [number, number] {
  const farMm = Number((zMm + (body?.grows ?? 0) * thicknessMm).toFixed(6));
  return [Math.min(zMm, farMm), Math.max(zMm, farMm)];
}

/**
 * A foil's outline at a third of its height, or as far toward that as leaves every trace whole. For 0.2 mm strips 0.1 mm
 * apart in 61 µm copper, that keeps L and mutual C within 0.5 %. Walls on the drawn outline, as Sonnet gets, add 8 % to that C.
 */
function waist(foil: Foil): { rings: readonly Ring[]; insetNm: number } {
  const before = foil.body ? islands([...foil.rings]) : [];
  for (let insetNm = toNm(((foil.body?.slope ?? 0) * foil.thicknessMm) / 3); insetNm > 0; insetNm >>= 1) {
    const rings = offset(before.flatMap(ringsOf), -insetNm);
    if (islands(rings).length === before.length) return { rings: simplePieces(rings), insetNm };
  }
  return { rings: foil.rings, insetNm: 0 };
}

/**
 * The board in plain prisms that do not overlap, for 3-D modellers, whose tapers fail on outlines with small steps.
 * Each sloped wall becomes the upright one that acts most like it. The ground stays a sheet, as no field passes its face.
 */
export function upright(solid: Solid): Solid {
  const waists = solid.foils.map(waist);
  const levelAt = (zMm: number): number => solid.foils.findIndex((foil) => foil.zMm === zMm);
  const span = (zMm: number): number[] => (levelAt(zMm) < 0 ? [zMm, zMm] : foilSpanMm(solid.foils[levelAt(zMm)]));
  const prisms: Solid = {
    ...solid,
    ground: { ...solid.ground, body: undefined },
    foils: solid.foils.map((foil, i) => ({
      ...foil,
      rings: waists[i].rings,
      body: foil.body && { ...foil.body, slope: 0 },
    })),
    wires: solid.wires.map((wire) => ({ ...wire, bottomMm: span(wire.bottomMm)[1], topMm: span(wire.topMm)[0] })),
    ports: solid.ports.map((port) => {
      const { insetNm } = waists[levelAt(port.zMm)];
      return { ...port, at: port.at - port.outward * insetNm, from: port.from + insetNm, to: port.to - insetNm };
    }),
    films: solid.films?.map((film) => {
      const { x0, x1, y0, y1 } = grow(film.box, waists[levelAt(film.zMm)].insetNm);
      return { ...film, box: { ...film.box, ...(film.axis ? { y0, y1 } : { x0, x1 }) } };
    }),
  };
  return lifted(prisms, (foil) => foilSpanMm(foil)[1]);
}

export interface Prism {
  readonly ring: Ring;
  readonly bottomMm: number;
  readonly topMm: number;
}

/** The solder mask that rises over the copper, to be joined to its flat block. */
export function maskHumps(solid: Solid): Prism[] {
  const [mask, foil] = [maskBlock(solid), solid.foils[solid.foils.length - 1]];
  if (!mask || !foil.body) return [];
  const coated = offset(islands([...foil.rings]).flatMap(ringsOf), toNm(mask.topMm - mask.bottomMm));
  const topMm = Number((mask.topMm + foil.thicknessMm).toFixed(6));
  return simplePieces(intersect(coated, [boxRing(mask.outline ?? solid.outline)])).map((ring) => ({
    ring,
    bottomMm: mask.topMm,
    topMm,
  }));
}
