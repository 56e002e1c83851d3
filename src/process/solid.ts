import { type GapLoad, plainChip } from '../circuit/chip.js';
import { GAP_OHM } from '../circuit/join.js';
import type { Fabrication } from '../layout/fabrication.js';
import {
  type Box,
  boxRing,
  type Island,
  inIsland,
  islands,
  type Point,
  type Ring,
  subtract,
  toNm,
} from '../layout/geometry.js';
import type { Chip, Hole, Layout } from '../layout/layout.js';
import { dielectrics, mainBoard, maskOf, type Stackup, toGround } from '../layout/stackup.js';
import { isCrossed } from '../layout/underpass.js';
import { heightMm, levelOf } from '../statics/medium.js';
import { etched } from './etch.js';
import { madeStack, OVER_DRILL_MM } from './made-stack.js';
import { withSockets } from './sockets.js';
import type { Surface } from './surface.js';

export interface Block {
  readonly name: string;
  readonly er: number;
  readonly tanD: number;
  /** The frequency at which `er` and `tanD` hold; undefined where they hold at all. */
  readonly atHz?: number;
  readonly bottomMm: number;
  readonly topMm: number;
  /** Undefined for a layer that runs on without end. */
  readonly outline?: Box;
}

/** How copper stands on its plane. It takes its room from the layer or the air on that side. */
export interface Body {
  /** 1 where it rises above its plane, and −1 where it hangs below. */
  readonly grows: 1 | -1;
  /** How far each wall leans in, for each unit of height. The outline is that of the foot. */
  readonly slope: number;
}

/** One layer of copper. A thickness of zero makes it a perfect conductor. */
export interface Foil {
  readonly name: string;
  readonly zMm: number;
  readonly thicknessMm: number;
  /** Undefined for a sheet of no height, whose thickness serves only its loss. */
  readonly body?: Body;
  /** Undefined for smooth, bare copper. */
  readonly surface?: Surface;
  /** Merged, with no holes. */
  readonly rings: readonly Ring[];
  /** Where a ground with openings is a foil too: the distance between this foil's strips and that ground. */
  readonly spacingMm?: number;
  /** It is no layer of the board, and holds only chips that are lifted over it. */
  readonly isLifted?: true;
}

/** A foil's pours and planes. A chip does not make a strip part of the pour that it leads to. */
export function poursOf({ wires, films = [] }: Solid, { zMm, rings }: Foil): Island[] {
  const stitches = wires.filter((wire) => wire.stitches && wire.bottomMm <= zMm && zMm <= wire.topMm);
  if (stitches.length === 0) return [];
  const gaps = films.flatMap((film) => (film.zMm === zMm && !film.liftMm ? [boxRing(film.box)] : []));
  return islands(subtract([...rings], gaps)).filter((island) => stitches.some(({ at }) => inIsland(at, island)));
}

/** The distance over which a foil's field falls away. */
export const spacingOf = (foil: Foil): number => foil.spacingMm ?? foil.zMm;

/** A via or a post, by the outside of its barrel. */
export interface Wire {
  readonly at: Point;
  readonly diameterNm: number;
  readonly bottomMm: number;
  readonly topMm: number;
  /** It is one of many that hold pours and planes at the ground, so its exact place matters little. */
  readonly stitches?: true;
  /** It is not on the board, and stands for a jack's leg or for ground that was cropped away. */
  readonly isOurs?: true;
}

/** An upright sheet from the ground to the end of a strip. */
export interface UprightSheet {
  /** The axis along which the strip runs: 0 for x, 1 for y. */
  readonly axis: 0 | 1;
  /** Where the strip ends on that axis. */
  readonly at: number;
  /** 1 where the strip lies on the lower side of `at`, and −1 where it lies on the upper. */
  readonly outward: number;
  /** Its sides, on the other axis. */
  readonly from: number;
  readonly to: number;
  readonly zMm: number;
  /** The height of the foil that it stands on or hangs from, where that is not the ground plane. */
  readonly footMm?: number;
}

/** A sheet of metal from a land up to the end of a lifted chip. */
export type Riser = Required<UprightSheet>;

export interface SheetPort extends UprightSheet {
  readonly number: number;
  /** For a strip that meets it at a slant: how far that runs to the side for each unit along `axis`. */
  readonly skew?: number;
  readonly impedanceOhm: number;
}

/** The bottom and the top of a port's sheet. */
export const sheetSpanMm = ({ zMm, footMm = 0 }: UprightSheet): readonly [number, number] =>
  footMm < zMm ? [footMm, zMm] : [zMm, footMm];

/** A chip, as a sheet in the plane of a foil from one land's edge to the other's. */
export interface Film extends GapLoad {
  readonly name: string;
  /** The axis along which its current runs. */
  readonly axis: 0 | 1;
  readonly box: Box;
  readonly zMm: number;
  /** Where copper passes under it: how far above that copper's upper face it lies. See `lifted`. */
  readonly liftMm?: number;
}

