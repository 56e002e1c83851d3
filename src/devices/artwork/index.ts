import type { Fabrication } from '../../layout/fabrication.js';
import {
  bounds,
  boxRing,
  circle,
  grow,
  placeText,
  type Ring,
  ringsOf,
  subtract,
  toMm,
  toNm,
} from '../../layout/geometry.js';
import { simplePieces } from '../../layout/simple-pieces.js';
import { coppers, dielectrics } from '../../layout/stackup.js';
import { LIMITS } from '../../limits.js';
import { mapValues, minBy, sum } from '../../math/arrays.js';
import { degrees, LIGHT_MM_PER_S } from '../../math/constants.js';
import { type Drawing, makeSolid, type Solid } from '../../process/solid.js';
import { short } from '../../text/units.js';
import type { LoadContext } from '../device.js';
import type { Scale } from './circuit.js';
import { openFiles } from './files.js';
import { BEYOND_RIM_NM } from './holes.js';
import type { ArtworkKeys } from './keys.js';
import { covers, piecesOf } from './pieces.js';
import { cornerFill, type PlacedPort, placePorts, squaringTurnRad } from './ports.js';
import type { Refuse } from './refusal.js';
import { select } from './select.js';
import { middleOf, missNm, type StripEnd, stripEnds, widthNm } from './strip-ends.js';
import { turnedPoint, turnedRing } from './turn.js';

/** Copper that was drawn elsewhere, ready for a solver. */
export interface Artwork {
  readonly solid: Solid;
  /** Sentences: where each port was found, and all that was changed or set aside. */
  readonly notes: readonly string[];
}

function scaleOf({ stackup, sweep }: ArtworkKeys): Scale {
  const slabs = dielectrics(stackup);
  return {
    heightNm: toNm(sum(slabs.map((slab) => slab.thicknessMm))),
    wavelengthNm: toNm(LIGHT_MM_PER_S / sweep.to / Math.sqrt(Math.max(...slabs.map((slab) => slab.er)))),
  };
}

function sheetOf({ from, to }: StripEnd): Pick<Drawing['ports'][number], 'axis' | 'at' | 'outward' | 'from' | 'to'> {
  const [axis, at, a, b] =
    from.x === to.x ? ([0, from.x, from.y, to.y] as const) : ([1, from.y, from.x, to.x] as const);
  return { axis, at, outward: Math.sign(axis ? a - b : b - a), from: Math.min(a, b), to: Math.max(a, b) };
}

const portNote = (port: PlacedPort, k: number): string =>
  `Port ${k + 1}: ${short(port.impedanceOhm)} ohm on the end at ${placeText(middleOf(port))}, ${short(toMm(widthNm(port)))} mm wide` +
  (port.cornerNm > 0 ? `; its corners are made square over ${short(toMm(port.cornerNm), 2)} mm` : '');

export function loadArtwork(
  input: ArtworkKeys,
  process: Fabrication,
  read: LoadContext['read'],
  refuse: Refuse,
): Artwork {
  const { stackup } = input;
  const names = coppers(stackup).map(({ name }) => name);
  const [scale, plotted] = [scaleOf(input), openFiles(input, read, refuse)];
  const above = plotted.pieces.filter(({ layer }) => layer !== names.at(-1));
  const ports = placePorts(input, above, scale.heightNm, refuse);
  const turnRad = squaringTurnRad(ports, refuse);
  const fed = ports.map((port) => port.piece);
  const { pieces, wires, idle, notes } = select(input, plotted, fed, scale, refuse);
  const corners = sum(pieces.map((piece) => piece.rough.flat().length));
  if (corners > LIMITS.artworkCorners)
    throw refuse(
      ['copper'],
      `the circuit and its ground have ${corners} corners, past the limit of ${LIMITS.artworkCorners}; plot the circuit alone, or leave out the ground's file`,
    );

  // Every place so far is the files' own. From here the ports face along the axes.
  const isSquare = ports.every(({ from, to }) => from.x === to.x || from.y === to.y);
  const turned = (ring: Ring): Ring => (isSquare ? ring : turnedRing(ring, turnRad));
  const ends = ports.map((port) =>
    minBy(ringsOf(port.piece).map(turned).flatMap(stripEnds), (end) =>
      missNm(end, turnedPoint(middleOf(port), turnRad)),
    ),
  );
  const askew = ends.findIndex(({ from, to }) => from.x !== to.x && from.y !== to.y);
  if (askew >= 0)
    throw refuse(
      ['ports', askew, 'at'],
      `the end at ${placeText(middleOf(ports[askew]))} is slightly out of square with the other ports; draw them parallel or at right angles`,
    );
  const holes = [...wires, ...idle].map(({ kind, at, diameterNm, layers, entry }) => ({
    kind,
    at: turnedPoint(at, turnRad),
    diameterNm,
    from: layers[0],
    to: layers[layers.length - 1],
    socketNm: kind === 'post' ? toNm(input.drills[entry].socket ?? 0) : 0,
  }));
  const copperOn = (layer: string): Ring[] => {
    const own = pieces.filter((piece) => piece.layer === layer);
    // A pad may leave its hole out, and the wire must end on copper.
    const plugs = wires
      .filter((wire) => wire.pieces.some((piece) => piece.layer === layer && !covers(piece, wire.at)))
      .map(({ at, diameterNm }) => circle(at, diameterNm / 2 + BEYOND_RIM_NM, 64));
    const fills = ends.filter((_, k) => ports[k].piece.layer === layer).flatMap(cornerFill);
    const whole = piecesOf(layer, [...[...own.flatMap(ringsOf), ...plugs].map(turned), ...fills]);
    return simplePieces(whole.flatMap((piece) => piece.rough));
  };
  const copper = Object.fromEntries(names.map((name) => [name, copperOn(name)]));

  const outlines = mapValues(plotted.profiles, (points) => bounds(points.map((point) => turnedPoint(point, turnRad))));
  // A dielectric with no profile has none, even if it is named "constructor".
  Object.setPrototypeOf(outlines, null);
  const drawn = bounds(names.slice(0, -1).flatMap((name) => copper[name].flat()));
  const board = outlines[dielectrics(stackup).at(-1)?.name as string];
  if (board && subtract([boxRing(drawn)], [boxRing(grow(board, scale.heightNm))]).length > 0)
    throw refuse(['outline'], 'the circuit does not lie within this profile; plot both with the same origin');
  const solid = makeSolid({
    stackup,
    process,
    outline: board ?? grow(drawn, 4 * scale.heightNm),
    outlines,
    copper,
    holes,
    ports: ports.map(({ piece, impedanceOhm }, k) => ({
      number: k + 1,
      ...sheetOf(ends[k]),
      layer: piece.layer,
      impedanceOhm,
    })),
  });
  const turnNote = `The board is turned by ${short(degrees(turnRad))}°, so that its ports face along x and y`;
  return {
    solid: { ...solid, wires: solid.wires.toSpliced(wires.length, idle.length) },
    notes: [...ports.map(portNote), ...(isSquare ? [] : [turnNote]), ...notes],
  };
}
