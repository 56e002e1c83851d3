import { groundedLand } from '../../layout/nets.js';
import { around } from '../../layout/sketch.js';
import { clamp, range } from '../../math/arrays.js';
import { OPEN_PATCH_MODEL, openPatchCapacitance, patchCapacitance } from '../../parts/patch.js';
import { drillSize, padMm } from '../../parts/process.js';
import {
  drawShortedStub,
  SHORTED_STUB_MODEL,
  type ShortedStub,
  shortedStubCapacitance,
  shortedStubInductance,
  shortedStubKnob,
} from '../../parts/shorted-stub.js';
import type { Dimensions } from '../../parts/sizer.js';
import { barrelInductance, VIA_MODEL, viaInductance, viaKnob } from '../../parts/via.js';
import { atLeast } from '../device.js';
import { type Form, type Site, waveMm } from './forms.js';
import { meander, plainBlock, plainSlacks, transmissionLine } from './series-forms.js';

// Parts with one terminal, whose other end is the ground.

/** A lone patch stands on both sides of the line, which halves its length. */
export const patchSides = ({ alone }: Site): number => (alone ? 2 : 1);

/** At the end of a branch it fringes all round; on the main line, the line shields its root. */
const patchFarads = (site: Site, widthMm: number, lengthMm: number): number =>
  site.position === 'tail'
    ? patchCapacitance(site.process, widthMm, lengthMm)
    : patchSides(site) * openPatchCapacitance(site.process, widthMm, lengthMm);

export const patch: Form = {
  model: OPEN_PATCH_MODEL,
  size(site, sizer) {
    const { process, component } = site;
    const valueAt = (widthMm: number, lengthMm: number): number => patchFarads(site, widthMm, lengthMm);
    // About square, unless that would be too long.
    const longest = waveMm(process, 1 / 8);
    const square = Math.sqrt(component.value / valueAt(3, 3)) * 3;
    const widthMm = sizer.pick(
      'width',
      clamp(square > 0.6 * longest ? square ** 2 / (0.6 * longest) : 0.8 * square, 0.5, 1.5 * longest) *
        1.15 ** sizer.stretch,
    );
    sizer.solve('length', {
      valueAt: (lengthMm) => valueAt(widthMm, lengthMm),
      limitsMm: [Math.max(process.rules.width, process.rules.spacing), waveMm(process, 1 / 6)],
    });
  },
  value: (site, d) => patchFarads(site, d.width, d.length),
  block: plainBlock,
  slacks: plainSlacks,
};

const stubOf = (d: Dimensions): ShortedStub => ({ widthMm: d.width, lengthMm: d.length, drillMm: d.drill });

export const stub: Form = {
  model: SHORTED_STUB_MODEL,
  size({ process, component }, sizer) {
    const widthMm = sizer.pick('width', Math.max(0.3, process.rules.width));
    const knob = (drillMm: number): ReturnType<typeof shortedStubKnob> =>
      shortedStubKnob(process, component.element, 0, { widthMm, drillMm });
    const drills = [0.35, 0.6, 1, 1.5].map((mm) => drillSize(process, mm));
    const drill = drills.find((mm) => knob(mm).valueAt(knob(mm).limitsMm[0] + 0.2) <= component.value) ?? drills[3];
    sizer.solve('length', knob(sizer.pick('drill', drill)));
  },
  value: ({ process }, d) => shortedStubInductance(process, stubOf(d)),
  stray: ({ process }, d) => ({ farads: shortedStubCapacitance(process, stubOf(d)), henries: 0 }),
  block: ({ process, component }, d) => ({
    lengthMm: d.length + padMm(process, d.drill),
    widthMm: Math.max(d.width, padMm(process, d.drill)),
    draw: (sketch) => drawShortedStub(sketch.turned(), process, component.element, stubOf(d)),
  }),
  slacks: (site, d) => ({
    ...plainSlacks(site, d),
    'a via pad wider than its stub': padMm(site.process, d.drill) - d.width,
  }),
};

/** A via in the line itself. Its block is the pad that the line already is. */
export const via: Form = {
  model: VIA_MODEL,
  size({ process, component, lineWidthMm }, sizer) {
    sizer.pick(
      'drill',
      drillSize(process, sizer.solve('drill', viaKnob(process, component.element, 0, lineWidthMm)) - 0.025),
    );
  },
  value: ({ process, lineWidthMm }, d) => viaInductance(process, d.drill, lineWidthMm),
  block: ({ process, component }, d) => ({
    lengthMm: 0,
    widthMm: padMm(process, d.drill),
    draw(sketch) {
      sketch.hole('via', component.element, [0, 0], d.drill, process.top.name, process.ground);
      sketch.measureHole(`${component.element}_drill`, process.top.name, [0, 0], d.drill);
    },
  }),
  slacks: ({ process, lineWidthMm }, d) => ({
    ...atLeast(d, process.rules.drill, 'drill'),
    'the line round the via': lineWidthMm - padMm(process, d.drill),
  }),
};

const OVER_RULE_MM = 0.05;

/** A two-terminal part with vias abreast at its far end, whose inductance an inductor counts as its own. */
export function shorted(form: Form, vias = 1): Form {
  const drillMm = ({ process }: Site): number => drillSize(process, 0.5);
  const viaHenries = (site: Site): number =>
    site.component.kind === 'L' ? barrelInductance(site.process, drillMm(site)) / Math.sqrt(vias) : 0;
  return {
    ...form,
    size: (site, sizer) =>
      form.size(site, {
        ...sizer,
        solve: (name, knob) => sizer.solve(name, { ...knob, valueAt: (mm) => knob.valueAt(mm) + viaHenries(site) }),
      }),
    value: (site, d) => form.value(site, d) + viaHenries(site),
    block(site, d) {
      const { process, component } = site;
      const [own, pad] = [form.block(site, d), padMm(process, drillMm(site))];
      const pitchMm = Math.max(pad, drillMm(site) + OVER_RULE_MM + (process.rules.holeToHole ?? process.rules.spacing));
      const acrossMm = pad + (vias - 1) * pitchMm;
      return {
        lengthMm: own.lengthMm + pad,
        widthMm: Math.max(own.widthMm, acrossMm),
        rootMm: own.rootMm,
        draw(sketch) {
          own.draw(sketch);
          if (sketch.drawn.chips.at(-1)?.element === component.element)
            sketch.probe(groundedLand(component.element), process.top.name, [own.lengthMm, 0]);
          sketch.rect(process.top.name, component.element, [own.lengthMm, own.lengthMm + pad], around(0, acrossMm));
          for (const k of range(vias)) {
            const at = [own.lengthMm + pad / 2, (k - (vias - 1) / 2) * pitchMm] as const;
            sketch.hole('via', component.element, at, drillMm(site), process.top.name, process.ground);
          }
        },
      };
    },
  };
}

export const shortedMeander = shorted(meander);
export const shortedLine = shorted(transmissionLine);
