// The unwanted inductance and capacitance that a ladder's elements take in.
import { type Branch, partsOf, type Section } from '../../circuit/ladder.js';
import { PAD_LENGTH_MM } from '../../layout/core.js';
import { sum } from '../../math/arrays.js';
import { microstrip } from '../../parts/microstrip.js';
import { type LadderKit, nodeBlock, shuntItems } from './arrange.js';
import type { Kit } from './arrangement.js';
import type { Ends } from './ends.js';
import { type Run, shuntBranches } from './seats.js';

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

/** What the joining copper and the other parts add to each series inductor and each shunt capacitor of a line. */
export function lineStrays({ sections, side }: Run, kit: LadderKit, ends: Ends): (readonly [string, number])[] {
  const host = microstrip(kit.process, kit.lineWidthMm);
  const strays = pathOf(sections).map(({ branch, kind }) => {
    const lengthMm = kind === 'shunt' ? nodeBlock(kit, branch, side ? [side] : [1, -1]).lengthMm : 0;
    const direct = (kind === 'shunt' ? shuntItems(branch) : branch.kind === 'series' ? branch.items : [branch]).flatMap(
      (item) => (item.kind === 'part' ? item.component : []),
    );
    const own = (kind === 'shunt' ? direct : partsOf(branch)).flatMap(({ element }) => kit.stray(element) ?? []);
    return {
      shunt: kind === 'shunt',
      takers: direct.filter((component) => component.kind === (kind === 'shunt' ? 'C' : 'L')),
      farads: host.faradsPerMm * lengthMm + sum(own.map((stray) => stray.farads)),
      henries: host.henriesPerMm * lengthMm + sum(own.map((stray) => stray.henries)),
    };
  });
  const [first, last] = ends.padWidthsMm.map((widthMm) => {
    const pad = widthMm ? microstrip(kit.process, widthMm) : { faradsPerMm: 0, henriesPerMm: 0 };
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
export function trapStrays(sections: readonly Section[], kit: Kit): [string, number][] {
  return shuntBranches(sections)
    .flatMap(shuntItems)
    .flatMap((branch): [string, number][] => {
      const [trace, end] = branch.kind === 'series' ? branch.items.slice(-2) : [];
      if (trace?.kind !== 'part' || end.kind !== 'part' || trace.component.kind !== 'L' || end.component.kind !== 'C')
        return [];
      return [[end.component.element, (kit.stray(trace.component.element)?.farads ?? 0) / 3]];
    });
}
