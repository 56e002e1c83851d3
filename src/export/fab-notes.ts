import { toMm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { TAB } from '../layout/panel.js';
import { holeSpans } from '../layout/spans.js';
import { coppers, dielectrics, type Layer, maskOf, planes } from '../layout/stackup.js';
import { groupBy } from '../math/arrays.js';
import { jackOf } from '../parts/jacks.js';
import { FINISH_NAMES, finishedCopperMm } from '../process/describe.js';
import { OVER_DRILL_MM } from '../process/made-stack.js';
import type { Naming } from '../process/order-page.js';
import { THIN_MM, tolerancesOf } from '../process/tolerances.js';
import { markdownText } from '../text/plain-text.js';
import { short } from '../text/units.js';
import { sizeMm } from './fab-files.js';
import {
  copperFileName,
  drillFileName,
  isPartWay,
  PARTS_LIST,
  partFileName,
  partWayFileName,
  spanKind,
} from './fab-names.js';
import { thicknessMm } from './gerber-job.js';
import type { Order } from './order.js';
import { listedChips, solderLines } from './parts-list.js';

export function describeLayer(layout: Layout, layer: Layer): string {
  if (layer.type === 'dielectric')
    return `${layer.name}: ${layer.material ?? 'dielectric'}, ${short(layer.thicknessMm)} mm, εr ${layer.er}, tan δ ${layer.tanD}`;
  const [foil, finished] = [layer.thicknessMm, finishedCopperMm(layout, layer)].map((mm) => `${short(mm * 1e3)} µm`);
  const mask = layer.mask ? `, under ${short(layer.mask.thicknessMm * 1e3)} µm of mask` : '';
  const plated = layout.holes.some(({ kind, from, to }) => kind === 'via' && [from, to].includes(layer.name));
  // Where plating adds nothing, the stack gave the finished copper, and the foil under it is the board house's choice.
  return plated && layout.process.platingMm === 0
    ? `${layer.name}: copper, ${finished} finished (foil and plating)${mask}`
    : `${layer.name}: copper, ${foil} foil, ${finished} finished${mask}`;
}

/** What a copper layer looks like, to tell it from the others in a preview. */
export function layerRole(layout: Layout, layer: string): string {
  if (planes(layout.stackup).some(({ name }) => name === layer)) return 'ground plane';
  if (layout.unused.includes(layer)) return 'empty but for one small mark';
  if (layout.ports.some((port) => port.layer === layer)) return 'the circuit and its ports';
  return layout.copper[layer].length > 0 ? 'parts of the circuit' : 'empty';
}

export function toleranceNote(layout: Layout): string {
  const limits = tolerancesOf(layout);
  const [microns, percent] = [(mm: number) => `±${short(mm * 1e3)} µm`, (share: number) => `±${short(share * 100)} %`];
  const hasThin = dielectrics(layout.stackup).some((layer) => !layer.spacer && layer.thicknessMm < THIN_MM);
  const items = [
    `each copper edge ${microns(limits.etchMm)}`,
    `finished copper ${microns(limits.copperMm)}`,
    `dielectric thickness ${percent(limits.thickness)}`,
    hasThin && limits.thinThickness !== limits.thickness && `${percent(limits.thinThickness)} under ${THIN_MM} mm`,
    `εr ±${short(limits.er)}`,
    `layer to layer ${microns(limits.registrationMm)}`,
    `hole diameter ${microns(limits.drillMm)}`,
    `hole position ${microns(limits.drillPositionMm)}`,
    layout.parts.length > 1 &&
      `spacer ${microns(limits.spacerMm)}, bridge position ${microns(limits.bridgePositionMm)}`,
  ];
  return `Tolerances that the design is judged with, and the most that it allows: ${items.filter(Boolean).join(', ')}.`;
}

function maskNote({ stackup }: Layout): string {
  const masked = coppers(stackup).flatMap(({ name, mask }) =>
    mask ? [`${name} (${short(mask.thicknessMm * 1e3)} µm, εr ${mask.er})`] : [],
  );
  if (masked.length === 0)
    return 'No solder mask on any copper. The mask files are open everywhere but under the port labels.';
  return maskOf(stackup)
    ? `Solder mask on ${masked.join(' and ')} is part of the circuit. Apply it as in the mask files, and nowhere else.`
    : 'Solder mask on the bottom only, as in its file. The top is open everywhere but under the port labels.';
}

const finishNote = ({ process: { finish } }: Layout): string =>
  finish === 'enig'
    ? "Finish in ENIG; the design allows for its nickel's loss. HASL fills the gaps."
    : `Finish: ${FINISH_NAMES[finish]}. Immersion silver, OSP and bare copper are all alike here. Nickel (ENIG) adds loss, and HASL fills the gaps.`;

function connectorNote(layout: Layout): string | undefined {
  const connector = layout.ports.find((port) => port.connector)?.connector;
  if (!connector) return undefined;
  const jack = jackOf(connector);
  const which = jack
    ? `${jack.maker} ${jack.partNumber} edge-launch SMA jacks`
    : 'edge-launch SMA jacks with ground legs 8.5 mm apart';
  return `Connectors: ${which}, for a ${short(thicknessMm(layout, layout.parts[0]), 3)} mm board. Solder the legs on both faces.`;
}

export interface DrillRow {
  /** As the zips hold it. */
  readonly file: string;
  readonly text: string;
  readonly holes: Layout['holes'];
}

export const drillRows = (layout: Layout, naming?: Naming): DrillRow[] =>
  holeSpans(layout).flatMap((span) =>
    [...groupBy(span.holes, (hole) => hole.diameterNm)].map(([diameterNm, holes]) => {
      const [plating, size] =
        span.kind === 'via'
          ? ['plated', ` finished, Ø${short(toMm(diameterNm) + OVER_DRILL_MM)} mm tool`]
          : ['not plated', ''];
      const isTab = holes[0].element === TAB;
      const text = `${holes.length} × Ø${toMm(diameterNm)} mm${size}, ${isTab ? 'in the tabs' : spanKind(layout, span)}, ${span.from} to ${span.to}, ${plating}`;
      const own = isPartWay(layout, span) ? partWayFileName(layout, span, 'gbr') : drillFileName(layout, span, naming);
      const upper =
        span.kind === 'via' || isTab ? [] : layout.parts.slice(1).map((part) => partFileName(part, 'bare', naming));
      return { file: [...(span.kind === 'post' ? [] : [own]), ...upper].join(', '), text, holes };
    }),
  );

export const PANEL_NOTE =
  'Make this as one panel, routed as its outline shows, and deliver it whole. Add no tab or V-score to the left or right edge of a board, where its ports are.';

/** What a board house and an assembler must know beyond the artwork. */
export function fabNotes({ layout, rules, panel }: Order): string[] {
  const has = (kind: string): boolean => holeSpans(layout).some((span) => spanKind(layout, span) === kind);
  const post = layout.holes.find((hole) => hole.kind === 'post');
  const notes = [
    'This is a microwave circuit: the copper shapes are its components. Artwork shows finished sizes, so apply your own etch compensation.',
    `Least track ${short(rules.width)} mm and least gap ${short(rules.spacing)} mm.`,
    toleranceNote(layout),
    panel && panel.designs > 1 && PANEL_NOTE,
    'Add no thieving, teardrops, logos or order numbers, and remove no copper. Islands and lines shorted to ground are meant.',
    layout.unused.length > 0 &&
      `Keep ${layout.unused.join(' and ')} empty but for the mark. Copper there would detune the circuit.`,
    maskNote(layout),
    finishNote(layout),
    'Use the materials and thicknesses of the stack. A substitute moves every frequency.',
    layout.holes.some((hole) => hole.kind === 'via') &&
      `The drill files give finished sizes. The design takes each plated hole as drilled with a tool ${OVER_DRILL_MM} mm larger.`,
    has('blind') &&
      'Drill and plate the blind vias in the top core alone, before lamination. Drilled through, they short the circuit. Their file is Gerber, so that nothing takes them for through holes.',
    has('blind') &&
      'Put any bonding film below the inner copper, never in the top core, and keep the total thickness below it as drawn.',
    post &&
      'The spacer and the bridge are separate parts, each with its own outline. Drill the alignment holes in all three parts.',
    post &&
      'Assembly: stack board, spacer and bridge, copper side up, and clamp them with M2 nylon screws. One hole is offset, so they fit one way only.',
    post &&
      `Solder a wire that fits the Ø${toMm(post.diameterNm)} mm post holes upright on the main line at each one before stacking; then solder it to the bridge and trim it flush.`,
    connectorNote(layout),
    layout.chips && `Supply the board bare. Its chips are soldered on later, as ${PARTS_LIST} lists them.`,
    ...[...new Set(layout.pads?.map(({ name }) => name))].map(
      (name) => `The supply ${name} goes to the labelled pad, by a wire. Its return is the ground of the connectors.`,
    ),
    ...layout.ports.map(
      ({ number, pad }) =>
        pad && `Port P${number} is a bare pad and takes no connector. Keep its copper whole when routing the edge.`,
    ),
  ];
  return [...new Set(notes.filter((note) => typeof note === 'string'))];
}

/** In Markdown, with `remarks` under the title. */
export function fabReadme(order: Order, remarks: readonly string[]): string {
  const { layout, service, quote, panel } = order;
  const naming = service?.order.names;
  const paragraph = (text: string): string[] => [markdownText(text), ''];
  const section = (title: string, rows: readonly string[], mark = (_: number): string => '-'): string[] => [
    `## ${title}`,
    '',
    ...rows.map((row, i) => `${mark(i)} ${markdownText(row)}`),
    '',
  ];
  const layerRow = (layer: Layer): string =>
    describeLayer(layout, layer) + (layer.type === 'copper' ? `: ${copperFileName(layout, layer.name, naming)}` : '');
  return [
    `# Design: ${markdownText(layout.name)}`,
    '',
    ...remarks.flatMap(paragraph),
    ...(quote ? paragraph(`For a custom quote: ${quote.reasons.join('; ')}.`) : []),
    ...(service && !quote ? paragraph(`Service: ${service.title}`) : []),
    ...paragraph('All files are in mm, seen from the top, with one origin.'),
    ...layout.parts.flatMap((part) =>
      section(
        `Part "${part.name}": ${sizeMm(part).join(' × ')} mm, ${thicknessMm(layout, part)} mm thick`,
        part.layers.map(layerRow),
      ),
    ),
    ...section(
      'Holes',
      drillRows(layout, naming).map(({ file, text }) => `${text}: ${file}`),
    ),
    ...section('Notes', fabNotes(order), (i) => `${i + 1}.`),
    ...(layout.chips ? section('Parts', solderLines(listedChips(layout, panel?.labels))) : []),
  ].join('\n');
}
