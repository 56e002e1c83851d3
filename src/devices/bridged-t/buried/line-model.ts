// The buried cell as two lines in series: the bridge over the main line, and the main line over the ground.
import { LIGHT_MM_PER_S, TWO_PI } from '../../../math/constants.js';
import { hammerstadJensen, type Mode } from '../../../parts/microstrip-formulas.js';
import { coreMm } from '../../../parts/plate-capacitor.js';
import type { Process } from '../../../parts/process.js';
import { shortedStubInductance } from '../../../parts/shorted-stub.js';
import type { Dimensions } from '../../../parts/sizer.js';
import { wireInductance } from '../../../statics/partial-inductance.js';
import type { Implied } from '../../device.js';
import { armEndMm, STUB_WIDTH_MM } from './parts.js';

const DISTRIBUTED = { model: 'stacked microstrips: Hammerstad–Jensen, static', distributed: true } as const;

interface Stretch extends Mode {
  readonly lengthMm: number;
}

/** Half a cell. Each list runs from the centre outward. */
interface Half {
  readonly bridge: readonly [trace: Stretch, arm: Stretch];
  readonly main: readonly [pad: Stretch, line: Stretch];
  readonly lead: Stretch;
  readonly viaHenries: number;
}

function halfOf(process: Process, d: Dimensions): Half {
  const { top, plate, medium } = process;
  const stretch = (widthMm: number, heightMm: number, level: number, lengthMm: number): Stretch => ({
    ...hammerstadJensen(widthMm / heightMm, medium[level - 1].er, top.thicknessMm / heightMm),
    lengthMm,
  });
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

const delaySeconds = ({ erEff, lengthMm }: Stretch): number => (lengthMm * Math.sqrt(erEff)) / LIGHT_MM_PER_S;
const henries = (own: Stretch): number => delaySeconds(own) * own.impedanceOhm;
const farads = (own: Stretch): number => delaySeconds(own) / own.impedanceOhm;

/** The reactances in ohms of half a cell that is driven in phase with the other half, and against it. */
export function modeReactances(process: Process, d: Dimensions): (hz: number) => [even: number, odd: number] {
  const { bridge, main, lead, viaHenries } = halfOf(process, d);
  return (hz) => {
    const omega = TWO_PI * hz;
    const through = (ohm: number, own: Stretch): number =>
      own.impedanceOhm * Math.tan(Math.atan(ohm / own.impedanceOhm) + omega * delaySeconds(own));
    const input = (bridgeOhm: number, mainOhm: number): number =>
      through(bridge.reduce(through, bridgeOhm) + main.reduce(through, mainOhm), lead);
    return [input(Number.POSITIVE_INFINITY, 2 * omega * viaHenries), input(0, 0)];
  };
}

/** It has no C_HP: the main line's own quarter wave gives the upper 180° point. */
export function impliedBuriedTee(process: Process, d: Dimensions): Record<string, Implied> {
  const { bridge, main, viaHenries } = halfOf(process, d);
  const total = (of: (own: Stretch) => number, [a, b]: readonly Stretch[]): number => of(a) + of(b);
  return {
    C_HS: { value: total(farads, bridge), ...DISTRIBUTED },
    L_HS: { value: total(henries, main), ...DISTRIBUTED },
    L_HP: { value: 2 * total(henries, bridge), ...DISTRIBUTED },
    C_VP: { value: 2 * total(farads, main), ...DISTRIBUTED },
    L_VP: { value: viaHenries, ...DISTRIBUTED },
  };
}
