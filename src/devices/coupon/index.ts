import { type Component, joint, lumped, twoPorts } from '../../circuit/netlist.js';
import { InputError } from '../../errors.js';
import { IN_LINE } from '../../layout/core.js';
import { coppers, toGround } from '../../layout/stackup.js';
import { mapValues } from '../../math/arrays.js';
import { LIGHT_MM_PER_S } from '../../math/constants.js';
import type { Band } from '../../network/band.js';
import { feedWidths } from '../../parts/feeds.js';
import { microstrip } from '../../parts/microstrip.js';
import type { Dimensions } from '../../parts/sizer.js';
import { band, choice, keys } from '../../read/spec/fields.js';
import type { Device } from '../device.js';
import { boardProcess, sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { isFar, KINDS, type Kind, STRUCTURES } from './kinds.js';

export interface CouponTargets {
  readonly kind: Kind;
  readonly band: Band;
}

/** An analyser's, whatever the design's own ports are. */
export const COUPON_OHM = 50;

function dimensionsOf(spec: Spec<CouponTargets>): Dimensions {
  const { kind, band: own } = spec.targets;
  const lineMm = feedWidths(boardProcess(spec, own.toHz), 'none', COUPON_OHM).widthMm;
  const sized = STRUCTURES[kind].size(sizingProcess(spec, own.toHz), lineMm);
  // A width that is the feed's must stay so to the micrometre.
  return mapValues(sized, (mm, name) => spec.dimensions[name] ?? Number(mm.toFixed(name === 'length' ? 1 : 3)));
}

function componentOf(spec: Spec<CouponTargets>): Component {
  const [process, d] = [sizingProcess(spec, spec.targets.band.toHz), dimensionsOf(spec)];
  const farads = STRUCTURES[spec.targets.kind].farads?.(process, d);
  if (farads) return lumped('C', '1', joint(0), joint(1), farads);
  const { erEff, impedanceOhm } = microstrip(process, d.width);
  const value = (d.length * Math.sqrt(erEff)) / LIGHT_MM_PER_S;
  return { kind: 'T', name: 'T_1', element: 'T', nodes: [joint(0), joint(1)], value, impedanceOhm };
}

/** A test structure of a panel. It has no targets: its response is measured to find the process. */
export const coupon: Device<CouponTargets> = {
  targets: keys({ kind: choice(KINDS), band }),
  defaults: { stackup: 'fr4-two-layer', cells: 1, connectors: 'sma' },
  maxCells: 1,
  ignoresErrors: true,
  sweep: (targets) => targets.band,
  centreHz: (targets) => targets.band.toHz,
  goals: () => [],
  landmarks: () => [],

  elements: {},
  synthesize(spec) {
    const { kind } = spec.targets;
    if (isFar(kind) && coppers(toGround(spec.stackup)).length < 3)
      throw new InputError({ field: 'targets.kind', message: `${kind} needs a second copper layer above the ground` });
    const { element, value } = componentOf(spec);
    const elements = { [element]: value };
    return { elements, printed: elements, model: 'a rough estimate of the coupon', warnings: [] };
  },
  netlist: (spec) => ({ components: [componentOf(spec)], ports: twoPorts(1, COUPON_OHM) }),
  cells: () => [],

  dimensions: {
    width: { meaning: 'Of the line, the patch, or the copper at each end', elements: [] },
    length: { meaning: 'Of the line or the patch, or of each overlap', elements: [] },
    finger: { meaning: 'The width of each finger and gap', elements: [] },
  },
  stackupFault: () => undefined,
  vias: ({ board }) => ({ through: board.connectors !== 'none', blind: false }),
  size(spec, _process, _printed, sizer) {
    for (const [name, mm] of Object.entries(dimensionsOf(spec))) sizer.pick(name, mm);
  },
  implied: () => ({}),
  core: ({ targets: { kind } }, process, d) => ({
    lengthMm: STRUCTURES[kind].lengthMm(process, d),
    terminals: IN_LINE,
    draw: (sketch) => STRUCTURES[kind].draw(sketch, process, d),
  }),

  starts() {
    throw new InputError({ field: 'device', message: 'a coupon has no targets to tune for' });
  },
  movable: () => false,
  slacks: () => ({}),
};
