import { foldExtras } from '../../circuit/all-pass.js';
import { bridgedTeeComponents, piComponents } from '../../circuit/cells.js';
import type { Elements } from '../../circuit/elements.js';
import { type Branch, ladderOf, type Section, signature } from '../../circuit/ladder.js';
import { type Component, joint } from '../../circuit/netlist.js';
import { geometricMean, logspace, mapValues, range } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import { needsBridge, type Process } from '../../parts/process.js';
import { bridgedT } from '../bridged-t/index.js';
import type { Device } from '../device.js';
import { line } from '../line/index.js';
import type { Spec } from '../spec.js';
import type { Printer } from './printer.js';

/** A netlist that is a row of one of the paper's cells, which have layouts of their own. */
export interface KnownCell {
  readonly name: 'modified π-cell' | 'bridged-T cell';
  readonly device: Device;
  readonly values: Elements;
  readonly cells: number;
}

const items = (branch: Branch | undefined): readonly Branch[] =>
  !branch ? [] : branch.kind === 'part' ? [branch] : branch.items;

/** The first plain L and C among some branches, under the given names. */
function named(branches: readonly Branch[], pair: string): Elements {
  const parts = branches.flatMap((item) => (item.kind === 'part' ? item.component : [])).toReversed();
  return Object.fromEntries(parts.map(({ kind, value }) => [`${kind}_${pair}`, value]));
}

const describe = (sections: readonly Section[]): string =>
  sections
    .map(
      (each) =>
        each.kind + (each.kind === 'bridged' ? [...each.arms, each.leg, each.bridge] : [each.branch]).map(signature),
    )
    .join();

export function recognise(sections: readonly Section[]): KnownCell | undefined {
  const matches = (
    values: Elements,
    cells: number,
    count: number,
    components: (cell: Elements, index: number) => Component[],
  ): boolean =>
    Object.keys(values).length >= count &&
    describe(
      ladderOf(
        range(cells).flatMap((index) => components(values, index)),
        joint(0),
        joint(cells),
      ).sections,
    ) === describe(sections);
  const [first] = sections;
  if (!first) return undefined;
  if (first.kind === 'bridged') {
    const tank = first.leg.kind === 'series' ? first.leg.items.find((item) => item.kind === 'parallel') : first.leg;
    const extras = first.leg.kind === 'series' ? named(first.leg.items, 'X') : {};
    const values = {
      ...named(items(first.arms[0]), 'HS'),
      ...named(items(first.bridge), 'HP'),
      ...named(items(tank), 'VP'),
      ...extras,
    };
    const whole = matches(values, sections.length, 6 + Object.keys(extras).length, bridgedTeeComponents);
    return whole
      ? { name: 'bridged-T cell', device: { ...bridgedT, stackupFault: needsBridge }, values, cells: sections.length }
      : undefined;
  }
  const [arm, shunt, tank] = sections.map((each) => items(each.kind === 'bridged' ? undefined : each.branch));
  if (!tank) return undefined;
  const half = {
    ...named(arm, 'HS'),
    ...named(tank, 'HP'),
    ...named(shunt, 'VP'),
    ...named(items(shunt.find((item) => item.kind === 'series')), 'VS'),
  };
  const [values, cells] = [
    mapValues(half, (value, name) => (name === 'L_HS' ? 2 * value : value)),
    Math.floor(sections.length / 4),
  ];
  return cells > 0 && matches(values, cells, 8, piComponents)
    ? { name: 'modified π-cell', device: line, values, cells }
    : undefined;
}

/** Prints a known cell through its own device. */
export function cellPrinter(
  { name, device, values, cells }: KnownCell,
  netlistSpec: Spec<{ band: Band; impedance: number }>,
  wide: Process,
): Printer {
  const { band, impedance } = netlistSpec.targets;
  const spec = { ...netlistSpec, cells };
  const process = { ...wide, frequencyHz: geometricMean([band.fromHz, band.toHz]) };
  const cell = foldExtras(values, logspace(band.fromHz, band.toHz, 8), impedance);
  return {
    cell,
    choices: { form: 'cell' },
    size: (sizer) => device.size(spec, process, cell, sizer),
    implied: (d) =>
      mapValues(device.implied(spec, process, d), (implied) => ({
        ...implied,
        part: `the netlist is the paper's ${name}, which has its own layout`,
      })),
    movable: (dimension, d) => device.movable(dimension, d, spec),
    slacks: (d) => device.slacks(spec, process, d),
    core: (d) => ({ ...device.core(spec, process, d), netlist: device.netlist(spec, cell) }),
  };
}
