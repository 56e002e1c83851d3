import type { Cell, Elements } from './elements.js';
import { type Component, GROUND, joint, lumped, type Netlist } from './netlist.js';

// Each function gives the components of cell `index`, between joint(index) and joint(index + 1).

type Pair = 'HS' | 'HP' | 'VS' | 'VP';

/** L then C in series. `factor` scales the impedance. */
const series = (cell: Elements, pair: Pair, tag: string, a: string, b: string, factor = 1): Component[] => [
  lumped(`L_${pair}`, tag, a, `${pair.toLowerCase()}${tag}`, cell[`L_${pair}`] * factor),
  lumped(`C_${pair}`, tag, `${pair.toLowerCase()}${tag}`, b, cell[`C_${pair}`] / factor),
];

const tank = (cell: Elements, pair: Pair, tag: string, a: string, b: string, factor = 1): Component[] => [
  lumped(`L_${pair}`, tag, a, b, cell[`L_${pair}`] * factor),
  lumped(`C_${pair}`, tag, a, b, cell[`C_${pair}`] / factor),
];

const shunt = (cell: Elements, tag: string, node: string): Component[] => [
  ...tank(cell, 'VP', tag, node, GROUND),
  ...series(cell, 'VS', tag, node, GROUND),
];

export interface Half {
  readonly tag: string;
  /** The cell's terminal. */
  readonly outer: string;
  /** The node past the series resonator. */
  readonly inner: string;
  /** −1 for the left half, 1 for the right. */
  readonly side: -1 | 1;
}

export const halves = (index: number): Half[] => [
  { tag: `${index + 1}a`, outer: joint(index), inner: `y${index + 1}a`, side: -1 },
  { tag: `${index + 1}b`, outer: joint(index + 1), inner: `y${index + 1}b`, side: 1 },
];

export const centreNode = (index: number): string => `c${index + 1}`;

/** The T-cell of Eq. (1). */
export const teeComponents = (cell: Cell, index: number): Component[] => [
  ...halves(index).flatMap(({ tag, outer, inner }) => [
    ...series(cell, 'HS', tag, outer, inner, 0.5),
    ...tank(cell, 'HP', tag, inner, centreNode(index), 2),
  ]),
  ...shunt(cell, `${index + 1}`, centreNode(index)),
];

/** L_HS is the whole cell's, but each half has a full C_HS and a full shunt branch. */
const piHalf = (cell: Elements, { tag, outer, inner }: Half): Component[] => [
  ...series({ ...cell, L_HS: cell.L_HS / 2 }, 'HS', tag, outer, inner),
  ...shunt(cell, tag, inner),
];

/** The modified π-cell of Table I. */
export function piComponents(cell: Elements, index: number): Component[] {
  const [left, right] = halves(index);
  return [...piHalf(cell, left), ...tank(cell, 'HP', `${index + 1}`, left.inner, right.inner), ...piHalf(cell, right)];
}

export const MICROSTRIP = 'm';

/** The coupler's cell, Eq. (9): the modified π-cell beside a microstrip of L_R and C_R, coupled by L_m and C_m. */
export function couplerComponents(cell: Elements, index: number): Component[] {
  const [centre, stripCentre] = [centreNode(index), `mc${index + 1}`];
  return [
    ...halves(index).flatMap((half, k): Component[] => {
      const { tag, inner } = half;
      const [pastTank, strip] = [`t${tag}`, `r${tag}`];
      return [
        ...piHalf(cell, half),
        ...tank(cell, 'HP', tag, inner, pastTank, 0.5),
        lumped('L_R', tag, joint(index + k, MICROSTRIP), strip, cell.L_R / 2),
        lumped('C_R', tag, strip, GROUND, cell.C_R / 2),
        {
          kind: 'M',
          name: `L_m_${tag}`,
          element: 'L_m',
          nodes: [pastTank, centre, strip, stripCentre],
          value: cell.L_m / 2,
        },
      ];
    }),
    lumped('C_m', `${index + 1}`, centre, stripCentre, cell.C_m),
  ];
}

/** The bridged-T with its values as connected. L_X and C_X, where given, are in series with the shunt tank. */
export function bridgedTeeComponents(cell: Elements, index: number): Component[] {
  const tag = `${index + 1}`;
  const extras = ['L_X', 'C_X'].filter((name) => name in cell);
  const leg = [centreNode(index), ...extras.map((_, k) => `x${tag}_${k + 1}`)];
  return [
    ...halves(index).flatMap((half) => series(cell, 'HS', half.tag, half.outer, centreNode(index))),
    ...tank(cell, 'HP', tag, joint(index), joint(index + 1)),
    ...extras.map((name, k) => lumped(name, tag, leg[k], leg[k + 1], cell[name])),
    ...tank(cell, 'VP', tag, leg[extras.length], GROUND),
  ];
}

/**
 * One lattice section of a Section III cell. The lattice of Fig. 11b has the two resonators in series in its
 * through arms and in parallel in its cross arms; in the dual of Fig. 11c they change places.
 */
export function latticeNetlist(cell: Cell, impedanceOhm: number, form: 'lattice' | 'dual'): Netlist {
  const [through, cross] = [['HS', 'HP'] as const, ['VS', 'VP'] as const];
  const arm = ([s, p]: readonly [Pair, Pair], inSeries: boolean, tag: string, a: string, b: string): Component[] => {
    const middle = `j${s}${tag}`;
    return [...series(cell, s, tag, a, inSeries ? middle : b), ...tank(cell, p, tag, inSeries ? middle : a, b)];
  };
  const plain = form === 'lattice';
  return {
    components: [
      ...arm(through, plain, 'a', 'n0', 'n1'),
      ...arm(through, plain, 'b', GROUND, 'p1'),
      ...arm(cross, !plain, 'a', 'n0', 'p1'),
      ...arm(cross, !plain, 'b', GROUND, 'n1'),
    ],
    ports: [
      { node: 'n0', impedanceOhm },
      { node: 'n1', reference: 'p1', impedanceOhm },
    ],
  };
}
