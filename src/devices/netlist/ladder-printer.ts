import { elementUnit } from '../../circuit/elements.js';
import { type Branch, partsOf, type Section } from '../../circuit/ladder.js';
import { type Component, GROUND, type Netlist } from '../../circuit/netlist.js';
import { PAD_LENGTH_MM } from '../../layout/core.js';
import { clamp, sum } from '../../math/arrays.js';
import { microstrip } from '../../parts/microstrip.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import { Sizer } from '../../parts/sizer.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { atLeast, type DimensionInfo } from '../device.js';
import type { Bench } from '../strips/bench.js';
import { type Kit, nodeBlock, shuntItems } from './arrange.js';
import type { Arrangement, Run } from './arrangement.js';
import { adviceFor, type Choice, choose, type Parts } from './choose.js';
import type { Ends } from './ends.js';
import { MOST_STRETCH, type OwnSizer, type Site } from './forms.js';
import { patchSides } from './grounded-forms.js';
import { ladderLines } from './ladder-lines.js';
import type { Printer } from './printer.js';

const OWN_DIMENSIONS: Readonly<Record<string, Omit<DimensionInfo, 'elements'>>> = {
  width: { meaning: 'Size across its own axis', etched: 'trace' },
  length: { meaning: 'Size along its own axis' },
  overlap: { meaning: 'Overlap of its plates or fingers' },
  gap: { meaning: 'Gap between its fingers', etched: 'gap' },
  legLength: { meaning: "Length of its meander's legs" },
  drill: { meaning: 'Diameter of its via' },
  legs: { meaning: 'Number of meander legs', counts: [1, 15] },
  fingers: { meaning: 'Number of fingers', counts: [2, 61] },
};

const shuntBranches = (sections: readonly Section[]): Branch[] =>
  sections.flatMap((each) => (each.kind === 'bridged' ? [each.leg] : each.kind === 'shunt' ? [each.branch] : []));
const jointName = (node: string): string => `joint_${node}`;

/** Every dimension that any choice of parts could have. */
export const ladderDimensions = (components: readonly Component[]): Record<string, DimensionInfo> =>
  Object.fromEntries([
    ['lineWidth', { meaning: 'Width of the main line', elements: ['joint'] }],
    ...components.flatMap(({ element }) =>
      Object.entries(OWN_DIMENSIONS).map(([name, info]) => [`${element}_${name}`, { ...info, elements: [element] }]),
    ),
    ...[...new Set(components.flatMap(({ nodes }) => nodes))].flatMap((node) =>
      node === GROUND
        ? []
        : [[jointName(node), { meaning: `Line on each side of the branches at node ${node}`, elements: ['joint'] }]],
    ),
  ]);

type Seat = Pick<Site, 'component' | 'position' | 'inLane' | 'alone'>;

function seats({ sections, side }: Run): Seat[] {
  const within = (branch: Branch, inLane: boolean): Seat[] =>
    branch.kind === 'part'
      ? [{ component: branch.component, inLane, alone: false, position: branch.to === GROUND ? 'tail' : 'through' }]
      : branch.items.flatMap((item) => within(item, inLane || branch.kind === 'parallel'));
  const onNode = (branch: Branch, twoSided: boolean): Seat[] =>
    shuntItems(branch).flatMap((item): Seat[] =>
      item.kind === 'part'
        ? [{ component: item.component, inLane: false, alone: twoSided && item === branch, position: 'shunt' }]
        : within(item, false),
    );
  return sections.flatMap((section) => {
    if (section.kind === 'bridged')
      return [
        ...[...section.arms, section.bridge].flatMap((branch) => within(branch, false)),
        ...onNode(section.leg, false),
      ];
    return section.kind === 'shunt' ? onNode(section.branch, !side) : within(section.branch, false);
  });
}

