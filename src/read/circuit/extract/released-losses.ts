import type { Flat } from '../deck.js';
import { cardsAt, isPrinted, live, otherEnd } from './graph.js';

// Some tuned specs were tuned with unmarked resistors set aside by this rule. Their copper depends on it: never change it.

/** Whether a wire or a gap stood for a resistor. `ports` is empty for a lattice. */
export function releasedLossTest(
  cards: readonly Flat[],
  portOhm: number,
  omega: number,
  ports: readonly string[],
): (resistor: Flat) => 'wire' | 'gap' | undefined {
  const at = cardsAt(cards);
  const ohmOf = ({ kind, value }: Flat): number =>
    kind === 'L' ? omega * value : kind === 'C' ? 1 / (omega * value) : Number.NaN;
  return (resistor) => {
    const { nodes, value } = resistor;
    const ends = live(nodes);
    const beside = (node: string): Flat[] => (at.get(node) ?? []).filter((card) => card !== resistor);
    const inSeries = ends.flatMap((node) => (beside(node).length === 1 ? beside(node) : []));
    const across = ends
      .slice(0, 1)
      .flatMap((node) => beside(node).filter((card) => otherEnd(card, node) === otherEnd(resistor, node)));
    if (ports.length > 2 && !resistor.parasitic) {
      const bridges = ends.length === 2 && (!across.some(isPrinted) || ends.every((node) => ports.includes(node)));
      if (value > 0.25 * portOhm && value < (bridges ? 40 : 10) * portOhm) return undefined;
    }
    if (across.some((part) => value >= 5 * ohmOf(part))) return 'gap';
    if (value <= portOhm / 10 || inSeries.some((part) => 5 * value <= ohmOf(part))) return 'wire';
    return value >= 10 * portOhm && inSeries.length === 0 ? 'gap' : undefined;
  };
}
