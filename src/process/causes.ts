import { isLink } from '../circuit/chip.js';
import type { Departures, Fabrication } from '../layout/fabrication.js';
import type { Layout } from '../layout/layout.js';
import { coppers, dielectrics, isSpacer, mainBoard, toGround } from '../layout/stackup.js';
import { range } from '../math/arrays.js';
import { short } from '../text/units.js';
import { THIN_MM, tolerancesOf } from './tolerances.js';

/** One independent, normal error of manufacture. */
export interface Cause {
  readonly name: string;
  readonly key: keyof Departures;
  /** Its standard deviation, in the key's unit. */
  readonly sigma: number;
}

/** The error in one bought part's value, as a share of it. */
export interface ChipCause extends Omit<Cause, 'key'> {
  readonly key: 'chip';
  /** Its index among the layout's chips. */
  readonly chip: number;
}

/** The share by which the solver has the copper's frequencies too high. No shop makes it, and no bought part or load has it. */
export interface ModelCause extends Omit<Cause, 'key'> {
  readonly key: 'model';
}

export type AnyCause = Cause | ChipCause | ModelCause;

export const isOfCopper = (cause: AnyCause): cause is Cause => cause.key !== 'chip' && cause.key !== 'model';

/** How a board departs from its nominal, in standard deviations of each cause. */
export type Draw = readonly number[];

/** The errors of manufacture that can move this board's response. */
export function causesOf(layout: Layout): Cause[] {
  const limits = tolerancesOf(layout);
  const stack = toGround(layout.stackup);
  const top = mainBoard(stack)[0].name;
  const second = coppers(stack)
    .slice(0, -1)
    .find(({ name }) => name !== top && !layout.unused.includes(name) && layout.copper[name].length > 0);
  const [suspended, drilled] = [stack.some(isSpacer), layout.holes.some(({ kind }) => kind === 'via')];
  const [thin, thick] = [true, false].map((wanted) =>
    dielectrics(stack)
      .filter((layer) => !layer.spacer && layer.thicknessMm < THIN_MM === wanted)
      .map(({ name }) => name)
      .join(' and '),
  );
  const [shift, shiftMm] = suspended
    ? ['position of the bridge', limits.bridgePositionMm]
    : [`registration of ${second?.name}`, limits.registrationMm];
  const all: [applies: unknown, name: string, key: keyof Departures, limit: number][] = [
    [true, `etch of ${top}`, 'etchMm', limits.etchMm],
    [second, `etch of ${second?.name}`, 'innerEtchMm', limits.etchMm],
    [layout.process.copper === 'thick' && stack[0].thicknessMm > 0, 'finished copper', 'copperMm', limits.copperMm],
    [true, 'εr', 'er', limits.er],
    [thick, `thickness of ${thick}`, 'thickness', limits.thickness],
    [thin, `thickness of ${thin}`, 'thinThickness', limits.thinThickness],
    [suspended, 'height of the spacer', 'spacerMm', limits.spacerMm],
    [second, `${shift} in x`, 'registrationXMm', shiftMm],
    [second, `${shift} in y`, 'registrationYMm', shiftMm],
    [drilled, 'hole diameter', 'drillMm', limits.drillMm],
    [drilled, 'hole position in x', 'drillXMm', limits.drillPositionMm],
    [drilled, 'hole position in y', 'drillYMm', limits.drillPositionMm],
  ];
  return all.flatMap(([applies, name, key, limit]) => (applies && limit > 0 ? { name, key, sigma: limit / 3 } : []));
}

/** A link has none, and nor has a bypass, whose value hardly matters. */
export const chipCauses = ({ chips = [] }: Layout): ChipCause[] =>
  chips.flatMap(({ element, part, standInOhms }, chip) =>
    standInOhms === undefined && !isLink(part)
      ? { name: `value of ${element}`, key: 'chip', chip, sigma: part.tolerance / 3 }
      : [],
  );

function modelCauses(layout: Layout): ModelCause[] {
  const limit = tolerancesOf(layout).model;
  return limit > 0 ? [{ name: "solver's error in frequency", key: 'model', sigma: limit / 3 }] : [];
}

/** All that parts a board on the bench from its prediction. */
export const allCausesOf = (layout: Layout): AnyCause[] => [
  ...causesOf(layout),
  ...chipCauses(layout),
  ...modelCauses(layout),
];

/** One board's error in the key's unit; zero where it has no such cause. */
export function drawnError(causes: readonly AnyCause[], draw: Draw, key: AnyCause['key']): number {
  const e = causes.findIndex((cause) => cause.key === key);
  return (draw[e] ?? 0) * (causes[e]?.sigma ?? 0);
}

/** So many of a cause's deviations, with their unit. */
export function amountText({ key, sigma }: AnyCause, deviations: number): string {
  const amount = sigma * deviations;
  return key === 'er'
    ? short(amount, 2)
    : key.endsWith('Mm')
      ? `${short(1e3 * amount, 3)} µm`
      : `${short(100 * amount, 2)} %`;
}

/** A board's largest errors, in words. */
export function drawText(causes: readonly AnyCause[], draw: Draw): string {
  const largest = Math.max(...draw.map(Math.abs));
  return range(causes.length)
    .filter((e) => Math.abs(draw[e]) > 0.3 * largest)
    .sort((a, b) => Math.abs(draw[b]) - Math.abs(draw[a]))
    .map((e) => `${causes[e].name} ${draw[e] > 0 ? '+' : '−'}${amountText(causes[e], Math.abs(draw[e]))}`)
    .join(', ');
}

/** The process of one board: the known errors, and the drawn ones on top. */
export function drawnProcess(process: Fabrication, causes: readonly AnyCause[], draw: Draw): Fabrication {
  const { errors } = process;
  const known: Departures = { innerEtchMm: errors.etchMm, thinThickness: errors.thickness, ...errors };
  const drawn = causes.flatMap((cause, k) =>
    isOfCopper(cause) ? [[cause.key, (known[cause.key] ?? 0) + cause.sigma * draw[k]]] : [],
  );
  return { ...process, errors: { ...known, ...Object.fromEntries(drawn) } };
}

/** One board, with its parts as they came. */
export function drawnBoard(layout: Layout, causes: readonly AnyCause[], draw: Draw): Layout {
  const chips = layout.chips?.map((chip, k) => {
    const e = causes.findIndex((cause) => cause.key === 'chip' && cause.chip === k);
    return e < 0 ? chip : { ...chip, part: { ...chip.part, value: chip.part.value * (1 + causes[e].sigma * draw[e]) } };
  });
  return { ...layout, process: drawnProcess(layout.process, causes, draw), chips };
}
