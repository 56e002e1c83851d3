import { InputError } from '../errors.js';
import { BandMatrix } from '../math/band-matrix.js';
import { complex } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import { TWO_PI } from '../math/constants.js';
import { coupledGroups, impossibleText, inverseFactors } from './inductance-matrix.js';
import { type Component, type Coupling, GROUND, isLine, modesOf, type Netlist } from './netlist.js';

type Branch = readonly [string, string];

type Line = Extract<Component, { kind: 'T' | 'P' }>;

/** The current in one branch per volt across another: a conductance, a capacitance and an inverse inductance. */
export interface Stamp {
  readonly current: Branch;
  readonly voltage: Branch;
  readonly kind: 'R' | 'C' | 'L';
  readonly size: number;
}

export function stampsOf({ kind, nodes, value }: Exclude<Component, Line>): Stamp[] {
  if (kind !== 'M') return [{ current: nodes, voltage: nodes, kind, size: kind === 'C' ? value : 1 / value }];
  const [first, second]: Branch[] = [
    [nodes[0], nodes[1]],
    [nodes[2], nodes[3]],
  ];
  return [
    { current: first, voltage: second, kind: 'L', size: 1 / value },
    { current: second, voltage: first, kind: 'L', size: 1 / value },
  ];
}

/** Coupled inductors are stamped together, by the inverse of their inductance matrix. */
function coupledStamps(components: readonly Component[], couplings: readonly Coupling[]): Stamp[] {
  const coils = new Map(components.flatMap((own) => (own.kind === 'L' ? [[own.name, own]] : [])));
  return coupledGroups(couplings).flatMap((group) => {
    const own = group.inductors.map((name) => {
      const coil = coils.get(name);
      if (!coil) throw new InputError({ message: `${name} is coupled, and there is no inductor of that name` });
      return coil;
    });
    const inverse = inverseFactors(group);
    if (!inverse) throw new InputError({ message: impossibleText(group) });
    return own.flatMap((a, i) =>
      own.map(
        (b, j): Stamp => ({
          current: a.nodes,
          voltage: b.nodes,
          kind: 'L',
          size: inverse[i][j] / Math.sqrt(a.value * b.value),
        }),
      ),
    );
  });
}

/** Numbers the nodes breadth first (Cuthill–McKee), which keeps the matrix of a ladder narrow. */
function numberNodes(links: readonly Record<'current' | 'voltage', readonly string[]>[]): Map<string, number> {
  const neighbours = new Map<string, string[]>();
  for (const { current, voltage } of links)
    for (const node of current) (neighbours.get(node) ?? neighbours.set(node, []).get(node))?.push(...voltage);
  const order = new Map<string, number>();
  for (const seed of neighbours.keys()) {
    const queue = [seed];
    for (const node of queue) {
      if (order.has(node) || node === GROUND) continue;
      order.set(node, order.size);
      for (const other of neighbours.get(node) ?? []) queue.push(other);
    }
  }
  return order;
}

type Entry = { readonly row: number; readonly column: number } & Record<Stamp['kind'], number>;

/** The stamps summed for each place in the matrix. */
export function entriesOf(stamps: readonly Stamp[], order: ReadonlyMap<string, number>): Entry[] {
  const entries = new Map<number, Entry>();
  for (const { current, voltage, kind, size } of stamps)
    for (let i = 0; i < 2; i++)
      for (let j = 0; j < 2; j++) {
        const row = order.get(current[i]);
        const column = order.get(voltage[j]);
        if (row === undefined || column === undefined) continue;
        const entry = entries.get(row * order.size + column) ?? { row, column, R: 0, C: 0, L: 0 };
        entry[kind] += i === j ? size : -size;
        entries.set(row * order.size + column, entry);
      }
  return [...entries.values()];
}

/** A node's row in the matrix, and its part in a mode's voltage and current at the near end or the far. */
interface Tap {
  readonly row: number;
  readonly weight: number;
  readonly isFar: boolean;
}

/** A line has one mode. A pair has two, each of which is a line between its strips' sum or their difference. */
export interface LineMode {
  readonly taps: readonly Tap[];
  readonly impedanceOhm: number;
  readonly seconds: number;
}

export function lineModes(line: Line, order: ReadonlyMap<string, number>): LineMode[] {
  const taps = (weights: readonly number[]): Tap[] =>
    line.nodes.flatMap((node, k) =>
      node === GROUND ? [] : { row: order.get(node) as number, weight: weights[k >> 1], isFar: k % 2 === 1 },
    );
  return line.kind === 'T'
    ? [{ taps: taps([1]), impedanceOhm: line.impedanceOhm, seconds: line.value }]
    : modesOf(line).map((mode) => ({ ...mode, taps: taps([Math.SQRT1_2, mode.sign * Math.SQRT1_2]) }));
}

