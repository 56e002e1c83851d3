// The ladders of inductors and capacitors that have an ideal response.
import { centreHz, type Filter, shareOf } from '../../circuit/filter.js';
import { TWO_PI } from '../../math/constants.js';
import type { Rung } from '../lumped/ladder-text.js';

export interface LumpedForm {
  readonly title: string;
  readonly rungs: readonly Rung[];
}

/** By the usual transformations, from a series element. Notches are for a low-pass and a high-pass alone. */
function transformed({ edges, prototype: { g, notches }, portOhm }: Filter): Rung[] {
  const [omega, share] = [TWO_PI * centreHz(edges), shareOf(edges)];
  return g.map((value, k): Rung => {
    const isSeries = k % 2 === 0;
    const place = isSeries ? 'series' : 'shunt';
    const ohmOf = (own: number): number => (isSeries ? portOhm * own : portOhm / own);
    const [coil, capacitor] = [
      (ohm: number) => ({ henries: ohm / omega }),
      (ohm: number) => ({ farads: 1 / (ohm * omega) }),
    ];
    if (edges.type === 'band-pass' || edges.type === 'band-stop') {
      const passes = edges.type === 'band-pass';
      const ohm = ohmOf(passes ? value / share : value * share);
      return { place, ...coil(ohm), ...capacitor(ohm), isTank: isSeries !== passes };
    }
    const [isLow, notch] = [edges.type === 'low-pass', notches[(k - 1) / 2]];
    const [own, other] = isSeries === isLow ? [coil, capacitor] : [capacitor, coil];
    return { place, ...own(ohmOf(value)), ...(notch && other(ohmOf(value) / notch ** 2)) };
  });
}

const dualOf = (rungs: readonly Rung[], portOhm: number): Rung[] =>
  rungs.map(({ place, henries, farads, isTank }) => ({
    place: place === 'series' ? 'shunt' : 'series',
    henries: farads && farads * portOhm ** 2,
    farads: henries && henries / portOhm ** 2,
    isTank: !isTank,
  }));

/** Equal tanks, whose coils have the reactance `coilOhm`, with a capacitor as each inverter. Undefined if one comes out negative. */
function topCoupled({ edges, prototype: { g, load }, portOhm }: Filter, coilOhm: number): Rung[] | undefined {
  const [omega, slope] = [TWO_PI * centreHz(edges), shareOf(edges) / coilOhm];
  const ends = [g[0], g[g.length - 1] * load].map((own) => Math.sqrt(slope / portOhm / own));
  const rest = ends.map((siemens) => 1 - (siemens * portOhm) ** 2);
  const inner = g.slice(1).map((own, k) => slope / Math.sqrt(own * g[k]));
  const series = [ends[0] / Math.sqrt(rest[0]), ...inner, ends[1] / Math.sqrt(rest[1])];
  // An end capacitor loads its tank less, since the port is in series with it.
  const loading = [series[0] * rest[0], ...inner, series[g.length] * rest[1]];
  const tanks = g.map((_, k) => 1 / coilOhm - loading[k] - loading[k + 1]);
  if (!tanks.every((siemens) => siemens > 0)) return undefined;
  return series.flatMap((siemens, k): Rung[] => [
    { place: 'series', farads: siemens / omega },
    ...(k < g.length
      ? [{ place: 'shunt', henries: coilOhm / omega, farads: tanks[k] / omega, isTank: true } as const]
      : []),
  ]);
}

/** Equal series resonators with a capacitor to the ground as each inverter, which stops better above the band. */
function shuntCoupled({ edges, prototype: { g, load }, portOhm }: Filter, coilOhm: number): Rung[] | undefined {
  const [omega, slope] = [TWO_PI * centreHz(edges), shareOf(edges) * coilOhm];
  const ends = [g[0], g[g.length - 1] * load].map((own) => Math.sqrt((slope * portOhm) / own));
  const rest = ends.map((ohm) => 1 - (ohm / portOhm) ** 2);
  const inner = g.slice(1).map((own, k) => slope / Math.sqrt(own * g[k]));
  const shunts = [ends[0] / Math.sqrt(rest[0]), ...inner, ends[1] / Math.sqrt(rest[1])];
  const loading = [shunts[0] * rest[0], ...inner, shunts[g.length] * rest[1]];
  const capacitors = g.map((_, k) => coilOhm - loading[k] - loading[k + 1]);
  if (!capacitors.every((ohm) => ohm > 0)) return undefined;
  return shunts.flatMap((ohm, k): Rung[] => [
    { place: 'shunt', farads: 1 / (omega * ohm) },
    ...(k < g.length
      ? [{ place: 'series', henries: coilOhm / omega, farads: 1 / (omega * capacitors[k]) } as const]
      : []),
  ]);
}

/** Over this share a plain ladder's values are near enough to each other. */
const NARROW = 0.35;
/** Under this share they are too far apart to buy. */
const VERY_NARROW = 0.12;

export function lumpedForms(filter: Filter): LumpedForm[] {
  const { edges, portOhm } = filter;
  const share = edges.type === 'band-pass' ? shareOf(edges) : Infinity;
  const plain = transformed(filter);
  const coupled = (title: string, make: typeof topCoupled, ohms: readonly number[]): LumpedForm[] =>
    ohms.flatMap((ohm) => {
      const rungs = make(filter, ohm);
      return rungs ? { title: `${title}, with coils of ${ohm} Ω`, rungs } : [];
    });
  return [
    ...(share > VERY_NARROW
      ? [
          { title: 'chips with a shunt part first', rungs: dualOf(plain, portOhm) },
          { title: 'chips with a series part first', rungs: plain },
        ]
      : []),
    ...(share < NARROW
      ? [
          ...coupled('top-coupled chip tanks', topCoupled, [30, 70]),
          ...coupled('shunt-coupled chip resonators', shuntCoupled, [70, 150]),
        ]
      : []),
  ];
}
