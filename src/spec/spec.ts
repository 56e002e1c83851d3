import type { Elements } from '../circuit/elements.js';
import type { Device } from '../devices/device.js';
import type { Rules } from './rules.js';
import type { Stackup } from './stackup.js';
import type { Tuning, TuningState } from './tuning.js';

/** Lengths in mm, and counts, by each device's documented names. */
export type Dimensions = Readonly<Record<string, number>>;

export interface Sweep {
  readonly fromHz: number;
  readonly toHz: number;
  readonly points: number;
}

export interface BoardOptions {
  readonly lengthMm?: number;
  readonly widthMm?: number;
  readonly feedLengthMm?: number;
  readonly pitchMm: number;
  readonly connectors: 'sma' | 'none';
}

/** A validated spec with its defaults filled in. `elements` and `dimensions` hold only the pins. */
export interface Spec<Targets = unknown> {
  readonly name: string;
  readonly device: string;
  readonly definition: Device;
  readonly stackup: Stackup;
  readonly rules: Rules;
  readonly board: BoardOptions;
  readonly cells: number;
  readonly targets: Targets;
  readonly elements: Elements;
  readonly dimensions: Dimensions;
  readonly sweep: Sweep;
  readonly tuned?: Tuning;
  readonly tuning: TuningState;
  readonly warnings: readonly string[];
}
