import makerjs from 'makerjs';
import { boxRing, pointMm, type Ring, ringsOf, toMm } from '../layout/geometry.js';
import { islandsOn } from '../layout/islands.js';
import type { Hole, Layout, Part } from '../layout/layout.js';
import { holeSpans } from '../layout/spans.js';
import { coppers } from '../layout/stackup.js';
import type { DxfNotes } from './dxf-notes.js';
import { holesOf } from './holes.js';
import { EXACT, ringModel } from './maker.js';

export interface DxfLayer {
  readonly name: string;
  /** AutoCAD's colour index. */
  readonly colour: number;
  readonly rings?: readonly Ring[];
  readonly holes?: readonly Hole[];
}

const ENTITIES = /(?<=\n2\nENTITIES\n)[\s\S]*?(?=0\nENDSEC)/;

// makerjs keys plain objects by layer, where "constructor" is taken already, so it never sees the users' names.
const alias = (index: number): string => `layer:${index}`;
const ALIASES = /^layer:(\d+)$/gm;

/** DXF R12 in mm: closed polylines for outlines and circles for holes. */
export function dxf(shapes: readonly DxfLayer[], notes?: DxfNotes): string {
  const layers: readonly DxfLayer[] = [...shapes, ...(notes?.layers ?? [])];
  const layerOptions = Object.fromEntries(layers.map(({ colour }, k) => [alias(k), { color: colour }]));
  const write = (model: MakerJs.IModel): string =>
    makerjs.exporter.toDXF(model, { ...EXACT, units: makerjs.unitType.Millimeter, usePOLYLINE: true, layerOptions });
  // One outline at a time, or makerjs would chain together pieces that share an edge.
  const entities = layers.flatMap(({ rings = [], holes = [] }, k) =>
    [
      ...rings.map(ringModel),
      ...holes.map((hole) => ({
        paths: { hole: new makerjs.paths.Circle(pointMm(hole.at), toMm(hole.diameterNm) / 2) },
      })),
    ].map((model) => ENTITIES.exec(write({ ...model, layer: alias(k) }))?.[0]),
  );
  const placeholders = layers.map((_, k) => [alias(k), { ...new makerjs.paths.Circle(1), layer: alias(k) }]);
  const frame = write({ paths: Object.fromEntries(placeholders) });
  const aliased = frame
    .replace('HEADER\n', 'HEADER\n9\n$ACADVER\n1\nAC1009\n9\n$MEASUREMENT\n70\n1\n')
    .replace(ENTITIES, () => entities.join(''));
  const named = `${aliased.replace(ALIASES, (_, k) => layers[k].name)}\n`;
  if (!notes) return named;
  return named
    .replace(
      /(?=0\nENDSEC\n0\nSECTION\n2\nENTITIES\n)/,
      () => `${notes.tables}0\nENDSEC\n0\nSECTION\n2\nBLOCKS\n${notes.blocks}`,
    )
    .replace(/(?=0\nENDSEC\n0\nEOF\n$)/, () => notes.entities);
}

export const copperLayers = (layout: Layout): DxfLayer[] =>
  coppers(layout.stackup).map(({ name }, i) => ({ name, colour: [1, 3, 5, 6][i % 4], rings: layout.copper[name] }));

/** With each hole in copper as an outline of its own, and no cut through it. */
export const viewedLayers = (layout: Layout): DxfLayer[] =>
  copperLayers(layout).map((layer) => ({ ...layer, rings: islandsOn(layout, layer.name).flatMap(ringsOf) }));

/** Every line to cut, for a knife or a laser. */
export const cuttingLayer = (layout: Layout, part: Part): DxfLayer => ({
  name: 'cut',
  colour: 1,
  rings: part.profile ?? [boxRing(part.outline)],
  holes: holesOf(layout, part),
});

/** Outlines and holes. Their layers start with "_", which no copper layer's name can. */
export const mechanicalLayers = (layout: Layout): DxfLayer[] => [
  ...layout.parts.map((part) => ({ name: `_outline_${part.name}`, colour: 7, rings: [boxRing(part.outline)] })),
  ...holeSpans(layout).map(({ kind, from, to, holes }) => ({ name: `_${kind}_${from}_${to}`, colour: 4, holes })),
];