/** A board as a field solver takes it. x and y are in nanometres, and z is in mm above the ground plane. */
export interface Solid {
  readonly outline: Box;
  /** From the ground up. */
  readonly blocks: readonly Block[];
  /** From the ground up, without the ground plane. */
  readonly foils: readonly Foil[];
  readonly ground: Foil;
  readonly wires: readonly Wire[];
  readonly ports: readonly SheetPort[];
  readonly films?: readonly Film[];
  /** Only `lifted` gives these. */
  readonly risers?: readonly Riser[];
}

/** The ports' sheets, and then the risers. */
export const uprightSheetsOf = ({ ports, risers = [] }: Solid): UprightSheet[] => [...ports, ...risers];

/**
 * A film or a winding lies higher than this, but mostly on ceramic. A sheet over so much air has about the real part's
 * capacitance to a trace under it; see docs/accuracy.md. It keeps the inductance of a chip with nothing under it, so a
 * link or a resistor lacks what its body's height adds, about 0.3 nH. A bare face's patch of mask is left out.
 */
const LIFT_MM = { R: 0.05, C: 0.05, L: 0.1 } as const;

/** Copper as it was drawn, with or without a device, and how it is to be made. */
export interface Drawing {
  readonly stackup: Stackup;
  readonly process: Fabrication;
  readonly outline: Box;
  /** Where each dielectric ends, by its name. One that is left out runs on without end. */
  readonly outlines?: Readonly<Record<string, Box>>;
  /** Merged, by layer name, as outlines with no holes. */
  readonly copper: Readonly<Record<string, readonly Ring[]>>;
  /** Layers to leave out. */
  readonly unused?: readonly string[];
  /** By their finished sizes. */
  readonly holes: readonly (Omit<Hole, 'element'> & Pick<Wire, 'stitches' | 'isOurs'>)[];
  readonly chips?: readonly (Omit<Chip, 'lands'> & { readonly isCrossed?: boolean })[];
  /** `foot` is the layer that the sheet stands on, where that is not the ground. */
  readonly ports: readonly (Omit<SheetPort, 'zMm' | 'footMm'> & { readonly layer: string; readonly foot?: string })[];
}

/** The board that gets made from a drawing. */
export function makeSolid(drawing: Drawing): Solid {
  const { stackup, process, outline, outlines, copper, unused, holes, chips, ports } = drawing;
  const made = toGround(madeStack(stackup, process, holes));
  const mask = maskOf(made);
  const slabs = [...dielectrics(made).toReversed(), ...(mask ? [mask] : [])];
  const height = (level: number): number => Number(heightMm(slabs, level).toFixed(6));
  // A via runs on past an inner ground, where no field follows it.
  const z = (layer: string): number => (made.some(({ name }) => name === layer) ? height(levelOf(made, layer)) : 0);
  const { etchMm, innerEtchMm = etchMm, drillMm = 0, ...shifts } = process.errors;
  const moved = ({ x, y }: Point, byXMm = 0, byYMm = 0): Point => ({ x: x + toNm(byXMm), y: y + toNm(byYMm) });
  const registered = (point: Point): Point => moved(point, shifts.registrationXMm, shifts.registrationYMm);
  // The line's layer and the ground are what the others are placed against.
  const madeRings = (name: string, rings = copper[name] ?? []): readonly Ring[] =>
    [mainBoard(made)[0], made[made.length - 1]].some((layer) => layer.name === name)
      ? etched(name, rings, etchMm)
      : etched(name, rings, innerEtchMm).map((ring) => ring.map(registered));
  const [etchNm, barrelNm] = [toNm(etchMm), process.copper === 'thick' ? toNm(OVER_DRILL_MM) : 0];
  const [ground, ...foils] = made
    .filter((layer) => layer.type === 'copper')
    .toReversed()
    .map(({ name, thicknessMm, body, surface }) => ({
      name,
      zMm: z(name),
      thicknessMm,
      ...(body && { body, surface }),
      rings: madeRings(name),
    }));
  const metal = holes.filter((hole) => hole.kind !== 'alignment');
  const solid: Solid = {
    outline,
    blocks: slabs.map(({ name, er, tanD, atHz }, level) => ({
      name,
      er,
      tanD,
      ...(atHz && { atHz }),
      bottomMm: height(level),
      topMm: height(level + 1),
      outline: outlines?.[name === mask?.name ? stackup[1].name : name],
    })),
    foils: foils.filter(({ name }) => !unused?.includes(name)),
    ground,
    wires: metal.map(({ kind, at, diameterNm, from, to, stitches, isOurs }) => ({
      at: kind === 'via' ? moved(at, shifts.drillXMm, shifts.drillYMm) : registered(at),
      diameterNm: diameterNm + (kind === 'via' ? barrelNm + toNm(drillMm) : 0),
      bottomMm: z(to),
      topMm: z(from),
      ...(stitches && { stitches }),
      ...(isOurs && { isOurs }),
    })),
    ports: ports.map(({ number, axis, at, outward, from, to, layer, foot, skew, impedanceOhm }) => ({
      number,
      axis,
      at: at + outward * etchNm,
      outward,
      from: from - Math.sign(to - from) * etchNm,
      to: to + Math.sign(to - from) * etchNm,
      zMm: z(layer),
      ...(foot && { footMm: z(foot) }),
      ...(skew && { skew }),
      impedanceOhm,
    })),
    ...(chips && {
      films: chips.map(({ element, part, standInOhms, filmHenries, axis, film, layer, ...chip }) => ({
        name: element,
        model: standInOhms === undefined ? part : plainChip('R', standInOhms),
        stripHenries: filmHenries,
        axis,
        box: axis
          ? { ...film, y0: film.y0 + etchNm, y1: film.y1 - etchNm }
          : { ...film, x0: film.x0 + etchNm, x1: film.x1 - etchNm },
        zMm: z(layer),
        ...(chip.isCrossed && { liftMm: LIFT_MM[part.kind] }),
      })),
    }),
  };
  const socketNm = process.copper === 'thick' && metal.find((hole) => hole.socketNm)?.socketNm;
  if (!socketNm) return solid;
  return withSockets(
    solid,
    solid.wires.filter((_, k) => metal[k].socketNm),
    socketNm,
  );
}

