import { type Branch, ladderOf, reduce, type Section } from './ladder.js';
import type { Component, Coupling } from './netlist.js';

/** The sections of a two-port that is a ladder and nothing else. */
export function wholeLadder(components: readonly Component[], ports: readonly string[]): Section[] | undefined {
  if (ports.length !== 2) return undefined;
  const { sections, rest } = ladderOf(components, ports[0], ports[1]);
  return rest.length === 0 ? sections : undefined;
}

/** Any other circuit's series and parallel groups. The nodes of coupled inductors stay, since the signal crosses there. */
export function branchesOf(
  components: readonly Component[],
  couplings: readonly Coupling[],
  ports: readonly string[],
): Branch[] {
  const coupled = new Set(couplings.flatMap(({ inductors }) => inductors));
  return reduce(components, [...ports, ...components.flatMap(({ name, nodes }) => (coupled.has(name) ? nodes : []))]);
}