/** For absorbing strays, a bridged-T counts as its arms and its leg. */
const pathOf = (sections: readonly Section[]): Extract<Section, { branch: Branch }>[] =>
  sections.flatMap((each) =>
    each.kind === 'bridged'
      ? [
          { kind: 'series', branch: each.arms[0] },
          { kind: 'shunt', branch: each.leg },
          { kind: 'series', branch: each.arms[1] },
        ]
      : [each],
  );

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
    parts: Parts,
  ) {
    const { runs, twins } = arrangement;
    this.sections = runs.flatMap(({ sections }) => sections);
    this.joints = shuntBranches(this.sections).flatMap(({ from }) => (twins.has(from) ? [] : jointName(from)));
    const all = runs.flatMap(seats);
    for (const seat of all) this.choose(seat, parts);
    // The strays may be most of an element, which then needs a smaller shape or another kind of part.
    for (const weight of [0.6, 0.4, 0.4]) {
      const trial = new Sizer();
      this.settle(trial, 1, false);
      for (const [element, stray] of this.absorbed(trial.current))
        this.expected.set(element, weight * stray + (1 - weight) * (this.expected.get(element) ?? 0));
      for (const seat of all) if (seat.position === 'through') this.choose(seat, parts);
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

  private choose(seat: Seat, parts: Parts): void {
    const { component } = seat;
    const twin = this.chosen.get(this.twinOf(component.element));
    if (twin && twin.component !== component) return void this.chosen.set(component.element, { ...twin, component });
    const site = {
      ...seat,
      component: this.rest(component),
      process: this.process,
      lineWidthMm: this.ends.lineWidthMm,
    };
    this.chosen.set(component.element, { ...seat, ...choose(site, seat.position, parts[component.element]) });
  }

  private own(element: string, d: Dimensions): [Choice['form'], Site, Dimensions] {
    const [choice, owner] = [this.chosen.get(element) as Seat & Choice, this.twinOf(element)];
    const own = Object.keys(OWN_DIMENSIONS).flatMap((name) =>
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

  /** What the joining copper and the other parts add to each series inductor and each shunt capacitor of the main line. */
  private absorbed(d: Dimensions): Map<string, number> {
    return new Map([...this.trapStrays(d), ...this.arrangement.runs.flatMap((run) => this.absorbedAlong(run, d))]);
  }

  private absorbedAlong({ sections, side }: Run, d: Dimensions): (readonly [string, number])[] {
    const [host, kit] = [microstrip(this.process, d.lineWidth), this.kit(d)];
    const strays = pathOf(sections).map(({ branch, kind }) => {
      const lengthMm = kind === 'shunt' ? nodeBlock(kit, branch, side ? [side] : [1, -1]).lengthMm : 0;
      const direct = (
        kind === 'shunt' ? shuntItems(branch) : branch.kind === 'series' ? branch.items : [branch]
      ).flatMap((item) => (item.kind === 'part' ? item.component : []));
      const own = (kind === 'shunt' ? direct : partsOf(branch)).flatMap(({ element }) => {
        const [form, site, dimensions] = this.own(element, d);
        return form.stray?.(site, dimensions) ?? [];
      });
      return {
        shunt: kind === 'shunt',
        takers: direct.filter((component) => component.kind === (kind === 'shunt' ? 'C' : 'L')),
        farads: host.faradsPerMm * lengthMm + sum(own.map((stray) => stray.farads)),
        henries: host.henriesPerMm * lengthMm + sum(own.map((stray) => stray.henries)),
      };
    });
    const [first, last] = this.ends.padWidthsMm.map((widthMm) => {
      const pad = widthMm ? microstrip(this.process, widthMm) : { faradsPerMm: 0, henriesPerMm: 0 };
      return { farads: pad.faradsPerMm * PAD_LENGTH_MM, henries: pad.henriesPerMm * PAD_LENGTH_MM };
    });
    return strays.flatMap(({ shunt, takers }, k) => {
      const key = shunt ? 'farads' : 'henries';
      const pads = (k === 0 ? first[key] : 0) + (k === strays.length - 1 ? last[key] : 0);
      const stray = strays[k][key] + ((strays[k - 1]?.[key] ?? 0) + (strays[k + 1]?.[key] ?? 0)) / 2 + pads;
      const whole = sum(takers.map(({ value }) => value));
      return takers.map(({ element, value }) => [element, (stray * value) / whole] as const);
    });
  }

  /** In a trap, the voltage rises along the inductor, so a third of that trace's own capacitance adds to the patch's. */
  private trapStrays(d: Dimensions): [string, number][] {
    return shuntBranches(this.sections)
      .flatMap(shuntItems)
      .flatMap((branch): [string, number][] => {
        const [trace, end] = branch.kind === 'series' ? branch.items.slice(-2) : [];
        if (trace?.kind !== 'part' || end.kind !== 'part' || trace.component.kind !== 'L' || end.component.kind !== 'C')
          return [];
        const [form, site, own] = this.own(trace.component.element, d);
        return [[end.component.element, (form.stray?.(site, own).farads ?? 0) / 3]];
      });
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
