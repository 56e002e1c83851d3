// Which port meets which, turned how. A placement holds no coordinates, so its copper is linear in the dimensions.

export interface Place {
  readonly piece: string;
  readonly port: string;
}

/** Quarter turns anticlockwise. */
export type Bend = 1 | -1;
export const [LEFT, RIGHT] = [1, -1] as const;

/** A trace from one port to another. */
export interface Path {
  /** The element that it is. Without one, it only joins. */
  readonly element?: string;
  /** The names of its straight lengths, between its corners. Two legs with one name are equally long. */
  readonly legs: readonly string[];
  /** One fewer than the legs. */
  readonly bends: readonly Bend[];
}

/** It places the piece at `to`; or closes a loop, where that piece has its place already. */
export interface Abutment {
  readonly from: Place;
  readonly to: Place;
  /** Without one, the two ports touch. */
  readonly path?: Path;
  /** The piece at `to` is a mirror image of its body. */
  readonly mirrored?: boolean;
}

export interface Placement {
  /** The piece that lies at the origin, as its body is drawn. */
  readonly first: string;
  readonly abutments: readonly Abutment[];
  /** The legs and elements whose lengths are no dimensions, but follow from the loops. */
  readonly free?: ReadonlySet<string>;
}

/** A piece where a feed takes over. Its one port is `a`. */
export const terminalName = (index: number): string => `port/${index + 1}`;
export const isTerminal = (piece: string): boolean => piece.startsWith('port/');

/** Whether it is a trace that is neither an element nor a port's lead. */
export const isJoint = ({ from, to, path }: Abutment): boolean =>
  !!path && !path.element && !isTerminal(from.piece) && !isTerminal(to.piece);

export const legName = (index: number): string => `leg${index + 1}`;
/** A spec's schema names each, so a search may use no more. */
export const mostLegs = (parts: number): number => 80 + 8 * parts;
export const isLeg = (name: string): boolean => /^leg\d+$/.test(name);

export const placeName = ({ piece, port }: Place): string => `${piece}.${port}`;
