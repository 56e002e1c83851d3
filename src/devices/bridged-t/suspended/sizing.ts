import type { Elements } from '../../../circuit/elements.js';
import { clamp, range } from '../../../math/arrays.js';
import { FINGERS_MODEL, fingersCapacitance, fingersKnob, fingersModel } from '../../../parts/fingers.js';
import { MICROSTRIP_MODEL, microstrip, widthKnob } from '../../../parts/microstrip.js';
import { ceilMicron, drillSize, type Process, padMm } from '../../../parts/process.js';
import { SHORTED_STUB_MODEL, shortedStubInductance, shortedStubKnob } from '../../../parts/shorted-stub.js';
import type { Dimensions, Knob, Sizer } from '../../../parts/sizer.js';
import { SUSPENDED_STRIP_MODEL, suspendedStrip, suspendedTraceInductance } from '../../../parts/suspended-strip.js';
import { VIA_MODEL, viaInductance, viaKnob } from '../../../parts/via.js';
import { STURDY_MM } from '../../../process/rules.js';
import { wireInductance } from '../../../statics/partial-inductance.js';
import type { Implied } from '../../device.js';
import { bridgeFingers, fingersEndMm, lineFingers, postMm, postPadMm, viaStub } from './parts.js';

/** The bridge's inductance in H against the length of its trace. Its arms and posts give the rest. */
function bridgeModel(process: Process, d: Dimensions): (traceMm: number) => number {
  const { henriesPerMm } = suspendedStrip(process, d.bridgeWidth, d.lineWidth);
  const posts = 2 * wireInductance(0, process.bridge.heightMm - process.top.heightMm, d.postDiameter);
  return (traceMm) =>
    posts + henriesPerMm * (2 * postMm(d) - traceMm) + suspendedTraceInductance(process, d.L_HP_width, traceMm);
}

/** An arm lies over the centre pad and over half the fingers, in parallel with C_HS. */
function armCapacitance(process: Process, d: Dimensions, overlapMm: number): number {
  const [armStart, padEnd] = [d.L_HP_length / 2, d.padLength / 2];
  const overFingers = clamp(padEnd + overlapMm + 2 * d.fingerGap - armStart, 0, overlapMm + 2 * d.fingerGap) / 2;
  return (
    suspendedStrip(process, d.bridgeWidth, d.lineWidth).faradsPerMm * (Math.max(0, padEnd - armStart) + overFingers)
  );
}

function sizeBridge(process: Process, cell: Elements, sizer: Sizer, traceWidthMm: number): void {
  const { rules } = process;
  const d = sizer.current;
  sizer.pick('postDiameter', drillSize(process, 0.6));
  const postPad = postPadMm(process, d);
  sizer.pick('postInset', ceilMicron((postPad + Math.max(0.2, rules.spacing)) / 2));
  sizer.pick('bridgeWidth', d.lineWidth);
  sizer.pick('L_HP_width', Math.max(traceWidthMm, rules.width));
  sizer.solve('L_HP_length', {
    element: 'L_HP',
    target: cell.L_HP,
    valueAt: bridgeModel(process, d),
    limitsMm: [2 * d.fingerGap + 0.3, 2 * postMm(d) - 2 * postPad],
    mend: [
      'Use a thinner spacer, or pin a wider L_HP_width.',
      'Use a thicker spacer, or pin a narrower L_HP_width or bridgeWidth.',
    ],
  });

  const pitch = sizer.pick('C_HP_fingerWidth', Math.max(STURDY_MM, rules.width)) + d.fingerGap;
  const roomMm = d.L_HP_length - 2 * d.fingerGap - 0.002;
  const sideFarads = cell.C_HP / d.sides;
  const most = clamp(Math.floor((d.bridgeWidth - d.L_HP_width) / d.sides / pitch), 2, 61);
  const enough = (count: number): boolean =>
    fingersModel(process, { ...bridgeFingers(process, d), count })(0.7 * roomMm) >= sideFarads;
  sizer.pick(
    'C_HP_fingers',
    sizer.pins.C_HP_fingers ??
      range(most + 1)
        .slice(2)
        .find(enough) ??
      most,
  );
  sizer.solve('C_HP_length', fingersKnob(process, 'C_HP', sideFarads, bridgeFingers(process, d), { roomMm }));
  sizer.require(
    'bridge',
    d.C_HP_length <= d.L_HP_length && d.sides * (d.C_HP_fingers * pitch - d.fingerGap) + d.L_HP_width < d.bridgeWidth,
    () =>
      "the C_HP fingers do not fit between the bridge's arms. Pin fewer or shorter fingers, or a larger bridgeWidth or L_HP_length.",
  );
}

