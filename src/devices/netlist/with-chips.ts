// A netlist's own circuit, with some or all of its inductors and capacitors bought.
import { CHIP_UNITS, type ChipPart, selfResonanceHz } from '../../circuit/chip.js';
import { centreHz } from '../../circuit/filter.js';
import { DesignError, NoSuchPart, unlessRefused } from '../../errors.js';
import { groupBy, minBy } from '../../math/arrays.js';
import type { Goal } from '../../network/goals.js';
import { nearestPart, type Series } from '../../parts/chips/catalogue.js';
import { type Dimensions, Sizer } from '../../parts/sizer.js';
import { JOINT_WIDTH } from '../../placement/placed.js';
import { isLeg } from '../../placement/placement.js';
import { formatQuantity } from '../../text/units.js';
import { asDimension, chooserFor, isBuyable, type Reactance, seriesOf, valueName } from '../lumped/shopping.js';
import { lazily } from '../per-stack.js';
import { sizingProcess } from '../sizing-process.js';
import { ladderDimensions, OWN_DIMENSIONS } from './ladder-dimensions.js';
import { type Fitting, fitting, type Job, printerFor } from './print.js';
import type { WarningPrinter } from './printer.js';
import { shapesOf, sidesMm } from './too-low.js';

/** Under this, a printed part is large and no better than a bought one. */
export const BUYS_FIRST_UNDER_HZ = 500e6;
/** Under this, a board that buys any of its parts buys them all. */
export const BUYS_ALL_UNDER_HZ = 1.5e9;
/** A printed part with a longer side than this is bought, on a board that buys any. */
const LARGEST_PART_MM = 16;
/** With more parts each takes the nearest value, and tuning is left to make up for that. */
const MOST_FITTED = 14;
/** Within this factor of its resonance, a part is nearly twice its value. */
const NEAR_RESONANCE = 1.5;
/** Of a figure's limit. Tuning with the real copper makes up for less. */
const FAR_MISS = 1.5;

const withoutResonances = (bought: ReadonlyMap<string, Series>): Map<string, Series> =>
  new Map(
    [...bought].map(([element, { name, parts }]) => [
      element,
      { name, parts: parts.map((part) => ({ ...part, parasitic: 0 })) },
    ]),
  );

function resonanceRefusal(element: string, part: ChipPart, topHz: number): NoSuchPart {
  const { kind, nominal, partNumber = 'its part' } = part;
  const hz = selfResonanceHz(part);
  const [resonance, top, safe] = [hz, topHz, hz / NEAR_RESONANCE].map((own) => formatQuantity(own, 'Hz', 3));
  return new NoSuchPart(
    `${element} = ${formatQuantity(nominal, CHIP_UNITS[kind], 3)} would be used ${hz > topHz ? 'too near' : 'above'} its self-resonance: ${partNumber} resonates at ${resonance}, and the band runs to ${top}, ` +
      `so the circuit's response is missed. Use a smaller value, or end targets.band below ${safe}.`,
  );
}

const isPrintedIn = (d: Dimensions, element: string): boolean =>
  Object.keys(OWN_DIMENSIONS).some((name) => `${element}_${name}` in d);

export class WithChips {
  private readonly printers = new Map<string, Fitting>();
  private readonly poor = lazily(() => unlessRefused(() => this.unprintable()));
  private readonly farOff = new WeakSet<Dimensions>();
  private readonly buyable: readonly Reactance[];

  constructor(
    private readonly job: Job,
    private readonly goals: () => readonly Goal[],
  ) {
    this.buyable = job.netlist.components.filter(isBuyable);
  }

  /** Whether the spec itself asks for any. */
  isAsked(pins: Dimensions): boolean {
    return (
      this.job.spec.chips?.use === 'all' ||
      this.isOf(pins) ||
      this.buyable.some(({ element }) => this.job.parts[element] === 'chip')
    );
  }

  private seriesOf(component: Reactance): Series {
    const { spec, band } = this.job;
    return seriesOf(spec, component, { hz: centreHz(band), topHz: spec.sweep.toHz });
  }

  private printer(bought: readonly Reactance[]): Fitting {
    const key = JSON.stringify(bought.map(({ element }) => element));
    const printer =
      this.printers.get(key) ??
      printerFor({
        ...this.job,
        asCell: false,
        bought: new Map(bought.map((own) => [own.element, this.seriesOf(own)])),
      });
    this.printers.set(key, printer);
    return printer;
  }

  /** Those that do not print, or print large. */
  private unprintable(): Set<string> {
    const printer = fitting({ ...this.job, asCell: false, parts: this.printedParts() }).rough();
    const sizer = new Sizer();
    printer.size(sizer);
    const shapes = groupBy(shapesOf(printer, sizer.current), ({ element }) => element);
    const isPoor = (element: string): boolean =>
      Object.keys(OWN_DIMENSIONS).some((name) => sizer.failed(`${element}_${name}`)) ||
      (shapes.has(element) && Math.max(...sidesMm(shapes.get(element) ?? [])) > LARGEST_PART_MM);
    return new Set(this.buyable.map(({ element }) => element).filter(isPoor));
  }

