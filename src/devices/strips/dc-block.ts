// Two open strips side by side, about a quarter wave long, between a port and any shape. They pass its band, and no DC.
import { inLineBody } from '../../layout/body.js';
import { around } from '../../layout/sketch.js';
import { invertMonotonic } from '../../math/roots.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Info } from '../form.js';
import type { Bench } from './bench.js';
import type { Shape, StripsForm } from './shape.js';
import type { Wiring } from './wiring.js';

/** The start of its dimensions' names, and the indices of the ports that have one. */
export const BLOCKS = { block1: [0], block2: [1], block: [0, 1] } as const satisfies Record<string, readonly number[]>;
export type BlockName = keyof typeof BLOCKS;

export const blockDimensions = (name: string): Info => ({
  [`${name}_width`]: { meaning: "Width of each of the DC block's two strips", etched: 'trace' },
  [`${name}_gap`]: { meaning: 'Gap between them', etched: 'gap' },
  [`${name}_length`]: { meaning: 'Length over which they lie side by side' },
});

/** The bar across each end, and the gap from it to the other strip's open end. */
const endMm = ({ process: { rules } }: Bench): number => Math.max(0.3, rules.width, rules.spacing);

/** A quarter wave of coupled lines has the impedance (Z even − Z odd) / 2 between opposite ends. */
export function blockStart(bench: Bench, name: BlockName, hz: number): Dimensions {
  const gapMm = bench.gapMm + 0.02;
  const ohm = (widthMm: number): number => {
    const { henries, farads } = bench.coupled([widthMm, gapMm, widthMm]);
    const [even, odd] = [1, -1].map((sign) =>
      Math.sqrt((henries[0][0] + sign * henries[0][1]) / (farads[0][0] + sign * farads[0][1])),
    );
    return (even - odd) / 2;
  };
  const widthMm = invertMonotonic(ohm, bench.portOhm, bench.traceMm, bench.feedMm) ?? bench.traceMm + 0.01;
  return {
    [`${name}_width`]: widthMm,
    [`${name}_gap`]: gapMm,
    [`${name}_length`]: bench.lengthFor(widthMm, Math.PI / 2, hz),
  };
}

interface Sizes {
  readonly widthMm: number;
  readonly gapMm: number;
  readonly lengthMm: number;
  readonly acrossMm: number;
}

const sizesOf = (name: BlockName, d: Dimensions): Sizes => ({
  widthMm: d[`${name}_width`],
  gapMm: d[`${name}_gap`],
  lengthMm: d[`${name}_length`],
  acrossMm: 2 * d[`${name}_width`] + d[`${name}_gap`],
});

function wireBlock(wiring: Wiring, { widthMm, gapMm, lengthMm, acrossMm }: Sizes, from: string): string {
  const end = endMm(wiring.bench);
  const near = [wiring.strip(widthMm, end, wiring.strip(acrossMm, end, from)), wiring.node()];
  const far = wiring.coupled(wiring.bench.coupled([widthMm, gapMm, widthMm]), lengthMm, 6, near);
  for (const node of [near[1], far[0]]) wiring.open(widthMm, node);
  return wiring.strip(acrossMm, end, wiring.strip(widthMm, end, far[1]));
}

/** `net` is that of the copper which its port `a` meets. */
const dcBlock = (name: BlockName, net: string): StripsForm => ({
  dimensions: blockDimensions(name),
  slacks: (bench, d, least = bench.process.rules) => ({
    ...atLeast(d, least.width, `${name}_width`),
    ...atLeast(d, least.spacing, `${name}_gap`),
    ...atLeast(d, endMm(bench), `${name}_length`),
  }),
  body(bench, d) {
    const { widthMm, lengthMm, acrossMm } = sizesOf(name, d);
    const end = endMm(bench);
    const wholeMm = lengthMm + 4 * end;
    const innerMm = acrossMm / 2 - widthMm;
    const top = bench.process.top.name;
    return inLineBody({
      lengthMm: wholeMm,
      widthMm: acrossMm,
      draw(sketch) {
        // Its outer half is its inner half turned end for end.
        for (const half of [sketch, sketch.at(wholeMm, 0, -1, -1)]) {
          half.rect(top, name, [0, end], around(0, acrossMm));
          half.rect(top, name, [end, 2 * end + lengthMm], [innerMm, acrossMm / 2]);
        }
        sketch.measureX(`${name}_length`, top, [2 * end, 2 * end + lengthMm], [-acrossMm / 2, acrossMm / 2]);
        sketch.measureY(`${name}_width`, top, wholeMm / 2 - lengthMm / 4, [innerMm, acrossMm / 2]);
        sketch.measureY(`${name}_gap`, top, wholeMm / 2 + lengthMm / 4, [-innerMm, innerMm]);
        sketch.probe(net, top, [end / 2, 0]);
      },
    });
  },
});

export function blocked(shape: Shape, name: BlockName): Shape {
  const ports: readonly number[] = BLOCKS[name];
  const blocks = shape.nets.ports.map((net, k) => (ports.includes(k) ? dcBlock(name, net) : undefined));
  return {
    ...shape,
    title: `${shape.title}, behind ${ports.length > 1 ? 'DC blocks' : `a DC block at port ${ports[0] + 1}`}`,
    dimensions: { ...shape.dimensions, ...blockDimensions(name) },
    nets: { ...shape.nets, ports: shape.nets.ports.map((net, k) => (blocks[k] ? `port${k + 1}` : net)) },
    blocks,
    wire(wiring, d) {
      const [first, second] = shape
        .wire(wiring, d)
        .map((node, k) => (blocks[k] ? wireBlock(wiring, sizesOf(name, d), node) : node));
      return [first, second];
    },
    slacks: (bench, d, least) => ({ ...shape.slacks(bench, d, least), ...blocks[ports[0]]?.slacks(bench, d, least) }),
  };
}
