/** Why a value cannot be read. The caller adds the line. */
export class ValueError extends Error {}

const SCALES: Readonly<Record<string, number>> = {
  t: 1e12,
  g: 1e9,
  meg: 1e6,
  k: 1e3,
  mil: 25.4e-6,
  m: 1e-3,
  u: 1e-6,
  μ: 1e-6,
  n: 1e-9,
  p: 1e-12,
  f: 1e-15,
  a: 1e-18,
};
const DIGITS = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const SPICE_NUMBER = new RegExp(`^(${DIGITS})(meg|mil|[tgkmuμnpfa])?(f|h|s|sec|hz|ohms?|ω|r)?$`);
const exact = (digits: string, scale: number): number => Number((Number(digits) * scale).toPrecision(15));

/** By SPICE's rules: M is milli and MEG is mega, and 1F is a femtofarad. Where SPICE would ignore a tail, this refuses it. */
export function spiceNumber(text: string): number {
  const plain = text.normalize('NFKC').toLowerCase();
  const match = SPICE_NUMBER.exec(plain);
  const value = match ? exact(match[1], SCALES[match[2]] ?? 1) : Number.NaN;
  if (Number.isFinite(value)) return value;
  const shown = text.slice(0, 40);
  const infix = /^(\d+)([kmuμnpf])(\d+)[fh]?$/.exec(plain);
  if (infix)
    throw new ValueError(
      `"${shown}" is ambiguous, since ngspice and LTspice read it differently; write ${infix[1]}.${infix[3]}${infix[2]}`,
    );
  throw new ValueError(
    /\d,\d/.test(text)
      ? `"${shown}" has a decimal comma; write a point`
      : `"${shown}" is not a value; write it like 2.2n or 8.2e-13`,
  );
}

/** A source's level without its volts or amperes, as in 5V, 10mA or PSpice's 5Vdc. */
export const bareLevel = (text: string): string => text.replace(/^([-+.\d][\w.+-]*?)(v|volts?|a)(dc)?$/i, '$1');
