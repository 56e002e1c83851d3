// Which coupons a design needs, and their spec files.

import { stringify } from 'yaml';
import { type Design, designOf } from '../../design/design.js';
import { readSpec } from '../../design/parse.js';
import { isFar, type Kind } from '../../devices/coupon/kinds.js';
import { DesignError } from '../../errors.js';
import type { BoardOptions } from '../../layout/core.js';
import { toMm } from '../../layout/geometry.js';
import type { Layout } from '../../layout/layout.js';
import { coppers, mainBoard, planes, type Stackup, toGround } from '../../layout/stackup.js';
import { clamp, mapValues } from '../../math/arrays.js';
import type { Band } from '../../network/band.js';
import { causesOf } from '../../process/causes.js';
import { finishedCopperMm } from '../../process/describe.js';
import { writtenProcess } from '../../process/fabrication.js';
import { writtenRules } from '../../process/rules.js';
import { writtenStackup } from '../../process/stackups.js';
import { exactMm } from '../../text/units.js';

export interface Coupon {
  readonly label: string;
  /** What it is, such as "short line". */
  readonly title: string;
  /** What it is for. */
  readonly shows: string;
  readonly text: string;
  readonly design: Design;
}

/** A picosecond of a joint's delay is about 0.7 % of εr over this length. */
const LONGER_MM = 50;
/** The shortest board that holds two jacks and the alignment holes. */
const SHORT_MM = 34;
/** The gaps' responses are much alike, so their boards differ in length by this, and a swap shows in the delay. */
const UNLIKE_MM = 8;

const lengthOf = ({ design }: Coupon): number => toMm(design.layout.parts[0].outline.x1);

/** The design's own, but high enough for a small coupon to show something, and no higher than a soldered jack repeats. */
export function couponBand({ toHz }: Band): Band {
  const topHz = clamp(Math.ceil(toHz / 1e8) * 1e8, 2e9, 6e9);
  return { fromHz: topHz / 20, toHz: topHz };
}

const mhz = (hz: number): string => `${hz / 1e6} MHz`;

/** With the copper that the design's holes plate onto the whole panel, whatever holes a coupon has. */
const writtenStack = (layout: Layout, stackup: Stackup): object[] =>
  writtenStackup(
    stackup.map((layer) =>
      layer.type === 'copper' && layout.process.copper === 'thick'
        ? { ...layer, thicknessMm: finishedCopperMm(layout, layer) }
        : layer,
    ),
  );

interface Plan {
  readonly kind: Kind;
  readonly title: string;
  readonly shows: string;
  readonly lengthMm?: number;
}

function plansFor(layout: Layout): Plan[] {
  const suspended = layout.parts.length > 1;
  const hasFar = coppers(toGround(layout.stackup)).length > 2;
  const usesFar = causesOf(layout).some(({ key }) => key === 'innerEtchMm');
  const plans: (Plan | false)[] = [
    { kind: 'line', title: 'short line', shows: 'the connectors', lengthMm: SHORT_MM },
    { kind: 'line', title: 'long line', shows: 'εr, against the short line', lengthMm: SHORT_MM + LONGER_MM },
    { kind: 'patch', title: 'wide line', shows: 'the height over the ground, and εr' },
    { kind: 'fingers', title: 'fingers', shows: 'etch' },
    hasFar && {
      kind: 'plate',
      title: suspended ? 'plate on a bridge' : 'buried plate',
      shows: suspended ? "the spacer's height" : "the top dielectric's thickness",
    },
    usesFar && {
      kind: 'far-fingers',
      title: suspended ? 'fingers on a bridge' : 'buried fingers',
      shows: suspended ? "the bridge's etch" : "the inner layer's etch",
    },
  ];
  return plans.filter((plan) => plan !== false);
}

function couponOf({ spec, layout }: Design, plan: Plan, label: string, connectors: BoardOptions['connectors']): Coupon {
  const { kind, title, shows, lengthMm } = plan;
  const { fromHz, toHz } = couponBand(spec.sweep);
  const stackup = isFar(kind) ? layout.stackup : mainBoard(layout.stackup);
  const data = {
    version: 1,
    name: `${label}, ${title}`,
    device: 'coupon',
    stackup: writtenStack(layout, stackup),
    process: writtenProcess({ ...spec.process, platingMm: 0 }),
    rules: writtenRules(spec.rules),
    board: { connectors, ground: planes(stackup)[0].name, outline: lengthMm && { length: exactMm(lengthMm) } },
    targets: { kind, band: { from: mhz(fromHz), to: mhz(toHz) } },
    sweep: { points: 191 },
  };
  const dimensions = mapValues(designOf(readSpec(stringify(data))).dimensions, exactMm);
  const remark = `# Coupon ${label}, which shows ${shows}. Its copper stays as drawn under any process.errors.\n`;
  const text = remark + stringify({ ...data, dimensions });
  return { label, title, shows, text, design: designOf(readSpec(text)) };
}

/** A design without jacks gets them on its coupons, unless their vias would plate a panel that it takes as unplated. */
export function couponsFor(design: Design): Coupon[] {
  const { spec, layout } = design;
  const all = (connectors: BoardOptions['connectors']): Coupon[] => {
    const made: Coupon[] = [];
    for (const [k, plan] of plansFor(layout).entries()) {
      const own = (lengthMm?: number): Coupon => couponOf(design, { ...plan, lengthMm }, `C${k + 1}`, connectors);
      const natural = own(plan.lengthMm);
      const leastMm = isFar(plan.kind) ? lengthOf(made[k - 1]) + UNLIKE_MM : 0;
      made.push(lengthOf(natural) < leastMm ? own(leastMm) : natural);
    }
    return made;
  };
  if (layout.ports.some((port) => port.connector)) return all(spec.board.connectors);
  const isPlated = layout.holes.some(({ kind, to }) => kind === 'via' && to === layout.stackup.at(-1)?.name);
  if (!isPlated && spec.process.platingMm > 0) return all('none');
  try {
    return all(spec.board.connectors === 'none' ? 'sma' : spec.board.connectors);
  } catch (error) {
    if (error instanceof DesignError) return all('none');
    throw error;
  }
}
