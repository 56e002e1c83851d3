// Each part's holes as they are drilled, and in words.
import { type Point, pointMm, toMm, toNm } from '../layout/geometry.js';
import type { Hole, Layout, Part } from '../layout/layout.js';
import { TAB } from '../layout/panel.js';
import { type HoleSpan, holeSpans } from '../layout/spans.js';
import { groupBy } from '../math/arrays.js';
import { OVER_DRILL_MM } from '../process/made-stack.js';
import type { Naming } from '../process/order-page.js';
import { FILLET_MM, POST_PLAY_MM } from '../process/sockets.js';
import { short } from '../text/units.js';
import { drillFileName, isPartWay, partFileName, partWayFileName, SOCKETS, SPACER_CUT, spanKind } from './fab-names.js';

export const postsOf = ({ holes }: Layout): Hole[] => holes.filter(({ kind }) => kind === 'post');
export const socketsOf = (layout: Layout): Hole[] => postsOf(layout).filter(({ socketNm }) => socketNm);

/** The spacer's hole round a post, which has room for a fillet of twice the size that is asked for. */
const reliefOf = (post: Hole): Hole => ({ ...post, diameterNm: post.diameterNm + toNm(4 * FILLET_MM - POST_PLAY_MM) });

/** On a panel, not every board has a spacer and a bridge. */
export function holesOf(layout: Layout, { name }: Part): Hole[] {
  if (name === 'main') return layout.holes.filter(({ kind, socketNm }) => kind !== 'post' || socketNm);
  return (layout.pieces ?? [layout])
    .flatMap(({ parts, holes }) => (parts.length > 1 ? holes.filter(({ kind }) => kind !== 'via') : []))
    .map((hole) => (name === 'spacer' && hole.kind === 'post' ? reliefOf(hole) : hole));
}

export const placeText = (at: Point): string =>
  `(${pointMm(at)
    .map((mm) => Number(mm.toFixed(3)))
    .join(', ')})`;
export const placesText = (holes: readonly { readonly at: Point }[]): string =>
  holes.map(({ at }) => placeText(at)).join(', ');

/** Holes of one size and use. */
export interface DrillRow {
  readonly use: string;
  /** The first and the last layer that they enter. */
  readonly from: string;
  readonly to: string;
  readonly isPlated: boolean;
  /** As the zips hold it. */
  readonly file: string;
  readonly text: string;
  readonly holes: readonly Hole[];
}

const counted = (holes: readonly Hole[]): string => `${holes.length} × Ø${toMm(holes[0].diameterNm)} mm`;

/** A post passes three parts, and has another hole in each. */
function postRows(layout: Layout, posts: readonly Hole[], naming?: Naming): DrillRow[] {
  const [main, spacer, bridge] = layout.parts;
  const [{ socketNm }] = posts;
  const row = (use: string, layers: Part['layers'], holes: readonly Hole[], file: string, where: string): DrillRow => ({
    use,
    from: layers[0].name,
    to: layers[layers.length - 1].name,
    isPlated: false,
    file,
    holes,
    text: `${counted(holes)}, ${use}, ${where}, not plated`,
  });
  const depth = `${short(toMm(socketNm ?? 0))} mm deep into the main board from the top`;
  return [
    row('post', bridge.layers, posts, partFileName(bridge, 'bare', naming), 'through the bridge'),
    row(
      'relief',
      spacer.layers,
      posts.map(reliefOf),
      `${partFileName(spacer, 'bare', naming)} or ${SPACER_CUT}`,
      'through the spacer',
    ),
    ...(socketNm ? [row('socket', main.layers.slice(0, 2), posts, SOCKETS, depth)] : []),
  ];
}

function spanRow(layout: Layout, span: HoleSpan, holes: readonly Hole[], naming?: Naming): DrillRow {
  const { from, to } = span;
  const [isPlated, isTab] = [span.kind === 'via', holes[0].element === TAB];
  const tool = isPlated ? ` finished, Ø${short(toMm(holes[0].diameterNm) + OVER_DRILL_MM)} mm tool` : '';
  const use = isTab ? 'in the tabs' : spanKind(layout, span);
  const own = isPartWay(layout, span) ? partWayFileName(layout, span, 'gbr') : drillFileName(layout, span, naming);
  const upper = isPlated || isTab ? [] : layout.parts.slice(1).map((part) => partFileName(part, 'bare', naming));
  const text = `${counted(holes)}${tool}, ${use}, ${from} to ${to}, ${isPlated ? 'plated' : 'not plated'}`;
  return { use, from, to, isPlated, file: [own, ...upper].join(', '), text, holes };
}

export const drillRows = (layout: Layout, naming?: Naming): DrillRow[] =>
  holeSpans(layout).flatMap((span) =>
    [...groupBy(span.holes, ({ diameterNm, socketNm }) => `${diameterNm} ${socketNm}`).values()].flatMap((holes) =>
      span.kind === 'post' ? postRows(layout, holes, naming) : spanRow(layout, span, holes, naming),
    ),
  );
