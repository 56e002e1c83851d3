// The suspended cell as two lines in series: the bridge over the main line, and the main line over the ground. The
// C_HS fingers break the conductor that the two share.
import { sum } from '../../../math/arrays.js';
import { TWO_PI } from '../../../math/constants.js';
import { type Fingers, fingersModel } from '../../../parts/fingers.js';
import { type Process, padMm } from '../../../parts/process.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { barrelInductance, viaInductance } from '../../../parts/via.js';
import { wireInductance } from '../../../statics/partial-inductance.js';
import { type ModeReactances, type Stretch, seenThrough, stretchOn } from '../stretches.js';
import { bridgeFingers, fingersEndMm, lineFingers, postMm, viaStub } from './parts.js';

const inParallel = (a: number, b: number): number => 1 / (1 / a + 1 / b);

export function suspendedModel(process: Process, near: Dimensions): (d: Dimensions) => ModeReactances {
  const { top, bridge, medium } = process;
  const between = medium.slice(top.level, bridge.level);
  const heightMm = bridge.heightMm - top.heightMm;
  const spacer = {
    heightMm,
    er: heightMm / sum(between.map((slab) => slab.thicknessMm / slab.er)),
    copperMm: bridge.thicknessMm,
  };
  const base = { heightMm: top.heightMm, er: medium[0].er, copperMm: top.thicknessMm };
  const modelOf = (fingers: Fingers): ((overlapMm: number) => number) =>
    fingersModel(process, { ...fingers, widthMm: Math.max(fingers.widthMm, process.rules.width) });
  const [seriesFarads, tankFarads] = [lineFingers, bridgeFingers].map((of) => modelOf(of(process, near)));
  const postHenries = wireInductance(0, heightMm, near.postDiameter);

  return (d) => {
    const [breakMm, armMm] = [(d.padLength / 2 + fingersEndMm(d)) / 2, d.L_HP_length / 2];
    const span = (widthMm: number, lengthMm: number): Stretch => stretchOn(spacer, widthMm, Math.max(0, lengthMm));
    const [trace, arm] = [span(d.L_HP_width, Math.min(armMm, breakMm)), span(d.bridgeWidth, breakMm - armMm)];
    const fromPost = [span(d.bridgeWidth, postMm(d) - Math.max(armMm, breakMm)), span(d.L_HP_width, armMm - breakMm)];
    const [inner, outer] = [breakMm, d.cellLength / 2 - breakMm].map((mm) => stretchOn(base, d.lineWidth, mm));
    const stub = stretchOn(base, viaStub(process, d).widthMm, d.L_VP_length + padMm(process, d.L_VP_drill) / 4);
    return (hz) => {
      const omega = TWO_PI * hz;
      const legOhm =
        d.L_VP_length > 0
          ? seenThrough([stub], omega * barrelInductance(process, d.L_VP_drill), hz) / d.sides
          : omega * viaInductance(process, d.L_VP_drill, d.lineWidth);
      const postOhm = seenThrough(fromPost, omega * postHenries, hz);
      const input = (bridgeOhm: number, mainOhm: number): number => {
        const breakOhm = inParallel(
          -1 / (omega * seriesFarads(d.C_HS_length)),
          seenThrough([arm], bridgeOhm, hz) + postOhm,
        );
        return seenThrough([outer], seenThrough([inner], mainOhm, hz) + breakOhm, hz);
      };
      const tankOhm = inParallel(seenThrough([trace], 0, hz), -1 / (2 * omega * d.sides * tankFarads(d.C_HP_length)));
      return [input(seenThrough([trace], Number.POSITIVE_INFINITY, hz), 2 * legOhm), input(tankOhm, 0)];
    };
  };
}
