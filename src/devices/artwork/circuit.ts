// Which of a board's copper and parts are the circuit between its ports.
import { chipImpedance } from '../../circuit/chip.js';
import { centreOf, distance, edges, type Point, placeText, toMm } from '../../layout/geometry.js';
import { groupBy, range, sum } from '../../math/arrays.js';
import { abs } from '../../math/complex.js';
import { DisjointSets } from '../../math/disjoint-sets.js';
import { counted } from '../../text/counted.js';
import { short } from '../../text/units.js';
import { isConnector } from './connectors.js';
import { type Findings, firstFew, placesText } from './findings.js';
import { type Chip, hasNoModel, isChip, type Part, partFault } from './parts.js';
import { boxAround, meeting, meetings, type Piece, partWay } from './pieces.js';
import { layerNames, type Plotted } from './plotted.js';
import type { PlacedPort } from './ports.js';
import { reachNm, type Scale } from './scale.js';
import type { Wiring } from './wiring.js';

export interface Circuit {
  /** Copper that carries the signal or can resonate with it. */
  readonly strips: readonly Piece[];
  /** All the board's copper that is held at the ground. */
  readonly pours: ReadonlySet<Piece>;
  readonly chips: readonly Chip[];
  /** Where a supply is taken as ground. */
  readonly supplies: readonly Point[];
}

const canResonate = ({ rough }: Piece, { wavelengthNm }: Scale): boolean =>
  sum(edges(rough[0]).map(([a, b]) => distance(a, b))) > wavelengthNm / 2;

/** Under this a capacitor holds a supply at the ground, and over this a resistor leads nowhere. */
const BYPASS_OHMS = 5;
const BLOCKING_OHMS = 2000;

type Net = readonly Piece[];

/** The nets that chips join, the ground apart. */
export function circuitsOf(
  wiring: Wiring,
  parts: readonly Part[],
  isGround: (piece: Piece) => boolean,
): DisjointSets<Net> {
  const joined = new DisjointSets<Net>();
  for (const { lands } of parts.filter((part) => part.model !== 'open' && part.lands.length === 2))
    if (!lands.some(({ piece }) => isGround(piece)))
      joined.join(wiring.netOf(lands[0].piece), wiring.netOf(lands[1].piece));
  return joined;
}

interface Board {
  readonly plotted: Plotted;
  readonly wiring: Wiring;
  readonly parts: readonly Part[];
  readonly ports: readonly PlacedPort[];
  /** The lands of the jacks' legs. */
  readonly legs: readonly Piece[];
  readonly scale: Scale;
  readonly findings: Findings;
}

class Spreader {
  readonly kept = new Set<Piece>();
  readonly pours: Set<Piece>;
  readonly chips = new Set<Chip>();
  readonly supplies: Point[] = [];
  private readonly partsOn: Map<Net, Part[]>;
  private readonly driven: ReadonlySet<Net>;
  /** The copper of other circuits, which has parts with no model or leaves through a plane. */
  private readonly foreign: ReadonlySet<Piece>;
  /** Those that hold a plane and no port. */
  private readonly planeLayers: ReadonlySet<string>;
  private readonly judged = new Set<Part>();

