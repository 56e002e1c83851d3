// Seeded circuits of no usual shape, for the tests and the benchmark alike. Each is a netlist and a spec that names it.
import { analyser } from '../../dist/circuit/analyse.js';
import { clamp, linspace, range } from '../../dist/math/arrays.js';
import { decibels } from '../../dist/math/complex.js';
import { oneOf, seeded, shuffled } from '../../dist/math/random.js';

const figure = (value) => Number(value.toPrecision(3));

function drawing(seed) {
  const random = seeded(seed);
  return {
    random,
    between: (low, high) => low * (high / low) ** random.uniform(),
    whole: (low, high) => oneOf(range(high - low + 1), random) + low,
    chance: (share) => random.uniform() < share,
  };
}

const lumped = (kind, nodes, ohms, hz) => ({
  kind,
  nodes,
  value: figure({ R: ohms, L: ohms / (2 * Math.PI * hz), C: 1 / (2 * Math.PI * hz * ohms) }[kind]),
});

/** The board is asked for the match that its circuit can spare, as `init` would. */
function written(parts, ports, hz, keys) {
  const components = parts.map((part, k) => ({ ...part, name: `${part.kind}${k + 1}` }));
  const band = [hz / 1.15, hz * 1.15].map(figure);
  const ideal = analyser({ components, ports: ports.map((node) => ({ node, impedanceOhm: 50 })) });
  const bestDb = Math.max(...linspace(...band, 101).map((own) => -decibels(ideal(own)[0][0])));
  const cards = components.map(({ name, kind, nodes: [a, b], value, impedanceOhm }) =>
    kind === 'T' ? `${name} ${a} 0 ${b} 0 Z0=${impedanceOhm} TD=${value}` : `${name} ${a} ${b} ${value}`,
  );
  const sources = ports.map((node, k) => `V${k + 1} ${node} 0 dc 0 ac 1 portnum ${k + 1} z0 50`);
  const spec = [
    'device: netlist',
    'netlist: any.cir',
    `ports: [${ports.join(', ')}]`,
    ...keys,
    'targets:',
    `  band: { from: ${band[0] / 1e6} MHz, to: ${band[1] / 1e6} MHz }`,
    `  returnLoss: ${clamp(Math.floor(bestDb - 3), 3, 12)} dB`,
  ];
  return {
    components,
    ports,
    netlist: ['* seeded', ...sources, ...cards, '.end\n'].join('\n'),
    spec: `${spec.join('\n')}\n`,
  };
}

/** Any connected graph of inductors, capacitors and resistors, for 30 to 500 MHz. About a third are not planar. */
export function chipCircuit(seed, count) {
  const { random, between, whole, chance } = drawing(5000 + seed);
  const [total, portCount, hz] = [count ?? whole(4, 25), whole(2, 4), between(30e6, 500e6)];
  const nodes = range(Math.max(portCount, Math.round(total * between(0.35, 0.6)))).map((k) => `n${k + 1}`);
  const ports = shuffled(nodes, random).slice(0, portCount);
  const near = (k) => nodes[clamp(k + whole(-6, 6), 0, nodes.length - 1)];
  const pairs = nodes.slice(1).map((node, k) => [nodes[Math.max(0, k - whole(0, 2))], node]);
  const loose = () =>
    nodes.find((node) => !ports.includes(node) && pairs.flat().filter((own) => own === node).length < 2);
  while (pairs.length < total || loose()) {
    const from = loose() ?? oneOf(nodes, random);
    const to = chance(0.5) ? '0' : near(nodes.indexOf(from));
    if (to !== from) pairs.push([from, to]);
  }
  const parts = pairs.map((pair, k) => {
    const kind = k > 0 && chance(0.16) ? 'R' : oneOf(['L', 'C'], random);
    return lumped(kind, pair, pair[1] === '0' ? between(40, 250) : between(25, 150), hz);
  });
  return written(parts, ports, hz, ['service: jlcpcb-2-layer', 'chips: all']);
}

/** Lines, stubs and printed parts for 2 to 6 GHz, on a row or a ring of nodes with chords that do not cross. */
export function printedCircuit(seed) {
  const { random, between, whole, chance } = drawing(7000 + seed);
  const [portCount, hz] = [whole(2, 4), between(2e9, 6e9)];
  const nodes = range(whole(Math.max(3, portCount), 7)).map((k) => `n${k + 1}`);
  const ports = shuffled(nodes, random).slice(0, portCount);
  const links = nodes.slice(1).map((_, k) => [k, k + 1]);
  for (let tries = whole(1, 4); tries > 0; tries--) {
    const [a, b] = [whole(0, nodes.length - 1), whole(0, nodes.length - 1)].sort();
    const meets = ([c, d]) => (c === a && d === b) || (c < a && a < d && d < b) || (a < c && c < b && b < d);
    if (b - a > 1 && !links.some(meets)) links.push([a, b]);
  }
  const line = (pair, leastDeg, mostDeg) => ({
    kind: 'T',
    nodes: pair,
    impedanceOhm: Math.round(between(35, 100)),
    value: figure(between(leastDeg, mostDeg) / 360 / hz),
  });
  const series = links.map((link) => {
    const pair = link.map((k) => nodes[k]);
    if (chance(0.6)) return line(pair, 45, 180);
    return chance(0.55) ? lumped('L', pair, between(25, 90), hz) : lumped('C', pair, between(80, 250), hz);
  });
  const isLoose = (k) => !ports.includes(nodes[k]) && links.flat().filter((own) => own === k).length < 2;
  const shunts = nodes.flatMap((node, k) => {
    if (!isLoose(k) && !chance(0.4)) return [];
    if (chance(0.45)) return line([node, chance(0.5) ? '0' : `end${k + 1}`], 20, 110);
    return chance(0.6)
      ? lumped('C', [node, '0'], between(40, 150), hz)
      : lumped('L', [node, '0'], between(30, 100), hz);
  });
  return written([...series, ...shunts], ports, hz, ['service: jlcpcb-2-layer-ro4350b', 'chips: none']);
}
