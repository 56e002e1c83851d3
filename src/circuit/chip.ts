// A bought part, which is an impedance against frequency between two lands.
import { type Complex, complex, div, ONE } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';

export interface ChipModel {
  readonly kind: 'R' | 'L' | 'C';
  /** In ohms, henries or farads. */
  readonly value: number;
  /** In series: a constant part, and one for each √GHz. */
  readonly lossOhms: readonly [number, number];
  /** Across an inductor, in farads; in series with a capacitor, in henries. */
  readonly parasitic: number;
}

/** A part that can be ordered. */
export interface ChipPart extends ChipModel {
  /** The value that it is sold as. */
  readonly nominal: number;
  /** As a share of the value, each way. */
  readonly tolerance: number;
  /** Its case, in hundredths of an inch. */
  readonly size: string;
  /** Undefined where any part of that value serves. */
  readonly partNumber?: string;
  readonly maker?: string;
}

export const CHIP_UNITS = { R: 'ohm', L: 'H', C: 'F' } as const;
export const CHIP_KINDS = { R: 'resistor', L: 'inductor', C: 'capacitor' } as const;

/** A chip of 0 Ω, which takes one path over another. */
export const isLink = ({ kind, value }: ChipModel): boolean => kind === 'R' && value === 0;

export const plainChip = (kind: ChipModel['kind'], value: number): ChipModel => ({
  kind,
  value,
  lossOhms: [0, 0],
  parasitic: 0,
});

/** With its value off by the share `error`. */
export function chipImpedance({ kind, value, lossOhms, parasitic }: ChipModel, hz: number, error = 0): Complex {
  const omega = TWO_PI * hz;
  const ohms = lossOhms[0] + lossOhms[1] * Math.sqrt(hz / 1e9);
  const made = value * (1 + error);
  if (kind === 'R') return complex(made);
  if (kind === 'C') return complex(ohms, omega * parasitic - 1 / (omega * made));
  const coil = div(ONE, complex(ohms, omega * made));
  return div(ONE, complex(coil.re, coil.im + omega * parasitic));
}

export const selfResonanceHz = ({ value, parasitic }: ChipModel): number => 1 / (TWO_PI * Math.sqrt(value * parasitic));

/** A chip as a field solver has it. */
export interface GapLoad {
  readonly model: ChipModel;
  /** Of the strip by which the solver spans the gap, where the part's own model has that length already. */
  readonly stripHenries: number;
}

export function gapImpedance({ model, stripHenries }: GapLoad, hz: number, error = 0): Complex {
  const { re, im } = chipImpedance(model, hz, error);
  return complex(re, im - TWO_PI * hz * stripHenries);
}

const NUDGE = 1e-4;

/** The change of that impedance with the error. */
export function gapSlope(load: GapLoad, hz: number, error = 0): Complex {
  const [before, after] = [-NUDGE, NUDGE].map((step) => gapImpedance(load, hz, error + step));
  return complex((after.re - before.re) / (2 * NUDGE), (after.im - before.im) / (2 * NUDGE));
}

/** Whether any is an inductor or a capacitor. */
export const hasReactance = (loads: readonly GapLoad[] = []): boolean => loads.some(({ model }) => model.kind !== 'R');
