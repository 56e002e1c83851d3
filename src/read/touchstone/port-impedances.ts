// What HFSS and scikit-rf put in comments: each port's impedance at each frequency, and the waves that S relates.
import { InputError } from '../../errors.js';
import { range } from '../../math/arrays.js';
import { abs, type Complex, complex, div, mul, scale, sqrt, sub } from '../../math/complex.js';
import type { ComplexMatrix } from '../../math/complex-matrix.js';
import type { Row, Sections } from './header.js';
import { type Line, toNumbers } from './numbers.js';

const START = /^\s*port impedance\s*(?=[-+\d.])/i;
const NUMBERS = /^[-+\d.,e\s]+$/i;

/** What follows "Port Impedance" in each such comment, with the lines that carry it on. */
const impedanceComments = (comments: readonly Line[]): Line[] =>
  comments.flatMap(({ line, text }, k) => {
    if (!START.test(text)) return [];
    const parts = [text.replace(START, '')];
    for (let n = k + 1; comments[n]?.line === line + n - k && NUMBERS.test(comments[n].text); n++)
      parts.push(comments[n].text);
    return { line, text: parts.join(' ').trim() };
  });

/** From a list, or from a diagonal matrix. */
function impedancesOf({ line, text }: Line, ports: number, file?: string): Complex[] {
  const values = toNumbers(text, line, file);
  const stride = { [2 * ports * ports]: ports + 1, [2 * ports]: 1 }[values.length];
  if (!stride)
    throw new InputError({
      file,
      line,
      message: `"Port Impedance" needs ${ports} complex values; the file may be cut short`,
    });
  return range(ports).map((p) => complex(values[2 * p * stride], values[2 * p * stride + 1]));
}

/** The port impedances of each record, or of none. A remark such as "Port impedance 50 ohm" sets nothing. */
export function commentedImpedances(
  { header, comments }: Sections,
  records: readonly Row[],
  file?: string,
): { commented: Complex[][]; warnings: string[] } {
  const all = impedanceComments(comments);
  const lists = all.filter(({ text }) => NUMBERS.test(text) && /\s/.test(text));
  const used = new Set(lists.filter(({ line }) => lists.length === records.length || line >= records[0].line));
  const commented = [...used].map((comment) => impedancesOf(comment, header.ports, file));
  if (commented.length > 0 && commented.length !== records.length) {
    const message = `${records.length} frequencies have ${commented.length} "Port Impedance" comments; the file may be cut short`;
    throw new InputError({ file, line: records[records.length - 1].line, message });
  }
  const readOhm = (commented[0] ?? header.references).map(({ re }) => re);
  const odd = all.find((comment) => !used.has(comment) && !readOhm.includes(Number.parseFloat(comment.text)));
  const warning = (comment: Line): string =>
    `is read as referred to ${[...new Set(readOhm)].join(' and ')} Ω, but the comment at its line ${comment.line} names another impedance. If that is right, put it after R in the option line`;
  return { commented, warnings: odd ? [warning(odd)] : [] };
}

/** In scikit-rf's spelling. They differ only where a reference is complex. */
type Waves = 'power' | 'pseudo' | 'traveling';

/** With no word of it they are HFSS's travelling waves, as scikit-rf also takes them. */
export function wavesOf(comments: readonly Line[]): Waves {
  for (const { text } of comments) {
    const named = /S-parameter uses the (power|pseudo) definition/i.exec(text);
    if (named) return named[1].toLowerCase() as Waves;
  }
  return 'traveling';
}

/**
 * S of the waves (V ± ZI) / 2√Z, at the same references Z = R + jX. Kurokawa's power waves are (V + ZI) / 2√R and
 * (V − Z*I) / 2√R, and the pseudo-waves of Marks and Williams are (V ± ZI) √R / 2|Z|.
 */
export function toTravellingWaves(s: ComplexMatrix, references: readonly Complex[], waves: Waves): ComplexMatrix {
  if (waves === 'traveling' || references.every(({ im }) => im === 0)) return s;
  const factors = references.map((z) =>
    div(complex(waves === 'power' ? Math.sqrt(z.re) : abs(z) / Math.sqrt(z.re)), sqrt(z)),
  );
  return s.map((row, i) => {
    const z = scale(references[i], 1 / references[i].re);
    return row.map((value, j) => {
      const outgoing = waves === 'power' ? sub(mul(z, value), complex(0, i === j ? z.im : 0)) : value;
      return mul(outgoing, div(factors[i], factors[j]));
    });
  });
}