/** The board as the field solvers take it, which is its stand-in where it has one. */
export function solidOf(layout: Layout): Solid {
  const { outline } = layout.parts[0];
  const { copper, holes, ports } = layout.standIn ?? layout;
  // Every hole counts toward the plating, even one that the stand-in leaves out.
  const solid = makeSolid({
    ...layout,
    copper,
    chips: layout.chips?.map((chip) => ({ ...chip, isCrossed: isCrossed(chip, copper[chip.layer]) })),
    outline,
    outlines: Object.fromEntries(layout.parts.flatMap((part) => part.layers.map(({ name }) => [name, part.outline]))),
    ports: ports.map(({ from, to, ...port }) => ({
      ...port,
      axis: 0,
      at: from.x,
      outward: Math.sign(2 * from.x - outline.x0 - outline.x1),
      from: from.y,
      to: to.y,
    })),
  });
  if (!layout.standIn) return solid;
  // By where the holes are drawn, since a drill's error moves their wires.
  const isLeftOut = layout.holes
    .filter(({ kind }) => kind !== 'alignment')
    .map(({ at }) => !holes.some((hole) => hole.at.x === at.x && hole.at.y === at.y));
  return { ...solid, wires: solid.wires.filter((_, k) => !isLeftOut[k]) };
}

/** The same solid with everything at other heights. */
export function withHeights(solid: Solid, height: (zMm: number) => number): Solid {
  const z = (zMm: number): number => Number(height(zMm).toFixed(6));
  const spanned = <T extends { bottomMm: number; topMm: number }>(part: T): T => ({
    ...part,
    bottomMm: z(part.bottomMm),
    topMm: z(part.topMm),
  });
  return {
    ...solid,
    blocks: solid.blocks.map(spanned),
    foils: solid.foils.map((foil) => ({ ...foil, zMm: z(foil.zMm) })),
    wires: solid.wires.map(spanned),
    ports: solid.ports.map((port) => ({
      ...port,
      zMm: z(port.zMm),
      ...(port.footMm !== undefined && { footMm: z(port.footMm) }),
    })),
    films: solid.films?.map((film) => ({ ...film, zMm: z(film.zMm) })),
  };
}

/** The same board over air, with its own ground as a foil. The solvers' plane is then a perfect floor. */
export function overAir(solid: Solid, airMm: number): Solid {
  const ports = solid.ports.map((port) => ({ footMm: 0, ...port }));
  const raised = withHeights({ ...solid, foils: [solid.ground, ...solid.foils], ports }, (zMm) => zMm + airMm);
  return {
    ...raised,
    blocks: [{ name: 'air', er: 1, tanD: 0, bottomMm: 0, topMm: raised.foils[0].zMm }, ...raised.blocks],
    ground: { name: 'floor', zMm: 0, thicknessMm: 0, rings: [] },
  };
}

/** The solder mask, which is the block above all copper. It coats copper that stands higher, as thickly as it does the board. */
export const maskBlock = ({ blocks, foils }: Solid): Block | undefined =>
  blocks.find((block) => foils.every((foil) => foil.isLifted || block.bottomMm >= foil.zMm));

/** A lossy dielectric's εr falls with frequency (Djordjević and Sarkar, far from both corners). */
export const erAt = ({ er, tanD, atHz }: Pick<Block, 'er' | 'tanD' | 'atHz'>, hz: number): number =>
  atHz === undefined ? er : Math.max(1, er * (1 - (2 / Math.PI) * tanD * Math.log(hz / atHz)));

/** For a solver with no model of such a part, these gaps are ports after the board's own, and their parts are joined afterwards. */
export const gapsOf = ({ films = [] }: Solid): Film[] => films.filter(({ model }) => model.kind !== 'R');

export const portOhmsOf = (solid: Solid): number[] => [
  ...solid.ports.map((port) => port.impedanceOhm),
  ...gapsOf(solid).map(() => GAP_OHM),
];
