// The whole stack as upright prisms, in groups that are named by layer. Heights are those that the solvers take.
import {
  boxRing,
  distanceToRing,
  type Island,
  inIsland,
  islands,
  type Point,
  type Ring,
  ringsOf,
  subtract,
  toMm,
  toNm,
} from '../../layout/geometry.js';
import { islandsOn } from '../../layout/islands.js';
import type { Hole, Layout, Part } from '../../layout/layout.js';
import { maskOpenings } from '../../layout/mask.js';
import { holeSpans } from '../../layout/spans.js';
import { coppers, type Dielectric, dielectrics } from '../../layout/stackup.js';
import { sum } from '../../math/arrays.js';
import { finishedCopperMm } from '../../process/describe.js';
import { THICK } from '../../process/fabrication.js';
import { growth, madeStack, OVER_DRILL_MM } from '../../process/made-stack.js';
import { POST_PLAY_MM } from '../../process/sockets.js';
import { holesOf } from '../holes.js';

export interface Circle {
  readonly at: Point;
  readonly diameterNm: number;
}

interface Heights {
  readonly bottomMm: number;
  readonly topMm: number;
}

export interface Prism extends Heights {
  /** The outside first, and then the holes. */
  readonly loops: readonly (Ring | Circle)[];
}

export interface Body {
  readonly name: string;
  readonly material: 'copper' | 'wire' | 'laminate' | 'foam' | 'mask';
  readonly prisms: readonly Prism[];
}

/** A solid needs some height, though the spec may give copper none. */
const LEAST_MM = 0.001;

const between = (a: number, b: number): Heights => ({
  bottomMm: toMm(toNm(Math.min(a, b))),
  topMm: toMm(toNm(Math.max(a, b))),
});

const drilled = (island: Island, holes: readonly Circle[], heights: Heights): Prism => ({
  ...heights,
  loops: [
    ...ringsOf(island),
    ...holes.filter(
      ({ at, diameterNm }) =>
        inIsland(at, island) && ringsOf(island).every((ring) => distanceToRing(at, ring) > diameterNm / 2),
    ),
  ],
});

class Stack {
  private readonly made;

  constructor(private readonly layout: Layout) {
    this.made = madeStack(layout.stackup, { ...layout.process, errors: THICK.errors }, layout.holes);
  }

  /** Of a copper layer's foot or a dielectric's lower face, above the lowest laminate's. */
  baseMm(name: string): number {
    const below = this.made.slice(this.made.findIndex((layer) => layer.name === name) + 1);
    return sum(dielectrics(below).map(({ thicknessMm }) => thicknessMm));
  }

  heights(name: string): Heights {
    const at = this.made.findIndex((layer) => layer.name === name);
    const layer = this.layout.stackup[at];
    const riseMm =
      layer.type === 'copper'
        ? growth(this.layout.stackup, at) * Math.max(LEAST_MM, finishedCopperMm(this.layout, layer))
        : this.made[at].thicknessMm;
    return between(this.baseMm(name), this.baseMm(name) + riseMm);
  }

  /** A hole as the laminate has it: a via by the outside of its barrel. */
  bore({ kind, at, diameterNm, from, to, socketNm = 0 }: Hole): Circle & Heights {
    return {
      at,
      diameterNm: diameterNm + (kind === 'via' ? toNm(OVER_DRILL_MM) : 0),
      ...between(this.baseMm(to) - toMm(socketNm), this.baseMm(from)),
    };
  }

  /** A sheet in slices, so that copper which lies in it has its own room. */
  sheet(part: Part, { name, spacer }: Dielectric): Body {
    const { layout } = this;
    const own = this.heights(name);
    const foils = coppers(layout.stackup).map((layer) => ({
      rings: layout.copper[layer.name],
      ...this.heights(layer.name),
    }));
    const bores = holesOf(layout, part).map((hole) => this.bore(hole));
    const levels = [...new Set([own, ...foils, ...bores].flatMap(({ bottomMm, topMm }) => [bottomMm, topMm]))]
      .filter((mm) => mm >= own.bottomMm && mm <= own.topMm)
      .sort((a, b) => a - b);
    const prisms = levels.slice(1).flatMap((topMm, k) => {
      const spans = (other: Heights): boolean => other.bottomMm <= levels[k] && other.topMm >= topMm;
      const left = subtract(
        [boxRing(part.outline)],
        foils.filter(spans).flatMap(({ rings }) => rings),
      );
      return islands(left).map((island) => drilled(island, bores.filter(spans), { bottomMm: levels[k], topMm }));
    });
    return { name, material: spacer ? 'foam' : 'laminate', prisms };
  }

  /** A coat of even thickness on the laminate and on the copper's face, without the copper's walls. */
  masks(part: Part): Body[] {
    const { layout } = this;
    return coppers(part.layers).flatMap(({ name, mask }): Body[] => {
      if (!mask) return [];
      const isTop = name === part.layers[0].name;
      const [openings, { bottomMm, topMm }] = [maskOpenings(layout, part, isTop), this.heights(name)];
      const bare = holesOf(layout, part).filter(({ kind }) => kind !== 'via');
      const coat = (rings: Ring[], onMm: number): Prism[] =>
        islands(subtract(rings, openings)).map((island) =>
          drilled(island, bare, between(onMm, onMm + (isTop ? 1 : -1) * mask.thicknessMm)),
        );
      const prisms = [
        ...coat(subtract([boxRing(part.outline)], layout.copper[name]), this.baseMm(name)),
        ...coat(layout.copper[name], isTop ? topMm : bottomMm),
      ];
      return [{ name: mask.name, material: 'mask', prisms }];
    });
  }
}

export function bodiesOf(layout: Layout): Body[] {
  const stack = new Stack(layout);
  const layers = layout.parts.toReversed().flatMap((part) => [
    ...part.layers.map((layer): Body => {
      if (layer.type === 'dielectric') return stack.sheet(part, layer);
      // Undrilled, as the Gerbers have it. The vias are solid, so nothing is left open.
      const prisms = islandsOn(layout, layer.name).map((island) => drilled(island, [], stack.heights(layer.name)));
      return { name: layer.name, material: 'copper', prisms };
    }),
    ...stack.masks(part),
  ]);
  const uprights = holeSpans(layout).flatMap(({ kind, from, to, holes }): Body[] => {
    const prisms = holes.map((hole) => {
      const { at, diameterNm, ...heights } = stack.bore(hole);
      return { ...heights, loops: [{ at, diameterNm: diameterNm - (kind === 'post' ? toNm(POST_PLAY_MM) : 0) }] };
    });
    return kind === 'alignment'
      ? []
      : [{ name: `_${kind}_${from}_${to}`, material: kind === 'via' ? 'copper' : 'wire', prisms }];
  });
  return [...layers, ...uprights].filter(({ prisms }) => prisms.length > 0);
}