/** Adds coth of a mode's complex angle between taps at one end, and −csch between the two ends. */
export function addMode(
  matrix: Pick<BandMatrix, 'add'>,
  { taps, impedanceOhm: ohm, seconds }: LineMode,
  omega: number,
  loss: number,
): void {
  const wishedRad = omega * seconds;
  // A lossless half-wave line has no admittance matrix, so its length is moved a hair off.
  const angle = wishedRad + (Math.abs(Math.sin(wishedRad)) < 1e-7 ? 2e-7 : 0);
  const sin = Math.sin(angle);
  const cos = Math.cos(angle);
  const sinh = Math.sinh(loss * angle);
  const cosh = Math.sqrt(1 + sinh * sinh);
  const by = 1 / (ohm * (sinh * sinh + sin * sin));
  for (const to of taps)
    for (const from of taps) {
      const size = by * to.weight * from.weight;
      if (to.isFar === from.isFar) matrix.add(to.row, from.row, size * sinh * cosh, -size * sin * cos);
      else matrix.add(to.row, from.row, -size * sinh * cos, size * cosh * sin);
    }
}

export function addEntries(
  matrix: Pick<BandMatrix, 'add'>,
  entries: readonly Entry[],
  omega: number,
  loss: number,
): void {
  for (const { row, column, R, C, L } of entries)
    matrix.add(row, column, R + loss * (omega * C + L / omega), omega * C - L / omega);
}

export interface Nodal {
  /** Each node's row. */
  readonly order: ReadonlyMap<string, number>;
  /** The tangent of each L's, C's and line's loss. */
  readonly loss: number;
  /** From the last solve, for one ampere into each port: by row and then by port, real and imaginary parts in turn. */
  readonly volts: Float64Array;
  solve(frequencyHz: number): ComplexMatrix;
}

/**
 * The S-matrix of a netlist as a function of frequency in Hz, by nodal analysis with the ports terminated.
 * Unlike a product of ABCD matrices, this stays well conditioned deep in a stopband.
 */
export const analyser = (netlist: Netlist): ((frequencyHz: number) => ComplexMatrix) => nodalOf(netlist).solve;

export function nodalOf({ components, couplings = [], ports, q = Infinity }: Netlist): Nodal {
  const coupled = new Set(couplings.flatMap(({ inductors }) => inductors));
  const branches = ports.map((port): Branch => [port.node, port.reference ?? GROUND]);
  const stamps: Stamp[] = [
    ...branches.map((own, p): Stamp => ({ current: own, voltage: own, kind: 'R', size: 1 / ports[p].impedanceOhm })),
    ...components.flatMap((own) =>
      own.kind === 'T' || own.kind === 'P' || (own.kind === 'L' && coupled.has(own.name)) ? [] : stampsOf(own),
    ),
    ...(coupled.size > 0 ? coupledStamps(components, couplings) : []),
  ];
  const own = components.filter((each): each is Line => isLine(each));
  const order = numberNodes([...stamps, ...own.map(({ nodes }) => ({ current: nodes, voltage: nodes }))]);
  const entries = entriesOf(stamps, order);
  const modes = own.flatMap((line) => lineModes(line, order));
  const band = Math.max(
    entries.reduce((widest, { row, column }) => Math.max(widest, Math.abs(row - column)), 0),
    ...modes.map(({ taps }) => Math.max(...taps.map(({ row }) => row)) - Math.min(...taps.map(({ row }) => row))),
  );
  const admittance = new BandMatrix(order.size, band);
  const terminals = branches.map((branch) =>
    branch.flatMap((name, k) => (name === GROUND ? [] : [{ node: order.get(name) as number, sign: 1 - 2 * k }])),
  );
  // Half of a resonator's loss is in its magnetic field, and half in its electric.
  const loss = 0.5 / q;
  const count = ports.length;
  const volts = new Float64Array(2 * order.size * count);

  const solve = (frequencyHz: number): ComplexMatrix => {
    const omega = TWO_PI * frequencyHz;
    admittance.clear();
    addEntries(admittance, entries, omega, loss);
    for (const mode of modes) addMode(admittance, mode, omega, loss);
    volts.fill(0);
    for (let p = 0; p < count; p++) for (const { node, sign } of terminals[p]) volts[2 * (node * count + p)] = sign;
    admittance.solve(volts, count);
    return ports.map((to, i) =>
      ports.map((from, j) => {
        const factor = 2 / Math.sqrt(to.impedanceOhm * from.impedanceOhm);
        let re = i === j ? -1 : 0;
        let im = 0;
        for (const { node, sign } of terminals[i]) {
          re += sign * factor * volts[2 * (node * count + j)];
          im += sign * factor * volts[2 * (node * count + j) + 1];
        }
        return complex(re, im);
      }),
    );
  };
  return { order, loss, volts, solve };
}

export const CIRCUIT_MODEL = 'ideal lumped circuit, not the board';
