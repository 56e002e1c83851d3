// The end of a part on the ground.
import { type Body, inLineBody } from '../../../layout/body.js';
import { groundedLand } from '../../../layout/nets.js';
import { around } from '../../../layout/sketch.js';
import { range } from '../../../math/arrays.js';
import { drillSize, padMm } from '../../../parts/process.js';
import { barrelInductance } from '../../../parts/via.js';
import type { Part, Site } from './part.js';

const OVER_RULE_MM = 0.05;

/** A pad with vias abreast. */
export function viaPad({ process, component }: Site, drillMm: number, vias = 1): Body {
  const pad = padMm(process, drillMm);
  const pitchMm = Math.max(pad, drillMm + OVER_RULE_MM + (process.rules.holeToHole ?? process.rules.spacing));
  const widthMm = pad + (vias - 1) * pitchMm;
  return inLineBody({
    lengthMm: pad,
    widthMm,
    isStub: true,
    draw(sketch) {
      sketch.rect(process.top.name, component.element, [0, pad], around(0, widthMm));
      for (const k of range(vias)) {
        const at = [pad / 2, (k - (vias - 1) / 2) * pitchMm] as const;
        sketch.hole('via', component.element, at, drillMm, process.top.name, process.ground);
      }
    },
  });
}

const isShorted = ({ component, position }: Site): boolean =>
  position !== 'through' && !(component.kind === 'T' && component.open);

/** A part with two ends in line, which gets vias where one is on the ground. An inductor counts their inductance as its own. */
export function groundable(part: Part, vias = 1): Part {
  const drillMm = ({ process }: Site): number => drillSize(process, 0.5);
  const tipOf = (site: Site): Body | undefined => (isShorted(site) ? viaPad(site, drillMm(site), vias) : undefined);
  const viaHenries = (site: Site): number =>
    isShorted(site) && site.component.kind === 'L'
      ? barrelInductance(site.process, drillMm(site)) / Math.sqrt(vias)
      : 0;
  const { strip } = part;
  return {
    ...part,
    size: (site, sizer) =>
      part.size(site, {
        ...sizer,
        solve: (name, knob) => sizer.solve(name, { ...knob, valueAt: (mm) => knob.valueAt(mm) + viaHenries(site) }),
      }),
    value: (site, d) => part.value(site, d) + viaHenries(site),
    strip: strip && ((site, d) => ({ ...strip(site, d), tip: tipOf(site) })),
    body(site, d) {
      const own = part.body(site, d);
      const tip = tipOf(site);
      if (!tip) return own;
      const { element } = site.component;
      const endMm = own.xMm[1];
      return inLineBody({
        lengthMm: endMm + tip.xMm[1],
        widthMm: 2 * Math.max(own.yMm[1], tip.yMm[1]),
        rootMm: own.ports.a.widthMm,
        isStub: true,
        apartMm: own.apartMm,
        draw(sketch) {
          own.draw(sketch);
          if (sketch.drawn.chips.at(-1)?.element === element)
            sketch.probe(groundedLand(element), site.process.top.name, [endMm, 0]);
          tip.draw(sketch.at(endMm, 0));
        },
      });
    },
  };
}
