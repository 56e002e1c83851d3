import { bounds, overlaps, type Ring, subtract, union } from '../../layout/geometry.js';

/** Shapes that add to what lies under them, or clear it. */
export interface Exposure {
  readonly dark: boolean;
  readonly rings: readonly Ring[];
}

/** Each run of one polarity as one exposure. */
function runsOf(exposures: readonly Exposure[]): Exposure[] {
  const runs: { dark: boolean; rings: Ring[] }[] = [];
  for (const { dark, rings } of exposures) {
    if (runs.at(-1)?.dark !== dark) runs.push({ dark, rings: [] });
    for (const ring of rings) runs[runs.length - 1].rings.push(ring);
  }
  return runs;
}

/** By halves, so that a shape goes through a few subtractions, and not one for each later change of polarity. */
function darkArea(runs: readonly Exposure[]): Ring[] {
  if (runs.length < 2) return runs.flatMap(({ dark, rings }) => (dark ? rings : []));
  const later = runs.slice(runs.length >> 1);
  const under = darkArea(runs.slice(0, runs.length >> 1));
  const box = bounds(under.flat());
  const clear = later.flatMap(({ dark, rings }) => (dark ? [] : rings.filter((ring) => overlaps(bounds(ring), box))));
  return (clear.length > 0 ? subtract(union(under), clear) : under).concat(darkArea(later));
}

/** The dark area. Its rings may overlap. */
export const developed = (exposures: readonly Exposure[]): Ring[] => darkArea(runsOf(exposures));
