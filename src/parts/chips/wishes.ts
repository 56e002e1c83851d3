// The spec's `chips`: whether to buy inductors and capacitors, and from which series.
import { z } from 'zod/v4';
import { InputError } from '../../errors.js';
import type { ReadFile } from '../../read/circuit/open.js';
import { choice, type Field, keys, line, oneOf, oneOrList, scalar } from '../../read/spec/fields.js';
import { suggest } from '../../text/suggest.js';
import { catalogue, ON_REQUEST, type Series } from './catalogue.js';
import { readStock } from './stock.js';

export interface ChipWishes {
  readonly use: 'auto' | 'none' | 'all';
  readonly inductors?: readonly string[];
  readonly capacitors?: readonly string[];
  readonly stock?: readonly Series[];
}

const use = choice(['auto', 'none', 'all']);

function seriesNames(kind: 'L' | 'C', example: string): Field<string[]> {
  const name = scalar<string>(example, { type: 'string', examples: [example] }, (text) => {
    const names = catalogue(kind).map((series) => series.name);
    const value = names.find((own) => own === text.trim().toUpperCase());
    return value ? { value } : { error: `"${text}" is not in the catalogue; ${suggest(text, names)}` };
  });
  return oneOrList(name, 1, 20).transform((given) => [given].flat());
}

export function chipsField(read: ReadFile): Field<ChipWishes> {
  const stock = line(1000).transform((given, context) => {
    const path = given.replaceAll('\\', '/');
    try {
      return readStock(read(path, false), path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.issues.push({ code: 'custom', message: error.message, input: given });
      return z.NEVER;
    }
  });
  const whole = keys({
    use: use.default('auto'),
    inductors: seriesNames('L', '0805HP').optional().describe("The catalogue's series to take them from"),
    capacitors: seriesNames('C', 'GRM1885C').optional(),
    stock: stock.optional().describe('A CSV file of your own parts'),
  });
  return oneOf<ChipWishes>([whole, use.transform((own) => ({ use: own }))], (input) =>
    Number(typeof input === 'string'),
  );
}

const stocked = (wishes: ChipWishes | undefined, kind: 'L' | 'C'): Series[] =>
  (wishes?.stock ?? []).filter(({ parts }) => parts[0].kind === kind);

/** A stock stands in place of the catalogue for each kind that it has, unless the spec names series too. */
export function seriesFor(wishes: ChipWishes | undefined, kind: 'L' | 'C'): Series[] {
  const [own, named] = [stocked(wishes, kind), kind === 'L' ? wishes?.inductors : wishes?.capacitors];
  const isWanted = ({ name }: Series): boolean =>
    named ? named.includes(name) : own.length === 0 && !ON_REQUEST.includes(name);
  return [...own, ...catalogue(kind).filter(isWanted)];
}

export const seriesNamed = (wishes: ChipWishes | undefined, kind: 'L' | 'C', name: string): Series | undefined =>
  [...stocked(wishes, kind), ...catalogue(kind)].find((series) => series.name === name);
