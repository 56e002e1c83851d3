// Frozen: specs that were tuned with this layout of three and four ports must keep their copper.
// Three and four ports. Junctions stand in one or two columns. An arm leaves sideways to its edge, or up or down and then
// round one bend, so that mirrored arms are equally long and every connector is on the left or the right.

import { partsOf, type Section, signature } from '../../../circuit/ladder.js';
import type { Component } from '../../../circuit/netlist.js';
import type { Core, Terminal } from '../../../layout/core.js';
import { bounds, toMm } from '../../../layout/geometry.js';
import { around, Sketch } from '../../../layout/sketch.js';
import { minBy, range } from '../../../math/arrays.js';
import { mitreMm } from '../../../parts/feeds.js';
import { short } from '../../../text/units.js';
import { type LadderKit, ladderBlock, padded } from '../arrange.js';
import { drawBlock } from '../blocks.js';
import type { Parts } from '../choose.js';
import type { Ladders } from '../ladders.js';
import { waveMm } from '../parts/copper.js';
import type { Run } from '../seats.js';
import type { Chain, Junction } from './junctions.js';

type Sign = 1 | -1;

/** A junction's column, and its row: 0 where it is alone in its column. */
interface Place {
  readonly x: Sign | 0;
  readonly y: Sign | 0;
}

/** A run from a junction, along x (`up` is 0) or along y. Its own +y points to `edge` or, along x, up. */
interface Leg extends Run {
  readonly from: Place;
  readonly up: Sign | 0;
  readonly edge: Sign;
  /** The port at its end; undefined for a link. */
  readonly port?: number;
}

/** By the number of junctions. A ring runs clockwise. */
const PLACES: Readonly<Record<number, readonly Place[]>> = {
  1: [{ x: 0, y: 0 }],
  2: [
    { x: -1, y: 0 },
    { x: 1, y: 0 },
  ],
  3: [
    { x: -1, y: 0 },
    { x: 1, y: 1 },
    { x: 1, y: -1 },
  ],
  4: [
    { x: -1, y: 1 },
    { x: 1, y: 1 },
    { x: 1, y: -1 },
    { x: -1, y: -1 },
  ],
};

/** Where a junction's arms go. Each quadrant round it is left to one arm's shunt branches. */
function waysFrom({ x, y }: Place, arms: number): Pick<Leg, 'up' | 'edge' | 'side'>[] {
  const turning = (up: Sign, edge: Sign) => ({ up, edge, side: 1 }) as const;
  if (arms === 1) return [y ? turning(y, x as Sign) : { up: 0, edge: -1 }];
  if (arms === 2) return [turning(1, x as Sign), turning(-1, x as Sign)];
  if (arms === 3) return [{ up: 0, edge: -1 }, turning(1, 1), turning(-1, 1)];
  return [{ up: 0, edge: -1, side: -1 }, turning(1, -1), { up: 0, edge: 1, side: 1 }, turning(-1, 1)];
}

function legsOf(junctions: readonly Junction[]): Leg[] {
  const places = PLACES[junctions.length];
  const placeOf = (node: string): Place => places[junctions.findIndex((own) => own.node === node)];
  return junctions.flatMap(({ arms, links, shunt }, k) => {
    const [from, ways] = [places[k], waysFrom(places[k], arms.length)];
    const first: Section[] = shunt ? [{ kind: 'shunt', branch: shunt }] : [];
    const link = ({ to, sections }: Chain): Leg[] => {
      const other = placeOf(to);
      if (other.x > from.x)
        return [{ sections, from: { ...from, y: other.y }, up: 0, edge: 1, side: other.y || undefined }];
      return other.x === from.x && other.y > from.y ? [{ sections, from, up: 1, edge: from.x as Sign, side: 1 }] : [];
    };
    return [
      ...arms.map(({ port, sections }, n) => ({
        ...ways[n],
        from,
        port,
        sections: [...(n ? [] : first), ...sections],
      })),
      ...links.flatMap(link),
    ];
  });
}

