// Which series each element is bought from, and which of its parts, before any copper has been solved.
import { analyser } from '../../circuit/analyse.js';
import { CHIP_UNITS, type ChipPart, chipImpedance, plainChip, selfResonanceHz } from '../../circuit/chip.js';
import { GAP_OHM } from '../../circuit/join.js';
import { type Component, GROUND, type Netlist } from '../../circuit/netlist.js';
import { DesignError, NoSuchPart } from '../../errors.js';
import { minBy } from '../../math/arrays.js';
import type { Goal } from '../../network/goals.js';
import { nearestPart, type Series } from '../../parts/chips/catalogue.js';
import { landsOf, NECK_MM, spanMm } from '../../parts/chips/lands.js';
import { type ChipWishes, seriesFor, seriesNamed } from '../../parts/chips/wishes.js';
import { microstrip } from '../../parts/microstrip.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import { barrelInductance } from '../../parts/via.js';
import { formatQuantity } from '../../text/units.js';
import type { Spec } from '../spec.js';
import { type Copper, ValueChooser } from './choose-values.js';

export type Reactance = Component & { readonly kind: 'L' | 'C' };
export const isBuyable = (component: Component): component is Reactance =>
  (component.kind === 'L' || component.kind === 'C') && !('bypass' in component);

/** A bought value is a dimension, in these units. */
export const VALUE_UNITS = { L: { symbol: 'nH', factor: 1e9 }, C: { symbol: 'pF', factor: 1e12 } } as const;
export const valueName = (element: string): string => `${element}_value`;
export const asDimension = ({ kind, nominal }: ChipPart): number =>
  Number((nominal * VALUE_UNITS[kind as 'L' | 'C'].factor).toPrecision(6));
export const partFor = (series: Series, dimension: number): ChipPart =>
  nearestPart(series, dimension / VALUE_UNITS[series.parts[0].kind as 'L' | 'C'].factor);

/** Where a circuit works, and the top of all that is judged. */
export interface Duty {
  readonly hz: number;
  readonly topHz: number;
}

/** A part further than this ratio from its element is another circuit. */
const FARTHEST = 1.6;

/** About the share of the element that the part loses, adds by its resonance, or misses by its steps. */
function blemish(series: Series, value: number, { hz, topHz }: Duty): number {
  const part = nearestPart(series, value);
  const { re, im } = chipImpedance({ ...part, parasitic: 0 }, hz);
  const at = series.parts.indexOf(part);
  const [below, above] = [series.parts[at - 1] ?? part, series.parts[at + 1] ?? part];
  const isEnd = below === part || above === part;
  return (
    Math.min(0.1, re / Math.abs(im)) +
    0.02 * Math.min(2, (topHz / selfResonanceHz(part)) ** 2) +
    0.03 * Math.log(above.nominal / below.nominal) +
    (isEnd ? 0.02 + Math.abs(Math.log(part.nominal / value)) : 0) +
    0.1 * part.tolerance +
    // The smallest case is hard to solder by hand, and the largest takes room.
    ({ '0402': 0.004, '1008': 0.002 }[part.size] ?? 0)
  );
}

export function bestSeries({ kind, value, element }: Reactance, wishes: ChipWishes | undefined, duty: Duty): Series {
  const all = seriesFor(wishes, kind);
  const apart = (series: Series): number => Math.abs(Math.log(nearestPart(series, value).nominal / value));
  // Tuning takes a small value's error up in its neighbours, and strays supply much of it.
  const near = all.filter((series) => apart(series) <= Math.log(FARTHEST) * (value < series.parts[0].nominal ? 2 : 1));
  if (near.length > 0) return minBy(near, (series) => blemish(series, value, duty));
  const { nominal, partNumber } = nearestPart(minBy(all, apart), value);
  const [asked, sold] = [value, nominal].map((own) => formatQuantity(own, CHIP_UNITS[kind], 3));
  throw new NoSuchPart(
    `no part comes near ${element} = ${asked}: the nearest is ${sold}${partNumber ? ` (${partNumber})` : ''}. ` +
      `Change the circuit or its impedance, or list such a part in chips.stock${wishes?.[kind === 'L' ? 'inductors' : 'capacitors'] ? ', or name more series' : ''}.`,
  );
}

/** About the most that lands, vias and joints add to a part. */
const MOST_STRAY = { L: 4e-9, C: 1.5e-12 };
/** A user's own circuit also has a response outside its band, which no target holds. */
const MOST_DEPARTURE = 1.35;

