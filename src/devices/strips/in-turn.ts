// The order in which shapes are fitted. A fit is slow, so only a few of them are.
import type { Started } from './index.js';

export interface Ranked extends Started {
  /** 0 where nothing is known against it. Each tier is tried before a higher one. */
  readonly tier: number;
  /** Within its tier, the least goes first. */
  readonly cost: number;
}

/** In the first tier that has any shape; in a later one, with and without a fit that would do; and of one topology in all. */
const MOST_FITS = { first: 5, later: 2, needed: 4, topology: 4 };
/** After this many fits in a tier, each topology gets a turn before any gets another. */
const BY_COST = { first: 2, later: 1 };

/**
 * The best shape first, for as long as the caller asks for more. Each group is for one ideal filter, and the next is
 * looked at only when the last fit did not serve, or the groups so far have nothing of tier 0. `hasOne` says whether
 * any fit so far would do.
 */
export function* inTurn<T extends Ranked>(groups: Iterator<readonly T[]>, hasOne: () => boolean): Generator<T> {
  const pool: T[] = [];
  const taken: T[] = [];
  const takenIn = (tier: number): T[] => taken.filter((own) => own.tier === tier);
  const fitsOf = ({ topology }: T): number => taken.filter((own) => own.topology === topology).length;
  const isFirst = (tier: number): boolean => tier === (taken[0]?.tier ?? tier);
  const hasTurn = (own: T): boolean =>
    takenIn(own.tier).length < MOST_FITS[isFirst(own.tier) ? 'first' : hasOne() ? 'later' : 'needed'] &&
    fitsOf(own) < MOST_FITS.topology &&
    taken.every(({ shape }) => shape.title !== own.shape.title);
  const turnsHad = (own: T): number =>
    takenIn(own.tier).length < BY_COST[isFirst(own.tier) ? 'first' : 'later'] ? 0 : fitsOf(own);
  for (;;) {
    for (let next = groups.next(); !next.done; next = groups.next()) {
      pool.push(...next.value);
      if (pool.some((own) => own.tier === 0 && hasTurn(own))) break;
    }
    const open = pool.filter(hasTurn);
    if (open.length === 0) return;
    const [best] = open.sort((a, b) => a.tier - b.tier || turnsHad(a) - turnsHad(b) || a.cost - b.cost);
    taken.push(best);
    yield best;
  }
}
