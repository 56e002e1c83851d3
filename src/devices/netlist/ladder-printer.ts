import { elementUnit } from '../../circuit/elements.js';
import type { Section } from '../../circuit/ladder.js';
import type { Component, Netlist } from '../../circuit/netlist.js';
import { clamp } from '../../math/arrays.js';
import type { Series } from '../../parts/chips/catalogue.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import { Sizer } from '../../parts/sizer.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { atLeast, type Bought } from '../device.js';
import { valueName } from '../lumped/shopping.js';
import type { Bench } from '../strips/bench.js';
import type { Kit } from './arrange.js';
import type { Arrangement } from './arrangement.js';
import { boughtForm } from './chip-forms.js';
import { adviceFor, type Choice, choose, type Parts } from './choose.js';
import type { Ends } from './ends.js';
import { MOST_STRETCH, type OwnSizer, type Site } from './forms.js';
import { patchSides } from './grounded-forms.js';
import { jointName, OWN_DIMENSIONS } from './ladder-dimensions.js';
import { ladderLines } from './ladder-lines.js';
import type { Printer } from './printer.js';
import { type Seat, seats, shuntBranches } from './seats.js';
import { lineStrays, type StrayOf, trapStrays } from './strays.js';

/** Any ladders, part by part along their lines. */
export class LadderPrinter implements Printer {
  private readonly chosen = new Map<string, Seat & Choice>();
  private readonly expected = new Map<string, number>();
  private readonly sections: readonly Section[];
  /** The nodes whose joints have dimensions. */
  private readonly joints: readonly string[];

  constructor(
    private readonly process: Process,
    private readonly arrangement: Arrangement,
    private readonly places: Circuit['places'],
    private readonly ends: Ends,
    private readonly kinds: {
      readonly asked: Parts;
      readonly drawn?: Parts;
      readonly bought?: ReadonlyMap<string, Series>;
    },
  ) {
    const { runs, twins } = arrangement;
    this.sections = runs.flatMap(({ sections }) => sections);
    this.joints = shuntBranches(this.sections).flatMap(({ from }) => (twins.has(from) ? [] : jointName(from)));
    const all = runs.flatMap(seats);
    for (const seat of all) this.choose(seat);
    // The strays may be most of an element, which then needs a smaller shape or another kind of part.
    for (const weight of [0.6, 0.4, 0.4]) {
      const trial = new Sizer();
      this.settle(trial, 1, false);
      for (const [element, stray] of this.absorbed(trial.current))
        this.expected.set(element, weight * stray + (1 - weight) * (this.expected.get(element) ?? 0));
      for (const seat of all) if (seat.position === 'through') this.choose(seat);
    }
  }

  /** An element less the strays it is expected to absorb. It sets a part's kind and shape, which must not swing while it is sized. */
  private rest(component: Component): Component {
    const { element, value } = component;
    return { ...component, value: Math.max(value - (this.expected.get(element) ?? 0), 0.02 * value) };
  }

  /** The element or node whose dimensions this one has. */
  private twinOf(name: string): string {
    return this.arrangement.twins.get(name) ?? name;
  }

  /** Those with dimensions of their own. */
  private get sized(): [string, Seat & Choice][] {
    return [...this.chosen].filter(([element]) => this.twinOf(element) === element);
  }

