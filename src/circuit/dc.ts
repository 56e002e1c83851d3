// What a meter would find between a circuit's terminals.
import { DisjointSets } from '../math/disjoint-sets.js';
import { endsOf, GROUND, type Netlist } from './netlist.js';

export const DC_STATES = ['shorted', 'resistive', 'open'] as const;
export type DcState = (typeof DC_STATES)[number];

export interface DcPath {
  readonly between: readonly [string, string];
  readonly is: DcState;
}

export interface Terminal<Node> {
  readonly name: string;
  readonly node: Node;
}

export const GROUND_NAME = 'the ground';
export const portName = (index: number): string => `port ${index + 1}`;

/** Between each two terminals, of nodes that conductors and resistors join in pairs. */
export function dcPaths<Node>(
  terminals: readonly Terminal<Node>[],
  conductors: readonly (readonly Node[])[],
  resistors: readonly (readonly Node[])[],
): DcPath[] {
  const [shorted, joined] = [conductors, [...conductors, ...resistors]].map((links) => {
    const sets = new DisjointSets<Node>();
    for (const [a, b] of links) sets.join(a, b);
    return (a: Node, b: Node): boolean => sets.find(a) === sets.find(b);
  });
  return terminals.flatMap((first, k) =>
    terminals.slice(k + 1).map(({ name, node }) => ({
      between: [first.name, name],
      is: shorted(first.node, node) ? 'shorted' : joined(first.node, node) ? 'resistive' : 'open',
    })),
  );
}

/** Between its ports, its supplies and the ground. */
export function dcPathsOf({ components, ports }: Netlist, supplies: readonly Terminal<string>[] = []): DcPath[] {
  const links = (kinds: string): (readonly string[])[] =>
    components.flatMap((own) => (kinds.includes(own.kind) ? endsOf(own) : []));
  const terminals = [
    ...ports.map(({ node }, k) => ({ name: portName(k), node })),
    ...supplies,
    { name: GROUND_NAME, node: GROUND },
  ];
  return dcPaths(terminals, links('LTP'), links('R'));
}

const STATE_WORDS = { shorted: 'shorted', resistive: 'joined by resistors', open: 'apart' } as const;

/** Each path that is not as wanted, with a sentence. Both lists are of the same terminals. */
export const dcChanges = (wanted: readonly DcPath[], found: readonly DcPath[]): { path: DcPath; text: string }[] =>
  wanted.flatMap((path, k) =>
    found[k].is === path.is
      ? []
      : {
          path,
          text: `at DC, ${path.between.join(' and ')} are ${STATE_WORDS[found[k].is]}, where the circuit has them ${STATE_WORDS[path.is]}`,
        },
  );
