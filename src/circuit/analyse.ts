import { InputError } from '../errors.js';
import { groupBy } from '../math/arrays.js';
import { BandMatrix } from '../math/band-matrix.js';
import { complex } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import { TWO_PI } from '../math/constants.js';
import { coupledGroups, impossibleText, inverseFactors } from './inductance-matrix.js';
import { type Component, type Coupling, GROUND, type Netlist } from './netlist.js';

type Branch = readonly [string, string];

/** The current in one branch per volt across another: `conductance` + j·susceptance(ω). */
interface Stamp {
  readonly current: Branch;
  readonly voltage: Branch;
  readonly conductance: number;
  readonly susceptance: (omega: number) => number;
  /** What a finite Q adds to the conductance. */
  readonly loss?: (omega: number) => number;
}

/** A component with half of a resonator's loss in its magnetic field, and half in its electric. */
function lossyStamps(component: Component, q: number): Stamp[] {
  const [stamps, share] = [stampsOf(component), 0.5 / q];
  if (component.kind !== 'T') {
    const by = component.kind === 'C' ? share : -share;
    return stamps.map((stamp) => ({ ...stamp, loss: (omega) => by * stamp.susceptance(omega) }));
  }
  // coth and −csch of the complex angle, found once for all four stamps.
  let [last, parts] = [0, [0, 0, 0, 0]];
  const at = (omega: number): number[] => {
    if (omega === last) return parts;
    const angle = omega * component.value;
    const [sin, cos, sinh] = [Math.sin(angle), Math.cos(angle), Math.sinh(share * angle)];
    const [cosh, by] = [Math.hypot(1, sinh), 1 / (component.impedanceOhm * (sinh * sinh + sin * sin))];
    [last, parts] = [omega, [by * sinh * cosh, -by * sin * cos, -by * sinh * cos, by * cosh * sin]];
    return parts;
  };
  return stamps.map((stamp, k) => ({
    ...stamp,
    loss: (omega) => at(omega)[k < 2 ? 0 : 2],
    susceptance: (omega) => at(omega)[k < 2 ? 1 : 3],
  }));
}

function stampsOf(component: Component): Stamp[] {
  const stamp = (current: Branch, voltage: Branch, susceptance: Stamp['susceptance']): Stamp => ({
    current,
    voltage,
    conductance: 0,
    susceptance,
  });
  const { value } = component;
  const inductive = (omega: number): number => -1 / (omega * value);
  if (component.kind === 'T') {
    const [a, b] = component.nodes.map((node): Branch => [node, GROUND]);
    // A half-wave line has no admittance matrix, so its length is moved a hair off.
    const angle = (omega: number): number => omega * value + (Math.abs(Math.sin(omega * value)) < 1e-7 ? 2e-7 : 0);
    const own = (omega: number): number => -1 / Math.tan(angle(omega)) / component.impedanceOhm;
    const across = (omega: number): number => 1 / Math.sin(angle(omega)) / component.impedanceOhm;
    return [stamp(a, a, own), stamp(b, b, own), stamp(a, b, across), stamp(b, a, across)];
  }
  if (component.kind === 'R') return [{ ...stamp(component.nodes, component.nodes, () => 0), conductance: 1 / value }];
  if (component.kind === 'M') {
    const [a, b, c, d] = component.nodes;
    return [stamp([a, b], [c, d], inductive), stamp([c, d], [a, b], inductive)];
  }
  return [stamp(component.nodes, component.nodes, component.kind === 'L' ? inductive : (omega) => omega * value)];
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
      own.map((b, j): Stamp => {
        const perHenry = inverse[i][j] / Math.sqrt(a.value * b.value);
        return { current: a.nodes, voltage: b.nodes, conductance: 0, susceptance: (omega) => -perHenry / omega };
      }),
    );
  });
}

/** Numbers the nodes breadth first (Cuthill–McKee), which keeps the matrix of a ladder narrow. */
function numberNodes(stamps: readonly Stamp[]): Map<string, number> {
  const links = stamps.flatMap(({ current, voltage }) => current.map((node) => ({ node, others: voltage })));
  const neighbours = groupBy(links, (link) => link.node);
  neighbours.delete(GROUND);
  const order = new Map<string, number>();
  for (const seed of neighbours.keys()) {
    const queue = [seed];
    for (const node of queue) {
      if (order.has(node) || node === GROUND) continue;
      order.set(node, order.size);
      for (const link of neighbours.get(node) ?? []) queue.push(...link.others);
    }
  }
  return order;
}

/**
 * The S-matrix of a netlist as a function of frequency in Hz, by nodal analysis with the ports terminated.
 * Unlike a product of ABCD matrices, this stays well conditioned deep in a stopband.
 */
export function analyser({ components, couplings = [], ports, q }: Netlist): (frequencyHz: number) => ComplexMatrix {
  const coupled = new Set(couplings.flatMap(({ inductors }) => inductors));
  const branches = ports.map((port): Branch => [port.node, port.reference ?? GROUND]);
  const stamps: Stamp[] = [
    ...branches.map((branch, p) => ({
      current: branch,
      voltage: branch,
      conductance: 1 / ports[p].impedanceOhm,
      susceptance: () => 0,
    })),
    ...components.flatMap((own) => (own.kind === 'L' && coupled.has(own.name) ? [] : q ? lossyStamps(own, q) : stampsOf(own))),
    ...(coupled.size > 0 ? coupledStamps(components, couplings) : []),
  ];
  const order = numberNodes(stamps);
  const ends = (branch: Branch): { node: number; sign: number }[] =>
    branch.flatMap((name, k) => (name === GROUND ? [] : [{ node: order.get(name) as number, sign: 1 - 2 * k }]));
  const entries = stamps.flatMap((stamp) =>
    ends(stamp.current).flatMap((row) =>
      ends(stamp.voltage).map((column) => ({
        row: row.node,
        column: column.node,
        sign: row.sign * column.sign,
        stamp,
      })),
    ),
  );
  const band = entries.reduce((widest, { row, column }) => Math.max(widest, Math.abs(row - column)), 0);
  const admittance = new BandMatrix(order.size, band);
  const terminals = branches.map(ends);
  const count = ports.length;
  const volts = new Float64Array(2 * order.size * count);

  return (frequencyHz) => {
    const omega = TWO_PI * frequencyHz;
    admittance.clear();
    for (const { row, column, sign, stamp } of entries) {
      admittance.add(
        row,
        column,
        sign * (stamp.loss ? stamp.conductance + stamp.loss(omega) : stamp.conductance),
        sign * stamp.susceptance(omega),
      );
    }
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
}

export const CIRCUIT_MODEL = 'ideal lumped circuit, not the board';