  private printedParts(): Job['parts'] {
    return Object.fromEntries(Object.entries(this.job.parts).filter(([, part]) => part !== 'chip'));
  }

  /** Whether dimensions have its value. One that mirrors another has none of its own, and is bought with that other. */
  private isBoughtIn(d: Dimensions, { element, kind, value }: Reactance): boolean {
    if (valueName(element) in d) return true;
    if (!Object.keys(d).some(isLeg) || isPrintedIn(d, element)) return false;
    const { spec, parts } = this.job;
    if (spec.drawn) return valueName(spec.drawn.twins?.[element] ?? element) in d;
    const isLike = (other: Reactance): boolean =>
      other.kind === kind && other.value === value && parts[other.element] === parts[element];
    return this.buyable.some((other) => isLike(other) && valueName(other.element) in d);
  }

  private toBuy(pins: Dimensions, buysAll: boolean): Reactance[] {
    const { spec, band, parts } = this.job;
    const use = spec.chips?.use ?? 'auto';
    const wanted = (component: Reactance): boolean => {
      const { element, kind, value } = component;
      if (this.isBoughtIn(pins, component) || parts[element] === 'chip') return true;
      const isPrinted = parts[element] || isPrintedIn(pins, element);
      if (isPrinted || use === 'none' || spec.drawn) return false;
      if (use === 'all') return true;
      // What is too small to buy prints well.
      if (buysAll || band.toHz < BUYS_ALL_UNDER_HZ) return value > { L: 1e-9, C: 0.3e-12 }[kind];
      return this.poor()?.has(element) ?? true;
    };
    return this.buyable.filter(wanted);
  }

  private values(
    bought: readonly Reactance[],
    pins: Dimensions,
    sized: Dimensions,
  ): { values: Dimensions; isFarOff: boolean } {
    const { spec, netlist, band } = this.job;
    const series = new Map(bought.map((own) => [own.element, this.seriesOf(own)]));
    let parts = bought.map(({ element, value }) => nearestPart(series.get(element) as Series, value));
    let isFarOff = false;
    const isOpen = bought.some(({ element }) => valueName(element) in sized && !(valueName(element) in pins));
    if (bought.length <= MOST_FITTED && isOpen) {
      const list = {
        netlist,
        goals: this.goals(),
        process: sizingProcess(spec, centreHz(band)),
        lineWidthMm: sized.lineWidth ?? sized[JOINT_WIDTH] ?? 1,
        pins,
        isFaithful: true,
      };
      const fitted = (from: ReadonlyMap<string, Series>) => {
        const chooser = chooserFor({ ...list, bought: from });
        const values = chooser.unrounded();
        return { worst: chooser.worst(values).nominal, rounded: () => chooser.parts(values) };
      };
      const real = fitted(series);
      const lowest = minBy(parts, selfResonanceHz);
      isFarOff = real.worst > FAR_MISS;
      if (!isFarOff) parts = real.rounded();
      // A DC block does no harm above its resonance, so that is the cause only if parts without one do far better.
      else if (
        selfResonanceHz(lowest) < NEAR_RESONANCE * band.toHz &&
        fitted(withoutResonances(series)).worst < real.worst / FAR_MISS
      )
        throw resonanceRefusal(bought[parts.indexOf(lowest)].element, lowest, band.toHz);
    }
    const values = Object.fromEntries(bought.map(({ element }, k) => [valueName(element), asDimension(parts[k])]));
    return { values, isFarOff };
  }

  /** Undefined where nothing is worth buying. */
  size(pins: Dimensions, buysAll = false): Dimensions | undefined {
    const bought = this.toBuy(pins, buysAll);
    if (bought.length === 0) return undefined;
    const sizer = new Sizer(pins);
    this.printer(bought).size(sizer);
    if (!sizer.sound) throw new DesignError(sizer.problems.join('\n'));
    const { values, isFarOff } = this.values(bought, pins, sizer.current);
    // A twin has no value of its own.
    sizer.pickAll(Object.fromEntries(Object.entries(values).filter(([name]) => name in sizer.current)));
    const sized = sizer.current;
    if (isFarOff) this.farOff.add(sized);
    return sized;
  }

  /** Whether what `size` returned misses its targets by more than tuning makes up for. */
  isFarOff(sized: Dimensions): boolean {
    return this.farOff.has(sized);
  }

  mayHave(dimension: string): boolean {
    return dimension in ladderDimensions(this.job.netlist.components);
  }

  isOf(d: Dimensions): boolean {
    return this.buyable.some(({ element }) => valueName(element) in d);
  }

  at(d: Dimensions): WarningPrinter {
    return this.printer(this.buyable.filter((component) => this.isBoughtIn(d, component))).at(d);
  }
}
