import { expect } from 'vitest';
import { DisjointSets } from '../../src/math/disjoint-sets.js';

/** Follows a schematic's wires and labels, and finds the nodes that its pins claim, and each port's label. */
export function expectWired({ symbols, wires, grounds, labels }, ports) {
  const key = ({ x, y }) => `${Math.round(1e3 * x)} ${Math.round(1e3 * y)}`;
  const pins = [
    ...symbols.flatMap(({ ends, nodes }) => ends.map((at, k) => ({ at, node: nodes[k] }))),
    ...grounds.map((at) => ({ at, node: '0' })),
    ...labels,
  ];
  const nets = new DisjointSets();
  const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const points = [...pins.map(({ at }) => at), ...wires.flat()];
  for (const [a, b] of wires.flatMap((wire) => wire.slice(1).map((to, k) => [wire[k], to])))
    for (const at of points) if (apart(a, at) + apart(at, b) - apart(a, b) < 1e-9) nets.join(key(a), key(at));
  for (const at of grounds) nets.join('ground', key(at));
  for (const { at, text } of labels) for (const word of text.split(' ')) nets.join(word, key(at));
  const drawn = pins.map(({ at }) => nets.find(key(at)));
  expect(drawn.map((net) => drawn.indexOf(net))).toEqual(
    pins.map(({ node }) => pins.findIndex((pin) => pin.node === node)),
  );
  expect(ports.map((_, k) => labels.find(({ text }) => text.split(' ').includes(`P${k + 1}`)).node)).toEqual(ports);
}
