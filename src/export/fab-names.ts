import type { Layout, Part } from '../layout/layout.js';
import { type HoleSpan, viaSpan } from '../layout/spans.js';
import { coppers } from '../layout/stackup.js';
import type { Naming } from '../process/order-page.js';

// Upload pages tell layers by their file names, so a name holds nothing that a user chose.
// gerbonara reads a `kicad` board whole. It misses .g2l and .g3l, takes both `long` drill files for plated, and refuses a spacer.

type Kind = 'Top' | 'Bot' | 'maskTop' | 'maskBot' | 'legend' | 'paste' | 'outline' | 'plated' | 'bare';
type Endings = Readonly<Record<Kind, string>> & { inner(count: number): string };

const KICAD: Endings = {
  Top: '-F_Cu.gtl',
  inner: (count) => `-In${count}_Cu.g${count + 1}`,
  Bot: '-B_Cu.gbl',
  maskTop: '-F_Mask.gts',
  maskBot: '-B_Mask.gbs',
  legend: '-F_Silkscreen.gto',
  paste: '-F_Paste.gtp',
  outline: '-Edge_Cuts.gm1',
  plated: '-PTH.drl',
  bare: '-NPTH.drl',
};

const ENDINGS: Readonly<Record<Naming, Endings>> = {
  kicad: KICAD,
  // OSH Park's list.
  protel: {
    ...KICAD,
    inner: (count) => `${KICAD.inner(count)}l`,
    outline: '-Edge_Cuts.gko',
    plated: '-PTH.xln',
    bare: '-NPTH.xln',
  },
  // AISLER's list.
  long: {
    Top: '.toplayer.ger',
    inner: (count) => `.internalplane${count}.ger`,
    Bot: '.bottomlayer.ger',
    maskTop: '.topsoldermask.ger',
    maskBot: '.bottomsoldermask.ger',
    legend: '.topsilkscreen.ger',
    paste: '.toppaste.ger',
    outline: '.boardoutline.ger',
    plated: '.drills_pth.xln',
    bare: '.holes_npth.xln',
  },
};

export const layerNames = (part: Part): string[] => coppers(part.layers).map((layer) => layer.name);

/** Where a copper layer lies in its own part, counted from 1. */
export function position(layout: Layout, layer: string): { part: Part; number: number; side: 'Top' | 'Inr' | 'Bot' } {
  const part = layout.parts.find((each) => layerNames(each).includes(layer)) as Part;
  const index = layerNames(part).indexOf(layer);
  return { part, number: index + 1, side: index === 0 ? 'Top' : index === layerNames(part).length - 1 ? 'Bot' : 'Inr' };
}

export function spanKind(layout: Layout, { kind, from, to }: HoleSpan): string {
  return kind === 'via' ? viaSpan(layerNames(layout.parts[0]), from, to) : kind;
}

/** Blind or buried. */
export const isPartWay = (layout: Layout, span: HoleSpan): boolean =>
  span.kind === 'via' && spanKind(layout, span) !== 'through';

export const partFileName = (part: Part, kind: Kind, naming: Naming = 'kicad'): string =>
  part.name + ENDINGS[naming][kind];

export function copperFileName(layout: Layout, layer: string, naming: Naming = 'kicad'): string {
  const { part, number, side } = position(layout, layer);
  return side === 'Inr' ? part.name + ENDINGS[naming].inner(number - 1) : partFileName(part, side, naming);
}

/** Of vias that go part of the way: as Gerber, or as Excellon under an ending that no page takes for through holes. */
export const partWayFileName = (layout: Layout, span: HoleSpan, extension: 'gbr' | 'xnc'): string =>
  `main-${spanKind(layout, span)}-L${position(layout, span.from).number}-L${position(layout, span.to).number}.${extension}`;

/** A span's Excellon file. */
export function drillFileName(layout: Layout, span: HoleSpan, naming: Naming = 'kicad'): string {
  if (isPartWay(layout, span)) return partWayFileName(layout, span, 'xnc');
  if (span.kind === 'post') return `posts${ENDINGS[naming].bare}`;
  return partFileName(layout.parts[0], span.kind === 'via' ? 'plated' : 'bare', naming);
}

/** The main board's is `fab.zip`, whatever lies on it. */
export const zipName = ({ name }: Part): string => (name === 'main' ? 'fab.zip' : `fab-${name}.zip`);
/** In no zip, or a page may take the order for one with assembly. */
export const PARTS_LIST = 'parts.csv';
export const ASSEMBLY = { bom: 'bom.csv', placement: 'placement.csv' } as const;
export const ORDER_SHEET = 'order.txt';
/** Upload pages take a .txt for a drill file. */
export const NOTES = 'README.md';
export const HARDWARE_LIST = 'hardware-parts.csv';
export const DRAWING = { svg: 'drawing.svg', pdf: 'drawing.pdf' } as const;
/** Gerber, so that nothing takes them for through holes. */
export const SOCKETS = 'main-sockets.gbr';
export const SPACER_CUT = 'spacer-cut.dxf';
export const testNetlistName = ({ name }: Part): string => `${name}-netlist.ipc`;
