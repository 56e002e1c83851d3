import { InputError } from '../errors.js';
import {
  anticlockwise,
  type Box,
  bounds,
  grow,
  type Island,
  inIsland,
  islands,
  overlaps,
  type Point,
  type Ring,
} from '../layout/geometry.js';
import { type Hit, readExcellon } from '../read/gerber/excellon.js';
import { readGerber } from '../read/gerber/gerber.js';
import type { Manifest } from './manifest.js';

export interface Piece extends Island {
  readonly layer: string;
  readonly box: Box;
}

export interface DrilledHole extends Hit {
  readonly conductive: boolean;
  /** Every copper layer that it passes, from the top down. */
  readonly layers: readonly string[];
}

/** A board as its fabrication files describe it. */
export interface Artwork {
  /** By layer, from the top down. */
  readonly copper: ReadonlyMap<string, readonly Piece[]>;
  /** The ground, and the layers below it. */
  readonly planes: readonly string[];
  /** The outline is undefined when its file does not hold exactly one closed profile. */
  readonly parts: readonly { readonly name: string; readonly layers: readonly string[]; readonly outline?: Ring }[];
  readonly holes: readonly DrilledHole[];
}

function closedProfile(paths: readonly Point[][]): Ring | undefined {
  const joined = paths.every((path, i) => {
    const end = path[path.length - 1];
    const [next] = paths[(i + 1) % paths.length];
    return end.x === next.x && end.y === next.y;
  });
  const ring = paths.flatMap((path) => path.slice(0, -1));
  return joined && ring.length > 2 ? anticlockwise(ring) : undefined;
}

export type FabIndex = Pick<Manifest, 'stackup' | 'ground' | 'parts' | 'drills' | 'rules' | 'nets' | 'circuitIndex'>;

/** Reads back the files that a manifest names. */
export function readArtwork(manifest: FabIndex, readText: (path: string) => string): Artwork {
  const read = <T>(path: string | undefined, reader: (text: string, file: string) => T): T => {
    if (path) return reader(readText(path), path);
    throw new InputError({
      file: 'manifest.json',
      message: 'this build has no fabrication files; build again with fab among --only',
    });
  };
  const layers = manifest.stackup.filter((layer) => layer.type === 'copper');
  const names = layers.map((layer) => layer.name);
  return {
    copper: new Map(
      layers.map(({ name, gerber }) => [
        name,
        islands(read(gerber, readGerber).rings).map((island) => ({
          ...island,
          layer: name,
          box: bounds(island.outer),
        })),
      ]),
    ),
    planes: names.slice(names.indexOf(manifest.ground ?? '')),
    parts: manifest.parts.map((part) => ({
      name: part.name,
      layers: part.layers.filter((name) => names.includes(name)),
      outline: closedProfile(read(part.outline, readGerber).paths),
    })),
    holes: manifest.drills.flatMap(({ file, from, to, conductive }) =>
      read(file, readExcellon).hits.map((hit) => ({
        ...hit,
        conductive,
        layers: names.slice(names.indexOf(from), names.indexOf(to) + 1),
      })),
    ),
  };
}

export const piecesNear = (artwork: Artwork, layer: string, at: Point, reachNm: number): Piece[] => {
  const window = grow(bounds([at]), reachNm);
  return (artwork.copper.get(layer) ?? []).filter((piece) => overlaps(piece.box, window));
};

export const pieceAt = (artwork: Artwork, layer: string, at: Point): Piece | undefined =>
  piecesNear(artwork, layer, at, 0).find((piece) => inIsland(at, piece));
