// What the viewer says of each element's copper.
import { elementUnit } from '../circuit/elements.js';
import { type Design, deviceOf, dimensionRows } from '../design/design.js';
import { bounds, distanceToRing, inRing, toMm } from '../layout/geometry.js';
import type { Hole, Layout, Measure, MeasuredPoint, Shape } from '../layout/layout.js';
import { groupBy } from '../math/arrays.js';
import { formatQuantity, short } from '../text/units.js';
import type { BoardData } from './page-data.js';

/** The host line stands for several elements at once. */
const ALSO: Readonly<Record<string, readonly string[]>> = { L_HS: ['C_VP'], L_R: ['C_R', 'L_m', 'C_m'] };
const TOUCHING_NM = 1000;
const MOST_SIZES = 3;

const mm = (nm: number): number => Number(toMm(nm).toFixed(3));

/** The elements that have both ends of a measure; or, for a gap, either. */
function elementsAt({ shapes }: Layout, { ends }: Measure): string[] {
  const touching = ({ at, layer }: MeasuredPoint): string[] =>
    shapes
      .filter((shape) => shape.layer === layer)
      .filter(({ ring }) => inRing(at, ring) || distanceToRing(at, ring) < TOUCHING_NM)
      .map(({ element }) => element);
  const [from, to] = ends.map(touching);
  const both = from.filter((element) => to.includes(element));
  return both.length > 0 ? both : [...from, ...to];
}

/** A dimension that names no element, as a strip's, belongs to the copper on which it is measured. */
function ownersOfDimensions({ spec, layout, dimensions }: Design): Map<string, readonly string[]> {
  const measured = (name: string): string[] =>
    (layout.measures ?? [])
      .filter((measure) => measure.dimensions.includes(name))
      .flatMap((measure) => elementsAt(layout, measure));
  return new Map(
    Object.keys(dimensions).map((name) => {
      const { elements } = deviceOf(spec).dimensions[name];
      return [name, elements.length > 0 ? elements : measured(name)];
    }),
  );
}

const feedLines = ({ ports }: Layout): string[] =>
  [...groupBy(ports, ({ feed, impedanceOhm }) => [feed.widthMm, short(feed.lengthMm), impedanceOhm].join()).values()]
    .filter(([{ feed }]) => feed.lengthMm > 0)
    .map((alike) => {
      const [{ feed, impedanceOhm }] = alike;
      const numbers = alike.map(({ number }) => number).join(', ');
      return `Port ${numbers} (${short(impedanceOhm)} Ω): ${short(feed.widthMm)} mm wide, ${short(feed.lengthMm)} mm long`;
    });

/** For copper that no dimension sets. */
function sizeLines(shapes: readonly Shape[], holes: readonly Hole[]): string[] {
  const sizes = shapes.map(({ ring }) => {
    const { x0, x1, y0, y1 } = bounds(ring);
    return `${mm(x1 - x0)} × ${mm(y1 - y0)} mm`;
  });
  const distinct = [...new Set(sizes)];
  const more = distinct.length > MOST_SIZES ? `, and ${distinct.length - MOST_SIZES} more` : '';
  return [
    ...(distinct.length > 0 ? [`Copper, x by y: ${distinct.slice(0, MOST_SIZES).join(', ')}${more}`] : []),
    ...[...groupBy(holes, ({ diameterNm }) => diameterNm)].map(
      ([nm, alike]) => `Holes: ${alike.length} of ${mm(nm)} mm`,
    ),
  ];
}

export function hoverText(design: Design): BoardData['tips'] {
  const { spec, layout, values, dimensions } = design;
  const rows = dimensionRows(design);
  const owners = ownersOfDimensions(design);
  const twins = deviceOf(spec).twins?.(spec, dimensions);
  const elements = new Set([...layout.shapes, ...layout.holes, ...(layout.chips ?? [])].map(({ element }) => element));
  const lines = (element: string): string[] => {
    const twin = twins?.get(element);
    const isIts = ({ element: name }: Shape | Hole): boolean => name === element;
    const also = Object.hasOwn(ALSO, element) ? ALSO[element] : [];
    const standsFor = [twin ?? element, ...also.filter((name) => !elements.has(name))];
    const sized = rows
      .filter(([name]) => owners.get(name)?.some((owner) => standsFor.includes(owner)))
      .map(([name, value, origin]) => `${name} ${value} (${origin})`);
    const measures = [...(element === 'feed' ? feedLines(layout) : []), ...sized];
    const printed = [element, ...also].flatMap((name) => values.find((value) => value.element === name) ?? []);
    const quantity = (name: string, value: number): string => formatQuantity(value, elementUnit(name), 3);
    return [
      twin && twin !== element ? `${element}, with the dimensions of ${twin}` : element,
      ...printed.map(
        ({ element: name, asked, drawn }) =>
          `${name}: asked ${quantity(name, asked)}, as drawn ${quantity(name, drawn)}`,
      ),
      ...(measures.length > 0 ? measures : sizeLines(layout.shapes.filter(isIts), layout.holes.filter(isIts))),
      ...printed.slice(0, 1).map(({ model }) => `Model: ${model}`),
    ];
  };
  return Object.fromEntries([...elements].map((element) => [element, lines(element)]));
}