/** Legs that lie alike and have the same values share their dimensions, which keeps the board symmetric while it is tuned. */
function twinsOf(legs: readonly Leg[], parts: Parts): Map<string, string> {
  const branches = ({ sections }: Leg) => sections as readonly Extract<Section, { branch: unknown }>[];
  const likeness = ({ name, element, nodes, ...own }: Component): unknown => [own, parts[element]];
  const kindOf = (leg: Leg): string =>
    JSON.stringify([
      leg.up === 0,
      leg.port === undefined,
      leg.side === undefined,
      branches(leg).map(({ kind, branch }) => [kind, signature(branch), partsOf(branch).map(likeness)]),
    ]);
  const names = (leg: Leg): string[] =>
    branches(leg).flatMap(({ kind, branch }) => [
      ...partsOf(branch).map(({ element }) => element),
      ...(kind === 'shunt' ? [branch.from] : []),
    ]);
  return new Map(
    legs.flatMap((leg) => {
      const first = legs.find((other) => kindOf(other) === kindOf(leg)) as Leg;
      return first === leg ? [] : names(leg).map((name, k) => [name, names(first)[k]] as const);
    }),
  );
}

export interface Feeds {
  /** By port. */
  readonly widthsMm: readonly number[];
  /** The least distance between two connectors on one edge. */
  readonly pitchMm: number;
}

/** The junctions and the legs, about the middle of the junctions. Each arm's end is where its lead starts. */
function body(kit: LadderKit, legs: readonly Leg[], places: readonly Place[]) {
  const own = legs.map((leg) => ladderBlock(kit, leg.sections, leg.side));
  const most = (of: 'lengthMm' | 'widthMm', keep: (leg: Leg) => boolean, least = 0): number =>
    Math.max(least, ...legs.flatMap((leg, k) => (keep(leg) && leg.sections.length > 0 ? own[k][of] : [])));
  const isLink = (leg: Leg): boolean => leg.port === undefined;
  const hasSideArm = legs.some((leg) => !leg.up && !isLink(leg));
  const [halfX, halfY] = [
    most('widthMm', (leg) => !!leg.up, kit.lineWidthMm) / 2,
    most(
      'widthMm',
      (leg) => !leg.up && (isLink(leg) || places.length === 1),
      hasSideArm && places.length === 1 ? kit.lineWidthMm : 0.8,
    ) / 2,
  ];
  const [acrossMm, upMm] = [false, true].map((up) => most('lengthMm', (leg) => isLink(leg) && !!leg.up === up));
  const centreOf = ({ x, y }: Place): [number, number] => [x * (acrossMm / 2 + halfX), y * (upMm / 2 + halfY)];
  const placed = legs.map((leg, k) => {
    const [[x, y], { up, edge }] = [centreOf(leg.from), leg];
    const block = isLink(leg) ? padded(kit.process, own[k], up ? upMm : acrossMm) : own[k];
    const start = up ? [x, y + up * halfY] : [x + edge * halfX, y];
    return {
      leg,
      end: up ? [x, start[1] + up * block.lengthMm] : [start[0] + edge * block.lengthMm, y],
      draw: (sketch: Sketch) =>
        drawBlock(
          up ? sketch.at(start[0], start[1], edge, up).turned() : sketch.at(start[0], y, edge),
          kit.process,
          block,
        ),
    };
  });
  const draw = (sketch: Sketch): void => {
    for (const place of places) {
      const [x, y] = centreOf(place);
      // The lone junction of a ring of three spans both of its links.
      const reachMm = place.y === 0 && upMm > 0 ? upMm / 2 + 2 * halfY : halfY;
      // A fork reaches out past its wide parts only on the side that has an arm.
      const rightMm = legs.length === 3 ? kit.lineWidthMm / 2 : halfX;
      sketch.rect(kit.process.top.name, 'joint', [x - halfX, x + rightMm], around(y, 2 * reachMm));
    }
    for (const each of placed) each.draw(sketch);
  };
  return {
    arms: placed.filter(({ leg }) => !isLink(leg)).sort((a, b) => Number(a.leg.port) - Number(b.leg.port)),
    draw,
  };
}

