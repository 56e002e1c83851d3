// The order in which shapes are fitted. A fit is slow, so only a few of them are.
import type { Started } from './index.js';

export interface Ranked extends Started {
  /** 0 where nothing is known against it. Each tier is tried before a higher one. */
  readonly tier: number;
  /** Within its tier, the least goes first. */
  readonly cost: number;
}

/** The first tier that has any shape, and each later one. After `byCost` fits, each topology gets a turn before any gets another. */
const TURNS = { first: { most: 5, byCost: 2 }, later: { most: 2, byCost: 1 } };

/**
 * The best shape first, for as long as the caller asks for more. Each group is for one ideal filter, and the next is
 * looked at only when the last fit did not serve, or the groups so far have nothing of tier 0.
 */
export function* inTurn<T extends Ranked>(groups: Iterator<readonly T[]>): Generator<T> {
  const pool: T[] = [];
  const taken: T[] = [];
  const takenIn = (tier: number): T[] => taken.filter((own) => own.tier === tier);
  const turnsIn = (tier: number): typeof TURNS.first => (tier === (taken[0]?.tier ?? tier) ? TURNS.first : TURNS.later);
  const hasTurn = ({ tier, shape }: T): boolean =>
    takenIn(tier).length < turnsIn(tier).most && taken.every((own) => own.shape.title !== shape.title);
  const turnsHad = ({ tier, topology }: T): number =>
    takenIn(tier).length < turnsIn(tier).byCost ? 0 : taken.filter((own) => own.topology === topology).length;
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
