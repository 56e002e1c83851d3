export const GROUND = '0';

interface Named {
  /** Unique in its netlist, and starting with its SPICE letter. */
  readonly name: string;
  /** The element of the design that this component stands for. */
  readonly element: string;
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
      }
    /** A mutual inductance with no self inductance, between the branches a→b and c→d. */
    | { readonly kind: 'M'; readonly nodes: readonly [string, string, string, string]; readonly value: number }
  );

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
