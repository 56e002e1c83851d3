import { boxRing, distanceToRing, ringsOf, toMm, toNm } from '../layout/geometry.js';
import { islandAt } from '../layout/islands.js';
import type { Layout, Part } from '../layout/layout.js';
import { maskOpenings } from '../layout/mask.js';
import type { Rules } from '../layout/rules.js';
import { type HoleSpan, holeSpans } from '../layout/spans.js';
import type { Naming } from '../process/order-page.js';
import { excellon } from './excellon.js';
import {
  copperFileName,
  drillFileName,
  isPartWay,
  layerNames,
  partFileName,
  partWayFileName,
  position,
  SOCKETS,
  spanKind,
} from './fab-names.js';
import { type GerberImage, gerber } from './gerber.js';
import { holesOf, socketsOf } from './holes.js';
import { labelStrokes } from './lettering.js';

export interface FabFile {
  /** Without a folder. */
  readonly name: string;
  readonly text: string;
  readonly format: 'Gerber' | 'XNC';
  readonly fileFunction: string;
  readonly negative?: boolean;
  /** The physical parts whose zips hold it. */
  readonly parts: readonly Part['name'][];
}

const gerberFile = (layout: Layout, part: Part, name: string, image: Omit<GerberImage, 'projectName'>): FabFile => ({
  name,
  text: gerber({ projectName: layout.name, ...image }),
  format: 'Gerber',
  fileFunction: image.fileFunction,
  negative: image.negative,
  parts: [part.name],
});

function drillFiles(layout: Layout, span: HoleSpan, naming?: Naming): FabFile[] {
  const [from, to] = [span.from, span.to].map((layer) => position(layout, layer).number);
  const kind = spanKind(layout, span);
  const { fileFunction, remark } = {
    via: {
      fileFunction: `Plated,${from},${to},${{ through: 'PTH', blind: 'Blind' }[kind] ?? 'Buried'}`,
      remark: `Plated ${kind} vias of the main board, from copper layer ${from} to ${to} only`,
    },
    post: {
      fileFunction: 'NonPlated,1,2,NPTH',
      remark: 'Holes for wire posts, in the bridge and the spacer. Do not drill the main board',
    },
    alignment: {
      fileFunction: `NonPlated,1,${to},NPTH`,
      remark: 'Bare alignment holes, through every part',
    },
  }[span.kind];
  const [name, text] = [drillFileName(layout, span, naming), excellon(fileFunction, remark, span.holes)];
  const file: FabFile = { name, text, format: 'XNC', fileFunction, parts: span.kind === 'post' ? [] : ['main'] };
  if (!isPartWay(layout, span)) return [file];
  // Excellon states a span only in a comment, so a reader that finds one drills it through. The zip gets Gerber instead.
  const flashes = span.holes.map(({ at, diameterNm }) => ({ role: 'ViaDrill', at, diameterNm }));
  return [
    { ...file, parts: [] },
    gerberFile(layout, layout.parts[0], partWayFileName(layout, span, 'gbr'), { fileFunction, flashes }),
  ];
}

function socketFiles(layout: Layout): FabFile[] {
  const flashes = socketsOf(layout).map(({ at, diameterNm }) => ({ role: 'Other,Socket', at, diameterNm }));
  return flashes.length > 0
    ? [gerberFile(layout, layout.parts[0], SOCKETS, { fileFunction: 'Depthrout,Top', flashes })]
    : [];
}

/** All the holes of a part that lies on the main board, since a page takes one file of bare holes. */
function upperDrillFile(layout: Layout, part: Part, naming?: Naming): FabFile {
  const fileFunction = 'NonPlated,1,2,NPTH';
  const holes = holesOf(layout, part);
  const text = excellon(fileFunction, `Bare holes of the ${part.name}, for alignment and for wire posts`, holes);
  return { name: partFileName(part, 'bare', naming), text, format: 'XNC', fileFunction, parts: [part.name] };
}

/** These tell CAM software and test fixtures where the pads are. They add no copper, or they would hide a thin ring. */
function viaPads(layout: Layout, layer: string, rules: Rules): GerberImage['flashes'] {
  const vias = layout.holes.filter(({ kind, from, to }) => kind === 'via' && (from === layer || to === layer));
  return vias.flatMap(({ at, diameterNm }) => {
    const island = islandAt(layout, layer, at);
    if (!island) return [];
    const roomNm = Math.round(2 * Math.min(...ringsOf(island).map((ring) => distanceToRing(at, ring))));
    return { role: 'ViaPad', at, diameterNm: Math.min(diameterNm + 2 * toNm(rules.annularRing), roomNm) };
  });
}

function partFiles(layout: Layout, part: Part, rules: Rules, naming?: Naming): FabFile[] {
  const copper = layerNames(part).map((layer) => {
    const { number, side } = position(layout, layer);
    return gerberFile(layout, part, copperFileName(layout, layer, naming), {
      fileFunction: `Copper,L${number},${side}`,
      regions: { role: 'Conductor', rings: layout.copper[layer] },
      flashes: viaPads(layout, layer, rules),
    });
  });
  const rings = part.profile ?? [boxRing(part.outline)];
  const profile = gerberFile(layout, part, partFileName(part, 'outline', naming), {
    fileFunction: 'Profile,NP',
    strokes: { role: 'Profile', widthNm: toNm(0.05), paths: rings.map((ring) => [...ring, ring[0]]) },
  });
  if (part.name === 'spacer') return [profile];

  const labels = part.name === 'main' ? layout.labels : (part.labels ?? []);
  const mask = (side: 'Top' | 'Bot'): FabFile =>
    gerberFile(layout, part, partFileName(part, `mask${side}`, naming), {
      fileFunction: `Soldermask,${side}`,
      negative: true,
      regions: { role: 'Material', rings: maskOpenings(layout, part, side === 'Top') },
    });
  const legend = gerberFile(layout, part, partFileName(part, 'legend', naming), {
    fileFunction: 'Legend,Top',
    strokes: { role: 'Material', widthNm: toNm(0.2), paths: labels.flatMap(labelStrokes) },
  });
  const lands = (part.name === 'main' && layout.chips?.flatMap((chip) => chip.lands.map(boxRing))) || [];
  const paste = gerberFile(layout, part, partFileName(part, 'paste', naming), {
    fileFunction: 'Paste,Top',
    regions: { role: 'Material', rings: lands },
  });
  return [
    ...copper,
    profile,
    mask('Top'),
    mask('Bot'),
    ...(labels.length > 0 ? [legend] : []),
    ...(lands.length > 0 ? [paste] : []),
  ];
}

/** Every Gerber and drill file of a layout. */
export const fabFiles = (layout: Layout, rules: Rules, naming?: Naming): FabFile[] => [
  ...layout.parts.flatMap((part) => partFiles(layout, part, rules, naming)),
  ...holeSpans(layout).flatMap((span) => drillFiles(layout, span, naming)),
  ...socketFiles(layout),
  ...layout.parts.slice(1).map((part) => upperDrillFile(layout, part, naming)),
];

export const sizeMm = ({ outline }: Part): [number, number] => [
  toMm(outline.x1 - outline.x0),
  toMm(outline.y1 - outline.y0),
];
