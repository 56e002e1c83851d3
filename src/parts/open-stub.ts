import { around, type Sketch } from '../layout/sketch.js';
import { LIGHT_MM_PER_S } from '../math/constants.js';
import { findRoot } from '../math/roots.js';
import { microstrip } from './microstrip.js';
import { patchCapacitance } from './patch.js';
import type { Process } from './process.js';
import type { Knob } from './sizer.js';
import { fanInductance, stripInductance } from './strip-inductor.js';

export const OPEN_STUB_MODEL = 'trace and patch: first resonance of a line loaded by a static method-of-moments patch';

/** A trace from a line's edge to an open patch: a series resonator to ground. */
export interface OpenStub {
  readonly traceWidthMm: number;
  readonly traceLengthMm: number;
  readonly patchWidthMm: number;
  readonly patchLengthMm: number;
}

export interface Resonator {
  readonly henries: number;
  readonly farads: number;
  /** The patch's share. */
  readonly loadFarads: number;
  /** What the higher resonances add to the node's capacitance. */
  readonly extraFarads: number;
}

interface Trace {
  readonly ohm: number;
  readonly seconds: number;
  /** The time that a wave takes to cross the substrate. */
  readonly substrateSeconds: number;
}

function traces(process: Process, widthMm: number): (lengthMm: number) => Trace {
  const { faradsPerMm } = microstrip(process, widthMm);
  const substrateSeconds = (process.top.heightMm * Math.sqrt(process.medium[0].er)) / LIGHT_MM_PER_S;
  return (lengthMm) => {
    const [henries, farads] = [
      stripInductance(process, widthMm, lengthMm) + fanInductance(process, 5.1),
      faradsPerMm * lengthMm,
    ];
    return { ohm: Math.sqrt(henries / farads), seconds: Math.sqrt(henries * farads), substrateSeconds };
  };
}

/** The first term of Foster's expansion, for a trace whose load makes it resonate at ω. */
function resonatorAt({ ohm, seconds, substrateSeconds }: Trace, omega: number): Resonator {
  const theta = omega * seconds;
  // On a thick substrate the junction acts as a transformer, as in Hammerstad's T-junction. The 3.8 is fitted to openEMS.
  const transformed = 1 + 3.8 * (omega * substrateSeconds) ** 2;
  const henries = (transformed * ohm * (theta + Math.sin(2 * theta) / 2)) / (2 * omega);
  const [farads, loadFarads] = [1 / (omega * omega * henries), 1 / (omega * ohm * Math.tan(theta))];
  return { henries, farads, loadFarads, extraFarads: seconds / ohm + loadFarads - farads };
}

/** The capacitance in F that a patch adds at the end of its trace. */
export const patchLoad = (process: Process, stub: Omit<OpenStub, 'traceLengthMm'>): number =>
  patchCapacitance(process, stub.patchWidthMm, stub.patchLengthMm);

export function openStubResonator(process: Process, stub: OpenStub): Resonator {
  const trace = traces(process, stub.traceWidthMm)(stub.traceLengthMm);
  const ratio = (patchLoad(process, stub) * trace.ohm) / trace.seconds;
  const theta = findRoot((t) => Math.cos(t) - ratio * t * Math.sin(t), 0, Math.PI / 2) ?? Math.PI / 2;
  return resonatorAt(trace, theta / trace.seconds);
}

/** The resonator that a trace gives once its patch is sized for a resonance at ω. */
export const tunedResonator = (process: Process, widthMm: number, lengthMm: number, omega: number): Resonator =>
  resonatorAt(traces(process, widthMm)(lengthMm), omega);

/** The trace's length, for the resonator's inductance. */
export function traceKnob(process: Process, element: string, henries: number, omega: number, widthMm: number): Knob {
  const trace = traces(process, widthMm);
  // The last fifth of the quarter wave is left to the patch, which cannot be smaller than the trace is wide.
  const longest = findRoot((lengthMm) => omega * trace(lengthMm).seconds - 1.25, 1e-3, 1e5, 1e-12) ?? 1e5;
  return {
    element,
    target: henries,
    valueAt: (lengthMm) => resonatorAt(trace(lengthMm), omega).henries,
    limitsMm: [Math.max(process.rules.spacing, process.top.heightMm / 3), longest],
    mend: [
      'Use a thinner substrate or less phase per cell, or move the frequencies apart.',
      'Use more phase per cell, a thicker substrate or a finer trace, or widen the gap between the middle frequencies.',
    ],
  };
}

/** Runs from the origin along +y. */
export function drawOpenStub(sketch: Sketch, { top }: Process, trace: string, patch: string, stub: OpenStub): void {
  const tipMm = stub.traceLengthMm + stub.patchLengthMm;
  for (const [element, widthMm, span] of [
    [trace, stub.traceWidthMm, [0, stub.traceLengthMm]],
    [patch, stub.patchWidthMm, [stub.traceLengthMm, tipMm]],
  ] as const) {
    sketch.rect(top.name, element, around(0, widthMm), span);
    sketch.measureStrip(element, top.name, widthMm, span);
  }
}
