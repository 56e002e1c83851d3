import { bridgedTee } from '../../circuit/all-pass.js';
import { bridgedTeeComponents, latticeNetlist, teeComponents } from '../../circuit/cells.js';
import type { NamedCell } from '../../circuit/dispersion.js';
import type { Cell } from '../../circuit/elements.js';
import { twoPorts } from '../../circuit/netlist.js';
import { degrees, radians } from '../../math/constants.js';
import type { Band } from '../../network/band.js';
import { type Goal, phaseGoal } from '../../network/goals.js';
import { wrapped } from '../../network/network.js';
import type { Aim } from './synthesis.js';

export interface PhasePoint {
  readonly hz: number;
  /** The phase of S21 over all the cells, within one turn. */
  readonly phaseDeg: number;
}

/** The four asked frequencies; or, from a centre, the 0° point and the 180° point on each side of it. */
export function phasePoints({ center, frequencies, phase }: Aim, cells: number): PhasePoint[] {
  const golden = (1 + Math.sqrt(5)) / 2;
  const points = frequencies?.map((hz, k) => [hz, k % 2 ? phase : -phase]) ?? [
    [(center as number) / golden, -180],
    [center as number, 0],
    [(center as number) * golden, -180],
  ];
  return points.map(([hz, perCell]) => ({
    hz,
    phaseDeg: Number(degrees(wrapped(radians(perCell * cells))).toFixed(6)) + 0,
  }));
}

/** How far a 180° point may lie from the ideal cell's, as a share of its frequency. */
const HALF_TURN_SHARE = 0.05;

/** The lag of the cell from `cellFromCentre`, less 180°. With u = f/f₀ − f₀/f its through arm is jR·u/(1 − u²). */
function pastHalfTurnDeg(hz: number, centreHz: number): number {
  const u = hz / centreHz - centreHz / hz;
  return degrees(2 * Math.atan((u * u - 1) / u));
}

/**
 * A 180° point lies between two frequencies if the phase is short of it at one and past it at the other. Each window
 * runs from the point's phase to as far beyond the ideal cell's.
 */
function halfTurnGoals({ hz, phaseDeg }: PhasePoint, centreHz: number, cells: number): Goal[] {
  return [-1, 1].map((side) => {
    const besideHz = hz * (1 + side * HALF_TURN_SHARE);
    const roomDeg = Math.min(80, Math.round(cells * Math.abs(pastHalfTurnDeg(besideHz, centreHz))));
    return {
      ...phaseGoal(besideHz, phaseDeg - side * roomDeg, roomDeg),
      figure: `phase of S21 without feeds, ${100 * HALF_TURN_SHARE} % ${side < 0 ? 'under' : 'over'} a 180° point,`,
    };
  });
}

/** A 180° point outside `band` is not judged. */
export function phaseGoals(aim: Aim, cells: number, band: Band, limitDeg = 5 * cells): Goal[] {
  return phasePoints(aim, cells).flatMap((point) => {
    if (aim.center === undefined || point.hz === aim.center) return phaseGoal(point.hz, point.phaseDeg, limitDeg);
    const goals = halfTurnGoals(point, aim.center, cells);
    return goals.every((goal) => goal.band.fromHz >= band.fromHz && goal.band.toHz <= band.toHz) ? goals : [];
  });
}

/** The steps of Fig. 11. */
export const transformSteps = (cell: Cell, ohm: number): NamedCell[] => [
  { name: 'bridged-T', netlist: { components: bridgedTeeComponents(bridgedTee(cell), 0), ports: twoPorts(1, ohm) } },
  { name: 'dual lattice', netlist: latticeNetlist(cell, ohm, 'dual') },
  { name: 'lattice', netlist: latticeNetlist(cell, ohm, 'lattice') },
  // Section III has one whole tank where Eq. (1) has two of twice the impedance.
  {
    name: 'T-cell',
    netlist: {
      components: teeComponents({ ...cell, C_HP: 4 * cell.C_HP, L_HP: cell.L_HP / 4 }, 0),
      ports: twoPorts(1, ohm),
    },
  },
];
