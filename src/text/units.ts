const LENGTH = { mm: 1, μm: 1e-3, um: 1e-3, micron: 1e-3, microns: 1e-3, cm: 10, m: 1e3 };
const INCH = { mil: 0.0254, mils: 0.0254, thou: 0.0254, in: 25.4, inch: 25.4, inches: 25.4, '"': 25.4 };

/** Factors to Hz, mm, F, H, Ω, degrees and dB. Keys are in lower case: no two units here differ by case alone. */
export const UNITS = {
  frequency: { example: '2.7 GHz', factors: { ghz: 1e9, mhz: 1e6, khz: 1e3, hz: 1 } },
  length: { example: '1.5 mm', factors: { ...LENGTH, ...INCH } },
  foil: { example: '17 µm', factors: { ...LENGTH, ...INCH, oz: 0.035 } },
  capacitance: { example: '0.68 pF', factors: { pf: 1e-12, ff: 1e-15, nf: 1e-9, μf: 1e-6, uf: 1e-6, f: 1 } },
  inductance: { example: '2.3 nH', factors: { nh: 1e-9, ph: 1e-12, μh: 1e-6, uh: 1e-6, mh: 1e-3, h: 1 } },
  impedance: { example: '50 ohm', factors: { ohm: 1, ohms: 1, ω: 1, kohm: 1e3, kω: 1e3 } },
  // º (the ordinal sign, often typed for °) normalises to "o".
  angle: { example: '45 deg', factors: { deg: 1, degree: 1, degrees: 1, '°': 1, o: 1, rad: 180 / Math.PI } },
  level: { example: '20 dB', factors: { db: 1 } },
} as const satisfies Record<string, { example: string; factors: Record<string, number> }>;

export type QuantityKind = keyof typeof UNITS;
export type Parsed = { readonly value: number } | { readonly error: string };

const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:[/⁄](\d+))?\s*(.*)$/;

export const commaMessage = (text: string): string =>
  `"${text}" has a comma in its number; write a decimal point in place of a decimal comma, and no thousands separator`;

function splitNumber(text: string): { value: number; rest: string } | { error: string } {
  if (/\d,\d/.test(text)) return { error: commaMessage(text) };
  const plain = text
    .trim()
    .replace(/[˚∘]/, '°')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−–]/g, '-')
    .replace(/(?<=\d) (?=\d{3}\b)/g, '');
  const match = NUMBER.exec(plain);
  const value = match ? Number(match[1]) / Number(match[2] ?? 1) : Number.NaN;
  return match && Number.isFinite(value) ? { value, rest: match[3] } : { error: `"${text}" is not a number` };
}

export function parseNumber(text: string): Parsed {
  const split = splitNumber(text);
  if ('error' in split) return split;
  return split.rest ? { error: `"${text}" must be a plain number, with no unit` } : { value: split.value };
}

export function parseQuantity(text: string, kind: QuantityKind): Parsed {
  const { example, factors } = UNITS[kind];
  const split = splitNumber(text);
  if ('error' in split) return { error: `${split.error}; write it like "${example}"` };
  if (!split.rest) return { error: `"${text}" has no unit; write it like "${example}"` };
  if (!Object.hasOwn(factors, split.rest)) {
    return { error: `"${text}" does not have a unit that fits here; write it like "${example}"` };
  }
  // Rounded so that 2700 MHz and 2.7 GHz, or 60 mil and 1.524 mm, are the very same number.
  return { value: Number((split.value * (factors as Record<string, number>)[split.rest]).toPrecision(13)) };
}

/** A number with up to `digits` significant digits and no trailing zeros. */
export const short = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));

/** A length that reads back as the very same number. */
export const exactMm = (mm: number): string => `${short(mm, 13)} mm`;

const SHOWN = {
  Hz: [1e9, 'GHz'],
  F: [1e-12, 'pF'],
  H: [1e-9, 'nH'],
  s: [1e-12, 'ps'],
  mm: [1, 'mm'],
  ohm: [1, 'ohm'],
} as const;
export type BaseUnit = keyof typeof SHOWN;

type Scale = readonly [factor: number, symbol: string];

/** The units of circuits below the microwave range, largest first. */
const SLOWER: Partial<Record<BaseUnit, readonly Scale[]>> = {
  Hz: [
    [1e6, 'MHz'],
    [1e3, 'kHz'],
    [1, 'Hz'],
  ],
  F: [
    [1e-6, 'µF'],
    [1e-9, 'nF'],
  ],
  H: [
    [1e-3, 'mH'],
    [1e-6, 'µH'],
  ],
};

/** A value in the unit that RF engineers use for it, in a form that a spec accepts. */
export function formatQuantity(value: number, unit: BaseUnit, digits = 4): string {
  const size = Math.abs(value);
  const slower = unit === 'Hz' && size >= 1e8 ? undefined : SLOWER[unit]?.find(([factor]) => size >= factor);
  const [factor, symbol] = slower ?? SHOWN[unit];
  return `${short(value / factor, digits)} ${symbol}`;
}
