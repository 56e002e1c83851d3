import { elementUnit } from '../../circuit/elements.js';
import type { Component } from '../../circuit/netlist.js';
import { clamp } from '../../math/arrays.js';
import type { Series } from '../../parts/chips/catalogue.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import { Sizer } from '../../parts/sizer.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import type { Bought } from '../device.js';
import { valueName } from '../lumped/shopping.js';
import type { Arrangement, Kit } from './arrangement.js';
import { adviceFor, type Choice, choose, type Parts } from './choose.js';
import { MOST_STRETCH, type OwnSizer, type Seat, type Site } from './parts/part.js';
import type { Printer } from './printer.js';

interface Chosen extends Choice {
  readonly seat: Seat;
}

/** What is settled of the elements' parts. */
export interface Kinds {
  readonly asked: Parts;
  readonly drawn?: Parts;
  readonly bought?: ReadonlyMap<string, Series>;
  /** Those that a placement was found for. */
  readonly settled?: ReadonlyMap<string, Choice>;
}

/** A circuit with a part for each element, in any arrangement. */
export class PartsPrinter implements Printer {
  private readonly chosen = new Map<string, Chosen>();
  private readonly expected = new Map<string, number>();
  /** `movable` is asked of each dimension in turn, and a new kit would solve a placement's loops each time. */
  private readonly askedKits = new WeakMap<Dimensions, Kit>();

  constructor(
    private readonly process: Process,
    private readonly arrangement: Arrangement,
    private readonly places: Circuit['places'],
    private readonly kinds: Kinds,
  ) {
    const { seats } = arrangement;
    for (const seat of seats) this.choose(seat);
    // The strays may be most of an element, which then needs a smaller shape or another kind of part.
    for (const weight of [0.6, 0.4, 0.4]) {
      const trial = new Sizer();
      this.settle(trial, 1, false);
      for (const [element, stray] of this.absorbed(trial.current))
        this.expected.set(element, weight * stray + (1 - weight) * (this.expected.get(element) ?? 0));
      for (const seat of seats) if (seat.position === 'through') this.choose(seat);
    }
  }

  /** An element less the strays it is expected to absorb. It sets a part's kind and shape, which must not swing while it is sized. */
  private rest(component: Component): Component {
    const { element, value } = component;
    return { ...component, value: Math.max(value - (this.expected.get(element) ?? 0), 0.02 * value) };
  }

  get twins(): ReadonlyMap<string, string> {
    return this.arrangement.twins;
  }

  /** The element whose dimensions this one has. */
  private twinOf(name: string): string {
    return this.arrangement.twins.get(name) ?? name;
  }

  /** Those with dimensions of their own. */
  private get sized(): [string, Chosen][] {
    return [...this.chosen].filter(([element]) => this.twinOf(element) === element);
  }

  private siteOf(seat: Seat, lineWidthMm = this.arrangement.lineWidthMm): Site {
    const series = this.kinds.bought?.get(this.twinOf(seat.component.element));
    return { ...seat, series, process: this.process, lineWidthMm };
  }

  private choose(seat: Seat): void {
    const { component } = seat;
    const { element } = component;
    const twin = this.twinOf(element) === element ? undefined : this.chosen.get(this.twinOf(element));
    if (twin) return void this.chosen.set(element, { ...twin, seat: { ...twin.seat, component } });
    const asked = this.kinds.asked[element];
    const drawn = this.kinds.drawn?.[element];
    const { part, why } =
      this.kinds.settled?.get(element) ??
      choose({ ...this.siteOf(seat), component: this.rest(component) }, asked ?? drawn);
    this.chosen.set(element, { seat, part, why: !asked && drawn ? 'it was tuned so' : why });
  }

  get chosenParts(): ReadonlyMap<string, Choice> {
    return this.chosen;
  }

  private get boughtSeries(): [element: string, series: Series][] {
    return [...(this.kinds.bought ?? [])].filter(([element]) => this.twinOf(element) === element);
  }

  get bought(): Bought {
    const takers = (element: string): string[] => [...this.chosen.keys()].filter((own) => this.twinOf(own) === element);
    return Object.fromEntries(
      this.boughtSeries.map(([element, series]) => [valueName(element), { series, elements: takers(element) }]),
    );
  }

  get choices(): Printer['choices'] {
    const series = this.boughtSeries.map(([element, { name }]) => [element, name]);
    return {
      form: 'parts',
      parts: Object.fromEntries([...this.chosen].map(([element, { part }]) => [element, part.name])),
      ...(series.length > 0 && { series: Object.fromEntries(series) }),
      ...this.arrangement.choices,
    };
  }

  /** Its copper then only joins parts, whose values tuning chooses in place of moving it. */
  private get isAllBought(): boolean {
    return !!this.kinds.bought?.size && [...this.chosen.values()].every(({ part }) => part.name === 'chip');
  }

  /** An element's dimensions, without its name before them. */
  private own(element: string, d: Dimensions): Dimensions {
    const owner = this.twinOf(element);
    const names = Object.keys((this.chosen.get(element) as Chosen).part.dimensions);
    return Object.fromEntries(
      names.flatMap((name) => (`${owner}_${name}` in d ? [[name, d[`${owner}_${name}`]]] : [])),
    );
  }