  constructor(private readonly board: Board) {
    const { plotted, wiring, parts, ports, legs, scale } = board;
    const lands = parts.flatMap((part) => part.lands.map(({ piece }) => ({ part, net: wiring.netOf(piece) })));
    this.partsOn = new Map(
      [...groupBy(lands, ({ net }) => net)].map(([net, own]) => [net, [...new Set(own.map(({ part }) => part))]]),
    );
    this.driven = new Set(ports.map(({ piece }) => wiring.netOf(piece)));
    const isGround = (piece: Piece): boolean =>
      legs.includes(piece) ||
      wiring.isPour(piece, scale.wavelengthNm) ||
      (wiring.isGrounded(piece) && this.holdsUnknown(wiring.netOf(piece)));
    this.pours = new Set(plotted.pieces.filter((piece) => !this.driven.has(wiring.netOf(piece)) && isGround(piece)));
    const circuits = circuitsOf(wiring, parts, (piece) => this.pours.has(piece));
    const loaded = new Set(
      [...this.partsOn.keys()].filter((net) => this.holdsUnknown(net)).map((net) => circuits.find(net)),
    );
    this.planeLayers = new Set(
      [...wiring.planes].map(({ layer }) => layer).filter((layer) => ports.every(({ piece }) => piece.layer !== layer)),
    );
    const leaves = (net: Net): boolean =>
      net.some((piece) =>
        wiring
          .wiresOn(piece)
          .some((wire) => !wiring.grounds(wire) && wire.layers.some((layer) => this.planeLayers.has(layer))),
      );
    const isForeign = (net: Net): boolean => loaded.has(circuits.find(net)) || leaves(net);
    this.foreign = new Set(plotted.pieces.filter((piece) => isForeign(wiring.netOf(piece))));
  }

  private holdsUnknown(net: Net): boolean {
    return (this.partsOn.get(net) ?? []).some((part) => hasNoModel(part) && (part.lands.length > 2 || !part.name));
  }

  private ohmsOf({ model }: Chip): number {
    return abs(chipImpedance(model.part, this.board.scale.middleHz));
  }

  private isSupply(net: Net): boolean {
    const parts = this.partsOn.get(net) ?? [];
    const isBypass = (part: Part): boolean =>
      isChip(part) &&
      part.model.part.kind === 'C' &&
      part.model.part.value * 2 * Math.PI * this.board.scale.middleHz > 1 / BYPASS_OHMS &&
      part.lands.some(({ piece }) => this.pours.has(piece));
    const holdsPort = parts.some(({ footprint }) => footprint && isConnector(footprint));
    return !this.driven.has(net) && !holdsPort && parts.some(isBypass) && this.holdsUnknown(net);
  }

  private follow(chip: Chip): void {
    for (const { at, piece } of chip.lands.filter(
      (land) => !this.kept.has(land.piece) && !this.pours.has(land.piece),
    )) {
      const net = this.board.wiring.netOf(piece);
      if (
        chip.model.part.kind === 'R' &&
        this.ohmsOf(chip) >= BLOCKING_OHMS &&
        !this.driven.has(net) &&
        this.holdsUnknown(net)
      ) {
        this.board.findings.notes.push(
          `${chip.name} is left off: its ${short(this.ohmsOf(chip))} ohm lead to other circuits`,
        );
        return;
      }
      if (!this.isSupply(net)) this.keep(piece);
      else {
        for (const own of net) this.pours.add(own);
        this.supplies.push(at);
        this.board.findings.notes.push(
          `Taken as ground, as a bypassed supply: the land of ${chip.name} at ${placeText(at)}`,
        );
      }
    }
    this.chips.add(chip);
  }

  private judge(part: Part, net: Net): void {
    if (this.judged.has(part)) return;
    this.judged.add(part);
    if (isChip(part)) {
      this.follow(part);
      return;
    }
    const land = part.lands.find(({ piece }) => net.includes(piece)) as Part['lands'][number];
    const atPort = this.board.ports.some((port) => part.footprint && port.footprint === part.footprint);
    if (atPort || part.lands.length < 2) return;
    if (!hasNoModel(part)) this.board.findings.notes.push(`${part.name} at ${placeText(land.at)} is not fitted`);
    else if (part.footprint && isConnector(part.footprint))
      this.board.findings.warnings.push(
        `${part.name} is on the circuit and is no port, so it is solved as an open end`,
      );
    else {
      this.board.findings.fault(...partFault(part, land));
      // What lies beyond it may have faults too.
      for (const { piece } of part.lands.length === 2 ? part.lands : []) if (!this.pours.has(piece)) this.keep(piece);
    }
  }