function sizeVia(process: Process, henries: number, sizer: Sizer): void {
  const d = sizer.current;
  const finest = (each: Process): number => viaInductance(each, process.rules.drill, d.lineWidth);
  // No stub is small enough for what the barrel takes from the finest via, so there that via serves and falls short.
  const fitsPad = henries <= finest({ ...process, overDrillMm: 0 });
  const bare = viaKnob(
    process,
    'L_VP',
    fitsPad ? Math.min(henries, finest(process) * (1 - 1e-9)) : henries,
    d.lineWidth,
  );
  const inPad = 'L_VP_length' in sizer.pins ? sizer.pins.L_VP_length === 0 : 'L_VP_drill' in sizer.pins || fitsPad;
  if (inPad) {
    sizer.pick('L_VP_length', 0);
    // Drills come in steps, so this one value is met only to the nearest.
    sizer.pick('L_VP_drill', drillSize(process, sizer.solve('L_VP_drill', bare) - 0.025));
    return;
  }
  const sideHenries = henries * d.sides;
  const stub = (drillMm: number): Knob =>
    shortedStubKnob(process, 'L_VP', sideHenries, { ...viaStub(process, d), drillMm });
  const drills = [0.35, 0.6, 1, 1.5].map((mm) => drillSize(process, mm));
  const drill = drills.find((mm) => stub(mm).valueAt(stub(mm).limitsMm[0]) <= sideHenries) ?? drills[0];
  sizer.solve('L_VP_length', stub(sizer.pick('L_VP_drill', drill)));
}

export function sizeBridgedTee(process: Process, cell: Elements, sizer: Sizer): void {
  const { rules } = process;
  const d = sizer.current;
  // The main line supplies both L_HS and C_VP.
  const width = sizer.solve(
    'lineWidth',
    widthKnob(process, 'the main line, √(2L_HS / C_VP),', Math.sqrt((2 * cell.L_HS) / cell.C_VP), undefined, 1),
  );
  sizer.pick('cellLength', (2 * cell.L_HS) / microstrip(process, width).henriesPerMm);
  sizer.pick('sides', 1);
  sizeVia(process, cell.L_VP, sizer);
  sizer.pick('padLength', Math.max(padMm(process, d.L_VP_drill), d.cellLength / 8));
  const gap = sizer.pick('fingerGap', rules.spacing);
  // A wider trace is longer, which leaves more room for the fingers beside it.
  for (const traceWidthMm of [0.2, 0.4, 0.7, 1]) {
    sizeBridge(process, cell, sizer, traceWidthMm);
    if (!sizer.failed('C_HP_length') || sizer.failed('L_HP_length')) break;
  }

  // Many short fingers resonate higher than a few long ones. An odd number keeps the line symmetric.
  const pitch = gap + Math.max(1.25 * rules.width, width / 40);
  sizer.pick('C_HS_fingers', Math.max(3, 2 * Math.floor(((width + gap) / pitch - 1) / 2) + 1));
  const comb = lineFingers(process, d);
  sizer.require(
    'comb',
    comb.widthMm > 0,
    () => 'C_HS_fingers and their gaps do not fit in lineWidth. Pin fewer fingers.',
  );
  if (comb.widthMm <= 0) sizer.finish();
  const roomMm = postMm(d) - postPadMm(process, d) / 2 - d.padLength / 2 - 2 * gap - 0.002;
  const knob = fingersKnob(process, 'C_HS', cell.C_HS, comb, { roomMm });
  sizer.solve('C_HS_length', { ...knob, valueAt: (mm) => knob.valueAt(mm) + armCapacitance(process, d, mm) });
  sizer.require(
    'room',
    fingersEndMm(d) <= postMm(d) - d.postDiameter / 2,
    () => 'the C_HS fingers reach the posts. Pin a longer cellLength, or shorter fingers or padLength.',
  );
}

export function impliedBridgedTee(process: Process, d: Dimensions): Record<string, Implied> {
  const host = microstrip(process, d.lineWidth);
  return {
    C_HS: {
      value: fingersCapacitance(process, lineFingers(process, d)) + armCapacitance(process, d, d.C_HS_length),
      model: FINGERS_MODEL,
    },
    L_HS: { value: (host.henriesPerMm * d.cellLength) / 2, model: MICROSTRIP_MODEL },
    C_HP: { value: d.sides * fingersCapacitance(process, bridgeFingers(process, d)), model: FINGERS_MODEL },
    L_HP: { value: bridgeModel(process, d)(d.L_HP_length), model: SUSPENDED_STRIP_MODEL },
    C_VP: { value: host.faradsPerMm * d.cellLength, model: MICROSTRIP_MODEL },
    L_VP:
      d.L_VP_length > 0
        ? { value: shortedStubInductance(process, viaStub(process, d)) / d.sides, model: SHORTED_STUB_MODEL }
        : { value: viaInductance(process, d.L_VP_drill, d.lineWidth), model: VIA_MODEL },
  };
}
