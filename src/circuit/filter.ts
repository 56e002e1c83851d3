import { TWO_PI } from '../math/constants.js';
import type { Band } from '../network/band.js';
import { type Component, GROUND, type Netlist } from './netlist.js';
import type { Prototype } from './prototype.js';

export const FILTER_TYPES = ['low-pass', 'high-pass', 'band-pass', 'band-stop'] as const;
export type FilterType = (typeof FILTER_TYPES)[number];

/** Where a prototype's edge is put. A low-pass or a high-pass has one edge, given twice. */
export interface Edges extends Band {
  readonly type: FilterType;
}

export interface Filter {
  readonly edges: Edges;
  readonly prototype: Prototype;
  readonly portOhm: number;
}

export const centreHz = ({ fromHz, toHz }: Band): number => Math.sqrt(fromHz * toHz);
export const shareOf = (band: Band): number => (band.toHz - band.fromHz) / centreHz(band);

/** The prototype's |Ω| for a frequency. */
export function normalised(edges: Edges, hz: number): number {
  const ratio = hz / centreHz(edges);
  const off = Math.abs(ratio - 1 / ratio) / shareOf(edges);
  return { 'low-pass': ratio, 'high-pass': 1 / ratio, 'band-pass': off, 'band-stop': 1 / off }[edges.type];
}

/** The lumped ladder, by the usual transformations. A trap is for a low-pass alone. */
export function ladderFor({ edges, prototype: { g, notches }, portOhm }: Filter): Netlist {
  const [omega, share] = [TWO_PI * centreHz(edges), shareOf(edges)];
  const node = (k: number): string => (k === 0 ? 'in' : k === Math.ceil(g.length / 2) ? 'out' : `n${k}`);
  const components = g.flatMap((value, k) => {
    const isSeries = k % 2 === 0;
    const [from, to, middle] = [node(Math.ceil(k / 2)), isSeries ? node(k / 2 + 1) : GROUND, `m${k + 1}`];
    const part = (kind: 'L' | 'C', ohm: number, nodes: readonly [string, string]): Component => ({
      kind,
      name: `${kind}${k + 1}`,
      element: `${kind}${k + 1}`,
      nodes,
      value: kind === 'L' ? ohm / omega : 1 / (ohm * omega),
    });
    const inSeries = (coilOhm: number, capacitorOhm: number): Component[] => [
      part('L', coilOhm, [from, middle]),
      part('C', capacitorOhm, [middle, to]),
    ];
    const reactanceOhm = (own: number): number => (isSeries ? portOhm * own : portOhm / own);
    const resonator = (ohm: number, isTank: boolean): Component[] =>
      isTank ? [part('L', ohm, [from, to]), part('C', ohm, [from, to])] : inSeries(ohm, ohm);
    if (edges.type === 'band-pass') return resonator(reactanceOhm(value / share), !isSeries);
    if (edges.type === 'band-stop') return resonator(reactanceOhm(value * share), isSeries);
    const [ohm, notch] = [reactanceOhm(value), notches[(k - 1) / 2]];
    if (notch) return inSeries(ohm / notch ** 2, ohm);
    return [part(isSeries === (edges.type === 'low-pass') ? 'L' : 'C', ohm, [from, to])];
  });
  return { components, ports: ['in', 'out'].map((own) => ({ node: own, impedanceOhm: portOhm })) };
}
