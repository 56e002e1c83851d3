// The S of netlists that differ a little from one that is solved, to first order and with no further solve (the adjoint method).
import { complex } from '../math/complex.js';
import type { ComplexMatrix } from '../math/complex-matrix.js';
import { TWO_PI } from '../math/constants.js';
import {
  addEntries,
  addMode,
  analyser,
  entriesOf,
  type LineMode,
  lineModes,
  nodalOf,
  type Stamp,
  stampsOf,
} from './analyse.js';
import type { Component, Netlist } from './netlist.js';

/** The currents that a change of the admittance matrix draws from fixed voltages. */
class Drawn {
  readonly amperes: Float64Array;
  sign = 1;

  constructor(
    private volts: Float64Array,
    private readonly count: number,
  ) {
    this.amperes = new Float64Array(volts.length);
  }

  restart(volts: Float64Array): void {
    this.volts = volts;
    this.amperes.fill(0);
  }

  add(row: number, column: number, re: number, im: number): void {
    const { volts, amperes, count, sign } = this;
    for (let p = 0; p < count; p++) {
      const to = 2 * (row * count + p);
      const from = 2 * (column * count + p);
      amperes[to] += sign * (re * volts[from] - im * volts[from + 1]);
      amperes[to + 1] += sign * (re * volts[from + 1] + im * volts[from]);
    }
  }
}

const isAlike = (a: Component, b: Component): boolean =>
  a.kind === b.kind && a.nodes.every((node, k) => node === b.nodes[k]);

/** The other netlists have the first one's ports and Q. One whose components differ in more than their values is solved whole. */
export function nearbyAnalyser(first: Netlist): typeof analyser {
  const { order, loss, volts, solve } = nodalOf(first);
  const { components, ports } = first;
  const count = ports.length;
  const known = new Map<number, { s: ComplexMatrix; volts: Float64Array }>();
  const solved = (hz: number): { s: ComplexMatrix; volts: Float64Array } => {
    const own = known.get(hz) ?? { s: solve(hz), volts: volts.slice() };
    known.set(hz, own);
    return own;
  };

  const drawn = new Drawn(volts, count);

  return (other) => {
    if (other === first) return (hz) => solved(hz).s;
    const isSame =
      !other.couplings?.length &&
      other.components.length === components.length &&
      other.components.every((own, k) => isAlike(own, components[k]));
    if (!isSame) return analyser(other);
    const stamps: Stamp[] = [];
    const modes: Record<'added' | 'removed', LineMode[]> = { added: [], removed: [] };
    other.components.forEach((own, k) => {
      const old = components[k];
      if (own.kind === 'T' && old.kind === 'T' && own.value === old.value && own.impedanceOhm === old.impedanceOhm)
        return;
      if (own.kind === 'T' || own.kind === 'P') {
        modes.added.push(...lineModes(own, order));
        modes.removed.push(...lineModes(old as typeof own, order));
      } else if (own.value !== old.value) {
        const [{ size }] = stampsOf(old as typeof own);
        for (const stamp of stampsOf(own)) stamps.push({ ...stamp, size: stamp.size - size });
      }
    });
    const entries = entriesOf(stamps, order);

    return (hz) => {
      const { s, volts: v } = solved(hz);
      const omega = TWO_PI * hz;
      drawn.restart(v);
      for (const mode of modes.added) addMode(drawn, mode, omega, loss);
      drawn.sign = -1;
      for (const mode of modes.removed) addMode(drawn, mode, omega, loss);
      drawn.sign = 1;
      addEntries(drawn, entries, omega, loss);
      const { amperes } = drawn;
      // By reciprocity, a port feels a current at a node as that node feels the port's.
      return s.map((row, i) =>
        row.map(({ re, im }, j) => {
          const factor = 2 / Math.sqrt(ports[i].impedanceOhm * ports[j].impedanceOhm);
          let changeRe = 0;
          let changeIm = 0;
          for (let at = 0; at < v.length; at += 2 * count) {
            const a = at + 2 * i;
            const b = at + 2 * j;
            changeRe += v[a] * amperes[b] - v[a + 1] * amperes[b + 1];
            changeIm += v[a] * amperes[b + 1] + v[a + 1] * amperes[b];
          }
          return complex(re - factor * changeRe, im - factor * changeIm);
        }),
      );
    };
  };
}
