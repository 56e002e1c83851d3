import { z } from 'zod/v4';
import type { Band } from '../../network/band.js';
import { suggest } from '../../text/suggest.js';
import { type Parsed, parseNumber, parseQuantity, type QuantityKind, UNITS } from '../../text/units.js';

// The YAML reader hands over every scalar as text. These fields give it its meaning, and tell editors its type.

export type Field<T> = z.ZodType<T, unknown>;

export function scalar<T>(
  example: string,
  json: Record<string, unknown>,
  read: (text: string) => { value: T } | { error: string },
): Field<T> {
  return z
    .unknown()
    .transform((input, context) => {
      const cause = input === undefined ? 'is missing' : 'must be a single value';
      const result = typeof input === 'string' ? read(input) : { error: `${cause}; write it like "${example}"` };
      if ('value' in result) return result.value;
      context.issues.push({ code: 'custom', message: result.error, input });
      return z.NEVER;
    })
    .meta(json);
}

function within(parsed: Parsed, text: string, low: number, high: number, limits: string): Parsed {
  const outside = 'value' in parsed && !(parsed.value >= low && parsed.value <= high);
  return outside ? { error: `"${text}" is out of range; use ${limits}` } : parsed;
}

/** A number with a unit, between two limits that are written the same way. */
export function quantity(kind: QuantityKind, low: string, high: string): Field<number> {
  const [min, max] = [low, high].map((limit) => (parseQuantity(limit, kind) as { value: number }).value);
  const { example } = UNITS[kind];
  return scalar(example, { type: 'string', pattern: '\\d.*[^\\d\\s.]', examples: [example] }, (text) => {
    // Engineers write a loss as 20 dB and as −20 dB, and mean the same.
    const parsed = parseQuantity(kind === 'level' ? text.replace(/^\s*[-−–]/, '') : text, kind);
    return within(parsed, text, min, max, `${low} to ${high}`);
  });
}

export const plainNumber = (low: number, high: number): Field<number> =>
  scalar(String(low), { type: 'number', minimum: low, maximum: high }, (text) =>
    within(parseNumber(text), text, low, high, `${low} to ${high}`),
  );

export const count = (low: number, high: number): Field<number> =>
  scalar(String(low), { type: 'integer', minimum: low, maximum: high }, (text) => {
    const parsed = within(parseNumber(text), text, low, high, low === high ? String(low) : `${low} to ${high}`);
    return 'value' in parsed && !Number.isInteger(parsed.value) ? { error: `"${text}" is not a whole number` } : parsed;
  });

export const choice = <const T extends string>(options: readonly T[]): Field<T> =>
  scalar<T>(options[0], { type: 'string', enum: options }, (text) => {
    const value = options.find((option) => option === text.trim().toLowerCase());
    return value ? { value } : { error: `"${text}" is not known; ${suggest(text, options)}` };
  });

export const flag: Field<boolean> = scalar<boolean>('true', { type: 'boolean' }, (text) =>
  /^(true|yes|false|no)$/i.test(text) ? { value: /^[ty]/i.test(text) } : { error: `"${text}" must be true or false` },
);

export const line = (maxLength: number): Field<string> =>
  scalar<string>('some text', { type: 'string', maxLength }, (text) => {
    const value = text.replace(/\s+/g, ' ').trim().normalize('NFC');
    if (/[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(value)) return { error: 'holds a control character; remove it' };
    return value.length > maxLength ? { error: `is over the limit of ${maxLength} characters` } : { value };
  });

/** The keys of a map, which may be optional or transformed. Any other field has none. */
function keysOf(field: unknown): string[] {
  if (field instanceof z.ZodPipe) return keysOf(field.in);
  if (field instanceof z.ZodOptional) return keysOf(field.unwrap());
  return field instanceof z.ZodObject ? Object.keys(field.shape) : [];
}

/**
 * A map that refuses unknown keys. The error's text is the list of known keys, from which the reader suggests one.
 * It has those of the maps named in `sections` too, with their paths, for a key that is written one level too high.
 */
export const keys = <Shape extends z.ZodRawShape>(
  shape: Shape,
  sections: readonly string[] = [],
): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: (issue) => {
      const known = Object.keys(shape);
      const inner = sections.flatMap((section) => keysOf(shape[section]).map((key) => `${section}.${key}`));
      if (issue.code === 'unrecognized_keys') return [...known, ...inner].join(' ');
      return `${issue.input === undefined ? 'is missing; give' : 'must be'} a map with keys from: ${known.join(', ')}`;
    },
  });

export function list<T>(item: Field<T>, min: number, max = min): Field<T[]> {
  const size = min === max ? min : `${min} to ${max}`;
  const error = (issue: { input?: unknown }): string =>
    `${issue.input === undefined ? 'is missing; give' : 'must be'} a list of ${size} values, such as [a, b]`;
  return z.array(item, { error }).min(min, { error }).max(max, { error });
}

/** The alternatives behind each `oneOf`, for the JSON Schema. */
export const FORMS = new WeakMap<object, readonly z.ZodType[]>();

/** A field with several forms, of which the input's shape picks one, so that errors speak of that form alone. */
export function oneOf<T>(forms: readonly Field<T>[], pick: (input: unknown) => number): Field<T> {
  const anything = z.unknown();
  FORMS.set(anything, forms);
  return anything.transform((input, context) => {
    const result = forms[pick(input)].safeParse(input);
    if (result.success) return result.data;
    context.issues.push(...(result.error.issues as z.core.$ZodRawIssue[]));
    return z.NEVER;
  });
}

export const share = (low: number, high: number): Field<number> =>
  scalar<number>('5 %', { type: 'string', pattern: '%\\s*$', examples: ['5 %'] }, (text) => {
    if (!/%\s*$/.test(text)) return { error: `"${text}" needs its unit; write it like "5 %"` };
    const parsed = within(parseNumber(text.replace(/\s*%\s*$/, '')), text, low, high, `${low} % to ${high} %`);
    return 'value' in parsed ? { value: parsed.value / 100 } : parsed;
  });

export const formatVersion = scalar('1', { type: 'integer', const: 1 }, (text) =>
  Number(text) === 1 ? { value: 1 } : { error: `"${text}" is not known to this release, which reads version 1` },
);

export const frequency = quantity('frequency', '1 MHz', '200 GHz');
export const impedance = quantity('impedance', '1 ohm', '1000 ohm');
export const level = quantity('level', '0.1 dB', '80 dB');
export const phase = quantity('angle', '1 deg', '179 deg');

/** Distinct frequencies in any order, returned rising. */
export const frequencies = (size: number): Field<number[]> =>
  list(frequency, size)
    .transform((values) => values.toSorted((a, b) => a - b))
    .refine((values) => values.every((f, i) => i === 0 || f > values[i - 1] * 1.001), {
      error: 'the frequencies must differ from each other by more than 0.1 %',
    });

/** Two edges, as `{ from, to }` or as a list. */
export const bandOf = (edge: Field<number>): Field<Band> =>
  oneOf([keys({ from: edge, to: edge }).transform(({ from, to }) => [from, to]), list(edge, 2)], (input) =>
    Number(Array.isArray(input)),
  )
    .transform((edges) => ({ fromHz: Math.min(...edges), toHz: Math.max(...edges) }))
    .refine(({ fromHz, toHz }) => fromHz !== toHz, { error: 'the two edges must differ' });
export const band = bandOf(frequency);

/** One value, or a list of them. */
export const oneOrList = <T>(item: Field<T>, min: number, max = min): Field<T | T[]> =>
  oneOf<T | T[]>([item, list(item, min, max)], (input) => Number(Array.isArray(input)));
