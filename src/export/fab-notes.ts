import type { EtchOdds } from '../devices/spec.js';
import type { Layout } from '../layout/layout.js';
import { holeSpans } from '../layout/spans.js';
import { coppers, dielectrics, type Layer, maskOf, planes } from '../layout/stackup.js';
import { FINISH_NAMES, finishedCopperMm } from '../process/describe.js';
import { isPtfe } from '../process/laminates.js';
import { OVER_DRILL_MM } from '../process/made-stack.js';
import { ENOUGH_YIELD, THIN_MM, tolerancesOf } from '../process/tolerances.js';
import { markdownText } from '../text/plain-text.js';
import { short } from '../text/units.js';
import { benchSteps } from './bench-steps.js';
import { sizeMm } from './fab-files.js';
import { copperFileName, PARTS_LIST, spanKind, testNetlistName } from './fab-names.js';
import { thicknessMm } from './gerber-job.js';
import { hardwareLine, hardwareOf } from './hardware.js';
import { drillRows } from './holes.js';
import type { Order } from './order.js';
import { revisionOf } from './revision.js';
import { shopSteps, unbonded } from './shop-steps.js';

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

/** What a design gains from a looser limit on etching, or would lose. */
function etchRemark({ limitMm, yield: share }: EtchOdds, judgedMm: number): string {
  const [loose, judged] = [limitMm, judgedMm].map((mm) => `±${short(mm * 1e3)} µm`);
  const odds = `${short(100 * share, 3)} % of boards meet every target, by the built-in solver`;
  return share >= ENOUGH_YIELD
    ? ` With edges at ${loose}, ${odds}; the design's stated yield is for ${judged}.`
    : ` It needs its edges at ${judged}: at ${loose}, ${odds}.`;
}

export function toleranceNote({ layout, looseEtch }: Order): string {
  const limits = tolerancesOf(layout);
  const etchMm = looseEtch && looseEtch.yield >= ENOUGH_YIELD ? looseEtch.limitMm : limits.etchMm;
  const [microns, percent] = [(mm: number) => `±${short(mm * 1e3)} µm`, (share: number) => `±${short(share * 100)} %`];
  const hasThin = dielectrics(layout.stackup).some((layer) => !layer.spacer && layer.thicknessMm < THIN_MM);
  const items = [
    `each copper edge ${microns(etchMm)}`,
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
  return `Tolerances that the design is judged with, and the most that it allows: ${items.filter(Boolean).join(', ')}.${looseEtch ? etchRemark(looseEtch, limits.etchMm) : ''}`;
}

function maskNote({ stackup, chips }: Layout): string {
  const masked = coppers(stackup).flatMap(({ name, mask }) =>
    mask ? [`${name} (${short(mask.thicknessMm * 1e3)} µm, εr ${mask.er})`] : [],
  );
  const patches = `under the labels${chips ? " and round the chips' lands" : ''}`;
  if (masked.length === 0) return `No solder mask on any copper. The mask files are open everywhere but ${patches}.`;
  return maskOf(stackup)
    ? `Solder mask on ${masked.join(' and ')} is part of the circuit. Apply it as in the mask files, and nowhere else.`
    : `Solder mask on the bottom only, as in its file. The top is open everywhere but ${patches}.`;
}

const finishNote = ({ process: { finish } }: Layout): string =>
  finish === 'enig'
    ? "Finish in ENIG; the design allows for its nickel's loss. HASL fills the gaps."
    : `Finish: ${FINISH_NAMES[finish]}. Immersion silver, OSP and bare copper are all alike here. Nickel (ENIG) adds loss, and HASL fills the gaps.`;

/** Half the finest rules' clearance from copper to the edge. */
const OUTLINE_MM = 0.1;

export const PANEL_NOTE =
  'Make this as one panel, routed as its outline shows, and deliver it whole. Add no tab or V-score to the left or right edge of a board, where its ports are.';

/** What a board house and an assembler must know beyond the artwork. */
export function fabNotes(order: Order): string[] {
  const { layout, rules, panel, quote } = order;
  const has = (kind: string): boolean => holeSpans(layout).some((span) => spanKind(layout, span) === kind);
  const standard = dielectrics(layout.stackup).some(isPtfe) ? 'IPC-6018' : 'IPC-6012';
  const notes = [
    'This is a microwave circuit: the copper shapes are its components. Artwork shows finished sizes, so apply your own etch compensation.',
    `Least track ${short(rules.width)} mm and least gap ${short(rules.spacing)} mm.`,
    toleranceNote(order),
    quote &&
      `Build to ${standard} class 2, and inspect to IPC-A-600 class 2. Outline ±${OUTLINE_MM} mm, with no copper cut.`,
    quote &&
      `Test every board for opens and shorts against ${testNetlistName(layout.parts[0])} (IPC-D-356A), which lists the islands and shorts that are meant.`,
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
    (unbonded(layout) || (has('blind') && dielectrics(layout.parts[0].layers).length === 2)) &&
      'The stack has no bonding film. Put any below the inner copper, never in the top core, and keep the total thickness below it as drawn.',
    layout.parts.length > 1 &&
      'The spacer and the bridge are separate parts, each with its own outline. Drill the alignment holes in all three parts, and bond nothing.',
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
  const { layout, service, quote } = order;
  const naming = service?.order.names;
  const paragraph = (text: string): string[] => [markdownText(text), ''];
  const numbered = (index: number): string => `${index + 1}.`;
  const section = (title: string, rows: readonly string[], mark = (_: number): string => '-'): string[] =>
    rows.length > 0 ? [`## ${title}`, '', ...rows.map((row, i) => `${mark(i)} ${markdownText(row)}`), ''] : [];
  const layerRow = (layer: Layer): string =>
    describeLayer(layout, layer) + (layer.type === 'copper' ? `: ${copperFileName(layout, layer.name, naming)}` : '');
  return [
    `# Design: ${markdownText(layout.name)}`,
    '',
    ...remarks.flatMap(paragraph),
    ...(quote ? paragraph(`For a custom quote: ${quote.reasons.join('; ')}.`) : []),
    ...(service && !quote ? paragraph(`Service: ${service.title}`) : []),
    ...paragraph(`Revision ${revisionOf(layout)}. All files are in mm, seen from the top, with one origin.`),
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
    ...section('Notes', fabNotes(order), numbered),
    ...section('In the board house', shopSteps(order), numbered),
    ...section('Parts to buy', hardwareOf(layout).map(hardwareLine), numbered),
    ...section('At the bench', benchSteps(order), numbered),
  ].join('\n');
}
