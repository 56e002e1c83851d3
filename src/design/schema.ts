import { z } from 'zod/v4';
import { elementUnit } from '../circuit/elements.js';
import type { Device, DeviceLoader, DimensionInfo } from '../devices/device.js';
import type { Spec } from '../devices/spec.js';
import { InputError } from '../errors.js';
import { fits, type SizeMm } from '../layout/core.js';
import { LIMITS } from '../limits.js';
import { mapValues } from '../math/arrays.js';
import { chipsField } from '../parts/chips/wishes.js';
import { fabricationOf } from '../process/fabrication.js';
import { laminateFault, processField } from '../process/process-file.js';
import { rulesField, rulesOf } from '../process/rules.js';
import { serviceField, stackName } from '../process/services.js';
import { grounded, presetName, STACKUPS, stackupField } from '../process/stackups.js';
import type { ReadFile } from '../read/circuit/open.js';
import {
  choice,
  count,
  type Field,
  formatVersion,
  frequency,
  keys,
  line,
  list,
  quantity,
} from '../read/spec/fields.js';
import { connectorsField } from './connectors.js';
import { ALL_DEVICES, DEVICE_NAMES } from './registry.js';
import type { ParsedSpec } from './tuning.js';
import { ELEMENT_VALUES, tuningField } from './tuning-record.js';

export const NO_FILES: ReadFile = (file) => {
  throw new InputError({ file, message: 'parseSpec needs a "read" function to open the files that a spec names' });
};

const side = quantity('length', '5 mm', '2000 mm');

const board = keys({
  largest: list(side, 2).optional().describe('A limit on the board, in either orientation'),
  outline: keys({ length: side.optional(), width: side.optional() }).optional(),
  feeds: keys({
    length: quantity('length', '1 mm', '500 mm').optional(),
    pitch: quantity('length', '5 mm', '200 mm').optional(),
  }).optional(),
  connectors: connectorsField.optional(),
  ground: line(24).optional().describe('The copper layer that is the ground; the last if left out'),
});

const sweep = keys({
  from: frequency.optional(),
  to: frequency.optional(),
  points: count(2, LIMITS.sweepPoints).optional(),
});

export const commonKeys = (deviceNames: readonly string[], read: ReadFile) => ({
  $schema: line(2000).optional(),
  version: formatVersion.optional(),
  name: line(LIMITS.nameLength).optional().describe('Shown on drawings; never used in a path'),
  device: choice(deviceNames),
  service: serviceField(read).optional().describe('A pooled service, which sets stackup, rules and process'),
  stackup: stackupField.optional().describe('A preset, or layers from the top down to the ground'),
  process: processField(read).optional().describe('How the drawing becomes a board, or the path of a process file'),
  rules: rulesField.optional().describe("The board house's limits: a preset, or values"),
  board: board.optional(),
  sweep: sweep.optional(),
  tuned: tuningField.optional().describe('Written by tune'),
});

const scaled = (field: Field<number>, factor: number): Field<number | undefined> =>
  field.transform((value) => Number((value * factor).toPrecision(6))).optional();

// A netlist has thousands of pins, and zod keeps every schema that it has described, so they share these.
const PINS = {
  F: ELEMENT_VALUES.F.optional(),
  H: ELEMENT_VALUES.H.optional(),
  ohm: quantity('impedance', '0.1 ohm', '100000 ohm').optional(),
  length: quantity('length', '0 mm', '200 mm').optional(),
  nH: scaled(quantity('inductance', '0.1 nH', '10000 µH'), 1e9),
  pF: scaled(quantity('capacitance', '0.05 pF', '1000 µF'), 1e12),
  signed: quantity('length', '-200 mm', '200 mm').optional(),
};
const countPins = new Map<string, Field<number | undefined>>();

function dimensionPin({ counts, signed, unit }: DimensionInfo): Field<number | undefined> {
  if (unit) return PINS[unit];
  if (!counts) return signed ? PINS.signed : PINS.length;
  if (!countPins.has(`${counts}`)) countPins.set(`${counts}`, count(...counts).optional());
  return countPins.get(`${counts}`) as Field<number | undefined>;
}

