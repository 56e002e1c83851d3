import { area, intersect, toMm, toNm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { maskOpenings } from '../layout/mask.js';
import { coppers } from '../layout/stackup.js';
import { sum } from '../math/arrays.js';
import { FINISH_NAMES } from '../process/describe.js';
import { filled } from '../process/order-page.js';
import { coreOf, type Service } from '../process/services.js';
import { wrap } from '../text/plain-text.js';
import { short } from '../text/units.js';
import { sizeMm } from './fab-files.js';
import { ASSEMBLY, copperFileName, DRAWING, HARDWARE_LIST, NOTES, PARTS_LIST, zipName } from './fab-names.js';
import { describeLayer, layerRole, PANEL_NOTE, toleranceNote } from './fab-notes.js';
import { thicknessMm } from './gerber-job.js';
import { hardwareLine, hardwareOf } from './hardware.js';
import { drillRows } from './holes.js';
import { narrows } from './narrows.js';
import { type CustomQuote, type Order, quoteLines } from './order.js';
import { listedChips, solderLines } from './parts-list.js';

const COLUMNS = 100;
const paragraph = (text: string, first = '', rest = ' '.repeat(first.length)): string[] =>
  wrap(text, COLUMNS - rest.length).map((row, i) => (i === 0 ? first : rest) + row);
const box = (text: string): string[] => paragraph(text, '  [ ] ');
const section = (title: string, rows: readonly string[]): string[] => ['', title.toUpperCase(), ...rows];
const size = ({ parts }: Layout): string => `${sizeMm(parts[0]).join(' × ')} mm`;

const isPanel = (panel: Order['panel']): boolean => panel !== undefined && panel.designs > 1;

function contentRows({ panel, service, quote }: Order): string[] {
  if (!panel) return [];
  const terms = !quote && isPanel(panel) && service?.order.panel?.terms;
  return section(
    'This order',
    [
      `It holds ${panel.labels.toSorted().join(', ')}, as ${panel.designs} ${isPanel(panel) ? 'designs on one panel' : 'design'}. Each has its label in the legend.`,
      panel.joined && `${panel.joined.toSorted().join(', ')} are one test card, which is never cut apart.`,
      isPanel(panel) && PANEL_NOTE,
      terms,
    ].flatMap((text) => (text ? paragraph(text, '  ') : [])),
  );
}

/** The share of each face that takes the finish, which a service may charge for. */
function bareCopper(layout: Layout): string {
  const [main] = layout.parts;
  const [length, width] = sizeMm(main);
  const [top, bottom] = [0, -1].map((at) => {
    const open = intersect(
      layout.copper[coppers(main.layers).at(at)?.name ?? ''],
      maskOpenings(layout, main, at === 0),
    );
    return Math.round((100 * toMm(toMm(Math.abs(sum(open.map(area)))))) / (length * width));
  });
  return `Bare copper takes the finish on ${top} % of the top and ${bottom} % of the bottom. That is meant: if the service asks, or charges for the area, keep it bare.`;
}

function previewRows({ layout, service, panel }: Order): string[] {
  const [main] = layout.parts;
  const layers = coppers(main.layers);
  return [
    ...box(
      `One ${isPanel(panel) ? 'panel' : 'board'} of ${size(layout)}, with ${layers.length} copper layers in this order:`,
    ),
    ...layers.flatMap(({ name }, i) =>
      paragraph(
        `${copperFileName(layout, name, service?.order.names)}: ${layerRole(layout, name)}`,
        `        L${i + 1}  `,
      ),
    ),
    ...box('These holes, with each plated one in the middle of copper:'),
    ...drillRows(layout, service?.order.names).flatMap(({ text }) => paragraph(text, '        ')),
    ...box(
      layers[0].mask
        ? `Solder mask over the top, but for the ports${layout.chips ? " and the chips' lands" : ''}. It is part of the circuit.`
        : `No solder mask on the top, but for patches under any labels${layout.chips ? " and a dam round each chip's land" : ''}. Mask on the copper lowers every frequency.`,
    ),
    ...box(bareCopper(layout)),
    ...box(
      `No bottom legend and no ${layout.chips ? 'bottom paste' : 'paste layers'}. Accept a warning that they are missing.`,
    ),
  ];
}

const REMARK =
  'Microwave circuit: the copper shapes are its components. Do not change widths or gaps, other than by your usual etch compensation. ' +
  'Add no copper, thieving or teardrops on any layer, and remove no unconnected copper. Keep the mask openings, the stackup and the material. ' +
  'Put no order number or other mark on the top.';

/** The usual steps of track and gap on an order page. */
const RULES_MIL = [8, 6, 5, 4, 3];

function widestRuleMil({ copper }: Layout): number {
  const toLimitNm = (mil: number): number => toNm(0.0254 * mil);
  const fine = Object.values(copper).flatMap((rings) => narrows(rings, toLimitNm(RULES_MIL[0])));
  // A page's 4 mil is its 0.1 mm.
  return RULES_MIL.find((mil) => fine.every(({ low, high }) => high - low >= 0.98 * toLimitNm(mil))) ?? 3;
}

function optionRows({ layout, panel }: Order, { order }: Service): string[] {
  const { finish } = layout.process;
  const values = {
    size: size(layout),
    finish: order.finishes[finish] ?? FINISH_NAMES[finish],
    designs: `${panel?.designs ?? 1}`,
    mil: `${widestRuleMil(layout)}`,
    core: `${short(coreOf(layout).thicknessMm)} mm`,
  };
  const plain = [
    { name: 'Layers', pick: `${coppers(layout.parts[0].layers).length}` },
    { name: 'Size', pick: '{size}' },
    { name: 'Thickness, material and copper', pick: 'as in the stack below' },
    { name: 'Finish', pick: '{finish}', why: 'Another changes the loss, and HASL fills the gaps.' },
    { name: 'Impedance control', pick: 'no', why: 'It lets the service change widths.' },
    { name: 'Substitute laminate', pick: 'no', why: 'It moves every frequency.' },
    { name: 'Order number', pick: 'none, or on the bottom', why: 'Ink on the circuit detunes it.' },
  ];
  const changed = isPanel(panel) ? (order.panel?.options ?? []) : [];
  const listed = order.options.length > 0 ? order.options : plain;
  const options = [...new Map([...listed, ...changed].map((option) => [option.name, option])).values()];
  return (changed.length > 0 ? options : listed).flatMap(({ name, pick, why }) => [
    ...box(`${name}: ${filled(pick, values)}`),
    ...(why ? paragraph(filled(why, values), '        ') : []),
  ]);
}

function stackRows(order: Order): string[] {
  const { layout } = order;
  return [
    ...layout.stackup.flatMap((layer) => paragraph(describeLayer(layout, layer), '  ', '    ')),
    ...paragraph(toleranceNote(order), '  '),
  ];
}

const pooledSheet = (order: Order, service: Service): string[] => [
  ...paragraph(`Service: ${service.title}`),
  ...paragraph(`Source: ${service.source} (${service.date})`),
  'Services change their options and limits: check against the order page.',
  '',
  `Upload ${zipName(order.layout.parts[0])} as it is. Do not add this sheet to it.`,
  ...contentRows(order),
  ...section('Pick, after the upload', [...optionRows(order, service), '  Leave any other option at its default.']),
  ...section('See in the preview', previewRows(order)),
  ...section(
    'Paste as the remark, if the page takes one',
    paragraph(isPanel(order.panel) ? `${REMARK} ${PANEL_NOTE}` : REMARK, '  '),
  ),
  ...section('What the design assumes', stackRows(order)),
];

const customSheet = (order: Order, quote: CustomQuote): string[] => [
  ...quoteLines(quote).flatMap((line) => paragraph(line)),
  '',
  'Do not order it through an upload page, which would make another board from these files.',
  ...contentRows(order),
  ...section(
    'Send to a board house',
    order.layout.parts.flatMap((part) =>
      box(
        `${zipName(part)}: the ${part.name === 'main' ? 'main board' : part.name}, ${sizeMm(part).join(' × ')} mm, ${short(thicknessMm(order.layout, part))} mm thick`,
      ),
    ),
  ),
  ...section('Have it confirm', [
    ...box(`The notes in ${NOTES} and on ${DRAWING.pdf}, which each zip holds.`),
    ...box('The stack and tolerances below, with no substitute laminate.'),
    ...box(`Finish: ${FINISH_NAMES[order.layout.process.finish]}.`),
    ...box('No impedance control, which would change widths.'),
    ...drillRows(order.layout, order.service?.order.names).flatMap(({ text, file }) => box(`${text}: ${file}`)),
    ...box(bareCopper(order.layout)),
  ]),
  ...section('What the design assumes', stackRows(order)),
];

const ASSEMBLED =
  `To have the chips soldered, order assembly of the top side with fab/${ASSEMBLY.bom} and fab/${ASSEMBLY.placement}. Check that each part is found by its number, ` +
  "and take no substitute: another series has other losses and resonances. Leave out the jacks, which stand over the board's edge.";

function partsRows({ layout, panel }: Order): string[] {
  const hardware = hardwareOf(layout).map(hardwareLine);
  const chips = solderLines(listedChips(layout, panel?.labels));
  const lists = [chips.length > 0 && `fab/${PARTS_LIST}`, hardware.length > 0 && `fab/${HARDWARE_LIST}`].filter(
    Boolean,
  );
  if (lists.length === 0) return [];
  return section('Buy, and solder on yourself', [
    ...[...chips, ...hardware].flatMap(box),
    ...paragraph(
      `Their places are in ${lists.join(' and ')}, and fab/${DRAWING.pdf} has the steps.${layout.chips ? '' : ' Order no assembly.'}`,
      '  ',
    ),
    ...(layout.chips ? paragraph(ASSEMBLED, '  ') : []),
  ]);
}

/** What to pick and decline, for the person who places the order. */
export function orderSheet(order: Order): string {
  const { layout, service, quote, cautions = [] } = order;
  const first = cautions.flatMap((caution) => ['', ...paragraph(`DO NOT ORDER: ${caution}.`), '']);
  const body = quote ? customSheet(order, quote) : service ? pooledSheet(order, service) : [];
  return [...paragraph(`Order sheet: ${layout.name}`), ...first, ...body, ...partsRows(order), ''].join('\n');
}
