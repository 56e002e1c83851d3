import { analyser } from '../../circuit/analyse.js';
import { DesignError } from '../../errors.js';
import type { SizeMm } from '../../layout/core.js';
import { isSpacer } from '../../layout/stackup.js';
import { clamp } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import { Sizer } from '../../parts/sizer.js';
import { bandAround, type Device } from '../device.js';
import { framingOf } from '../frame/framing.js';
import { rungDimensions } from '../lumped/ladder-board.js';
import { CHIPS_UP_TO_HZ, firstThatFits, SMALL_MM } from '../lumped/print-or-buy.js';
import { netlistLandmarks } from '../netlist/goals.js';
import { boardOf } from '../netlist/too-low.js';
import { perStack } from '../per-stack.js';
import { sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { STRIP_DIMENSIONS } from '../strips/index.js';
import { lumpedFilter, MOST_RUNGS } from './lumped.js';
import { type Mask, maskField, maskGoals, sizedAtHz } from './mask.js';
import { type Construction, printedFilter } from './printed.js';

function sweepOf({ pass, stop }: Mask): Band & { points: number } {
  const bands = [...pass, ...stop];
  const sweep = bandAround(
    bands.flatMap(({ fromHz, toHz }) => [fromHz, toHz]),
    1.06,
    1.06,
  );
  const narrowestHz = Math.min(...bands.map(({ fromHz, toHz }) => Math.max(toHz - fromHz, 0.02 * toHz)));
  return { ...sweep, points: 1 + 50 * clamp(Math.ceil((sweep.toHz - sweep.fromHz) / narrowestHz / 3), 9, 40) };
}

const CHIP_DIMENSIONS = rungDimensions(MOST_RUNGS);
/** Under this, strips are long. */
const CHIPS_FIRST_UNDER_HZ = 700e6;

function sizeMm(spec: Spec<Mask>, construction: Construction): SizeMm {
  const [process, sizer] = [sizingProcess(spec, sizedAtHz(spec.targets)), new Sizer()];
  construction.size(spec, process, {}, sizer);
  const framing = framingOf(spec, construction.netlist(spec, {}).ports);
  return boardOf(framing, { core: (d) => construction.core(spec, process, d) }, sizer.current);
}

const bestConstruction = perStack((spec: Spec<Mask>): Construction => {
  const made = (construction: Construction): Construction => {
    construction.netlist(spec, {});
    return construction;
  };
  const mayBuy = spec.targets.pass.every(({ toHz }) => toHz <= CHIPS_UP_TO_HZ);
  const ways = {
    print: () => made(printedFilter),
    buy: () => (mayBuy ? made(lumpedFilter) : undefined),
    buysFirst: sizedAtHz(spec.targets) < CHIPS_FIRST_UNDER_HZ,
  };
  return firstThatFits(ways, (own) => sizeMm(spec, own), SMALL_MM, spec.board.largestMm);
});

/** Dimensions tell which they are for, so a tuned spec keeps its own. */
function constructionOf(spec: Spec<Mask>, d = spec.dimensions): Construction {
  const names = Object.keys(d);
  const { form } = spec.targets;
  const isBought = names.some((name) => !(name in STRIP_DIMENSIONS)) || spec.chips?.use === 'all';
  if (isBought && form)
    throw new DesignError(
      `targets.form asks for printed strips, but ${spec.chips?.use === 'all' ? '"chips: all" asks for' : 'the dimensions are those of'} chips. Remove one or the other.`,
    );
  if (isBought) return lumpedFilter;
  return names.length > 0 || form || spec.chips?.use === 'none' ? printedFilter : bestConstruction(spec);
}

/** A filter from its mask. */
export const filter: Device<Mask> = {
  targets: maskField,
  defaults: { stackup: 'ro4350b-two-layer', cells: 1, connectors: 'sma' },
  maxCells: 1,
  buysChips: true,
  sweep: sweepOf,
  centreHz: sizedAtHz,
  goals: ({ targets }) => maskGoals(targets),
  landmarks: (spec, response) =>
    netlistLandmarks(analyser(constructionOf(spec).netlist(spec, {})), spec.sweep, response),

  elements: {},
  synthesize: (spec, process) => constructionOf(spec).synthesize(spec, process),
  netlist: (spec, printed) => constructionOf(spec).netlist(spec, printed),
  cells: () => [],

  dimensions: { ...STRIP_DIMENSIONS, ...CHIP_DIMENSIONS },
  stackupFault: (stackup) => (stackup.some(isSpacer) ? 'a filter needs one board, with no spacer' : undefined),
  vias: ({ board, targets }) => ({ through: board.connectors !== 'none' || targets.type !== 'low-pass', blind: false }),
  size: (spec, ...rest) => constructionOf(spec).size(spec, ...rest),
  implied: (spec, process, d) => constructionOf(spec, d).implied(spec, process, d),
  core: (spec, process, d) => constructionOf(spec, d).core(spec, process, d),
  choices: (spec, d, synthesis) => constructionOf(spec, d).choices(spec, d, synthesis),
  userCircuit: (spec, d) => constructionOf(spec, d).userCircuit?.(spec, d),
  lossy: (spec, d) => constructionOf(spec, d).lossy?.(spec, d),
  outlook: (spec, d) => constructionOf(spec, d).outlook?.(spec, d),

  movable: (name, d, spec) => constructionOf(spec, d).movable(name, d, spec),
  bought: (spec, d) => constructionOf(spec, d).bought?.(spec, d) ?? {},
  slacks: (spec, process, d) => constructionOf(spec, d).slacks(spec, process, d),
};
