import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';

/** A chip in the line, along x, and one to ground, along y. */
const NETLIST = '* pad\nL1 in a 3n\nR1 a b 100\nRshunt b 0 50\nL2 b out 3n\n';

export const TWO_LAYERS = 'stackup: ro4350b-two-layer\n';
export const MASKED = `stackup:
  - { type: dielectric, name: mask, thickness: 20 um, er: 3.8, tanD: 0.025 }
  - { type: copper, name: top, thickness: 18 um }
  - { type: dielectric, name: base, thickness: 0.762 mm, er: 3.66, tanD: 0.004 }
  - { type: copper, name: ground, thickness: 18 um }
`;

export const chipSpec = (more = TWO_LAYERS) =>
  readSpec(
    `device: netlist\nnetlist: pad.cir\nports: [in, out]\ntargets: { band: { from: 0.5 GHz, to: 2 GHz } }\n${more}`,
    undefined,
    () => NETLIST,
  );
export const chipDesign = (more) => designOf(chipSpec(more));
