// The buried cell as two lines in series: the bridge over the main line, and the main line over the ground.
import { sum } from '../../../math/arrays.js';
import { TWO_PI } from '../../../math/constants.js';
import { coreMm } from '../../../parts/plate-capacitor.js';
import type { Process } from '../../../parts/process.js';
import { shortedStubInductance } from '../../../parts/shorted-stub.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { wireInductance } from '../../../statics/partial-inductance.js';
import type { Implied } from '../../device.js';
import { faradsOf, henriesOf, type ModeReactances, type Stretch, seenThrough, stretchOn } from '../stretches.js';
import { armEndMm, STUB_WIDTH_MM } from './parts.js';

const DISTRIBUTED = { model: 'stacked microstrips: Hammerstad–Jensen, static', distributed: true } as const;

/** Half a cell. Each list runs from the centre outward. */
interface Half {
  readonly bridge: readonly [trace: Stretch, arm: Stretch];
  readonly main: readonly [pad: Stretch, line: Stretch];
  readonly lead: Stretch;
  readonly viaHenries: number;
}

function halfOf(process: Process, d: Dimensions): Half {
  const { top, plate, medium } = process;
  const stretch = (widthMm: number, heightMm: number, level: number, lengthMm: number): Stretch =>
    stretchOn({ heightMm, er: medium[level - 1].er, copperMm: top.thicknessMm }, widthMm, lengthMm);
  const overMain = (widthMm: number, lengthMm: number): Stretch =>
    stretch(widthMm, coreMm(process), top.level, lengthMm);
  const overGround = (widthMm: number, lengthMm: number): Stretch =>
    stretch(widthMm, plate.heightMm, plate.level, lengthMm);
  return {
    bridge: [overMain(d.L_HP_width, d.L_HP_length / 2 + d.L_HP_rise), overMain(d.bridgeWidth, d.C_HS_length)],
    main: [overGround(d.padWidth, d.padLength / 2), overGround(d.lineWidth, armEndMm(d) - d.padLength / 2)],
    lead: stretch(d.leadWidth, top.heightMm, top.level, d.cellLength / 2 - armEndMm(d)),
    viaHenries:
      d.L_VP_length > 0
        ? shortedStubInductance(process, { widthMm: STUB_WIDTH_MM, lengthMm: d.L_VP_length, drillMm: d.L_VP_drill })
        : wireInductance(0, plate.heightMm, d.L_VP_drill + process.overDrillMm),
  };
}

export function buriedReactances(process: Process, d: Dimensions): ModeReactances {
  const { bridge, main, lead, viaHenries } = halfOf(process, d);
  return (hz) => {
    const input = (bridgeOhm: number, mainOhm: number): number =>
      seenThrough([lead], seenThrough(bridge, bridgeOhm, hz) + seenThrough(main, mainOhm, hz), hz);
    return [input(Number.POSITIVE_INFINITY, 2 * TWO_PI * hz * viaHenries), input(0, 0)];
  };
}

/** It has no C_HP: the main line's own quarter wave gives the upper 180° point. */
export function impliedBuriedTee(process: Process, d: Dimensions): Record<string, Implied> {
  const { bridge, main, viaHenries } = halfOf(process, d);
  return {
    C_HS: { value: sum(bridge.map(faradsOf)), ...DISTRIBUTED },
    L_HS: { value: sum(main.map(henriesOf)), ...DISTRIBUTED },
    L_HP: { value: 2 * sum(bridge.map(henriesOf)), ...DISTRIBUTED },
    C_VP: { value: 2 * sum(main.map(faradsOf)), ...DISTRIBUTED },
    L_VP: { value: viaHenries, ...DISTRIBUTED },
  };
}
