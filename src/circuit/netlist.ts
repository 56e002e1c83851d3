export const GROUND = '0';

interface Named {
  /** Unique in its netlist, and starting with its SPICE letter. */
  readonly name: string;
  /** The element of the design that this component stands for. */
  readonly element: string;
}

/** The copper that a line was given in its file. */
export interface Typed {
  readonly widthMm: number;
  readonly lengthMm: number;
  /** Between the strips of a pair. */
  readonly gapMm?: number;
}

export type Component = Named &
  (
    | {
        readonly kind: 'L' | 'C' | 'R';
        readonly nodes: readonly [string, string];
        readonly value: number;
        /** A bought capacitor on a supply: the resistance that field solvers take for it, and the label of a pad before it. */
        readonly bypass?: { readonly ohms: number; readonly pad?: string };
      }
    /** A lossless line over the ground, whose value is its delay in seconds. `open` marks a stub within a ladder. */
    | {
        readonly kind: 'T';
        readonly nodes: readonly [string, string];
        readonly value: number;
        readonly impedanceOhm: number;
        readonly open?: boolean;
        readonly typed?: Typed;
      }
    /**
     * A lossless pair of equal coupled lines over the ground: one from a to b, and one from c to d, with a beside c.
     * Any end may be open or on the ground. Its value is the mean of its two modes' delays, in seconds.
     */
    | {
        readonly kind: 'P';
        readonly nodes: readonly [a: string, b: string, c: string, d: string];
        readonly value: number;
        readonly evenOhm: number;
        readonly oddOhm: number;
        /** The share by which the even mode's delay is over the mean, and the odd mode's under it. */
        readonly skew?: number;
        readonly typed?: Typed;
      }
    /** A mutual inductance with no self inductance, between the branches a→b and c→d. */
    | { readonly kind: 'M'; readonly nodes: readonly [string, string, string, string]; readonly value: number }
  );

export type CoupledPair = Extract<Component, { kind: 'P' }>;

/** A line or a coupled pair, whose value is a delay. */
export const isLine = ({ kind }: { readonly kind: string }): boolean => kind === 'T' || kind === 'P';

interface PairMode {
  readonly name: 'even' | 'odd';
  /** The second strip's voltage, for one volt on the first. */
  readonly sign: 1 | -1;
  readonly impedanceOhm: number;
  readonly seconds: number;
}

export const modesOf = ({ value, evenOhm, oddOhm, skew = 0 }: CoupledPair): PairMode[] => [
  { name: 'even', sign: 1, impedanceOhm: evenOhm, seconds: value * (1 + skew) },
  { name: 'odd', sign: -1, impedanceOhm: oddOhm, seconds: value * (1 - skew) },
];

/** The two nodes of each of its branches: one for most, and one for each strip of a pair. */
export const endsOf = ({ nodes }: { readonly nodes: readonly string[] }): string[][] =>
  nodes.length === 4 ? [nodes.slice(0, 2), nodes.slice(2)] : [[...nodes]];

/** Whether it is soldered on. */
export const isChip = (component: Component): boolean => component.kind === 'R' || 'bypass' in component;

export interface CircuitPort {
  readonly node: string;
  /** The other terminal, where it is not the ground. */
  readonly reference?: string;
  readonly impedanceOhm: number;
}

/** Two inductors that share flux, by their components' names. `k` is positive where their first nodes are the dotted ends. */
export interface Coupling {
  readonly name: string;
  readonly inductors: readonly [string, string];
  readonly k: number;
}

/** Values are in farads, henries and ohms, exactly as connected. */
export interface Netlist {
  readonly components: readonly Component[];
  readonly couplings?: readonly Coupling[];
  readonly ports: readonly CircuitPort[];
  /** The unloaded Q that every resonator of its parts has. They are lossless if it is left out. */
  readonly q?: number;
}

/** An inductor or capacitor, by the first letter of its element's name. `tag` tells its copies apart. */
export const lumped = (element: string, tag: string, a: string, b: string, value: number): Component => ({
  kind: /^c/i.test(element) ? 'C' : 'L',
  name: `${element}_${tag}`,
  element,
  nodes: [a, b],
  value,
});

/** The node between cell `index` − 1 and cell `index` of a line. */
export const joint = (index: number, line = 'n'): string => `${line}${index}`;

export const twoPorts = (cells: number, firstOhm: number, secondOhm = firstOhm): CircuitPort[] => [
  { node: joint(0), impedanceOhm: firstOhm },
  { node: joint(cells), impedanceOhm: secondOhm },
];