/** From the origin up to `upMm`, and from there along +x to `outMm`. */
function drawBend(sketch: Sketch, { process }: LadderKit, widthMm: number, upMm: number, outMm: number): void {
  const [half, cut] = [widthMm / 2, mitreMm(process, widthMm)];
  sketch.polygon(process.top.name, 'lead', [
    [-half, 0],
    [half, 0],
    [half, upMm - half],
    [outMm, upMm - half],
    [outMm, upMm + half],
    [cut - half, upMm + half],
    [-half, upMm + half - cut],
  ]);
}

function coreOf(kit: LadderKit, legs: readonly Leg[], places: readonly Place[], feeds: Feeds): Omit<Core, 'shorten'> {
  const { arms, draw } = body(kit, legs, places);
  const trial = new Sketch();
  draw(trial);
  const box = bounds(trial.drawn.shapes.flatMap(({ ring }) => ring));
  const [widestMm, { name, heightMm }] = [Math.max(...feeds.widthsMm), kit.process.top];
  const bends = (edge: Sign): number => arms.filter(({ leg }) => leg.up && leg.edge === edge).length;
  const rowMm = Math.max(
    toMm(Math.max(box.y1, -box.y0)) + Math.max(2 * heightMm, 0.6 * widestMm) + widestMm / 2,
    (feeds.pitchMm + 0.01) / bends(1),
  );
  const [leftMm, rightMm] = [toMm(-box.x0), toMm(box.x1)].map(
    (mm, k) => mm + (bends(k ? 1 : -1) ? widestMm : heightMm),
  );
  const reachMm = (edge: Sign): number => (bends(-1) ? Math.max(leftMm, rightMm) : edge < 0 ? leftMm : rightMm);
  return {
    lengthMm: reachMm(-1) + reachMm(1),
    terminals: arms.map(({ leg }): Terminal => ({ side: leg.edge, yMm: leg.up * rowMm, align: 0 })),
    draw(whole) {
      const sketch = whole.at((reachMm(-1) - reachMm(1)) / 2, 0);
      draw(sketch);
      for (const [
        port,
        {
          leg,
          end: [x, y],
        },
      ] of arms.entries()) {
        const [lead, outMm] = [sketch.at(x, y, leg.edge, leg.up || 1), reachMm(leg.edge) - leg.edge * x];
        if (leg.up) drawBend(lead, kit, feeds.widthsMm[port], rowMm - Math.abs(y), outMm);
        else lead.rect(name, 'lead', [0, outMm], around(0, feeds.widthsMm[port]));
      }
    },
  };
}

/** A ring's short side is made up with plain line, which tuning can take back only up to about this share of a wavelength. */
const MOST_FILLER = 1 / 12;

function ringFault(kit: LadderKit, legs: readonly Leg[]): string | undefined {
  const links = legs.filter(({ port }) => port === undefined);
  const lengthsMm = links.map(({ sections, side }) => ladderBlock(kit, sections, side).lengthMm);
  const fillersMm = links.map(({ up }, k) => {
    const facing = lengthsMm.filter((_, n) => links[n].up === up);
    // Opposite the lone upright side of three stands a junction, which each link then runs half of.
    return facing.length === 1 && up ? lengthsMm[k] / 2 : lengthsMm[k] - Math.min(...facing);
  });
  const worst = minBy(range(links.length), (k) => -fillersMm[k]);
  if (!(fillersMm[worst] > waveMm(kit.process, MOST_FILLER))) return undefined;
  const [{ element }] = partsOf((links[worst].sections[0] as Extract<Section, { branch: unknown }>).branch);
  return (
    `a ring is laid out as a rectangle, and its side with ${element} would add ${short(fillersMm[worst], 2)} mm of line to the side opposite, which changes the circuit. ` +
    'Use a ring whose opposite sides are about equally long, or make the long side of L and C.'
  );
}

export function spread(junctions: readonly Junction[], feeds: Feeds, parts: Parts): Ladders {
  const legs = legsOf(junctions);
  return {
    runs: legs,
    twins: twinsOf(legs, parts),
    fault: (kit) => (junctions.length > 2 ? ringFault(kit, legs) : undefined),
    core: (kit) => coreOf(kit, legs, PLACES[junctions.length], feeds),
  };
}
