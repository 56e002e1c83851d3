// Two open strips side by side, about a quarter wave long, between a port and any shape. They pass its band, and no DC.
import type { Body } from '../../layout/body.js';
import { around } from '../../layout/sketch.js';
import { invertMonotonic } from '../../math/roots.js';
import type { Dimensions } from '../../parts/sizer.js';
import { atLeast } from '../device.js';
import type { Info } from '../form.js';
import type { Bench } from './bench.js';
import type { Shape } from './shape.js';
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

export function blocked(shape: Shape, name: BlockName): Shape {
  const ports: readonly number[] = BLOCKS[name];
  const sizesOf = (d: Dimensions): { widthMm: number; gapMm: number; lengthMm: number; acrossMm: number } => ({
    widthMm: d[`${name}_width`],
    gapMm: d[`${name}_gap`],
    lengthMm: d[`${name}_length`],
    acrossMm: 2 * d[`${name}_width`] + d[`${name}_gap`],
  });

  function wireBlock(wiring: Wiring, d: Dimensions, from: string): string {
    const { widthMm, gapMm, lengthMm, acrossMm } = sizesOf(d);
    const end = endMm(wiring.bench);
    const near = [wiring.strip(widthMm, end, wiring.strip(acrossMm, end, from)), wiring.node()];
    const far = wiring.coupled(wiring.bench.coupled([widthMm, gapMm, widthMm]), lengthMm, 6, near);
    for (const node of [near[1], far[0]]) wiring.open(widthMm, node);
    return wiring.strip(acrossMm, end, wiring.strip(widthMm, end, far[1]));
  }

  function body(bench: Bench, d: Dimensions): Body {
    const inner = shape.body(bench, d);
    const { widthMm, lengthMm, acrossMm } = sizesOf(d);
    const end = endMm(bench);
    const wholeMm = lengthMm + 4 * end;
    const ends = [inner.ports.a, inner.ports.b];
    const [a, b] = ends.map((port, k): typeof port =>
      ports.includes(k)
        ? { ...port, at: [port.at[0] + (k ? wholeMm : -wholeMm), port.at[1]], widthMm: acrossMm }
        : port,
    );
    const ysMm = [...inner.yMm, ...ports.flatMap((k) => around(ends[k].at[1], acrossMm))];
    const top = bench.process.top.name;
    return {
      ports: { a, b },
      xMm: [a.at[0], b.at[0]],
      yMm: [Math.min(...ysMm), Math.max(...ysMm)],
      draw(sketch) {
        inner.draw(sketch);
        for (const k of ports) {
          const own = sketch.at(...ends[k].at, k ? 1 : -1);
          // Its outer half is its inner half turned end for end.
          for (const half of [own, own.at(wholeMm, 0, -1, -1)]) {
            half.rect(top, name, [0, end], around(0, acrossMm));
            half.rect(top, name, [end, 2 * end + lengthMm], [acrossMm / 2 - widthMm, acrossMm / 2]);
          }
          const innerMm = acrossMm / 2 - widthMm;
          own.measureX(`${name}_length`, top, [2 * end, 2 * end + lengthMm], [-acrossMm / 2, acrossMm / 2]);
          own.measureY(`${name}_width`, top, wholeMm / 2 - lengthMm / 4, [innerMm, acrossMm / 2]);
          own.measureY(`${name}_gap`, top, wholeMm / 2 + lengthMm / 4, [-innerMm, innerMm]);
          own.probe(shape.nets.ports[k], top, [end / 2, 0]);
        }
      },
    };
  }

  return {
    ...shape,
    title: `${shape.title}, behind ${ports.length > 1 ? 'DC blocks' : `a DC block at port ${ports[0] + 1}`}`,
    dimensions: { ...shape.dimensions, ...blockDimensions(name) },
    nets: { ...shape.nets, ports: shape.nets.ports.map((node, k) => (ports.includes(k) ? `port${k + 1}` : node)) },
    wire(wiring, d) {
      const [first, second] = shape
        .wire(wiring, d)
        .map((node, k) => (ports.includes(k) ? wireBlock(wiring, d, node) : node));
      return [first, second];
    },
    slacks: (bench, d, least = bench.process.rules) => ({
      ...shape.slacks(bench, d, least),
      ...atLeast(d, least.width, `${name}_width`),
      ...atLeast(d, least.spacing, `${name}_gap`),
      ...atLeast(d, endMm(bench), `${name}_length`),
    }),
    body,
  };
}