  kit(d: Dimensions): Kit {
    const kit = this.kitOf(d);
    const derived = this.arrangement.derived?.(kit) ?? {};
    return Object.keys(derived).length > 0 ? this.kitOf({ ...d, ...derived }) : kit;
  }

  private kitOf(d: Dimensions): Kit {
    const lineWidthMm = d.lineWidth ?? this.arrangement.lineWidthMm;
    const part: Kit['part'] = (element) => (this.chosen.get(element) as Chosen).part;
    const site: Kit['site'] = (element) => this.siteOf((this.chosen.get(element) as Chosen).seat, lineWidthMm);
    return {
      process: this.process,
      dimensions: d,
      lineWidthMm,
      part,
      site,
      body: (element) => part(element).body(site(element), this.own(element, d)),
      strip: (element) => part(element).strip?.(site(element), this.own(element, d)),
      value: (element) => part(element).value(site(element), this.own(element, d)),
      stray: (element) => part(element).stray?.(site(element), this.own(element, d)),
    };
  }

  private absorbed(d: Dimensions): ReadonlyMap<string, number> {
    return this.arrangement.absorbed(this.kit(d));
  }

  size(sizer: Sizer): void {
    const stretches = new Map<string, number>();
    for (let stretch = 1; ; stretch++) {
      const short = this.settle(sizer, 4, true, stretches);
      if (short.length === 0 || stretch > MOST_STRETCH) break;
      for (const element of short) stretches.set(element, (stretches.get(element) ?? 0) + 1);
    }
    this.arrangement.close?.(this.kit(sizer.current), sizer);
  }

  /**
   * The strays depend on the sizes, so a few rounds settle both. Only the last may refuse a value.
   * Returns the elements whose parts fall short of them.
   */
  private settle(sizer: Sizer, rounds: number, refuse: boolean, stretches?: ReadonlyMap<string, number>): string[] {
    const short: string[] = [];
    this.arrangement.start(sizer);
    let absorbed: ReadonlyMap<string, number> = this.expected;
    for (let round = 1; round <= rounds; round++) {
      for (const [element, { seat, part }] of this.sized) {
        const { component } = seat;
        const label = `${element} (${this.places[element].file}:${this.places[element].line}, as ${part.name})`;
        const own: OwnSizer = {
          whole: sizer,
          label,
          stretch: stretches?.get(element) ?? 0,
          pick: (name, fallback) => sizer.pick(`${element}_${name}`, fallback),
          solve: (name, { valueAt, limitsMm }) => {
            // Strays may shrink a part to its least size, but that is no reason to refuse it.
            const ends = limitsMm.map(valueAt);
            const [least, most] = [1.001 * Math.min(...ends), 0.999 * Math.max(...ends)];
            const wanted = component.value - clamp(component.value - least, 0, absorbed.get(element) ?? 0);
            const target = refuse && round === rounds ? wanted : clamp(wanted, least, most);
            const isOver = target > Math.max(...ends) && !(`${element}_${name}` in sizer.pins);
            if (isOver) short.push(element);
            // A refusal quotes the file's own value, so the strays count toward the range.
            const stray = isOver ? component.value - target : 0;
            return sizer.solve(`${element}_${name}`, {
              element: label,
              unit: elementUnit(element),
              target: target + stray,
              valueAt: (mm) => valueAt(mm) + stray,
              limitsMm,
              mend: adviceFor(part, this.process),
            });
          },
        };
        part.size({ ...this.siteOf(seat, sizer.current.lineWidth), component: this.rest(component) }, own);
      }
      absorbed = this.absorbed(sizer.current);
    }
    return short;
  }

  implied: Printer['implied'] = (d) => {
    const kit = this.kit(d);
    const absorbed = this.absorbed(d);
    return Object.fromEntries(
      [...this.chosen].map(([element, { part, why }]) => [
        element,
        {
          value: kit.value(element) + (absorbed.get(element) ?? 0),
          model: part.model(kit.site(element)),
          part: `${part.name}: ${why}`,
        },
      ]),
    );
  };

  movable: Printer['movable'] = (name, d) => {
    if (this.isAllBought) return false;
    const [, element, own] = /^(.*)_([a-zA-Z]+)$/.exec(name) ?? [];
    const part = this.chosen.get(element)?.part;
    if (part?.dimensions[own]) return !part.dimensions[own].counts && !part.fixed?.includes(own);
    const kit = this.askedKits.get(d) ?? this.kit(d);
    this.askedKits.set(d, kit);
    return this.arrangement.movable(name, kit);
  };

  slacks: Printer['slacks'] = (d) => {
    const kit = this.kit(d);
    const parts = this.sized.flatMap(([element, { part }]) =>
      Object.entries(part.slacks(kit.site(element), this.own(element, d))).map(([limit, slack]) => [
        `${limit} of ${element}`,
        slack,
      ]),
    );
    return { ...this.arrangement.slacks(kit), ...Object.fromEntries(parts) };
  };

  warnings(d: Dimensions): string[] {
    return this.arrangement.warnings?.(this.kit(d)) ?? [];
  }

  core: Printer['core'] = (d) => this.arrangement.core(this.kit(d));
}
