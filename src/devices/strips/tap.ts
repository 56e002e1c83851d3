// A thin trace from a feed to the side of the outer one of a row of coupled strips.
import type { Body } from '../../layout/body.js';
import { around, type Sketch, type Span } from '../../layout/sketch.js';
import { clamp } from '../../math/arrays.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Info } from '../form.js';
import type { Bench } from './bench.js';
import { endPorts, type Least } from './shape.js';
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

/** Resonators face each way in turn. It is −1 where one's shorted or bent end is its lower. */
export const sideOf = (k: number): number => (k % 2 ? 1 : -1);

/** Resonators side by side about the origin, with the outer two equally long. */
interface Resonators {
  readonly lengthsMm: readonly number[];
  /** Of them all, and of an outer strip. */
  readonly acrossMm: number;
  readonly stripMm: number;
  draw(sketch: Sketch): void;
}

/** The resonators with a tap on each of the outer two. */
export function tappedBody(layer: string, d: Dimensions, { lengthsMm, acrossMm, stripMm, draw }: Resonators): Body {
  const lengthMm = acrossMm + 2 * d.tap_length;
  const last = lengthsMm.length - 1;
  const tapYMm = (k: number): number => sideOf(k) * (lengthsMm[0] / 2 - d.tap_offset);
  return {
    ports: endPorts(lengthMm, d.tap_width, tapYMm(0), tapYMm(last)),
    xMm: around(0, lengthMm),
    yMm: around(0, Math.max(...lengthsMm)),
    draw(sketch) {
      draw(sketch);
      for (const k of [0, last]) {
        const tap = sketch.at(0, tapYMm(k), k ? 1 : -1, sideOf(k));
        drawTap(tap, layer, d, acrossMm / 2);
        // The strip's other edge, which the tap does not break.
        tap.measureY('tap_offset', layer, acrossMm / 2 - stripMm, [0, d.tap_offset]);
      }
    },
  };
}
