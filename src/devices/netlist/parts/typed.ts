import { typedOf } from '../typed-lines.js';
import type { Part } from './part.js';

/** A line or a pair that has the sizes of its file, where that gives them for this substrate. No stray is taken off them. */
export const asTyped = (part: Part): Part => ({
  ...part,
  suits: (site) => (typedOf(site.component) ? 'its file gives its sizes' : part.suits(site)),
  size(site, sizer) {
    const typed = typedOf(site.component);
    if (!typed) return part.size(site, sizer);
    const { element } = site.component;
    const { rules } = site.process;
    const sizes = [
      { name: 'width', typedMm: typed.widthMm, leastMm: rules.width },
      { name: 'length', typedMm: typed.lengthMm, leastMm: 0 },
      { name: 'gap', typedMm: typed.gapMm, leastMm: rules.spacing },
    ];
    for (const { name, typedMm, leastMm } of sizes) {
      if (typedMm === undefined) continue;
      const mm = sizer.pick(name, typedMm);
      sizer.whole.require(
        `${element}_${name}`,
        mm >= leastMm || mm !== typedMm,
        () =>
          `${element} cannot be printed as typed: its ${name} is ${mm} mm, and the rules allow ${leastMm} mm. Change the file, or use finer rules.`,
      );
    }
  },
});