  private choose(seat: Seat): void {
    const { component } = seat;
    const twin = this.chosen.get(this.twinOf(component.element));
    if (twin && twin.component !== component) return void this.chosen.set(component.element, { ...twin, component });
    const site = {
      ...seat,
      component: this.rest(component),
      process: this.process,
      lineWidthMm: this.ends.lineWidthMm,
    };
    const [asked, drawn] = [this.kinds.asked, this.kinds.drawn].map((own) => own?.[component.element]);
    const series = this.kinds.bought?.get(component.element);
    const choice: Choice = series
      ? {
          part: 'chip',
          form: boughtForm(series, seat.position !== 'through'),
          why: asked ? 'the spec asks for it' : 'it is bought',
        }
      : choose(site, seat.position, asked ?? drawn);
    this.chosen.set(component.element, { ...seat, ...choice, ...(!asked && drawn && { why: 'it was tuned so' }) });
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
      parts: Object.fromEntries([...this.chosen].map(([element, { part }]) => [element, part])),
      ...(series.length > 0 && { series: Object.fromEntries(series) }),
    };
  }

  /** Its copper then only joins parts, whose values tuning chooses in place of moving it. */
  private get isAllBought(): boolean {
    return !!this.kinds.bought?.size && [...this.chosen.values()].every(({ part }) => part === 'chip');
  }

  private own(element: string, d: Dimensions): [Choice['form'], Site, Dimensions] {
    const [choice, owner] = [this.chosen.get(element) as Seat & Choice, this.twinOf(element)];
    const own = [...Object.keys(OWN_DIMENSIONS), 'value'].flatMap((name) =>
      `${owner}_${name}` in d ? [[name, d[`${owner}_${name}`]]] : [],
    );
    return [choice.form, { ...choice, process: this.process, lineWidthMm: d.lineWidth }, Object.fromEntries(own)];
  }

  private kit(d: Dimensions): Kit {
    return {
      process: this.process,
      lineWidthMm: d.lineWidth,
      block: (element) => {
        const [form, site, own] = this.own(element, d);
        return form.block(site, own);
      },
      seat: (element) => {
        const { part } = this.chosen.get(element) as Choice;
        return part === 'via'
          ? 'within'
          : part === 'patch' && patchSides(this.own(element, d)[1]) > 1
            ? 'both'
            : 'side';
      },
      jointMm: (node) => d[jointName(this.twinOf(node))],
    };
  }

  private absorbed(d: Dimensions): Map<string, number> {
    const strayOf: StrayOf = (element) => {
      const [form, site, own] = this.own(element, d);
      return form.stray?.(site, own);
    };
    const along = this.arrangement.runs.flatMap((run) => lineStrays(run, this.kit(d), this.ends, strayOf));
    return new Map([...trapStrays(this.sections, strayOf), ...along]);
  }

  size(sizer: Sizer): void {
    const stretches = new Map<string, number>();
    for (let stretch = 1; ; stretch++) {
      const short = this.settle(sizer, 4, true, stretches);
      if (short.length === 0 || stretch > MOST_STRETCH) break;
      for (const element of short) stretches.set(element, (stretches.get(element) ?? 0) + 1);
    }
    const fault = this.arrangement.fault?.(this.kit(sizer.current));
    sizer.require('the arrangement', !fault, () => fault as string);
  }

  /**
   * The strays depend on the sizes, so a few rounds settle both. Only the last may refuse a value.
   * Returns the elements whose parts fall short of them.
   */
  private settle(sizer: Sizer, rounds: number, refuse: boolean, stretches?: ReadonlyMap<string, number>): string[] {
    const { rules } = this.process;
    const short: string[] = [];
    sizer.pick('lineWidth', this.ends.lineWidthMm);
    for (const joint of this.joints) sizer.pick(joint, Math.max(0.2, rules.spacing));
    let absorbed = this.expected;
    for (let round = 1; round <= rounds; round++) {
      for (const [element, { component, part }] of this.sized) {
        const [form, site] = this.own(element, sizer.current);
        const label = `${element} (${this.places[element].file}:${this.places[element].line}, as ${part})`;
        const own: OwnSizer = {
          whole: sizer,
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
        form.size({ ...site, component: this.rest(component) }, own);
      }
      absorbed = this.absorbed(sizer.current);
    }
    return short;
  }

  implied: Printer['implied'] = (d) => {
    const absorbed = this.absorbed(d);
    return Object.fromEntries(
      [...this.chosen].map(([element, { part, why }]) => {
        const [form, site, own] = this.own(element, d);
        return [
          element,
          { value: form.value(site, own) + (absorbed.get(element) ?? 0), model: form.model, part: `${part}: ${why}` },
        ];
      }),
    );
  };

  movable: Printer['movable'] = (name) => {
    const [, element, own] = /^(.*)_([a-zA-Z]+)$/.exec(name) ?? [];
    if (this.isAllBought || (own === 'value' && this.chosen.has(element))) return false;
    return !OWN_DIMENSIONS[own]?.counts && (own !== 'drill' || this.chosen.get(element)?.part === 'via');
  };

  slacks: Printer['slacks'] = (d) => {
    const { spacing, width } = this.process.rules;
    const parts = this.sized.flatMap(([element]) => {
      const [form, site, own] = this.own(element, d);
      return Object.entries(form.slacks(site, own)).map(([limit, slack]) => [`${limit} of ${element}`, slack]);
    });
    return {
      ...atLeast(d, Math.max(0.5, width), 'lineWidth'),
      ...atLeast(d, spacing, ...this.joints),
      ...Object.fromEntries(parts),
    };
  };

  core: Printer['core'] = (d) => ({
    ...this.arrangement.core(this.kit(d)),
    shorten: 'Split the circuit between boards, or use fewer elements.',
  });

  /** For a two-port. */
  asLines(bench: Bench, d: Dimensions, portsOhm: readonly number[]): Netlist {
    const measure = (element: string) => {
      const [form, site, own] = this.own(element, d);
      // A shorted stub adds a third of its capacitance to its node.
      const whole = this.chosen.get(element)?.part === 'stub' ? 3 : 1;
      return { value: form.value(site, own), farads: whole * (form.stray?.(site, own).farads ?? 0) };
    };
    return ladderLines(bench, this.kit(d), this.sections, measure, portsOhm);
  }
}
