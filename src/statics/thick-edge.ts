/** The cross-section at one edge of thick copper. Lengths are in mm. */
export interface ThickEdge {
  readonly thicknessMm: number;
  /** How far the wall leans in, for each unit of height. */
  readonly slope: number;
  /** Of the copper behind the edge, and of the gap to the next copper on its layer; either may be infinite. */
  readonly widthMm: number;
  readonly gapMm: number;
  /** To the nearest plane of copper above or below. */
  readonly heightMm: number;
  /** Of what the wall stands in, and of what its foot stands on. */
  readonly wallEr: number;
  readonly footEr: number;
}

/** Keeps a length of zero from dividing by itself. */
const TINY_MM = 1e-9;

/**
 * How far out a sheet's edge must lie to hold the same charge, and to carry current with the same inductance. This is
 * Wheeler's widening, with corrections fitted to a boundary-element solution; docs/process.md has its range, and
 * docs/accuracy.md its errors. The corrections' variables are all bounded, so it stays sane outside that range.
 */
export function edgeShiftsMm(edge: ThickEdge): { charge: number; current: number } {
  const { thicknessMm: t, slope, wallEr, footEr } = edge;
  if (t === 0) return { charge: 0, current: 0 };
  const [w, g, h] = [edge.widthMm + TINY_MM, edge.gapMm + TINY_MM, Math.min(edge.heightMm, 1 / TINY_MM) + TINY_MM];
  // The nearest of the three lengths bounds the wall's field. Each has its share in that.
  const bounds = [1 / (4 * Math.PI * w), 1 / (4 * Math.PI * g), 1 / (2 * h)];
  const reachMm = 1 / (bounds[0] + bounds[1] + bounds[2]);
  const [strip, gap, plane] = bounds.map((bound) => bound * reachMm);
  const [tall, deep, low, close] = [t / (t + w), t / (t + g), t / (t + h), h / (h + g)];
  const contrast = (footEr - wallEr) / (footEr + wallEr);

  const wheeler = (t / (2 * Math.PI)) * Math.log(Math.E + (Math.exp(1 - 2.0323 * slope) * reachMm) / t);
  const forCurrent =
    0.0992 +
    low * (5.8671 * close - 7.9019 * gap - 2.5035 * deep - 0.6777 * tall) +
    deep * (2.0928 * strip + 1.1072 * deep - 1.1152 * slope) +
    plane * (0.5794 * tall + 0.2394 * close) -
    (0.8051 * close * tall + 0.3061 * strip * slope);
  const forCharge =
    strip * (0.0461 + 0.1998 * plane) -
    low * (0.9061 * low + 0.4672 * slope) +
    contrast * (0.1423 * gap + 0.0606 * plane - 0.2034 * slope) +
    0.0685 * close * slope;
  const current = wheeler * Math.exp(forCurrent);
  const charge = current * (1 - contrast) * Math.exp(contrast * forCharge);
  // The gap's logarithm is what falls in proportion, so that it never closes.
  const closing = (mm: number): number => (Number.isFinite(g) ? (edge.gapMm / 2) * -Math.expm1((-2 * mm) / g) : mm);
  return { charge: closing(charge), current: closing(current) };
}

/** The `wallEr` of a wall under a thin coat with air outside it, for a sheet that lies under the same coat. */
export function coatedWallEr(
  coat: { readonly er: number; readonly thicknessMm: number },
  { thicknessMm, gapMm, heightMm }: Pick<ThickEdge, 'thicknessMm' | 'gapMm' | 'heightMm'>,
): number {
  const filled = coat.thicknessMm * (0.31 / (thicknessMm + TINY_MM) + 0.08 / (gapMm + TINY_MM) + 0.19 / heightMm);
  return 1 + ((coat.er - 1) * filled) / (1 + filled);
}
