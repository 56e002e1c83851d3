// What the page's script is given. Lengths are in mm, in the picture's coordinates, whose y runs down.

export interface Series {
  readonly label: string;
  readonly values: readonly (number | null)[];
  /** An index into the palette. */
  readonly colour: number;
  readonly dashed?: boolean;
}

/** A limit over a stretch of frequency, with the side that the curve must keep out of. */
export interface Mask {
  readonly fromGhz: number;
  readonly toGhz: number;
  readonly level: number;
  readonly keepOut: 'above' | 'below';
  readonly colour: number;
}

export interface Chart {
  readonly title: string;
  readonly model: string;
  /** A Smith chart has two series: the real and the imaginary part. */
  readonly kind: 'lines' | 'smith';
  readonly ghz: readonly number[];
  readonly unit: string;
  readonly range?: readonly [number, number];
  readonly series: readonly Series[];
  readonly masks?: readonly Mask[];
  /** Bands round the curves: for each, its colour and points of GHz, low and high. */
  readonly spreads?: readonly { readonly colour: number; readonly points: readonly (readonly number[])[] }[];
  readonly shaded?: readonly { readonly fromGhz: number; readonly toGhz: number; readonly label: string }[];
}

export interface Sheet {
  /** SVG path data. */
  readonly path: string;
  readonly name: string;
  readonly colour: string;
  readonly z: number;
  /** Zero for copper. */
  readonly thickness: number;
}

export interface BoardData {
  readonly size: readonly [number, number];
  /** From the ground up. */
  readonly sheets: readonly Sheet[];
  /** x, y, radius, and the indices of the lowest and the highest sheet. */
  readonly posts: readonly (readonly number[])[];
  /** The corners of each copper outline by layer, for the ruler to snap to. */
  readonly outlines: Readonly<Record<string, readonly (readonly (readonly number[])[])[]>>;
  /** The corners of each board's own outline, and x, y and radius of each hole: for the ruler too. */
  readonly edges: readonly (readonly (readonly number[])[])[];
  readonly holes: readonly (readonly number[])[];
  /** The lines shown on hovering over each element. */
  readonly tips: Readonly<Record<string, readonly string[]>>;
}

export interface PageData {
  readonly board?: BoardData;
  readonly charts: readonly Chart[];
}
