// Every file of a panel's folder, in memory.
import { asBytes, type Output } from '../../build/outputs.js';
import { type PanelOrder, type Piece, panelOrders, writtenOrder } from '../../build/panel-orders.js';
import { PANEL_FILE } from '../../checks/panel-index.js';
import { type Design, designOf } from '../../design/design.js';
import { tuningWarnings } from '../../design/tuning.js';
import type { SolveOptions } from '../../engines/solver.js';
import { sizeMm } from '../../export/fab-files.js';
import { ORDER_SHEET } from '../../export/fab-names.js';
import { CHEAP_SIDE_MM } from '../../layout/panel.js';
import { range } from '../../math/arrays.js';
import { causesOf } from '../../process/causes.js';
import { writtenProcess } from '../../process/fabrication.js';
import { tolerancesOf } from '../../process/tolerances.js';
import { percent } from '../../report/odds.js';
import { type PanelSummary, panelPage } from '../../report/panel-page.js';
import { wrap } from '../../text/plain-text.js';
import { VERSION } from '../../version.js';
import { unknownsOf } from '../calibrate/unknowns.js';
import type { VariantOptions, Variants } from '../variants.js';
import { analyserSweep } from './analyser-sweep.js';
import { type Board, boardOf, copperPrint, type Source } from './boards.js';
import { couponBand, couponsFor } from './coupons.js';

export const PANEL_PAGE = 'panel.html';

export interface Panel {
  readonly summary: PanelSummary;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** Under this a panel is more likely to teach than to work. */
const POOR_CHANCE = 0.9;

/** A panel leaves the cheapest size only for a board that it needs. */
export function worthItsRoom(design: Design, coupons: readonly Piece[]): NonNullable<VariantOptions['mayAdd']> {
  const isCheap = (count: number): boolean => {
    const boards = range(count).map((k) => ({ label: `B${k + 1}`, design }));
    return panelOrders(design.spec.name, boards, coupons).every((order) => sizeWarnings(order).length === 0);
  };
  return (count, chance) => chance < POOR_CHANCE || !isCheap(count) || isCheap(count + 1);
}

/** If each order is of a lot of its own. A panel is at least as good as its best board. */
const separateChance = (orders: readonly PanelOrder[], boards: PanelSummary['boards']): number =>
  1 -
  orders.reduce(
    (missed, { labels }) =>
      missed * (1 - Math.max(0, ...boards.flatMap((own) => (labels.includes(own.label) ? own.yield : [])))),
    1,
  );

const lotWarning = (count: number, together: number, apart: number): string =>
  `the service does not take all of this as one panel, so there are ${count} orders. Place them together; even so they may not share a lot. ` +
  `The chance of ${percent(together)} is for one lot; with a lot for each order it is ${percent(apart)} or more. The coupons show only the lot of their own order`;

function sizeWarnings({ layout, quote, panel }: PanelOrder): string[] {
  const sides = sizeMm(layout.parts[0]);
  return !quote && (panel?.designs ?? 1) > 1 && Math.max(...sides) > CHEAP_SIDE_MM
    ? [
        `the panel is ${sides.map(Math.ceil).join(' × ')} mm, and a service's lowest price usually ends at ${CHEAP_SIDE_MM} mm a side; fewer --boards make it smaller`,
      ]
    : [];
}

const setSheet = (name: string, orders: readonly PanelOrder[], warning: string): string =>
  [
    ...wrap(`Order sheet: ${name}`, 100),
    '',
    ...wrap(`Note: ${warning}.`, 100),
    '',
    ...orders.map(({ folder, labels }) => `  [ ] ${folder}${ORDER_SHEET}: ${labels.toSorted().join(', ')}`),
    '',
  ].join('\n');

/** `carried` are the files that the source's text names. */
export async function panelFiles(
  source: Source,
  variants: Variants,
  carried: readonly Output[],
  options: SolveOptions,
): Promise<Panel> {
  const { spec } = source;
  const made: Board[] = [];
  for (const [k, { dimensions }] of variants.boards.entries())
    made.push(await boardOf(source, `B${k + 1}`, dimensions, options));
  const [{ design }] = made;
  const coupons = couponsFor(designOf(spec));
  const orders = panelOrders(spec.name, made, coupons);
  const written = orders.map((order) => writtenOrder(order, design));
  const checks = written.flatMap((order) => order.checks);

  const entry = (piece: Board) => ({
    label: piece.label,
    spec: `${piece.label}.yaml`,
    measurement: `${piece.label}.s${piece.design.layout.ports.length}p`,
    copper: copperPrint(piece.design),
  });
  const boards = made.map((board, k) => {
    const { centredFor, yield: share } = variants.boards[k];
    return { ...entry(board), centredFor, yield: share, nominalMet: board.design.spec.tuned?.met === true };
  });
  const apart = orders.length > 1 ? Number(separateChance(orders, boards).toFixed(4)) : undefined;
  const lots = apart === undefined ? [] : [lotWarning(orders.length, variants.yield, apart)];
  const shown = unknownsOf(
    coupons.map((coupon) => coupon.design),
    spec.process,
  ).filter((own) => own.shown);
  const summary: PanelSummary = {
    name: spec.name,
    yield: variants.yield,
    interval: variants.interval,
    samples: variants.samples,
    model: variants.model,
    modelError: tolerancesOf(spec).model,
    yieldInSeparateLots: apart,
    boards,
    coupons: coupons.map((coupon) => ({ ...entry(coupon), title: coupon.title, shows: coupon.shows })),
    band: couponBand(spec.sweep),
    sweep: analyserSweep(spec),
    connectors: coupons[0].design.spec.board.connectors,
    measured: shown.map(({ name }) => name),
    notMeasured: causesOf(design.layout).flatMap(({ name, key }) => (shown.some((own) => own.key === key) ? [] : name)),
    orders: written.map(({ index: { zip, orderSheet, size } }, k) => ({
      ...(checks.length === 0 && { zip, orderSheet }),
      size,
      labels: orders[k].labels.toSorted(),
      customQuote: orders[k].quote,
    })),
    page: PANEL_PAGE,
    checks,
    warnings: [
      ...spec.warnings,
      ...tuningWarnings(spec),
      ...(design.layout.warnings ?? []),
      ...(variants.yield < POOR_CHANCE
        ? [
            `only ${percent(variants.yield)} of such panels hold a board that meets every target; "etchwave yield" names the causes`,
          ]
        : []),
      ...lots,
      ...orders.flatMap(sizeWarnings),
    ],
  };

  const outputs: Output[] = [
    ...carried,
    ...[...made, ...coupons].map(({ label, text }): Output => [`${label}.yaml`, text]),
    ...written.flatMap((order) => order.outputs(checks.length)),
    ...(checks.length > 0 ? [] : lots.map((warning): Output => [ORDER_SHEET, setSheet(spec.name, orders, warning)])),
    [PANEL_PAGE, panelPage(summary, orders)],
  ];
  const index = {
    version: 1,
    generator: `etchwave ${VERSION}`,
    ...summary,
    process: writtenProcess(spec.process),
    orders: written.map((order, k) => ({
      ...order.index,
      zip: undefined,
      orderSheet: undefined,
      ...summary.orders[k],
    })),
    files: outputs.map(([path]) => path).sort(),
  };
  outputs.push([PANEL_FILE, `${JSON.stringify(index, null, 2)}\n`]);
  return { summary, files: asBytes(outputs) };
}
