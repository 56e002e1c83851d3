import { expect, it } from 'vitest';
import { DesignError, InputError } from '../../src/index.js';
import { range } from '../../src/math/arrays.js';
import { seeded } from '../../src/math/random.js';
import { built } from '../support/ladders.js';
import { meter, readings } from '../support/meter.js';

const STACKS = ['ro4350b-two-layer', 'fr4-two-layer', 'rt5880-three-layer'];

/** A ladder whose branches have one or two parts. Some values are too small or large to print, which brings on equivalents. */
function randomCircuit(seed) {
  const { uniform } = seeded(seed);
  const pick = (options) => options[Math.floor(uniform() * options.length)];
  const parts = [];
  const spread = pick([3, 3, 30]);
  const part = (kind, a, b) => {
    const value = { R: 60, L: 3e-9, C: 1e-12 }[kind] * (kind === 'R' ? 4 : spread) ** (2 * uniform() - 1);
    parts.push({ name: `${kind}${parts.length + 1}`, kind, nodes: [a, b], value: Number(value.toPrecision(3)) });
  };
  const kinds = pick(['LC', 'LC', 'LLCCR', 'LCR']);
  const branch = (a, b) => {
    const first = pick(kinds);
    const form = pick(['one', 'one', 'one', 'series', 'parallel']);
    const middle = form === 'series' ? `m${parts.length}` : b;
    part(first, a, middle);
    if (form !== 'one') part(pick(kinds.replaceAll(first, '')), form === 'series' ? middle : a, b);
  };
  const nodes = ['in', ...range(Math.floor(3 * uniform())).map((k) => `n${k}`), 'out'];
  for (const [k, node] of nodes.entries()) {
    if (k > 0) branch(nodes[k - 1], node);
    if (k === 1 || uniform() < 0.5) branch(node, '0');
  }
  return { parts, stackup: pick(STACKS) };
}

/** A Butterworth band-pass or band-stop of three resonators, narrow enough to be printed as strips. */
function randomFilter(seed) {
  const { uniform } = seeded(seed);
  const [omega, width] = [2 * Math.PI * (2e9 + 0.3e9 * uniform()), 0.1 + 0.15 * uniform()];
  const [passes, seriesFirst] = [uniform() < 0.6, uniform() < 0.5];
  const arms = seriesFirst ? ['in m', 'm 0', 'm out'] : ['in 0', 'in out', 'out 0'];
  const parts = arms.flatMap((arm, k) => {
    const [a, b] = arm.split(' ');
    const slope = passes ? [1, 2, 1][k] / width : 1 / ([1, 2, 1][k] * width);
    const inSeries = passes === (b !== '0');
    const ohm = inSeries ? 50 * slope : 50 / slope;
    return [
      { name: `L${k + 1}`, kind: 'L', nodes: [a, inSeries ? `r${k}` : b], value: ohm / omega },
      { name: `C${k + 1}`, kind: 'C', nodes: [inSeries ? `r${k}` : a, b], value: 1 / (ohm * omega) },
    ];
  });
  return { parts, stackup: STACKS[0] };
}

it('every random circuit of R, L and C that builds has its DC paths and its parts', async () => {
  const seen = { boards: 0, equivalents: 0, chips: 0, shorted: 0, resistive: 0, open: 0 };
  for (const seed of range(60)) {
    const { parts: written, stackup } = seed % 20 === 9 ? randomFilter(seed) : randomCircuit(seed);
    const cards = written.map(({ name, nodes, value }) => `${name} ${nodes.join(' ')} ${value}`);
    const label = `seed ${seed}: ${cards.join('; ')}`;
    const building = async () => built(cards, { ghz: [1.5, 3], stackup, more: 'ground: 0' }, ['fab']);
    const board = await building().catch((error) => {
      if (!(error instanceof DesignError || error instanceof InputError)) throw error;
    });
    if (!board) continue;
    const { checks, chips = [], printed = [], warnings } = board.manifest;
    expect(checks, label).toEqual([]);

    // About 50 ohm on a port is its termination, and a warning says so.
    const isTermination = ({ name }) =>
      warnings.some((text) => new RegExp(`^${name} .* taken as the termination`).test(text));
    const parts = written.filter((part) => !isTermination(part));
    const links = parts.flatMap(({ kind, nodes }) => (kind === 'C' ? [] : [[...nodes, kind === 'R']]));
    const wanted = readings(Object.entries({ P1: 'in', P2: 'out', ground: '0' }), links);
    expect(meter(board), label).toEqual(wanted);

    const resistors = parts.filter(({ kind }) => kind === 'R');
    const fitted = chips.filter(({ kind }) => kind === 'resistor');
    expect(fitted.map(({ reference, value }) => [reference, value]).sort(), label).toEqual(
      resistors.map(({ name, value }) => [name, value]).sort(),
    );
    const isEquivalent = /on this stack, so the board is/.test(warnings.join());
    if (!isEquivalent)
      for (const { name, value } of parts) {
        const { drawn } = printed.find(({ element }) => element === name) ?? {};
        if (chips.some(({ reference }) => reference === name)) continue;
        // The strays of its neighbours add to a part. Tuning makes up for half as much again, and more is said.
        expect(drawn / value, `${name} of ${label}`).toBeGreaterThan(0.9);
        if (drawn > 1.5 * value) expect(warnings.join(), label).toContain('add more than the whole element');
      }
    seen.boards++;
    seen.equivalents += isEquivalent;
    seen.chips += chips.length;
    for (const state of Object.values(wanted)) seen[state]++;
  }
  expect(seen.boards).toBeGreaterThan(15);
  for (const [name, count] of Object.entries(seen)) expect(count, name).toBeGreaterThan(0);
});
