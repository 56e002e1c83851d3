// A thin trace from a feed to the side of the outer one of a row of coupled strips.
import { around, type Sketch, type Span } from '../../layout/sketch.js';
import { clamp } from '../../math/arrays.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Info } from '../form.js';
import type { Bench } from './bench.js';
import type { Least } from './shape.js';
import type { Wiring } from './wiring.js';

export const TAP_DIMENSIONS: Info = {
  tap_offset: { meaning: "From an outer strip's shorted or bent end to the middle of its tap" },
  tap_width: { meaning: 'Width of the trace from a feed to its strip', etched: 'trace' },
  tap_length: { meaning: 'Length of that trace' },
};

export const thinTapMm = (bench: Bench): number => Math.max(bench.traceMm, 0.3);

export interface Tapped {
  readonly hz: number;
  readonly quarterMm: number;
  /** From the point of no voltage to where `tap_offset` is measured from. */
  readonly belowMm: number;
  /** The square of the share of the resonator's voltage that a port should see. */
  readonly load: number;
  /** Of `tap_offset`. */
  readonly limitsMm: Span;
}

/** Where a tap cannot stand as low as it should, a thin trace raises the load that it sees. */
export function tapStart(bench: Bench, { hz, quarterMm, belowMm, load, limitsMm }: Tapped): Dimensions {
  const tapMm = thinTapMm(bench);
  const wishedMm = (quarterMm * Math.asin(Math.min(1, Math.sqrt(load)))) / (Math.PI / 2) - belowMm;
  const offsetMm = clamp(wishedMm, ...limitsMm);
  const raised = Math.sin(((offsetMm + belowMm) * Math.PI) / 2 / quarterMm) ** 2 / load;
  const turn = Math.sqrt(clamp((raised - 1) / ((bench.line(tapMm).ohm / bench.portOhm) ** 2 - 1), 0, 1));
  return {
    tap_offset: offsetMm,
    tap_width: raised > 1.05 ? tapMm : Math.max(tapMm, 0.4 * bench.feedMm),
    tap_length: Math.max(1.5 * bench.process.top.heightMm, bench.lengthFor(tapMm, Math.asin(turn), hz)),
  };
}

export const tapSlacks = (bench: Bench, d: Dimensions, least: Least): Record<string, number> => ({
  ...atLeast(d, least.width, 'tap_width'),
  ...atLeast(d, 3 * bench.gapMm, 'tap_length'),
});

/** The nodes of strips side by side, in four rows: their lower ends, `tapMm` in from each end, and their upper ends. */
export function tappedRows(
  wiring: Wiring,
  acrossMm: readonly number[],
  spanMm: number,
  tapMm: number,
  middleSections: number,
): string[][] {
  const matrices = wiring.bench.coupled(acrossMm);
  const outerMm = Math.min(tapMm, 0.499 * spanMm);
  const rows = [matrices.farads.map(() => wiring.node())];
  for (const [k, mm] of [outerMm, spanMm - 2 * outerMm, outerMm].entries())
    rows.push(wiring.coupled(matrices, mm, k === 1 ? middleSections : 1, rows[k]));
  return rows;
}

/** It runs along +x from `fromMm`, and the end of its strip lies toward +y. */
export function drawTap(sketch: Sketch, layer: string, d: Dimensions, fromMm: number): void {
  const span: Span = [fromMm, fromMm + d.tap_length];
  sketch.rect(layer, 'tap', span, around(0, d.tap_width));
  sketch.turned().measureStrip('tap', layer, d.tap_width, span);
}
