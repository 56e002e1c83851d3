import { type Process, padMm } from '../../../parts/process.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { atLeast, type Start } from '../../device.js';
import { armEndMm, fingersEndMm, lineFingers, postMm, postPadMm } from './parts.js';

export function bridgedTeeSlacks(process: Process, d: Dimensions): Record<string, number> {
  const { width, spacing, drill } = process.rules;
  return {
    ...atLeast(d, width, 'L_HP_width', 'C_HP_fingerWidth'),
    ...atLeast(d, spacing, 'fingerGap'),
    ...atLeast(d, 0.05, 'C_HS_length', 'C_HP_length'),
    ...atLeast(d, postPadMm(process, d), 'bridgeWidth'),
    ...(d.L_VP_length > 0 ? atLeast(d, spacing, 'L_VP_length') : atLeast(d, drill, 'L_VP_drill')),
    'the pad round the via': d.padLength - padMm(process, d.L_VP_drill),
    'the width of the C_HS fingers': lineFingers(process, d).widthMm - width,
    'the gap at the tips of the C_HP fingers': (d.L_HP_length - d.C_HP_length) / 2 - spacing,
    "the C_HP fingers within the bridge's width":
      d.bridgeWidth - d.L_HP_width - d.sides * d.C_HP_fingers * (d.C_HP_fingerWidth + d.fingerGap),
    'the posts clear of the fingers':
      postMm(d) - postPadMm(process, d) / 2 - Math.max(fingersEndMm(d), d.L_HP_length / 2),
    'the bridge within its cell': d.cellLength / 2 - armEndMm(process, d) - spacing / 2,
  };
}

/** An odd number, about 0.6 of those sized: wider fingers resonate less among themselves. */
export const fewerFingers = (sized: Dimensions): number => Math.max(3, 2 * Math.round(0.3 * sized.C_HS_fingers) + 1);

/** In a cell that is its own mirror image, no wave excites the fingers' odd resonances. */
export const bridgedTeeStarts = (sized: Dimensions): Start[] => [
  { pins: { sides: 2, C_HS_fingers: fewerFingers(sized) } },
  { pins: { sides: 2 } },
  {},
];