/** The parts that may stand for an element of a user's circuit. */
export function partsNear(series: Series, { kind, value }: Reactance): Series {
  const [least, most] = [(value - MOST_STRAY[kind]) / MOST_DEPARTURE, value * MOST_DEPARTURE];
  const nearest = nearestPart(series, value);
  return {
    ...series,
    parts: series.parts.filter((part) => part === nearest || (part.nominal >= least && part.nominal <= most)),
  };
}

/** A tuned spec keeps its series, and so its lands. */
export function seriesOf(spec: Spec, component: Reactance, duty: Duty): Series {
  const name = spec.drawn?.series?.[component.element];
  if (name === undefined) return bestSeries(component, spec.chips, duty);
  const series = seriesNamed(spec.chips, component.kind, name);
  if (series) return series;
  throw new DesignError(
    `${component.element} was tuned as a part of "${name}", which chips.stock no longer has. Restore it, or remove "tuned" and "dimensions".`,
  );
}

/** About the length of the main line at a node, and a little over the diameter of a via. */
const JOINT_MM = 2;
const VIA_MM = 0.5;
/** A short strip has less inductance than that length of a long one. */
const LANDS_SHARE = 0.9;

/** The circuit with a port in place of each bought element, between rough values for its lands, vias and joints. */
export function roughCopper(
  netlist: Netlist,
  bought: ReadonlyMap<string, Series>,
  process: Process,
  lineWidthMm: number,
): Copper {
  const line = microstrip(process, lineWidthMm);
  const gaps = netlist.components.filter(({ element }) => bought.has(element)) as Reactance[];
  const stray = (kind: 'L' | 'C', value: number, a: string, b = GROUND): Component => ({
    kind,
    name: kind,
    element: kind,
    nodes: [a, b],
    value,
  });
  const strays = gaps.flatMap(({ element, nodes }) => {
    const lands = landsOf((bought.get(element) as Series).parts[0]);
    const strip = microstrip(process, lands.widthMm);
    const [from, to] = nodes[0] === GROUND ? [nodes[1], nodes[0]] : nodes;
    const restHenries = to === GROUND ? 0.6 * barrelInductance(process, VIA_MM) : (line.henriesPerMm * JOINT_MM) / 2;
    const endFarads = (strip.faradsPerMm * spanMm(lands)) / 2;
    return [
      stray(
        'L',
        LANDS_SHARE * (spanMm(lands) - lands.gapMm + 2 * NECK_MM) * strip.henriesPerMm + restHenries,
        `${element} land`,
        to,
      ),
      stray('C', endFarads + (to === GROUND ? 0.6 : 0.2) * line.faradsPerMm * JOINT_MM, from),
      ...(to === GROUND ? [] : [stray('C', endFarads + 0.2 * line.faradsPerMm * JOINT_MM, to)]),
    ];
  });
  const scattering = analyser({
    ...netlist,
    components: [...netlist.components.filter(({ element }) => !bought.has(element)), ...strays],
    ports: [
      ...netlist.ports,
      ...gaps.map(({ element, nodes }) => ({
        node: nodes[0] === GROUND ? nodes[1] : nodes[0],
        reference: `${element} land`,
        impedanceOhm: GAP_OHM,
      })),
    ],
  });
  return { scattering, loads: gaps.map(({ kind, value }) => ({ model: plainChip(kind, value), stripHenries: 0 })) };
}

export const ROUGH_MODEL = "circuit of the makers' models, with estimates for the lands and vias";

export interface ShoppingList {
  readonly netlist: Netlist;
  /** By element. */
  readonly bought: ReadonlyMap<string, Series>;
  readonly goals: readonly Goal[];
  readonly process: Process;
  readonly lineWidthMm: number;
  readonly pins: Dimensions;
  /** Whether each part must stay near its element. */
  readonly isFaithful?: boolean;
}

/** Its slots are the bought elements, in the netlist's order. */
export function chooserFor({
  netlist,
  bought,
  goals,
  process,
  lineWidthMm,
  pins,
  isFaithful,
}: ShoppingList): ValueChooser {
  const slots = netlist.components
    .filter(({ element }) => bought.has(element))
    .map((component, gap) => {
      const series = bought.get(component.element) as Series;
      const pin = pins[valueName(component.element)];
      const open = isFaithful ? partsNear(series, component as Reactance) : series;
      return {
        series: pin === undefined ? open : { ...series, parts: [partFor(series, pin)] },
        start: component.value,
        gaps: [gap],
      };
    });
  return new ValueChooser(
    roughCopper(netlist, bought, process, lineWidthMm),
    goals,
    slots,
    8 + Math.min(12, slots.length),
  );
}
