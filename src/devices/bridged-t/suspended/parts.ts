import type { Fingers } from '../../../parts/fingers.js';
import { type Process, padMm } from '../../../parts/process.js';
import type { ShortedStub } from '../../../parts/shorted-stub.js';
import type { Dimensions } from '../../../parts/sizer.js';

// The printed bridged-T. The main line has a centre pad with the L_VP via, and fingers on both sides of it. Posts at
// the cell's ends carry the bridge, whose two arms are joined by a narrow trace and by fingers side by side.

export const lineFingers = (process: Process, d: Dimensions): Fingers => ({
  sheet: process.top,
  count: d.C_HS_fingers,
  widthMm: (d.lineWidth + d.fingerGap) / d.C_HS_fingers - d.fingerGap,
  gapMm: d.fingerGap,
  overlapMm: d.C_HS_length,
});

export const bridgeFingers = (process: Process, d: Dimensions): Fingers => ({
  sheet: process.bridge,
  count: d.C_HP_fingers,
  widthMm: d.C_HP_fingerWidth,
  gapMm: d.fingerGap,
  overlapMm: d.C_HP_length,
});

/** Used only where a via in the pad has too little inductance. */
export const viaStub = ({ rules }: Process, d: Dimensions): ShortedStub => ({
  widthMm: Math.max(0.3, rules.width),
  lengthMm: d.L_VP_length,
  drillMm: d.L_VP_drill,
});

/** A post is soldered by hand, so its ring is wider than a via's. */
export const postPadMm = (process: Process, d: Dimensions): number =>
  Math.max(padMm(process, d.postDiameter), d.postDiameter + 0.5);

// Distances from the cell's centre.
export const postMm = (d: Dimensions): number => d.cellLength / 2 - d.postInset;
export const armEndMm = (process: Process, d: Dimensions): number => postMm(d) + postPadMm(process, d) / 2;
export const fingersEndMm = (d: Dimensions): number => d.padLength / 2 + d.C_HS_length + 2 * d.fingerGap;
