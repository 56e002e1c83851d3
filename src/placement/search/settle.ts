// From the search's best shape to the placement that a spec records.
import type { Room } from '../../layout/core.js';
import { DisjointSets } from '../../math/disjoint-sets.js';
import { evaluated } from '../../math/linear-program.js';
import { assembled } from '../assembly.js';
import { Closing, lengthOf, longestJointMm } from '../closing.js';
import { CircuitPieces } from '../pieces.js';
import { legName, type Placement } from '../placement.js';
import type { Stock } from '../stock.js';
import type { Sketched } from './emit.js';
import { type Lengths, lengthsFor, type Wishes } from './lengths.js';
import { type Mirror, mirrorsOf } from './mirrors.js';
import { mirroredLegs } from './second-mirror.js';

export interface Best extends Sketched {
  readonly lengths: Lengths;
  readonly room: Room;
  readonly mirror?: Mirror;
  readonly cost: number;
}

export interface Fit extends Pick<Lengths, 'excessMm' | 'missesMm'> {
  /** Of the traces that only join. */
  readonly longestJointMm: number;
  /** By element: each strip's length along its centre. */
  readonly stripsMm: ReadonlyMap<string, number>;
  legMm(leg: string): number;
}

export interface Found {
  readonly placement: Placement;
  /** Each element that mirrors an earlier one, with that one. */
  readonly twins: ReadonlyMap<string, string>;
  /** In millimetres of the board's length and width together. */
  readonly cost: number;
  readonly fit: Fit;
  /** To the same parts at other sizes. Undefined where no lengths close its loops and keep those apart. */
  refitted(stock: Stock): Fit | undefined;
}

/** A second mirror is taken if the board costs no more than this with it. */
const MOST_COST = 1.1;

export function settled(best: Best, stock: Stock, wishes: Wishes): Found {
  const solved = (own: Stock, alike: Sketched['alike']): Lengths | undefined =>
    lengthsFor({ ...best, alike }, new CircuitPieces(own, best.placement), wishes, best.room);
  const second = mirrorsOf(stock)
    .filter(({ axis }) => best.mirror && axis !== best.mirror.axis)
    .flatMap((mirror) => {
      const alike = mirroredLegs(best.lengths.assembly, mirror);
      const lengths = alike && solved(stock, alike);
      return lengths && lengths.cost < MOST_COST * best.lengths.cost ? { mirror, alike, lengths } : [];
    })
    .at(0);

  const same = new DisjointSets<string>();
  for (const [leg, image] of second?.alike ?? []) same.join(leg, image);
  for (const mirror of [best.mirror, second?.mirror])
    for (const [own, image] of mirror?.members ?? []) same.join(own.element, image.element);
  const elements = stock.members.map(({ element }) => element);
  const ownerOf = (element: string): string => elements.find((own) => same.find(own) === same.find(element)) as string;

  const kept = [...new Set([...best.gridLengths.keys()].map((leg) => same.find(leg)))];
  const renamed = (leg: string): string => legName(kept.indexOf(same.find(leg)));
  const abutments = best.placement.abutments.map((own) =>
    own.path ? { ...own, path: { ...own.path, legs: own.path.legs.map(renamed) } } : own,
  );
  const fitOf = ({ assembly, lengthsMm, excessMm, missesMm }: Lengths): Fit => {
    const byName = new Map(kept.map((leg, k) => [legName(k), lengthsMm[assembly.skeleton.indexOf(leg)]]));
    const strips = assembly.routes.filter(({ path }) => path.element);
    return {
      excessMm,
      missesMm,
      longestJointMm: longestJointMm(assembly, lengthsMm),
      stripsMm: new Map(strips.map((route) => [route.element, evaluated(lengthOf(assembly, route), lengthsMm)])),
      legMm: (leg) => byName.get(leg) as number,
    };
  };
  const fit = fitOf(second?.lengths ?? best.lengths);
  const placement = { first: best.placement.first, abutments };
  const assembly = assembled(placement, new CircuitPieces(stock, placement));
  return {
    placement: { ...placement, free: new Closing(assembly, ownerOf).toFree(assembly.skeleton.legs.map(fit.legMm)) },
    twins: new Map(elements.flatMap((element) => (ownerOf(element) === element ? [] : [[element, ownerOf(element)]]))),
    cost: best.cost,
    fit,
    refitted(own) {
      const lengths = solved(own, second?.alike);
      return lengths && fitOf(lengths);
    },
  };
}
