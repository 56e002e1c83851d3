// A user's own parts, from a table with a row for each.
import { type ChipPart, chipImpedance } from '../../circuit/chip.js';
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { groupBy, minBy } from '../../math/arrays.js';
import { TWO_PI } from '../../math/constants.js';
import { type CsvRow, readCsv } from '../../read/csv.js';
import { parseNumber, parseQuantity, type QuantityKind } from '../../text/units.js';
import { catalogue, nearestPart, type Series } from './catalogue.js';
import { LANDS } from './lands.js';

const KINDS = { L: 'inductance', C: 'capacitance' } as const;
const COLUMNS = 'value, case and tolerance, and at will part, q with at, and srf';

function partOf({ line, cells }: CsvRow, file: string): ChipPart {
  const fault = (field: string, message: string): InputError => new InputError({ file, line, field, message });
  const positive = (field: string, parsed: ReturnType<typeof parseNumber>): number => {
    if ('value' in parsed && parsed.value > 0) return parsed.value;
    throw fault(field, 'error' in parsed ? parsed.error : 'must be over zero');
  };
  const given = (field: string): string => cells.get(field) ?? '';
  const quantity = (field: string, of: QuantityKind): number => positive(field, parseQuantity(given(field), of));

  const kind = /H$/i.test(given('value')) ? 'L' : /F$/i.test(given('value')) ? 'C' : undefined;
  if (!kind) throw fault('value', `write it with its unit, like "47 nH" or "4.7 pF", and not "${given('value')}"`);
  const value = quantity('value', KINDS[kind]);
  // A spreadsheet drops the zero of 0603.
  const size = given('case').padStart(4, '0');
  if (!Object.hasOwn(LANDS[kind], size))
    throw fault('case', `use one of ${Object.keys(LANDS[kind]).sort().join(', ')}`);
  const limit = given('tolerance').replace(/^(±|\+\/?-)\s*/, '');
  if (!/[%FH]$/i.test(limit)) throw fault('tolerance', 'write it like "5 %" or "0.25 pF"');
  const tolerance = limit.endsWith('%')
    ? positive('tolerance', parseNumber(limit.slice(0, -1).trim())) / 100
    : positive('tolerance', parseQuantity(limit, KINDS[kind])) / value;
  if (tolerance > 0.5) throw fault('tolerance', 'must be 50 % of the value or less');

  const like = minBy(
    catalogue(kind).map((series) => nearestPart(series, value)),
    (part) => Math.abs(Math.log(part.nominal / value)) + Number(part.size !== size),
  );
  const parasitic = given('srf') ? 1 / (value * (TWO_PI * quantity('srf', 'frequency')) ** 2) : like.parasitic;
  const part = {
    ...like,
    value,
    nominal: value,
    parasitic,
    tolerance,
    size,
    partNumber: given('part') || undefined,
    maker: undefined,
  };
  if (!given('q')) return part;
  if (!given('at')) throw fault('at', 'give the frequency at which q holds');
  const { re, im } = chipImpedance({ ...part, parasitic: 0 }, quantity('at', 'frequency'));
  const factor = Math.abs(im) / re / positive('q', parseNumber(given('q')));
  return { ...part, lossOhms: [factor * like.lossOhms[0], factor * like.lossOhms[1]] };
}

/** A series for each kind and case. What a row leaves out is taken from the catalogue's likest part. */
export function readStock(input: string | Uint8Array, file: string): Series[] {
  const { names, rows } = readCsv(input, LIMITS.specBytes, file);
  const missing = ['value', 'case', 'tolerance'].find((name) => !names.includes(name));
  if (missing)
    throw new InputError({
      file,
      line: 1,
      message: `the first row has no "${missing}"; it must name the columns ${COLUMNS}`,
    });
  // Other columns are the user's own, but one of these would be a figure dropped in silence.
  const misnamed = names.find((name) => /^(q|srf|esr|esl)\W|^(esr|esl|self.?res.*)$/.test(name));
  if (misnamed)
    throw new InputError({
      file,
      line: 1,
      message: `the column "${misnamed}" would not be read; name the columns ${COLUMNS}, with units in the cells`,
    });
  if (rows.length === 0) throw new InputError({ file, line: 1, message: 'it lists no parts' });
  const parts = rows.map((row) => partOf(row, file));
  return [...groupBy(parts, ({ kind, size }) => `stock ${kind} ${size}`)].map(([name, own]) => ({
    name,
    // Of two parts with one value, the closer serves.
    parts: own
      .toSorted((a, b) => a.nominal - b.nominal || a.tolerance - b.tolerance)
      .filter((part, k, all) => part.nominal !== all[k - 1]?.nominal),
  }));
}
