import { clamp } from '../../../math/arrays.js';
import { OPEN_PATCH_MODEL, openPatchCapacitance, patchCapacitance } from '../../../parts/patch.js';
import { APART, plainBody, plainSlacks, waveMm } from './copper.js';
import { isCapacitor, LENGTH, type Part, type Site, WIDTH } from './part.js';

/** A lone patch stands on both sides of the line, which halves its length. */
const patchSides = ({ alone }: Site): number => (alone ? 2 : 1);

/** At the end of a branch it fringes all round; on the main line, the line shields its root. */
const patchFarads = (site: Site, widthMm: number, lengthMm: number): number =>
  site.position === 'tail'
    ? patchCapacitance(site.process, widthMm, lengthMm)
    : patchSides(site) * openPatchCapacitance(site.process, widthMm, lengthMm);

export const patch: Part = {
  name: 'patch',
  dimensions: { ...WIDTH, ...LENGTH },
  prints: (site) => isCapacitor(site) && site.position !== 'through',
  suits: () => 'it ends on the ground plane',
  forMore: () => 'a thinner substrate or one of higher εr',
  stands: (site) => (patchSides(site) > 1 ? 'both' : undefined),
  model: () => OPEN_PATCH_MODEL,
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
  body: (site, d) => plainBody(site, d, APART.plateHeights),
  slacks: plainSlacks,
};
