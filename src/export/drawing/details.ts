// Which stretches of a board to enlarge, so that each dimension shows once.
import { type Box, bounds, grow, toNm } from '../../layout/geometry.js';
import type { Layout, Measure, Part } from '../../layout/layout.js';
import { groupBy, minBy, range } from '../../math/arrays.js';
import { position } from '../fab-names.js';
import type { Area } from './marks.js';
import { BODY, scaleToFit } from './sheet.js';

export interface Detail {
  readonly part: Part;
  readonly box: Box;
  /** At which it fills `DETAIL_AREA`. */
  readonly scale: number;
  /** For each callout, the places within the box that it could take. */
  readonly choices: readonly (readonly Measure[])[];
}

export const DETAIL_AREA: Area = { ...BODY, height: 178 };
/** Kept free round the copper, for lines and labels. */
const MARGIN = { x: 30, y: 14 };
const MOST_CALLOUTS = 32;

const boxOf = (measures: readonly Measure[]): Box => bounds(measures.flatMap(({ ends }) => ends.map(({ at }) => at)));

function detailOf(part: Part, callouts: readonly Measure[][], firsts: readonly Measure[]): Detail {
  const box = grow(boxOf(firsts), toNm(0.7));
  const isWithin = ({ ends }: Measure): boolean =>
    ends.every(({ at }) => at.x >= box.x0 && at.x <= box.x1 && at.y >= box.y0 && at.y <= box.y1);
  const room = { width: DETAIL_AREA.width - 2 * MARGIN.x, height: DETAIL_AREA.height - 2 * MARGIN.y };
  return { part, box, scale: scaleToFit(box, room), choices: callouts.map((places) => places.filter(isWithin)) };
}

/** A device repeats itself from left to right, so each dimension is taken where it first occurs. */
export function detailsOf(layout: Layout): Detail[] {
  const firstOf = (places: readonly Measure[]): Measure => minBy(places, (measure) => boxOf([measure]).x1);
  const partOf = ({ ends }: Measure): Part => position(layout, ends[0].layer).part;
  const all = [...groupBy(layout.measures ?? [], ({ label }) => label).values()];
  return layout.parts.flatMap((part) => {
    const own = all
      .filter(([first]) => partOf(first) === part)
      .map((places) => places.filter((measure) => partOf(measure) === part))
      .map((places) => ({ places, first: firstOf(places) }))
      .sort((a, b) => boxOf([a.first]).x1 - boxOf([b.first]).x1);
    const count = Math.ceil(own.length / MOST_CALLOUTS);
    return range(count).map((k) => {
      const taken = own.slice(Math.round((k * own.length) / count), Math.round(((k + 1) * own.length) / count));
      return detailOf(
        part,
        taken.map(({ places }) => places),
        taken.map(({ first }) => first),
      );
    });
  });
}
