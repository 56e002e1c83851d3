import type { Elements } from '../circuit/elements.js';
import type { BoardOptions, PortCopper } from '../layout/core.js';
import type { Fabrication } from '../layout/fabrication.js';
import type { Rules } from '../layout/rules.js';
import type { Stackup } from '../layout/stackup.js';
import type { Sweep } from '../network/band.js';
import type { ChipWishes } from '../parts/chips/wishes.js';
import type { Dimensions } from '../parts/sizer.js';
import type { Service } from '../process/services.js';
import type { Device } from './device.js';

/** A validated spec with its defaults filled in. `elements` and `dimensions` hold only the pins. */
export interface Spec<Targets = unknown> {
  readonly name: string;
  readonly device: string;
  readonly definition: Device;
  readonly service?: Service;
  readonly stackup: Stackup;
  /** The service or preset that gives the stack; undefined where the spec lists its layers. */
  readonly stackName?: string;
  readonly process: Fabrication;
  readonly rules: Rules;
  readonly board: BoardOptions;
  readonly chips?: ChipWishes;
  readonly cells: number;
  readonly targets: Targets;
  readonly elements: Elements;
  readonly dimensions: Dimensions;
  readonly sweep: Sweep;
  readonly tuned?: Tuning;
  readonly tuning: TuningState;
  /** What makes it `edited`. */
  readonly changes: readonly string[];
  /** Present while its tuned dimensions stand. */
  readonly drawn?: Drawn;
  /** The defaults that a circuit file was given. */
  readonly remarks?: readonly string[];
  readonly warnings: readonly string[];
}

/** How a netlist is printed: by its own parts, as one of the paper's cells, or as an equivalent. */
export const FORMS = ['parts', 'cell', 'dual', 'strips'] as const;
export type FormName = (typeof FORMS)[number];

/** What a device chose by its models, and would otherwise choose again at each build. */
export interface Choices {
  readonly form?: FormName;
  /** The kind of part for each element. */
  readonly parts?: Readonly<Record<string, string>>;
  /** The series that each bought element is of. */
  readonly series?: Readonly<Record<string, string>>;
  /** Which port meets which, an abutment a line. */
  readonly placement?: readonly string[];
  /** Each element that mirrors another, with that other, whose dimensions it has. */
  readonly twins?: Readonly<Record<string, string>>;
  /** A ladder that the device chose, a section a line. */
  readonly ladder?: readonly string[];
  /** The width of the line that strips stand on. */
  readonly lineMm?: number;
  /** The circuit that a fit gave, in farads and henries. */
  readonly elements?: Readonly<Record<string, number>>;
  /** The circuit is read with an older release's guesses at its losses. */
  readonly guesses?: boolean;
}

/** With the dimensions, all that a tuned spec's copper follows from. Older records lack what is optional. */
export interface Drawn extends Choices {
  /** The `stackName` that it had. */
  readonly source?: string;
  readonly stackup: Stackup;
  /** The `MADE_REVISION` that it was drawn by; the first if left out. */
  readonly made?: number;
  readonly rules: Rules;
  readonly process: Fabrication;
  readonly connectors?: BoardOptions['connectors'];
  readonly ports?: readonly PortCopper[];
}

/** What the copper is sized for. The solvers and the checks take the spec's own stack, rules and process. */
export const drawnFor = (spec: Spec): Drawn => spec.drawn ?? spec;

/** A limit on each copper edge, and the share of boards that meet every target under it. */
export interface EtchOdds {
  readonly limitMm: number;
  readonly yield: number;
}

export interface Tuning {
  readonly command?: string;
  readonly by: string;
  readonly revision?: number;
  readonly met: boolean;
  readonly yield?: string;
  /** For a custom shop: the loosest usual limit that keeps the yield good, or else what the loosest would leave. */
  readonly looseEtch?: EtchOdds;
  readonly reached?: readonly string[];
  readonly moved: readonly string[];
  readonly drawn?: Omit<Drawn, 'process'>;
  /** Undefined from a release that knew only sheet copper. */
  readonly process?: Fabrication;
  readonly design: string;
  readonly board: string;
  readonly goals?: string;
  readonly copper?: string;
}

/** `retargeted`: tuned for another design, so those dimensions are set aside. `edited`: they stand, but the verdict does not. */
export type TuningState = 'untuned' | 'retargeted' | 'edited' | 'tuned';
