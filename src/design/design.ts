import type { Elements } from '../circuit/elements.js';
import { type Device, type Implied, isPrintable, type Synthesis } from '../devices/device.js';
import { sizingProcess } from '../devices/sizing-process.js';
import type { Spec } from '../devices/spec.js';
import { DesignError } from '../errors.js';
import type { Layout } from '../layout/layout.js';
import type { Process } from '../parts/process.js';
import type { Dimensions } from '../parts/sizer.js';
import { Sizer } from '../parts/sizer.js';
import { STACKUPS } from '../process/stackups.js';
import { assemble } from './board.js';

/** An element of the printed cell, in farads or henries. */
export interface PrintedValue extends Omit<Implied, 'value'> {
  readonly element: string;
  readonly asked: number;
  /** What the dimensions give, by `model`. */
  readonly drawn: number;
}

/** A spec carried down all three levels. */
export interface Design {
  readonly spec: Spec;
  readonly synthesis: Synthesis;
  readonly dimensions: Dimensions;
  readonly values: readonly PrintedValue[];
  readonly layout: Layout;
}

export const deviceOf = (spec: Spec): Device => spec.definition;

export const processFor = (spec: Spec): Process => sizingProcess(spec, deviceOf(spec).centreHz(spec.targets));

export function synthesisOf(spec: Spec): Synthesis {
  const fault = deviceOf(spec).stackupFault(spec.stackup);
  if (fault) throw new DesignError(`${fault}.`);
  return deviceOf(spec).synthesize(spec, processFor(spec));
}

export function printedCell({ printed }: Synthesis): Elements {
  if (!isPrintable(printed)) throw new DesignError(printed.fault);
  return printed;
}

const askedValues = (spec: Spec, synthesis: Synthesis): Elements =>
  deviceOf(spec).asPrinted?.(spec, printedCell(synthesis)) ?? printedCell(synthesis);

export function layoutOf(spec: Spec, synthesis: Synthesis, dimensions: Dimensions): Layout {
  const [device, process] = [deviceOf(spec), processFor(spec)];
  const core = device.core(spec, process, dimensions);
  const netlist = core.netlist ?? device.netlist(spec, askedValues(spec, synthesis));
  const layout = assemble(spec, core, netlist, process.frequencyHz);
  const isOwn = (name: string): boolean => Object.hasOwn(dimensions, name);
  return { ...layout, measures: layout.measures?.filter((measure) => measure.dimensions.every(isOwn)) };
}

export function designOf(spec: Spec, synthesis = synthesisOf(spec)): Design {
  const [device, process, asked] = [deviceOf(spec), processFor(spec), askedValues(spec, synthesis)];
  const sizer = new Sizer(spec.dimensions);
  device.size(spec, process, asked, sizer);
  const sized = sizer.finish();
  const unused = Object.keys(spec.dimensions).filter((name) => !(name in sized));
  if (unused.length > 0)
    throw new DesignError(
      `the parts that print this design have no ${unused.join(', ')}. Remove the pin, or ask for another part.`,
    );
  const dimensions = Object.fromEntries(
    Object.keys(device.dimensions).flatMap((name) => (name in sized ? [[name, sized[name]]] : [])),
  );
  const layout = layoutOf(spec, synthesis, dimensions);
  const values = Object.entries(device.implied(spec, process, dimensions)).map(([element, { value, ...rest }]) => ({
    element,
    asked: asked[element],
    drawn: Number(value.toPrecision(6)),
    ...rest,
  }));
  return { spec, synthesis, dimensions, values, layout };
}

export type Origin = 'paper' | 'pinned' | 'tuned' | 'derived';

/** A dimension is the paper's when it is pinned to the paper's value on the paper's stackup. */
export function originOf(spec: Spec, dimension: string): Origin {
  const device = deviceOf(spec);
  if (!(dimension in spec.dimensions)) return 'derived';
  if (spec.tuned?.moved.includes(dimension)) return 'tuned';
  const papersStack = JSON.stringify(spec.stackup) === JSON.stringify(STACKUPS[device.defaults.stackup]);
  return papersStack && spec.dimensions[dimension] === device.dimensions[dimension].paper ? 'paper' : 'pinned';
}

const ORIGIN_WORDS = {
  paper: "the paper's, pinned",
  pinned: 'ours, pinned',
  tuned: 'ours, tuned',
  derived: 'ours, derived',
} as const;

export function dimensionText(spec: Spec, name: string, value: number): string {
  const { counts, unit = 'mm' } = deviceOf(spec).dimensions[name];
  return counts ? String(value) : `${value} ${unit}`;
}

/** Each dimension's name, value, origin and meaning, for a table. */
export const dimensionRows = ({ spec, dimensions }: Design): string[][] =>
  Object.entries(dimensions).map(([name, value]) => [
    name,
    dimensionText(spec, name, value),
    ORIGIN_WORDS[originOf(spec, name)],
    deviceOf(spec).dimensions[name].meaning,
  ]);
