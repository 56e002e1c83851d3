import { GROUND } from '../../../circuit/netlist.js';
import type { Flat } from '../deck.js';
import { isSameOhm, legsOf, sourceOhmOf } from './bench.js';
import { cardsAt, otherEnd } from './graph.js';
import { BRANCH, isEnd, LOAD_RESISTOR, SOURCE_RESISTOR } from './names.js';

/** A pad of stock values is this near its ports' impedance. */
const MISMATCH = 0.15;

/** Marks the resistors of each symmetric T, bridged-T or pi attenuator that is matched to the ports. None of them is a termination. */
export function withPadsMarked(cards: readonly Flat[]): Flat[] {
  const portOhms = [sourceOhmOf(legsOf(cards, [], [])), 50, 75];
  // Twins that have the ports' impedance themselves are more likely two terminations.
  const isMatched = (imageOhm: number, twinOhm: number): boolean =>
    portOhms.some((ohm) => Math.abs(imageOhm / ohm - 1) < MISMATCH && !isSameOhm(twinOhm, ohm));
  const isPlain = ({ kind, name, marked }: Flat): boolean =>
    kind === 'resistor' && !marked && !LOAD_RESISTOR.test(name) && !SOURCE_RESISTOR.test(name);
  const isShunt = ({ nodes }: Flat): boolean => nodes.includes(GROUND);
  const resistors = cards.filter(isPlain);
  const shuntsAt = cardsAt(resistors.filter(isShunt));
  const pads = new Set<Flat>();

  for (const series of resistors.filter((card) => !isShunt(card))) {
    // A node has its pad's leg, and perhaps a load.
    const [near, far] = series.nodes.map((node) => (shuntsAt.get(node) ?? []).slice(0, 3));
    for (const leg of near) {
      const twin = far.find(({ value }) => value === leg.value);
      const imageOhm = leg.value * Math.sqrt(series.value / (series.value + 2 * leg.value));
      if (twin && isMatched(imageOhm, leg.value)) pads.add(series).add(leg).add(twin);
    }
  }
  const bridges = new Map(resistors.map((card) => [card.nodes.toSorted().join('\n'), card]));
  for (const [node, own] of cardsAt(cards)) {
    const [arm, twin, third] = own.filter((card) => !isShunt(card));
    const leg = own.find(isShunt);
    if (own.length !== 3 || !own.every(isPlain) || !leg || !twin || third || arm.value !== twin.value) continue;
    const ends = [otherEnd(arm, node), otherEnd(twin, node)].sort();
    const bridge = bridges.get(ends.join('\n'));
    // A bridged T of 6 dB is also a splitter with a load on its third port.
    const isPad = bridge
      ? isMatched(Math.sqrt(bridge.value * leg.value), 0) && !BRANCH.test(node) && !isEnd(node)
      : isMatched(Math.sqrt(arm.value * (arm.value + 2 * leg.value)), arm.value);
    if (isPad && ends[0] !== ends[1]) pads.add(arm).add(leg).add(twin);
  }
  return cards.map((card) => (pads.has(card) ? { ...card, inPad: true } : card));
}
