import { analyser } from '../../circuit/analyse.js';
import { elementUnit } from '../../circuit/elements.js';
import type { Branch, Section } from '../../circuit/ladder.js';
import { type CoupledPair, GROUND, type Netlist } from '../../circuit/netlist.js';
import { branchesOf, wholeLadder } from '../../circuit/whole-ladder.js';
import { linspace, minBy, range } from '../../math/arrays.js';
import { abs, type Complex, decibels, sub } from '../../math/complex.js';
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

function pairText({ element, nodes, value, evenOhm, oddOhm }: CoupledPair): string {
  const modes = `${short(evenOhm)} ohm even and ${short(oddOhm)} odd`;
  return `coupled ${element} ${formatQuantity(value, 's')} of ${modes}, from ${nodes[0]} to ${nodes[1]} beside ${nodes[2]} to ${nodes[3]}`;
}

function linkText(branch: Branch): string {
  if (branch.kind === 'part' && branch.component.kind === 'P') return pairText(branch.component);
  const nodes = [branch.from, branch.to].filter((node) => node !== GROUND);
  return `${nodes.length > 1 ? 'series' : 'shunt '}  ${branchText(branch)}, ${nodes.length > 1 ? 'between' : 'on'} ${nodes.join(' and ')}`;
}

const MOST_LINES = 13;
const MOST_CHARACTERS = 200;

function abridged(lines: readonly string[], what: string): string[] {
  const shown = lines.length > MOST_LINES ? lines.slice(0, MOST_LINES - 1) : lines;
  return [
    ...shown.map((text) => (text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text)),
    ...(shown === lines ? [] : [`… and ${lines.length - shown.length} more ${what}`]),
  ];
}

/** A ladder from port to port, a section a line; any other circuit as its branches with their nodes. */
export function circuitLines(circuit: Circuit, { components, couplings = [], ports }: Netlist): string[] {
  const sections = wholeLadder(components, circuit.ports);
  const [first, ...others] = ports.map(({ impedanceOhm }, k) => {
    const by = circuit.terminations[k]?.by;
    return `port ${k + 1}  ${short(impedanceOhm)} ohm${by ? ` (${by})` : ''}, on node ${circuit.asRead.ports[k].node}`;
  });
  const coupled = couplings.map(({ name, inductors, k }) => {
    const dotted = inductors.map((own) => components.find((component) => component.name === own)?.nodes[0]);
    return `coupled ${inductors.join(' and ')} by ${name}, k = ${short(k)}, with dots on ${dotted.join(' and ')}`;
  });
  return [
    `The circuit, read from ${circuit.format}:`,
    ...[
      first,
      ...(sections
        ? abridged(sections.map(sectionText), 'sections')
        : abridged(branchesOf(components, couplings, circuit.ports).map(linkText), 'branches')),
      ...abridged(coupled, 'couplings'),
      ...others,
    ].map((line) => `  ${line}`),
  ];
}

/** Smaller changes in |S| are rounding. */
const NOTICED = 1e-3;

type Entry = readonly [row: number, column: number];

/** The transmissions and then the reflections. A two-port is told by those from its input. */
function entriesOf(count: number): Entry[][] {
  const entries = range(count === 2 ? 1 : count).flatMap((column) => range(count).map((row): Entry => [row, column]));
  return [entries.filter(([row, column]) => row > column), entries.filter(([row, column]) => row === column)];
}

/** How far one circuit's response is from another's at worst, or undefined if they are the same. */
export function difference(from: Netlist, to: Netlist, { fromHz, toHz }: Band): string | undefined {
  const [before, after] = [from, to].map(analyser);
  const kinds = entriesOf(from.ports.length);
  // Two circuits that agree to rounding at a few frequencies are the same.
  const agrees = (hz: number): boolean => {
    const [a, b] = [before(hz), after(hz)];
    return kinds[0].every(([i, j]) => abs(sub(a[i][j], b[i][j])) <= 1e-9 * abs(a[i][j]));
  };
  if (linspace(fromHz, toHz, 5).every(agrees)) return undefined;
  const samples = linspace(fromHz, toHz, 201).map((hz) => ({ hz, both: [before(hz), after(hz)] }));
  const size = ({ values }: { values: Complex[] }): number => Math.abs(abs(values[0]) - abs(values[1]));
  const worst = kinds.map((entries) =>
    minBy(
      samples.flatMap(({ hz, both }) =>
        entries.map(([i, j]) => ({ hz, name: `S${i + 1}${j + 1}`, values: both.map((s) => s[i][j]) })),
      ),
      (change) => -size(change),
    ),
  );
  if (!worst.some((change) => size(change) > NOTICED)) return undefined;
  const level = (db: number): string => Math.max(-99, db).toFixed(db > -10 ? 2 : 1);
  return worst
    .map(
      ({ hz, name, values }) =>
        `${name} goes from ${values.map(decibels).map(level).join(' to ')} dB at ${formatQuantity(hz, 'Hz', 3)}`,
    )
    .join(', and ');
}

/** Compares the circuit that will be printed with the file's, which still has all that was set aside. */
export function departures(circuit: Circuit, ohms: readonly number[], band: Band): string[] {
  const { asRead } = circuit;
  const change = difference(
    { ...asRead, ports: asRead.ports.map((port, k) => ({ ...port, impedanceOhm: ohms[k] })) },
    { ...circuit, ports: circuit.ports.map((node, k) => ({ node, impedanceOhm: ohms[k] })) },
    band,
  );
  return change
    ? [`the circuit to be printed differs from the circuit as read: by the ideal lumped circuit, at worst ${change}`]
    : [];
}
