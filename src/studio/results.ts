// What the studio's jobs give its page. HTML is made by `el`, so users' text in it is escaped.
import type { OrderVerdict } from '../checks/manifest.js';
import type { Problem } from '../errors.js';
import type { BoardData, Chart } from '../report/page-data.js';
import type { Project } from './project.js';

export type Html = string;

/** One model's curves, and its verdict on each target: the target, its limit, the value reached and "met" or not. */
export interface Curves {
  readonly model: string;
  readonly charts: readonly Chart[];
  readonly targets: readonly (readonly string[])[];
  readonly met: boolean;
  readonly features: readonly (readonly string[])[];
  readonly notes: readonly string[];
}

export interface DrawnBoard {
  readonly html: Html;
  /** Artwork has pictures alone. */
  readonly data?: BoardData;
  readonly caption: string;
}

export interface DimensionRow {
  readonly name: string;
  readonly value: string;
  readonly origin: string;
  readonly meaning: string;
}

/** What needs no field solver. It comes in parts, the quickest first. */
export interface Draft {
  readonly name?: string;
  readonly isArtwork?: boolean;
  /** The targets' limits with no curve, for a design that may yet be refused. */
  readonly mask?: Curves;
  /** The last design with the new pins, ahead of a slow search. */
  readonly preview?: DrawnBoard;
  readonly board?: DrawnBoard;
  readonly dimensions?: readonly DimensionRow[];
  /** The spec's tuned dimensions are for other targets, and are not used. */
  readonly isTuningSetAside?: boolean;
  readonly quick?: Curves;
  readonly verdict?: OrderVerdict;
  /** No pooled service makes it. */
  readonly needsQuote?: boolean;
  readonly partsHtml?: Html;
  readonly checksHtml?: Html;
  readonly warnings?: readonly string[];
  readonly notes?: readonly string[];
  /** A refusal, ahead of the slow search for advice on it. */
  readonly refusal?: readonly Problem[];
}

/** Entries of a solver's store, from which an order's report and libraries take their curves. */
export type Kept = readonly (readonly [key: string, value: unknown])[];

export interface SavedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Solved extends Curves {
  readonly warnings: readonly string[];
  readonly touchstone: SavedFile;
  readonly yieldHtml?: Html;
  readonly kept: Kept;
}

export interface MeasuredFile extends SavedFile {
  /** The board's ports that it holds, as typed, such as "1,3". Empty if it holds them all. */
  readonly ports: string;
}

export interface Measured extends Curves {
  readonly html: Html;
}

export interface Tuning {
  /** The same text if the spec's verdict stands already. */
  readonly text: string;
  readonly interrupted: boolean;
  readonly met: boolean;
  readonly lines: readonly string[];
}

export interface Order extends SavedFile {
  /** Why it should not be ordered. */
  readonly reasons: readonly string[];
  readonly needsTuning: boolean;
  /** What to do with it. */
  readonly steps: readonly string[];
}

/** What only the user can say of dropped files. */
export interface Question {
  readonly key: 'one-port' | 'main' | 'ports' | 'ground';
  readonly text: string;
  /** Left out, the answer is typed, starting from `example`. */
  readonly choices?: readonly string[];
  readonly example?: string;
}

export type Answers = Partial<Record<Question['key'], string>>;

export interface Opened {
  readonly question?: Question;
  readonly project?: Project;
  /** With these, the project is only offered. */
  readonly problems?: readonly Problem[];
  /** The project is the open one, with newer files. */
  readonly isUpdate?: boolean;
  readonly measured?: readonly MeasuredFile[];
  readonly notes?: readonly string[];
}
