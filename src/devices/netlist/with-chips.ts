// A netlist's own circuit, with some or all of its inductors and capacitors bought.
import { CHIP_UNITS, type ChipPart, selfResonanceHz } from '../../circuit/chip.js';
import { centreHz } from '../../circuit/filter.js';
import { DesignError, NoSuchPart, unlessRefused } from '../../errors.js';
import { groupBy, minBy } from '../../math/arrays.js';
import type { Goal } from '../../network/goals.js';
import { nearestPart, type Series } from '../../parts/chips/catalogue.js';
import { type Dimensions, Sizer } from '../../parts/sizer.js';
import { formatQuantity } from '../../text/units.js';
import { asDimension, chooserFor, isBuyable, type Reactance, seriesOf, valueName } from '../lumped/shopping.js';
import { lazily } from '../per-stack.js';
import { sizingProcess } from '../sizing-process.js';
import { ladderDimensions, OWN_DIMENSIONS } from './ladder-dimensions.js';
import { fitting, type Job, printerFor, type WarningPrinter } from './print.js';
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

export class WithChips {
  private readonly printers = new Map<string, WarningPrinter>();
  private readonly poor = lazily(() => unlessRefused(() => this.unprintable()));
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

  private printer(bought: readonly Reactance[]): WarningPrinter {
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
    const { printer } = fitting({ ...this.job, asCell: false, parts: this.printedParts() });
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

  private toBuy(pins: Dimensions, buysAll: boolean): Reactance[] {
    const { spec, band, parts } = this.job;
    const use = spec.chips?.use ?? 'auto';
    const wanted = (component: Reactance): boolean => {
      const { element, kind, value } = component;
      if (valueName(element) in pins || parts[element] === 'chip') return true;
      const isPrinted = parts[element] || Object.keys(OWN_DIMENSIONS).some((name) => `${element}_${name}` in pins);
      if (isPrinted || use === 'none' || spec.drawn) return false;
      if (use === 'all') return true;
      // What is too small to buy prints well.
      if (buysAll || band.toHz < BUYS_ALL_UNDER_HZ) return value > { L: 1e-9, C: 0.3e-12 }[kind];
      return this.poor()?.has(element) ?? true;
    };
    return this.buyable.filter(wanted);
  }

  /** Throws if the circuit is missed with a part that is past its own resonance. */
  private refuseResonant(bought: readonly Reactance[], parts: readonly ChipPart[]): void {
    const { band } = this.job;
    const k = parts.indexOf(minBy(parts, selfResonanceHz));
    const { kind, nominal, partNumber = 'its part' } = parts[k];
    if (selfResonanceHz(parts[k]) > NEAR_RESONANCE * band.toHz) return;
    const [hz, top] = [selfResonanceHz(parts[k]), band.toHz].map((own) => formatQuantity(own, 'Hz', 3));
    throw new NoSuchPart(
      `${bought[k].element} = ${formatQuantity(nominal, CHIP_UNITS[kind], 3)} would be used ${selfResonanceHz(parts[k]) > band.toHz ? 'too near' : 'above'} its self-resonance: ${partNumber} resonates at ${hz}, and the band runs to ${top}, so the circuit's response is missed. Use a smaller value, or end targets.band below ${formatQuantity(selfResonanceHz(parts[k]) / NEAR_RESONANCE, 'Hz', 2)}.`,
    );
  }

  private values(bought: readonly Reactance[], pins: Dimensions, lineWidthMm: number): Dimensions {
    const { spec, netlist, band } = this.job;
    const series = new Map(bought.map((own) => [own.element, this.seriesOf(own)]));
    let parts = bought.map(({ element, value }) => nearestPart(series.get(element) as Series, value));
    const isOpen = Object.keys(this.printer(bought).bought ?? {}).some((name) => !(name in pins));
    if (bought.length <= MOST_FITTED && isOpen) {
      const process = sizingProcess(spec, centreHz(band));
      const chooser = chooserFor({
        netlist,
        bought: series,
        goals: this.goals(),
        process,
        lineWidthMm,
        pins,
        isFaithful: true,
      });
      const unrounded = chooser.unrounded();
      if (chooser.worst(unrounded).nominal > 1.5) this.refuseResonant(bought, parts);
      else parts = chooser.parts(unrounded);
    }
    return Object.fromEntries(bought.map(({ element }, k) => [valueName(element), asDimension(parts[k])]));
  }

  /** Undefined where nothing is worth buying. */
  size(pins: Dimensions, buysAll = false): Dimensions | undefined {
    const bought = this.toBuy(pins, buysAll);
    if (bought.length === 0) return undefined;
    const sizer = new Sizer(pins);
    this.printer(bought).size(sizer);
    if (!sizer.sound) throw new DesignError(sizer.problems.join('\n'));
    const values = this.values(bought, pins, sizer.current.lineWidth);
    // A twin has no value of its own.
    sizer.pickAll(Object.fromEntries(Object.entries(values).filter(([name]) => name in sizer.current)));
    return sizer.current;
  }

  mayHave(dimension: string): boolean {
    return dimension in ladderDimensions(this.job.netlist.components);
  }

  isOf(d: Dimensions): boolean {
    return this.buyable.some(({ element }) => valueName(element) in d);
  }

  at(d: Dimensions): WarningPrinter {
    return this.printer(this.buyable.filter(({ element }) => valueName(element) in d));
  }
}
