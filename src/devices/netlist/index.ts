import { z } from 'zod/v4';
import { unlessInvalid } from '../../errors.js';
import { type Circuit, readCircuit } from '../../read/circuit/circuit.js';
import { choice, flag, keys, line, list, oneOrList } from '../../read/spec/fields.js';
import type { DeviceLoader, LoadContext } from '../device.js';
import { PART_CHOICES, type Parts } from './choose.js';
import { deviceFor } from './device.js';
import { withBypasses } from './supplies.js';
import { writtenTargets } from './targets.js';

const source = {
  netlist: line(1000).describe("A netlist or a schematic, by its path from the spec's folder"),
  ports: list(line(200), 2, 4).optional().describe("Two to four port nodes; or a lattice's in+, in-, out+, out-"),
  ground: oneOrList(line(200), 1, 20).optional().describe('The node or nodes that are the ground, besides 0'),
  dc: choice(['keep', 'any']).optional().describe("With any, an equivalent form may change the circuit's DC paths"),
};

const part = choice(PART_CHOICES).optional();
const anyParts = z.record(z.string(), part);

/** What must be known of a spec before its circuit is read. */
const early = z.object({
  ...source,
  parts: anyParts.catch({}).default({}),
  tuned: z
    .object({ drawn: z.object({ guesses: flag.optional() }).optional() })
    .optional()
    .catch(undefined),
});
type Early = z.output<typeof early>;

const lossesOf = ({ parts }: Early): string[] => Object.keys(parts).filter((element) => parts[element] === 'loss');

function reading(given: Early, { read, invalid }: LoadContext, guessLosses: boolean): Circuit {
  const ground = given.ground === undefined ? undefined : [given.ground].flat();
  const named = { ports: given.ports, ground, losses: lossesOf(given), guessLosses };
  return readCircuit(given.netlist.replaceAll('\\', '/'), named, read, (key, message, example) =>
    invalid(
      [key],
      `${message}${example ? `. For example: ${key}: ${JSON.stringify(example).replaceAll('","', '", "')}` : ''}`,
    ),
  );
}

const shapeOf = (circuit?: Circuit): string => JSON.stringify([circuit?.components, circuit?.ports]);

export const netlist: DeviceLoader = {
  keys: {
    ...source,
    parts: z
      .record(z.string(), choice(PART_CHOICES))
      .optional()
      .describe(
        'The printed part for an element, in place of the one chosen; or loss, for a resistor that only models one',
      ),
  },
  targets: writtenTargets,
  load(data, context) {
    const given = early.safeParse(data).data;
    if (!given) return undefined;
    // Older releases guessed which resistors were losses, and what they tuned must keep its copper.
    const mayGuess = !!given.tuned && (!given.tuned.drawn || !!given.tuned.drawn.guesses);
    const asRead = reading(given, context, mayGuess);
    const guesses = (): boolean =>
      mayGuess && shapeOf(asRead) !== shapeOf(unlessInvalid(() => reading(given, context, false)));
    const circuit = withBypasses(asRead);
    const marked = lossesOf(given);
    const elements = [...circuit.components.map(({ element }) => element), ...marked];
    const partsField = keys(Object.fromEntries(elements.map((element) => [element, part]))).optional();
    const parts = Object.fromEntries(Object.entries(given.parts).filter(([element]) => !marked.includes(element)));
    return {
      device: deviceFor(circuit, { parts: parts as Parts, guesses, keepsDc: given.dc !== 'any' }),
      keys: { ...source, parts: partsField },
    };
  },
};
