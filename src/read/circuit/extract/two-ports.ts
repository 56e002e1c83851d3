import { isLine } from '../../../circuit/netlist.js';
import { isLoad, isSameOhm, type Leg, namedAsLoad, sourceOhmOf } from './bench.js';
import { doubtsAbout, nodesOnTheWay } from './ends.js';
import { cardsAt, distinct, islandsOf, listed, live } from './graph.js';
import type { Clues, Found } from './many-ports.js';
import { EQUIPMENT, isEnd, isInput, isOutput, PLAIN_INPUT, PLAIN_OUTPUT } from './names.js';
import { Question } from './question.js';

// A file's two ports, from the surest clue to the least.

/** The loads of a two-port. A resistor short of the node named as the output, or on the way to another load, is a part. */
function outerLoads(
  { passive, legs, loads, pins }: Clues,
  inputs: readonly string[],
  nodes: readonly string[],
): string[] {
  const start = inputs[0] ?? pins[0] ?? nodes.find(isInput);
  if (start === undefined) return [...loads];
  const output = nodes.find((node) => PLAIN_OUTPUT.test(node) && node !== start);
  const before = islandsOf(passive.filter((card) => output === undefined || !card.nodes.includes(output)));
  const passed = nodesOnTheWay(passive, start, [...loads, ...pins]);
  const sourceOhm = sourceOhmOf(legs);
  const isOuter = (leg: Leg): boolean =>
    output === undefined
      ? isSameOhm(leg.ohm, sourceOhm) || !passed.has(leg.node)
      : leg.node === start || before.find(leg.node) !== before.find(start);
  const outer = legs.filter((leg) => isLoad(leg) && (namedAsLoad(leg) || isOuter(leg)));
  const kept = new Set(outer.map(({ node }) => node));
  return loads.filter((node) => kept.has(node));
}

/** Asks for the ports, with the pairs of nodes that are likeliest to be them. */
function unclear(message: string, found: readonly string[], { passive, loads, ends }: Clues): Question {
  const nodes = live([...cardsAt(passive).keys()]);
  const islands = islandsOf(passive);
  const first = found[0] ?? ends[0] ?? nodes[0];
  const likely = [...found.filter((node) => ends.includes(node)), ...found, ...loads, ...ends, ...nodes.toReversed()];
  const others = distinct(likely).filter((node) => node !== first && islands.find(node) === islands.find(first));
  const pairs = others.slice(0, 3).map((node) => [first, node]);
  const whole = [found, distinct([...found, ...ends])].filter(({ length }) => length > 1 && length < 5);
  return new Question('ports', message, [...pairs, ...whole, ...(found.length < 2 ? [[first, first]] : [])]);
}

/** The two ends of a ladder, where they are not in doubt. `found` holds the port that the file marks, if it marks one. */
function checkedEnds(ports: Found, found: readonly string[], { passive }: Clues): Found {
  const doubts = doubtsAbout(ports.nodes, passive).filter(({ end }) => !found.includes(end) && !EQUIPMENT.test(end));
  if (doubts.length === 0) return ports;
  const inner = ports.nodes.map((node) => doubts.find(({ end }) => end === node)?.root ?? node);
  const doubt = `${doubts.map(({ end }) => end).join(' or ')} may as well be a stub's tip or a trap's middle`;
  const likely = doubts.filter(({ isLikely, root }) => isLikely || EQUIPMENT.test(root));
  if (likely.length > 0) {
    const example = ports.nodes.map((node) => likely.find(({ end }) => end === node)?.root ?? node);
    throw new Question('ports', `the file does not mark its ports, and ${doubt}; name them`, [example, ports.nodes]);
  }
  return {
    ...ports,
    notes: [],
    warnings: [
      `${ports.notes[0]}, but ${doubt}. Name them in ports, as [${ports.nodes.join(', ')}] or [${inner.join(', ')}]`,
    ],
  };
}

export function twoPorts(clues: Clues, inputs: readonly string[]): Found {
  const { passive, legs, marks, driven, jacks, pins, ends, asTuned } = clues;
  const at = cardsAt(passive);
  const nodes = live([...at.keys()]);
  const islands = islandsOf(passive);
  let found: string[] = [];
  const settled = (clue: readonly string[], what: string, guess?: string): Found | undefined => {
    found = distinct([...found, ...clue.filter((node) => at.has(node))]);
    if (found.length < 2) return undefined;
    // Two sources that nothing joins may each have a circuit of their own.
    if (found.length > 2 || (clue === driven && islands.find(found[0]) !== islands.find(found[1])))
      throw unclear(
        `by the file's ${what} the ports could be ${listed(found)}; name the two to four that belong to one circuit`,
        found,
        clues,
      );
    const rank = (node: string): number =>
      inputs.includes(node) ? -2 : Number(isOutput(node)) - Number(isInput(node));
    const ordered = found.toSorted((a, b) => rank(a) - rank(b));
    return { nodes: ordered, notes: guess ? [`the ports are taken to be ${ordered.join(' and ')}, ${guess}`] : [] };
  };
  const marked =
    settled(
      marks.flatMap((mark) => mark.nodes),
      'port elements',
    ) ??
    settled(driven, 'sources') ??
    settled(jacks, 'connectors') ??
    settled(outerLoads(clues, inputs, nodes), 'sources and loads') ??
    settled(pins, 'pins', 'by the pins') ??
    settled(
      nodes.filter((node) => PLAIN_INPUT.test(node) || PLAIN_OUTPUT.test(node)),
      'names',
      'by their names',
    ) ??
    settled(nodes.filter(isEnd), 'names', 'by their names');
  if (marked) return marked;
  const own = legs.filter(({ node }) => node === found[0]);
  if (
    jacks.length > 1 ||
    (own.some(isLoad) && own.some(({ drives, ohm }) => drives && ohm >= 1 && Number.isFinite(ohm)))
  )
    return {
      nodes: [found[0], found[0]],
      notes: [`both ports are taken to be on node ${found[0]}, as on a through line`],
    };
  const sure = found;
  const named = distinct([...sure, ...nodes.filter((node) => EQUIPMENT.test(node))]);
  // The loose end of an L, a C or an R can only be a port.
  const isSpare = (end: string): boolean =>
    named.includes(end) || at.get(end)?.length !== 1 || !!at.get(end)?.some(isLine);
  if (named.length === 2 && ends.every(isSpare) && ends.some((end) => !named.includes(end))) {
    const doubts = doubtsAbout(ends, passive);
    if (ends.every((end) => named.includes(end) || doubts.some((own) => own.end === end && named.includes(own.root))))
      return settled(named, 'names', 'by their names') as Found;
    if (!asTuned)
      throw unclear(
        `by the file's names the ports are ${listed(named)}, but its ends are ${listed(ends)}; name them`,
        named,
        clues,
      );
  }
  const byShape = settled(ends, 'ends', 'as the ends of the ladder');
  if (byShape) return asTuned ? byShape : checkedEnds(byShape, sure, clues);
  throw unclear(
    `the file does not mark both ports; name two to four of ${listed(nodes, 20)}, or one twice for a trap on a through line`,
    found,
    clues,
  );
}
