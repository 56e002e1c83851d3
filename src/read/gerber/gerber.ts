// The reader is our own because tracespace's (plotter 5.0.0-alpha.0) drew clear shapes as dark, and passed over
// step-and-repeat, aperture rotation, undefined apertures and a file that was cut short, all without an error.
import { InputError } from '../../errors.js';
import type { Point, Ring } from '../../layout/geometry.js';
import type { Mark } from './canvas.js';
import { atLine } from './fault.js';
import { developed } from './image.js';
import { Plotter } from './plotter.js';
import { statements } from './statements.js';

export interface GerberContent {
  /** The dark area. The rings may overlap. */
  readonly rings: Ring[];
  /** The centre lines of what was drawn with a pen, which is how a profile is given. */
  readonly paths: Point[][];
  /** What the file says it is, such as "Copper,L1,Top". */
  readonly fileFunction?: string;
  /** The file says that its dark area is where there is no material. */
  readonly negative: boolean;
}

export interface ForeignGerber extends GerberContent {
  /** What is dark, in the file's order. */
  readonly marks: readonly Mark[];
  /** The old command for a negative is in force. `rings` are as drawn, and `negative` is true. */
  readonly inverted: boolean;
  readonly notes: readonly string[];
}

function plotted(text: string, file: string, foreign: boolean): Plotter {
  if (/^M48\s*$/m.test(text)) throw new InputError({ file, message: 'this is a drill file, not a Gerber file' });
  const plotter = new Plotter({ closesRegions: /^G04.*EasyEDA/m.test(text), foreign });
  for (const statement of statements(text)) atLine(file, statement.line, () => plotter.run(statement));
  if (!plotter.ended) {
    const message = /%\s*FS/.test(text)
      ? 'the file is cut short: it does not end in M02; write it again'
      : 'this is not a Gerber file: it has no format (FS) command';
    throw new InputError({ file, line: text.trimEnd().split('\n').length, message });
  }
  return plotter;
}

export const fileFunctionIn = (text: string): string | undefined => /TF\.FileFunction,([^*\n]*)/.exec(text)?.[1];

const contentOf = (plotter: Plotter, text: string): GerberContent => ({
  rings: developed(plotter.canvas.image),
  paths: plotter.paths,
  fileFunction: fileFunctionIn(text),
  negative: plotter.inverted || /TF\.FilePolarity,Negative/.test(text),
});

export const readGerber = (text: string, file: string): GerberContent => contentOf(plotted(text, file, false), text);

/** For other people's files, which may do what ours must not. */
export function readForeignGerber(text: string, file: string): ForeignGerber {
  const plotter = plotted(text, file, true);
  const { unset, inverted, canvas } = plotter;
  return {
    ...contentOf(plotter, text),
    marks: canvas.image.flatMap(({ mark }) => mark ?? []),
    inverted,
    notes: unset
      ? [`${file}:${unset.line} gives its macro no value for $${unset.variable}, which is taken as zero.`]
      : [],
  };
}
