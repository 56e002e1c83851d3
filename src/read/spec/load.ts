// `targets.load`: a complex impedance, or the path of a one-port's Touchstone file.
import { z } from 'zod/v4';
import { InputError } from '../../errors.js';
import { abs, type Complex, complex } from '../../math/complex.js';
import type { Band } from '../../network/band.js';
import { LOAD_OHM, type Load, reflectionOf, storedReflection } from '../../network/load.js';
import { isMeasured, stepAt } from '../../network/network.js';
import { formatQuantity } from '../../text/units.js';
import type { ReadFile } from '../circuit/open.js';
import { needPhase, networkFor, readTouchstone } from '../touchstone/touchstone.js';
import { type Field, line } from './fields.js';

export const isLoadFile = (text: string): boolean => /\.[a-z]\w*$/i.test(text.trim());

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const IMPEDANCE = new RegExp(
  `^\\(?(${NUMBER})(?:([+-])(?:[ji]\\*?(${NUMBER})|(${NUMBER})\\*?[ji]))?\\)?(k?)(?:ohms?|ω)$`,
);

/** Of a load that still takes some power. */
const MOST_REFLECTION = 0.9995;

function impedanceOf(text: string): Complex | undefined {
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−–]/g, '-')
    .replace(/\s+(?!\d)|(?<!\d)\s+/g, '');
  const [, re, sign, before, after, kilo] = IMPEDANCE.exec(plain) ?? [];
  const factor = kilo ? 1e3 : 1;
  return re === undefined
    ? undefined
    : complex(factor * Number(re), (sign === '-' ? -factor : factor) * Number(before ?? after ?? 0));
}

export function measuredLoad(path: string, read: ReadFile): Load {
  const data = readTouchstone(read(path, false), path);
  const ports = data.s[0].length;
  if (ports !== 1)
    throw new InputError({
      file: path,
      line: data.portsLine,
      message: `a load has one port, and this file has ${ports}; save the load's S11 as a .s1p file`,
    });
  needPhase(data, 'a load', path);
  // A load has no place for a warning, so a file that leaves its format to a guess will not do.
  if (data.isGuessed)
    throw new InputError({
      file: path,
      line: data.portsLine,
      message: `this file ${data.warnings[0]}. To confirm that, name them in a line such as "Freq(Hz),S11(real),S11(imag)"`,
    });
  const { frequenciesHz, s } = networkFor(data, [LOAD_OHM], path);
  const known = frequenciesHz.flatMap((hz, k) => (isMeasured(s[k][0][0]) ? { hz, wave: s[k][0][0] } : []));
  if (known.length < 2)
    throw new InputError({
      file: path,
      line: data.portsLine,
      message: 'a load needs two frequencies or more; for one, write its impedance, like "20-21j ohm"',
    });
  return {
    frequenciesHz: known.map(({ hz }) => Number(hz.toPrecision(12))),
    reflections: known.map(({ wave }) => storedReflection(wave)),
  };
}

export const loadField = (read: ReadFile): Field<Load> =>
  line(1000)
    .transform((given, context): Load => {
      const fault = (message: string): never => {
        context.issues.push({ code: 'custom', message, input: given });
        return z.NEVER;
      };
      try {
        if (isLoadFile(given)) return measuredLoad(given.trim().replaceAll('\\', '/'), read);
      } catch (error) {
        if (error instanceof InputError) return fault(error.message);
        throw error;
      }
      const ohms = impedanceOf(given);
      return ohms
        ? { frequenciesHz: [0], reflections: [reflectionOf(ohms, LOAD_OHM)] }
        : fault('write an impedance like "20-21j ohm", or name a .s1p file');
    })
    .describe('What port 2 feeds: a .s1p file, or an impedance like 20-21j ohm');

/** Why a load cannot be matched over a band, whatever the network. */
export function loadFault({ frequenciesHz: f, reflections }: Load, { fromHz, toHz }: Band): string | undefined {
  const show = (hz: number): string => formatQuantity(hz, 'Hz');
  if (f.length > 1 && (fromHz < f[0] * (1 - 1e-9) || toHz > f[f.length - 1] * (1 + 1e-9)))
    return `its file runs from ${show(f[0])} to ${show(f[f.length - 1])}, which does not cover targets.band; measure it over the whole band`;
  const [first, last] = [stepAt(f, fromHz), stepAt(f, toHz) + 1];
  const active = reflections.findIndex((wave, k) => k >= first && k <= last && !(abs(wave) < MOST_REFLECTION));
  if (active < 0) return undefined;
  return f.length > 1
    ? `at ${show(f[active])} it reflects all the power or more, so none can reach it; check the analyser's calibration`
    : 'it has too little resistance to take any power';
}
