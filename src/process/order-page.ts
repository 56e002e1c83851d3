import { FINISHES, type Finish } from '../layout/fabrication.js';
import { choice, count, type Field, keys, line, list, quantity } from '../read/spec/fields.js';

export const NAMINGS = ['kicad', 'protel', 'long'] as const;
/** A way to name Gerber and drill files. */
export type Naming = (typeof NAMINGS)[number];

/** What an option's text may hold in braces, for the board to fill in. */
const BLANKS = ['size', 'finish', 'core', 'designs', 'mil'] as const;
type Blank = (typeof BLANKS)[number];
const BLANK = /\{(\w+)\}/g;

export const filled = (text: string, values: Readonly<Record<Blank, string>>): string =>
  text.replace(BLANK, (_, name: Blank) => values[name]);

/** What a service's order page takes and asks. */
export interface OrderPage {
  readonly names: Naming;
  /** The page's word for each finish on offer. Without any, the service has only its process's. */
  readonly finishes: Readonly<Partial<Record<Finish, string>>>;
  /** The two sides, either way round. */
  readonly leastMm?: readonly number[];
  readonly greatestMm?: readonly number[];
  /** Undefined where it is not known to take several designs in one panel. */
  readonly panel?: {
    /** The most; undefined for any number. */
    readonly designs?: number;
    /** Between two outlines. */
    readonly gapMm?: number;
    /** The width of the frame that it demands. */
    readonly frameMm?: number;
    readonly terms: string;
    /** For a panel, each in place of the page's option of its name. */
    readonly options?: OrderPage['options'];
  };
  readonly options: readonly { readonly name: string; readonly pick: string; readonly why?: string }[];
}

const withBlanks = line(400).refine(
  (text) => [...text.matchAll(BLANK)].every(([, name]) => BLANKS.includes(name as Blank)),
  { error: `only ${BLANKS.map((name) => `{${name}}`).join(', ')} can stand in braces` },
);
const sides = list(quantity('length', '0 mm', '5000 mm'), 2).optional();
const margin = quantity('length', '0 mm', '50 mm').optional();
const options = list(keys({ name: line(80), pick: withBlanks, why: withBlanks.optional() }), 0, 60).optional();

export const PLAIN_PAGE: OrderPage = { names: 'kicad', finishes: {}, options: [] };

export const orderPageField: Field<OrderPage> = keys({
  names: choice(NAMINGS).optional(),
  finishes: keys(Object.fromEntries(FINISHES.map((finish) => [finish, line(80).optional()]))).optional(),
  size: keys({ least: sides, greatest: sides }).optional(),
  panel: keys({ designs: count(1, 1000).optional(), gap: margin, frame: margin, terms: line(400), options }).optional(),
  options,
}).transform(({ names = PLAIN_PAGE.names, finishes = {}, size, panel, options = [] }) => ({
  names,
  finishes,
  leastMm: size?.least,
  greatestMm: size?.greatest,
  panel: panel && {
    designs: panel.designs,
    gapMm: panel.gap,
    frameMm: panel.frame,
    terms: panel.terms,
    options: panel.options,
  },
  options,
}));
