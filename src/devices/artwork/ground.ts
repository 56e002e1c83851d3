// Which layer the solvers can take as their unbroken plane, and which must be solved as it is cut.
import {
  bounds,
  boxRing,
  centreOf,
  distance,
  grow,
  intersect,
  offset,
  overlaps,
  type Point,
  placeText,
  type Ring,
  ringsOf,
  subtract,
  toMm,
  toNm,
} from '../../layout/geometry.js';
import { convexHull } from '../../layout/hull.js';
import { minBy, sum } from '../../math/arrays.js';
import { TWO_PI } from '../../math/constants.js';
import { counted } from '../../text/counted.js';
import { formatQuantity, short } from '../../text/units.js';
import type { Circuit } from './circuit.js';
import type { Findings } from './findings.js';
import { boxAround, meeting, type Piece, piecesOf, samplesAlong, spanNm } from './pieces.js';
import type { PlacedPort } from './ports.js';
import { reachNm, type Scale } from './scale.js';
import { beside } from './strip-ends.js';
import type { Wiring } from './wiring.js';

/** A plane is drawn back from the board's edge by up to this, and a feed may run that much past it. */
export const PULL_BACK_NM = toNm(1);
/** An opening is followed this far from the circuit. */
const FARTHEST_NM = toNm(25);
/** Half the width of a gap that no etch opens. */
const SLIVER_NM = toNm(0.01);
/** An opening that adds less phase than this, in radians, is left out. */
const SLIGHT_RAD = 0.01;

/** Where the circuit's field reaches a layer, and how far round that its ground is needed. */
export interface Exposure {
  readonly piece: Piece;
  readonly marginNm: number;
}

export interface GroundLayer {
  readonly name: string;
  readonly pours: readonly Piece[];
  /** It screens the layers beyond it, but at its openings. */
  readonly isPlane: boolean;
  /** Those that matter. */
  readonly openings: readonly Piece[];
  readonly exposures: readonly Exposure[];
}

export interface Grounding {
  /** The layers above the solvers' plane, from the top down. */
  readonly layers: readonly GroundLayer[];
  /** Undefined where no layer is whole, so that the board is solved over air. */
  readonly plane?: string;
}

export interface Ground {
  /** From the circuit's side down. */
  readonly names: readonly string[];
  readonly solidLayer?: string;
  readonly wiring: Wiring;
  readonly ports: readonly PlacedPort[];
  /** The through-hole pins that ports stand in for. Their clearances are the jacks' own. */
  readonly pins: readonly Point[];
}

function openingText({ box }: Piece): string {
  const sides = [box.x1 - box.x0, box.y1 - box.y0];
  const kind = Math.max(...sides) > 3 * Math.min(...sides) ? 'a slot' : 'an opening';
  return `${kind} of ${sides.map((nm) => short(toMm(nm), 3)).join(' × ')} mm at ${placeText(centreOf(box))}`;
}

class Surveyor {
  /** Where a plane is expected. */
  private readonly interior: Ring[];
  private readonly beyond: Ring[];
  private readonly gaps = new Map<string, Piece[]>();

  constructor(
    private readonly ground: Ground,
    private readonly circuit: Circuit,
    private readonly scale: Scale,
    private readonly findings: Findings,
  ) {
    const hull = [convexHull([...ground.wiring.planes].flatMap(({ outer }) => outer))].filter(
      (ring) => ring.length > 2,
    );
    const strips = circuit.strips.flatMap(({ rough }) => rough);
    // A board may be cut away behind a jack.
    const reach = 2 * reachNm(scale);
    const behind = ground.ports.map((port) =>
      [
        [-PULL_BACK_NM / 2, -reach],
        [FARTHEST_NM, -reach],
        [FARTHEST_NM, reach],
        [-PULL_BACK_NM / 2, reach],
      ].map(([out, along]) => beside(port, out, along)),
    );
    const unused = behind.filter((ring, k) => ground.ports[k].isJack && this.holdsOnlyFeeds(ring));
    const near = [boxRing(grow(boxAround(circuit.strips), FARTHEST_NM))];
    this.interior = subtract(intersect(offset(hull, -PULL_BACK_NM), near), unused);
    this.beyond = hull.length > 0 ? subtract(strips, offset(hull, PULL_BACK_NM)) : [];
  }

