import { type Component, GROUND, type Netlist } from '../../circuit/netlist.js';
import { range, sum } from '../../math/arrays.js';
import { TWO_PI } from '../../math/constants.js';
import { invert } from '../../math/linear.js';
import { viaInductance } from '../../parts/via.js';
import type { Bench, Coupled, Line } from './bench.js';

export const LINE_MODEL = 'line model of the copper';

/** Builds the line model of some copper. Each step takes a node, and gives the node at its far end. */
export class Wiring {
  private readonly components: Component[] = [];
  private count = 0;

  constructor(readonly bench: Bench) {}

  node(): string {
    return `n${this.count++}`;
  }

  lump(kind: 'L' | 'C' | 'R', value: number, from: string, to = this.node()): string {
    this.components.push({ kind, name: kind, element: kind, nodes: [from, to], value });
    return to;
  }

  line({ ohm, secondsPerMm }: Line, lengthMm: number, from: string, to = this.node()): string {
    const value = secondsPerMm * lengthMm;
    this.components.push({ kind: 'T', name: 'T', element: 'T', nodes: [from, to], value, impedanceOhm: ohm });
    return to;
  }

  strip(widthMm: number, lengthMm: number, from: string, to?: string): string {
    return this.line(this.bench.line(widthMm), lengthMm, from, to);
  }

  /** The capacitance alone of a short length of strip. */
  charge(widthMm: number, lengthMm: number, at: string): void {
    const { ohm, secondsPerMm } = this.bench.line(widthMm);
    this.lump('C', (lengthMm * secondsPerMm) / ohm, at, GROUND);
  }

  /** A strip's open end, with `moreMm` of it that is short enough to be lumped. */
  open(widthMm: number, at: string, moreMm = 0): void {
    this.charge(widthMm, this.bench.fringeMm(widthMm) + moreMm, at);
  }

  /** A via at a strip's end. */
  short(widthMm: number, at: string): void {
    this.lump('L', endViaHenries(this.bench, widthMm), at, GROUND);
  }

  /** Coupled strips as a few π sections, which are exact for one strip at the process's frequency. */
  coupled({ farads, henries }: Coupled, lengthMm: number, sections: number, from: readonly string[]): string[] {
    const stepMm = lengthMm / sections;
    const angle = TWO_PI * this.bench.process.frequencyHz * Math.sqrt(farads[0][0] * henries[0][0]) * stepMm;
    const [seriesMm, shuntMm] = [Math.sin(angle), Math.tan(angle / 2)].map((share) => (stepMm * share) / angle);
    const inverse = invert(henries);
    const charge = (nodes: readonly string[], mm: number): void =>
      nodes.forEach((node, i) => {
        this.lump('C', mm * sum(farads[i]), node, GROUND);
        for (let j = 0; j < i; j++) this.lump('C', (-mm * (farads[i][j] + farads[j][i])) / 2, node, nodes[j]);
      });
    charge(from, shuntMm);
    return range(sections).reduce(
      (near, k) => {
        const far = near.map((node, i) => this.lump('L', seriesMm / inverse[i][i], node));
        for (let i = 0; i < near.length; i++)
          for (let j = 0; j < i; j++) {
            const value = (2 * seriesMm) / (inverse[i][j] + inverse[j][i]);
            this.components.push({
              kind: 'M',
              name: 'M',
              element: 'M',
              nodes: [near[i], far[i], near[j], far[j]],
              value,
            });
          }
        charge(far, (k < sections - 1 ? 2 : 1) * shuntMm);
        return far;
      },
      [...from],
    );
  }

  netlist(nodes: readonly string[], portsOhm: readonly number[]): Netlist {
    return { components: this.components, ports: nodes.map((node, k) => ({ node, impedanceOhm: portsOhm[k] })) };
  }
}

export const endViaHenries = ({ process, drillMm }: Bench, widthMm: number): number =>
  viaInductance(process, drillMm, widthMm);

/** The length of a strip that has its via's inductance. */
export function viaLengthMm(bench: Bench, widthMm: number): number {
  const { ohm, secondsPerMm } = bench.line(widthMm);
  return endViaHenries(bench, widthMm) / (ohm * secondsPerMm);
}