  keep(piece: Piece): void {
    const net = this.board.wiring.netOf(piece);
    if (this.kept.has(piece)) return;
    for (const own of net) this.kept.add(own);
    for (const part of this.partsOn.get(net) ?? []) this.judge(part, net);
  }

  /** Whether one piece sees another past the planes and pours. */
  private sees(strip: Piece, other: Piece, withinNm: number): boolean {
    const names = layerNames(this.board.plotted.stackup);
    const [upper, lower] = [strip, other].map(({ layer }) => names.indexOf(layer)).sort((a, b) => a - b);
    const between = upper === lower ? [strip.layer] : names.slice(upper + 1, lower);
    if (between.includes(this.board.plotted.solidLayer as string) || other.layer === this.board.plotted.solidLayer)
      return false;
    if (upper !== lower && this.planeLayers.has(other.layer)) return false;
    const screens = [...this.pours].filter(({ layer }) => between.includes(layer));
    for (const [a, b] of meetings(strip, other, withinNm)) {
      const way = range(15).map((k) => partWay(a, b, (k + 1) / 16));
      if (!screens.some((pour) => way.some((point) => pour.covers(point)))) return true;
    }
    return false;
  }

  /** Across gaps, to whatever may resonate with the circuit. */
  spread(): void {
    const { plotted, wiring, scale } = this.board;
    const others = plotted.pieces.filter((piece) => !this.pours.has(piece) && !this.foreign.has(piece));
    const reaches = others.map(
      (piece) => reachNm(scale) * (canResonate(piece, scale) ? 4 : wiring.wiresOn(piece).length > 0 ? 2 : 1),
    );
    for (const strip of this.kept)
      others.forEach((piece, k) => {
        if (!this.kept.has(piece) && this.sees(strip, piece, reaches[k])) this.keep(piece);
      });
  }

  tellOfTheRest(): void {
    const { plotted, scale, findings } = this.board;
    const { kept } = this;
    const aside = plotted.pieces.filter(
      (piece) => !kept.has(piece) && !this.pours.has(piece) && piece.layer !== plotted.solidLayer,
    );
    const close = aside.flatMap((piece) => {
      const strip = [...kept].find((own) => this.sees(own, piece, 2 * scale.heightNm));
      return (strip && meeting(piece, strip, 2 * scale.heightNm)) ?? [];
    });
    if (close.length > 0)
      findings.warnings.push(
        `Copper that is not joined to the circuit lies within ${short(toMm(2 * scale.heightNm), 2)} mm at ${placesText(close)}. It is set aside with any part on it, so what couples into it is not solved`,
      );
    for (const [layer, own] of groupBy(aside, (piece) => piece.layer)) {
      const { x0, x1, y0, y1 } = boxAround(own);
      const where =
        own.length > 4
          ? `between ${placeText({ x: x0, y: y0 })} and ${placeText({ x: x1, y: y1 })}`
          : `at ${placesText(own.map((piece) => centreOf(piece.box)))}`;
      findings.notes.push(
        `Set aside, as no part of the circuit: ${counted(own.length, 'piece')} of copper on ${layer}, ${where}`,
      );
    }
    const unused = this.board.parts.flatMap((part) => (part.name && !this.judged.has(part) ? part.name : []));
    if (unused.length > 0) findings.notes.push(`Set aside, as no part of the circuit: ${firstFew(unused)}`);
  }
}

/** Spreads from the ports' copper through wires and chips, and across gaps. */
export function circuitOf(board: Board): Circuit {
  const spreader = new Spreader(board);
  for (const { piece } of board.ports) spreader.keep(piece);
  spreader.spread();
  spreader.tellOfTheRest();
  return {
    strips: [...spreader.kept],
    pours: spreader.pours,
    chips: [...spreader.chips].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
    supplies: spreader.supplies,
  };
}