  private holdsOnlyFeeds(ring: Ring): boolean {
    const inner = offset([ring], -PULL_BACK_NM);
    return this.circuit.strips.every(({ rough }) => intersect(rough, inner).length === 0);
  }

  /** A ground via's bare pads matter only among the strips. */
  poursOn(name: string): Piece[] {
    const hasStrips = this.circuit.strips.some(({ layer }) => layer === name);
    return [...this.circuit.pours].filter(
      (pour) => pour.layer === name && (hasStrips || !this.ground.wiring.isBarePad(pour)),
    );
  }

  private gapsOn(name: string): Piece[] {
    if (!this.gaps.has(name)) {
      const box = bounds(this.interior.flat());
      const copper = this.poursOn(name).flatMap((pour) => ringsOf(pour).filter((ring) => overlaps(bounds(ring), box)));
      this.gaps.set(name, piecesOf(name, [...subtract(this.interior, copper), ...this.beyond]));
    }
    return this.gaps.get(name) as Piece[];
  }

  /** An opening adds inductance as its size cubed, and as the square of a return current that fades within a few heights. */
  private matters(opening: Piece, over: readonly Piece[]): boolean {
    const { heightNm, wavelengthNm } = this.scale;
    const span = spanNm(opening.box);
    const phaseRad = ((TWO_PI * span) / wavelengthNm) * Math.min(1, span / (2 * heightNm)) ** 2;
    return phaseRad > SLIGHT_RAD && over.some((piece) => meeting(opening, piece, Math.min(4 * heightNm, span / 4)));
  }

  openingsOn(name: string, over: readonly Piece[]): Piece[] {
    const found = this.gapsOn(name).filter((gap) => this.matters(gap, over));
    const wide = found.flatMap((gap) => {
      const own = piecesOf(name, offset(offset(ringsOf(gap), -SLIVER_NM), SLIVER_NM));
      if (own.length === 0)
        this.findings.list(`Taken as closed, as too narrow to be etched in ${name}`, 'sliver', [centreOf(gap.box)]);
      return own.filter((piece) => this.matters(piece, over));
    });
    const isPins = (gap: Piece): boolean =>
      spanNm(gap.box) < toNm(6) && this.ground.pins.some((pin) => gap.covers(pin));
    return wide.filter((gap) => !isPins(gap));
  }

  /** Whether a layer's pours lie under most of the copper that the field comes from. */
  screens(name: string, over: readonly Piece[]): boolean {
    const pours = this.poursOn(name);
    if (pours.some((pour) => this.ground.wiring.planes.has(pour))) return over.length > 0;
    const under = intersect(
      over.flatMap(({ rough }) => rough),
      pours.flatMap(({ rough }) => rough),
    );
    return sum(piecesOf(name, under).map(({ areaNm2 }) => areaNm2)) > sum(over.map(({ areaNm2 }) => areaNm2)) / 2;
  }

  /** Where there is another plane beyond it, the field reaches that only near the circuit. */
  nearPartsOf(opening: Piece): Exposure[] {
    const marginNm = planeMarginNm(this.scale);
    const near = offset(
      this.circuit.strips.flatMap(({ rough }) => rough),
      marginNm,
    );
    return piecesOf(opening.layer, intersect(opening.rough, near)).map((piece) => ({ piece, marginNm }));
  }

  /** Current that runs round an opening spreads about as far again. */
  exposureOf(opening: Piece): Exposure {
    const along = this.circuit.strips.flatMap(({ rough }) => samplesAlong(rough[0], toNm(0.5)));
    const awayNm = (point: Point): number =>
      this.circuit.strips.some((strip) => strip.covers(point))
        ? 0
        : along.reduce((least, other) => Math.min(least, distance(point, other)), FARTHEST_NM);
    const farthestNm = Math.max(...[...samplesAlong(opening.rough[0], toNm(0.5)), opening.outer[0]].map(awayNm));
    if (farthestNm >= FARTHEST_NM)
      this.findings.warnings.push(
        `In ${opening.layer}, ${openingText(opening)} runs on for over ${toMm(FARTHEST_NM)} mm from the circuit, and is cut short`,
      );
    return {
      piece: opening,
      marginNm: Math.max(planeMarginNm(this.scale), Math.min(2.5 * farthestNm, this.scale.wavelengthNm, toNm(20))),
    };
  }
}