/** For a spec whose device or netlist is not known, so that its other faults are still reported. */
export const openSchema = (read: ReadFile, loader?: DeviceLoader): Field<unknown> => {
  const any = z.unknown().optional();
  const anyDevices = Object.values(ALL_DEVICES).flatMap((entry) => ('load' in entry ? Object.keys(entry.keys) : []));
  return keys({
    ...commonKeys(DEVICE_NAMES, read),
    ...(loader?.keys ?? Object.fromEntries(anyDevices.map((key) => [key, any]))),
    chips: any,
    cells: any,
    targets: loader?.targets ?? any,
    elements: any,
    dimensions: any,
  });
};

/** `described` gives each pin its meaning, for editors. */
export function specSchema(
  name: string,
  device: Device,
  ownKeys: z.ZodRawShape = {},
  read = NO_FILES,
  described = false,
): Field<ParsedSpec> {
  const meaning = (pin: Field<number | undefined>, text: string): Field<number | undefined> =>
    described ? pin.describe(text) : pin;
  const elements = mapValues(device.elements, (text, key) => {
    const unit = elementUnit(key);
    return meaning(PINS[unit === 's' ? 'H' : unit], text);
  });
  const dimensions = mapValues(device.dimensions, (info) => meaning(dimensionPin(info), info.meaning));
  const shape = {
    ...(ownKeys as object),
    ...commonKeys([name], read),
    ...((device.buysChips && {
      chips: chipsField(read).optional().describe('Whether to buy inductors and capacitors, and which'),
    }) as object),
    cells: count(1, device.maxCells ?? LIMITS.cells).optional(),
    targets: typeof device.targets === 'function' ? device.targets(read) : device.targets,
    elements: keys(elements).optional().describe('Pins: each replaces the synthesised value'),
    dimensions: keys(dimensions).optional().describe('Pins: each replaces the sized dimension'),
  };
  return keys(shape, ['targets', 'board', 'sweep']).transform((input, context) => {
    const { service } = input;
    const listed = input.stackup ?? service?.stackup ?? STACKUPS[device.defaults.stackup];
    const chosen = grounded(listed, input.board?.ground);
    const stackup = typeof chosen === 'string' ? listed : chosen;
    const natural = device.sweep(input.targets);
    const [fromHz, toHz] = [input.sweep?.from ?? natural.fromHz, input.sweep?.to ?? natural.toHz];
    const largestMm = input.board?.largest as SizeMm | undefined;
    const outlineMm: SizeMm = [input.board?.outline?.length ?? 0, input.board?.outline?.width ?? 0];
    const faults = {
      // A service's stack is sound in itself, and the design's refusal can name a better one.
      stackup: service && !input.stackup ? undefined : device.stackupFault(stackup),
      'board.ground': typeof chosen === 'string' ? chosen : undefined,
      'board.outline':
        largestMm && !fits(outlineMm, largestMm)
          ? `is larger than board.largest, ${largestMm.join(' × ')} mm; change either`
          : undefined,
      process: laminateFault(input.process, stackup),
      sweep: fromHz < toHz ? undefined : '"from" must be below "to"; give both',
    };
    for (const [key, message] of Object.entries(faults)) {
      if (message) context.issues.push({ code: 'custom', path: key.split('.'), message, input });
    }
    return {
      name: input.name || name,
      device: name,
      definition: device,
      service,
      stackup,
      stackName: listed === service?.stackup ? stackName(service) : presetName(listed),
      process: fabricationOf(input.process, service?.process),
      rules: rulesOf(input.rules, service?.rules),
      givenRules: input.rules,
      board: {
        ...(largestMm && { largestMm }),
        lengthMm: input.board?.outline?.length,
        widthMm: input.board?.outline?.width,
        feedLengthMm: input.board?.feeds?.length,
        pitchMm: input.board?.feeds?.pitch ?? 15,
        connectors: input.board?.connectors ?? device.defaults.connectors,
      },
      chips: (input as Pick<Spec, 'chips'>).chips,
      cells: input.cells ?? device.defaults.cells,
      targets: input.targets,
      elements: (input.elements ?? {}) as Spec['elements'],
      dimensions: (input.dimensions ?? {}) as Spec['dimensions'],
      sweep: { fromHz, toHz, points: input.sweep?.points ?? natural.points ?? 451 },
      tuned: input.tuned,
    };
  });
}
