import { analyser } from '../../circuit/analyse.js';
import { elementUnit } from '../../circuit/elements.js';
import { type Branch, ladderOf, type Section } from '../../circuit/ladder.js';
import type { Netlist } from '../../circuit/netlist.js';
import { linspace, minBy } from '../../math/arrays.js';
import { abs, decibels, sub } from '../../math/complex.js';
import type { Band } from '../../network/band.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { formatQuantity, short } from '../../text/units.js';

// What the user is told of how their file was understood.

function branchText(branch: Branch, nested = false): string {
  if (branch.kind !== 'part') {
    const text = branch.items.map((item) => branchText(item, true)).join(branch.kind === 'series' ? ' + ' : ' || ');
    return nested ? `(${text})` : text;
  }
  const { component } = branch;
  const line =
    component.kind === 'T' ? ` of ${short(component.impedanceOhm)} ohm${component.open ? ', open' : ''}` : '';
  return `${component.element} ${formatQuantity(component.value, elementUnit(component.element))}${line}`;
}

const sectionText = (section: Section): string =>
  section.kind === 'bridged'
    ? `arms    ${section.arms.map((arm) => branchText(arm)).join(' and ')}; leg ${branchText(section.leg)}; bridge ${branchText(section.bridge)}`
    : `${section.kind.padEnd(7)} ${branchText(section.branch)}`;

const MOST_SECTIONS = 13;
const MOST_CHARACTERS = 200;

/** The circuit from port to port, a section a line. */
export function circuitLines(circuit: Circuit, { components, ports }: Netlist): string[] {
  const { sections } = ladderOf(components, circuit.ports[0], circuit.ports[1]);
  const port = (k: number): string => {
    const by = circuit.terminations[k]?.by;
    return `port ${k + 1}  ${short(ports[k].impedanceOhm)} ohm${by ? ` (${by})` : ''}, on node ${circuit.asRead.ports[k].node}`;
  };
  const shown = sections.length > MOST_SECTIONS ? sections.slice(0, MOST_SECTIONS - 1) : sections;
  return [
    `The circuit, read from ${circuit.format}:`,
    ...[
      port(0),
      ...shown
        .map(sectionText)
        .map((text) => (text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text)),
      ...(shown === sections ? [] : [`… and ${sections.length - shown.length} more sections`]),
      port(1),
    ].map((line) => `  ${line}`),
  ];
}

/** Smaller changes in |S| are rounding. */
const NOTICED = 1e-3;

/** How far one circuit's response is from another's at worst, or undefined if they are the same. */
export function difference(from: Netlist, to: Netlist, { fromHz, toHz }: Band): string | undefined {
  const [before, after] = [from, to].map(analyser);
  // Two circuits that agree to rounding at a few frequencies are the same.
  if (
    linspace(fromHz, toHz, 5).every((hz) => abs(sub(before(hz)[1][0], after(hz)[1][0])) <= 1e-9 * abs(before(hz)[1][0]))
  )
    return undefined;
  const changes = linspace(fromHz, toHz, 201).flatMap((hz) => {
    const both = [before(hz), after(hz)];
    return [1, 0].map((row) => ({ hz, row, values: both.map((s) => s[row][0]) }));
  });
  const size = ({ values }: (typeof changes)[number]): number => Math.abs(abs(values[0]) - abs(values[1]));
  const worst = [1, 0].map((row) =>
    minBy(
      changes.filter((change) => change.row === row),
      (change) => -size(change),
    ),
  );
  if (!worst.some((change) => size(change) > NOTICED)) return undefined;
  const level = (db: number): string => Math.max(-99, db).toFixed(db > -10 ? 2 : 1);
  return worst
    .map(
      ({ hz, row, values }) =>
        `S${row + 1}1 goes from ${values.map(decibels).map(level).join(' to ')} dB at ${formatQuantity(hz, 'Hz', 3)}`,
    )
    .join(', and ');
}

/** Compares the circuit that will be printed with the file's, which still has all that was set aside. */
export function departures(circuit: Circuit, ohms: readonly number[], band: Band): string[] {
  const { components, ports } = circuit.asRead;
  const change = difference(
    { components, ports: ports.map((port, k) => ({ ...port, impedanceOhm: ohms[k] })) },
    { components: circuit.components, ports: circuit.ports.map((node, k) => ({ node, impedanceOhm: ohms[k] })) },
    band,
  );
  return change
    ? [`the circuit to be printed differs from the circuit as read: by the ideal lumped circuit, at worst ${change}`]
    : [];
}