/** A return current's tail is long, and a plane that is cut off sooner raises a line's impedance. */
const planeMarginNm = (scale: Scale): number => Math.max(reachNm(scale), 5 * scale.heightNm);

export function surveyGround(ground: Ground, circuit: Circuit, scale: Scale, findings: Findings): Grounding {
  const { names, solidLayer } = ground;
  const surveyor = new Surveyor(ground, circuit, scale, findings);
  const stripsOn = (name: string): Piece[] => circuit.strips.filter(({ layer }) => layer === name);
  const lowest = names.findLastIndex((name) => stripsOn(name).length > 0);
  const layers = names.map((name) => ({
    name,
    pours: surveyor.poursOn(name),
    isPlane: false,
    openings: [] as Piece[],
    exposures: stripsOn(name).map((piece): Exposure => ({ piece, marginNm: reachNm(scale) })),
  }));
  /** Follows the field through the layers one way, and gives the first that it does not pass. */
  const follow = (way: readonly number[], mayEnd: (k: number) => boolean): number | undefined => {
    let reaching: Exposure[] = [];
    for (const k of way) {
      const layer = layers[k];
      const over = reaching.map(({ piece }) => piece);
      if (layer.name === solidLayer && mayEnd(k)) return k;
      if (surveyor.screens(layer.name, over)) {
        const openings = surveyor.openingsOn(layer.name, over);
        if (openings.length === 0 && mayEnd(k)) return k;
        layer.isPlane = true;
        layer.openings.push(
          ...openings.filter(({ box }) => layer.openings.every((known) => !overlaps(known.box, box))),
        );
        layer.exposures.push(...over.map((piece) => ({ piece, marginNm: planeMarginNm(scale) })));
        const beyond = way.slice(way.indexOf(k) + 1).map((n) => names[n]);
        const isBacked = beyond.some(
          (name) => name === solidLayer || [...ground.wiring.planes].some((own) => own.layer === name),
        );
        reaching = openings.flatMap((opening) =>
          isBacked ? surveyor.nearPartsOf(opening) : surveyor.exposureOf(opening),
        );
      }
      layer.exposures.push(...reaching);
      reaching.push(...stripsOn(layer.name).map((piece) => ({ piece, marginNm: reachNm(scale) })));
    }
    return undefined;
  };
  const down = [...names.keys()];
  const end = follow(down, (k) => k > lowest);
  follow(down.slice(0, end).reverse(), () => false);

  const above = layers.slice(0, end);
  for (const { name, openings } of above.filter((layer) => layer.isPlane && layer.openings.length > 0))
    findings.notes.push(
      `${name} is solved as it is cut, with ${counted(openings.length, 'opening')}: ${openingText(minBy(openings, ({ areaNm2 }) => -areaNm2))}${openings.length > 1 ? ' is the largest' : ''}`,
    );
  findings.notes.push(
    end === undefined
      ? 'No layer under the circuit is whole, so the board is solved over air'
      : `The layer ${names[end]} is taken as a solid plane${names[end] === solidLayer ? '' : ', since no opening in it matters'}`,
  );
  const lowestPlane = end === undefined ? above.findLast(({ isPlane }) => isPlane) : undefined;
  const slots = lowestPlane?.openings.filter(({ box }) => spanNm(box) > scale.wavelengthNm / 2) ?? [];
  if (slots.length > 0) {
    const longest = minBy(slots, ({ box }) => -spanNm(box));
    const hz = (scale.topHz * scale.wavelengthNm) / 2 / spanNm(longest.box);
    findings.warnings.push(
      `In ${longest.layer}, ${openingText(longest)} may radiate from about ${formatQuantity(Number(hz.toPrecision(2)), 'Hz')} up. The result there depends on the whole board and what is round it, which are not solved`,
    );
  }
  return { layers: above, plane: end === undefined ? undefined : names[end] };
}
