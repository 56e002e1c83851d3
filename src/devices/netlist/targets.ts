import { z } from 'zod/v4';
import { range } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import type { Load } from '../../network/load.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { PORT_OHM } from '../../read/circuit/extract/bench.js';
import type { ReadFile } from '../../read/circuit/open.js';
import { bandOf, type Field, keys, level, line, oneOrList, phase, quantity } from '../../read/spec/fields.js';
import { loadFault, loadField } from '../../read/spec/load.js';
import { short } from '../../text/units.js';
import { type StopBand, stopBands } from '../stop-bands.js';

export interface Targets {
  readonly band: Band;
  /** One for all ports, or one each. */
  readonly impedance: number | readonly number[];
  readonly returnLoss: number;
  readonly stop?: readonly StopBand[];
  readonly isolation?: number;
  readonly loss?: number;
  readonly phaseLimitDeg?: number;
  /** What port 2 feeds. */
  readonly load?: Load;
}

export const portOhms = ({ impedance: ohm }: Pick<Targets, 'impedance'>, count = 2): readonly number[] =>
  typeof ohm === 'number' ? range(count).map(() => ohm) : ohm;

export const ISOLATION_DB = 18;
export const LOSS_DB = 3;
export const PHASE_DEG = 10;

export const writtenTargets = keys({
  // Any circuit can be analysed. Whether it is too large to print is the printer's to say.
  band: bandOf(quantity('frequency', '0.001 Hz', '200 GHz')).describe(
    "Where the board must follow the netlist's response",
  ),
  impedance: oneOrList(quantity('impedance', `${PORT_OHM.least} ohm`, `${PORT_OHM.most} ohm`), 2, 4)
    .optional()
    .describe("One for all ports, or one each; the file's own if left out"),
  returnLoss: level.prefault('12 dB'),
  stop: stopBands.optional(),
  // These have no defaults here, because stored fingerprints are of the targets as parsed.
  isolation: level.optional().describe(`For three or four ports; ${ISOLATION_DB} dB if left out`),
  loss: level
    .optional()
    .describe(`The most in a pass band over the circuit's own, feeds included; ${LOSS_DB} dB if left out`),
  load: line(1000).optional().describe('What port 2 feeds: a .s1p file, or an impedance like 20-21j ohm'),
  phase: phase
    .optional()
    .describe(
      "How far S21's phase may depart from the circuit's, beyond a plain delay; or one output's from another's",
    ),
});

/** A 49.9 ohm resistor stands for 50. */
const SAME = 0.01;

/** Each port's impedance by the file. A port that has none takes the first that is given. */
export const fileOhms = ({ terminations }: Circuit): number[] =>
  terminations.map((own) => (own ?? terminations.find(Boolean))?.ohm ?? 50);

const allSame = (ohms: readonly number[]): boolean => ohms.every((ohm) => ohm === ohms[0]);

export const ohmsText = (ohms: readonly number[]): string =>
  allSame(ohms) ? `${short(ohms[0], 6)} ohm` : `[${ohms.map((ohm) => `${short(ohm, 6)} ohm`).join(', ')}]`;

/** The targets with the ports' impedances settled between the spec and the file. */
export const targetsFor = (circuit: Circuit, read: ReadFile): Field<Targets> =>
  writtenTargets
    .extend({ load: loadField(read).optional() })
    .transform(({ impedance: given, phase: phaseLimitDeg, ...rest }, context) => {
      const others = { ...rest, phaseLimitDeg };
      const ohms = given === undefined ? fileOhms(circuit) : portOhms({ impedance: given }, circuit.ports.length);
      if (ohms.length !== circuit.ports.length) {
        const message = `the circuit has ${circuit.ports.length} ports; give one impedance for all, or one each`;
        context.issues.push({ code: 'custom', path: ['impedance'], message, input: given });
        return z.NEVER;
      }
      const misplaced = circuit.ports.length > 2 ? 'stop' : 'isolation';
      if (others[misplaced] !== undefined) {
        const message = `this is for ${misplaced === 'stop' ? 'two' : 'three or four'} ports, and the circuit has ${circuit.ports.length}; remove it`;
        context.issues.push({ code: 'custom', path: [misplaced], message, input: others[misplaced] });
      }
      const fault =
        others.load &&
        (circuit.load
          ? 'the circuit models its load already; remove one of the two'
          : circuit.ports.length > 2
            ? 'this is for two ports; remove it'
            : loadFault(others.load, others.band));
      if (fault) context.issues.push({ code: 'custom', path: ['load'], message: fault, input: given });
      const k = circuit.terminations.findIndex((own, n) => own && Math.abs(own.ohm / ohms[n] - 1) > SAME);
      const clash = circuit.terminations[k];
      if (!clash) return { ...others, impedance: allSame(ohms) ? ohms[0] : ohms };
      const meant = circuit.terminations.map((own, n) => own?.ohm ?? ohms[n]);
      const asPart = clash.isResistor
        ? `. To fit ${clash.by} as a chip, add the true load, with a name that starts with Rload`
        : '';
      const message = `port ${k + 1} is ${short(ohms[k])} ohm here, but ${short(clash.ohm)} ohm by ${clash.by} at ${clash.place.file}:${clash.place.line}; write ${ohmsText(meant)} here, or change the file${asPart}`;
      context.issues.push({ code: 'custom', path: ['impedance'], message, input: given });
      return z.NEVER;
    });
