import type { Block, Film, Foil, Riser, Solid } from './solid.js';

const rounded = (mm: number): number => Number(mm.toFixed(6));

function risersOf({ axis, box: { x0, x1, y0, y1 }, zMm }: Film, footMm: number): Riser[] {
  const [from, to] = axis ? [x0, x1] : [y0, y1];
  return (axis ? [y0, y1] : [x0, x1]).map((at, k) => ({ axis, at, outward: 2 * k - 1, from, to, zMm, footMm }));
}

/** With each such chip at its height, and its risers. `faceMm` gives the upper face of a foil as the solver has it. */
export function lifted(solid: Solid, faceMm: (foil: Foil) => number): Solid {
  if (!solid.films?.some(({ liftMm }) => liftMm)) return solid;
  const risers: Riser[] = [];
  const films = solid.films.map(({ liftMm, ...film }) => {
    if (!liftMm) return film;
    const footMm = faceMm(solid.foils.find(({ zMm }) => zMm === film.zMm) as Foil);
    const raised = { ...film, zMm: rounded(footMm + liftMm) };
    risers.push(...risersOf(raised, footMm));
    return raised;
  });
  return { ...solid, films, risers };
}

/** For a solver whose metal lies only between layers: the same stack with a face at each lifted chip, over air if need be. */
export function blocksUnderChips({ blocks, risers = [] }: Solid): readonly Block[] {
  const highestMm = Math.max(...risers.map(({ zMm }) => zMm));
  const { topMm } = blocks[blocks.length - 1];
  const air = highestMm > topMm ? [{ name: 'under chips', er: 1, tanD: 0, bottomMm: topMm, topMm: highestMm }] : [];
  const levelsMm = [...new Set(risers.map(({ zMm }) => zMm))].sort((a, b) => a - b);
  return [...blocks, ...air].flatMap((block) => {
    const facesMm = [
      block.bottomMm,
      ...levelsMm.filter((zMm) => block.bottomMm < zMm && zMm < block.topMm),
      block.topMm,
    ];
    return facesMm.slice(1).map((upperMm, k) => ({ ...block, bottomMm: facesMm[k], topMm: upperMm }));
  });
}
