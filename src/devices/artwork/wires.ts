// The vias that are solved.
import { circle, distance, type Point, toNm } from '../../layout/geometry.js';
import type { Drawing } from '../../process/solid.js';
import type { Circuit } from './circuit.js';
import type { DrawnLayer } from './copper.js';
import type { Findings } from './findings.js';
import { BEYOND_RIM_NM, conducts, type Landed } from './holes.js';
import { meeting, type Piece, piecesOf, spanNm } from './pieces.js';
import type { Scale } from './scale.js';
import type { Turn } from './turn.js';
import type { Wiring } from './wiring.js';

export type DrawnWire = Drawing['holes'][number];

export interface Setting {
  readonly circuit: Circuit;
  readonly layers: readonly DrawnLayer[];
  /** The name of the solvers' plane, or of the floor under a board that has none. */
  readonly plane: string;
  readonly wiring: Wiring;
  readonly scale: Scale;
  readonly turn: Turn;
  readonly findings: Findings;
}

/** A via this near to a chip's land is in series with the chip. */
const SERIES_NM = toNm(1.5);

export const keptOn = ({ name, kept }: DrawnLayer): Piece[] => piecesOf(name, kept);

/** Those that join two layers of what is solved. Where one misses the copper of a layer that it touches, that gets a plug. */
export function viasOf(
  holes: readonly Landed[],
  { circuit, layers, plane, wiring, scale, turn, findings }: Setting,
): DrawnWire[] {
  const strips = new Set(circuit.strips);
  const kept = layers.map(keptOn);
  const lands = circuit.chips.flatMap((chip) => chip.lands.filter(({ piece }) => !strips.has(piece)));
  // The solver knows a plain land that stands well clear of the strips by itself.
  const isPlainLand = (piece: Piece): boolean =>
    piece.outer.length === 4 &&
    spanNm(piece.box) < toNm(10) &&
    wiring.wiresOn(piece).length > 1 &&
    !layers.some(({ isPlane }) => isPlane) &&
    circuit.strips.every((strip) => !meeting(piece, strip, 0.4 * scale.heightNm));
  const found: DrawnWire[] = [];
  const idle: Point[] = [];
  for (const hole of holes.filter(conducts)) {
    const at = turn.point(hole.at);
    const touched = layers.flatMap((layer, k) => {
      const piece = hole.pieces.find((own) => own.layer === layer.name);
      const isPour = piece && circuit.pours.has(piece);
      const reachNm = hole.diameterNm / 2 + (piece && turn.piece(piece).covers(at) ? -hole.diameterNm : toNm(1));
      const isKept = isPour && kept[k].some((own) => own.reaches(at, reachNm));
      return piece && (strips.has(piece) || isKept) ? { layer, piece } : [];
    });
    const isGrounded = hole.layers.includes(plane) && wiring.grounds(hole);
    const ends = [...touched.map(({ layer }) => layer.name), ...(isGrounded ? [plane] : [])];
    const isOverlaid = (other: DrawnWire): boolean =>
      distance(at, other.at) < (hole.diameterNm + other.diameterNm) / 2 &&
      other.from === ends[0] &&
      other.to === ends.at(-1);
    if (ends.length < 2 && !hole.isOurs) idle.push(hole.at);
    if (ends.length < 2 || found.some(isOverlaid)) continue;
    for (const { layer, piece } of touched)
      if (hole.broken.includes(piece) || !piece.covers(hole.at))
        (strips.has(piece) ? layer.strips : layer.kept).push(circle(at, hole.diameterNm / 2 + BEYOND_RIM_NM, 64));
    const stitches =
      touched.every(({ piece }) => !strips.has(piece) && !isPlainLand(piece)) &&
      lands.every((land) => distance(land.at, hole.at) > SERIES_NM);
    found.push({
      kind: hole.kind,
      at,
      diameterNm: hole.diameterNm,
      from: ends[0],
      to: ends[ends.length - 1],
      socketNm: hole.kind === 'post' ? toNm(hole.socketMm ?? 0) : 0,
      ...(stitches && { stitches }),
      ...(hole.isOurs && { isOurs: true }),
    });
  }
  const planes = [...wiring.planes].filter(({ layer }) => layer === plane);
  const isJoined = (piece: Piece): boolean =>
    wiring
      .wiresOn(piece)
      .some(({ at, isOurs }) => !isOurs && found.some((wire) => distance(wire.at, turn.point(at)) === 0));
  if (planes.length > 0 && found.some(({ to, isOurs }) => to === plane && !isOurs) && !planes.some(isJoined))
    findings.warnings.push(
      `No via near the circuit joins its ground to ${plane}, which may be a supply's plane. They are solved as joined`,
    );
  findings.list('Set aside, as no part of the circuit', 'plated hole', idle);
  return found;
}
