// The `tuned` key of a spec, as it is read and as it is written.
import { z } from 'zod/v4';
import { elementUnit } from '../circuit/elements.js';
import { rungOf } from '../devices/lumped/ladder-text.js';
import { PART_NAMES } from '../devices/netlist/choose.js';
import { type Drawn, type EtchOdds, FORMS, type Tuning } from '../devices/spec.js';
import type { PortCopper } from '../layout/core.js';
import { mapValues } from '../math/arrays.js';
import { isAbutment } from '../placement/text.js';
import { fabricationOf, processKeys, writtenProcess } from '../process/fabrication.js';
import { rulesField, rulesOf, writtenRules } from '../process/rules.js';
import { stackupField, writtenStackup } from '../process/stackups.js';
import { choice, count, flag, keys, line, list, quantity, share } from '../read/spec/fields.js';
import { exactMm, formatQuantity, short } from '../text/units.js';
import { connectorsField } from './connectors.js';

const width = quantity('length', '0.01 mm', '200 mm');

export const ELEMENT_VALUES = {
  F: quantity('capacitance', '0.1 fF', '1 µF'),
  H: quantity('inductance', '0.1 pH', '100 µH'),
};

const portField = keys({
  width,
  pad: flag.optional().describe('It ends on a pad, with no feed'),
  land: width.optional().describe("Of the land under the jack's pin"),
  cutOut: width.optional().describe('Of the slot in the ground under that land'),
}).transform(({ width: widthMm, pad, land, cutOut }): PortCopper => ({ widthMm, pad, landMm: land, cutOutMm: cutOut }));

const drawnField = keys({
  source: line(1000).optional().describe('The service or preset that gave the stack'),
  stackup: stackupField,
  made: count(1, 1000).optional().describe('The revision of the model of how that stack is made'),
  rules: rulesField.transform((given) => rulesOf(given)),
  connectors: connectorsField,
  ports: list(portField, 1, 4),
  form: choice(FORMS).optional(),
  parts: z.record(z.string(), choice(PART_NAMES)).optional(),
  series: z.record(z.string(), line(100)).optional().describe('The series that each bought element is of'),
  placement: list(line(1000).refine(isAbutment, 'write an abutment like "<in>.n leg2 right (leg3) R1.a"'), 2, 5000)
    .optional()
    .describe('Which port meets which, by way of which legs and bends'),
  twins: z.record(z.string(), line(200)).optional().describe('Each element that has the dimensions of another'),
  ladder: list(line(100).refine(rungOf, 'write a section like "series 47 nH | 3.3 pF"'), 1, 40)
    .optional()
    .describe('The circuit that was chosen'),
  elements: z
    .record(z.string(), z.union([ELEMENT_VALUES.F, ELEMENT_VALUES.H]))
    .optional()
    .describe('The circuit that was fitted'),
  line: width.optional().describe('Of the line that strips stand on'),
  guesses: flag.optional().describe('Unmarked resistors are taken for losses, as by the release that first tuned it'),
}).transform(({ line: lineMm, ...rest }): Omit<Drawn, 'process'> => ({ ...rest, lineMm }));

export const tuningField = keys({
  command: line(2000).optional(),
  by: line(200).describe('The model that judged the result'),
  revision: count(0, 1000).optional().describe("That solver's"),
  met: flag,
  yield: line(200).optional().describe('The share of boards that meet every target, and the model that says so'),
  looseEtch: keys({ limit: quantity('length', '0 um', '100 um'), yield: share(0, 100) })
    .transform(({ limit, ...rest }): EtchOdds => ({ limitMm: limit, ...rest }))
    .optional()
    .describe('The yield with a looser limit on each copper edge'),
  reached: list(line(300), 0, 200).optional(),
  moved: list(line(100), 0, 2000).describe('The dimensions that tune set, and may move again'),
  drawn: drawnField.optional().describe('All else that the copper follows from'),
  process: processKeys
    .transform((given) => fabricationOf(given))
    .optional()
    .describe('The process that it was tuned for; sheet copper if left out'),
  design: line(64).describe('A fingerprint of the targets, stackup, cells and elements'),
  board: line(64).describe('A fingerprint of the rest'),
  goals: line(64).optional().describe('A fingerprint of what was judged'),
  copper: line(64).optional().describe('A fingerprint of the copper and holes'),
});

const optionalMm = (mm?: number): string | undefined => (mm === undefined ? undefined : exactMm(mm));

const writtenDrawn = ({
  source,
  stackup,
  made,
  rules,
  connectors,
  ports,
  form,
  parts,
  series,
  placement,
  twins,
  ladder,
  elements,
  lineMm,
  guesses,
}: Omit<Drawn, 'process'>) => ({
  source,
  stackup: writtenStackup(stackup),
  made,
  rules: writtenRules(rules),
  connectors,
  ports: ports?.map(({ widthMm, pad, landMm, cutOutMm }) => ({
    width: exactMm(widthMm),
    pad,
    land: optionalMm(landMm),
    cutOut: optionalMm(cutOutMm),
  })),
  form,
  parts,
  series,
  placement,
  twins,
  ladder,
  elements: elements && mapValues(elements, (value, name) => formatQuantity(value, elementUnit(name), 6)),
  line: optionalMm(lineMm),
  guesses,
});

/** The record as plain data, with its keys in the order in which people read them. */
export const writtenTuning = (tuned: Tuning): Record<string, unknown> => ({
  command: tuned.command,
  by: tuned.by,
  revision: tuned.revision,
  met: tuned.met,
  yield: tuned.yield,
  looseEtch: tuned.looseEtch && {
    limit: `${short(1e3 * tuned.looseEtch.limitMm)} um`,
    yield: `${short(100 * tuned.looseEtch.yield)} %`,
  },
  reached: tuned.reached,
  moved: tuned.moved,
  drawn: tuned.drawn && writtenDrawn(tuned.drawn),
  process: tuned.process && writtenProcess(tuned.process),
  design: tuned.design,
  board: tuned.board,
  goals: tuned.goals,
  copper: tuned.copper,
});
