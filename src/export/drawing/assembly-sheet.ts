// The parts drawn apart, beside the steps that join them and the list of what to buy.
import { circle, type Point, toMm } from '../../layout/geometry.js';
import type { Part } from '../../layout/layout.js';
import { coppers, dielectrics } from '../../layout/stackup.js';
import { benchSteps } from '../bench-steps.js';
import { sizeMm } from '../fab-files.js';
import { type Hardware, hardwareLine, hardwareOf } from '../hardware.js';
import { holesOf } from '../holes.js';
import type { Order } from '../order.js';
import { placedChips } from '../parts-list.js';
import { shopSteps } from '../shop-steps.js';
import { COPPER, edgesOn, profileMark } from './board-marks.js';
import { needsChipSheet } from './chip-sheet.js';
import { disc, INK, type Mark, outlines, PAPER, polygons, polyline, rectangle, THIN, text, type Xy } from './marks.js';
import { BODY, column, fittedText, type Sheet } from './sheet.js';

const PICTURE = { x: BODY.x + 16, y: BODY.y + 26, width: 172, height: BODY.height - 50 };
const STEPS = { ...BODY, x: 252, width: 154 };
/** How far right and up a step along the board's y goes. */
const SLANT = [0.5, 0.42];
const EDGE_MM = 1.6;
const METAL = { ...THIN, fill: '#b8bcc4' };

interface Slab {
  readonly name: string;
  readonly part: Part;
  /** The copper on its upper face. */
  readonly layer?: string;
}

/** From the top down: the parts, or else the layers that a custom shop presses into one. */
function slabsOf({ layout, quote }: Order): Slab[] {
  const [main, ...upper] = layout.parts;
  if (upper.length > 0 || !quote)
    return layout.parts.toReversed().map((part) => ({ name: part.name, part, layer: coppers(part.layers)[0]?.name }));
  return dielectrics(main.layers).map((layer) => {
    const above = main.layers[main.layers.indexOf(layer) - 1];
    return { name: layer.name, part: main, layer: above.type === 'copper' ? above.name : undefined };
  });
}

const balloon = (item: number, from: Xy, [dx, dy]: Xy): Mark[] => {
  const at: Xy = [from[0] + dx, from[1] + dy];
  return [
    polyline([from, at]),
    disc(at, 2.8, { ...THIN, fill: PAPER }),
    text([at[0], at[1] + 1.1], `${item}`, { anchor: 'middle', sizeMm: 3.2 }),
  ];
};

const centred = ([x, y]: Xy, width: number, height: number): Mark =>
  rectangle({ x: x - width / 2, y: y - height / 2, width, height }, METAL);

function explodedView(order: Order, hardware: readonly Hardware[]): Mark[] {
  const { layout } = order;
  const [slabs, [lengthMm, widthMm]] = [slabsOf(order), sizeMm(layout.parts[0])];
  const gapMm = layout.parts.length > 1 ? 24 : 14;
  const scale = Math.min(
    PICTURE.width / (lengthMm + SLANT[0] * widthMm),
    (PICTURE.height / slabs.length - gapMm) / (SLANT[1] * widthMm),
  );
  const depthMm = scale * SLANT[1] * widthMm;
  const on = (level: number) => ({
    place: ({ x, y }: Point): Xy => [
      PICTURE.x + scale * (toMm(x) + SLANT[0] * toMm(y)),
      PICTURE.y + depthMm + level * (depthMm + gapMm) - scale * SLANT[1] * toMm(y),
    ],
  });
  const slabMarks = ({ name, part, layer }: Slab, level: number): Mark[] => {
    const [view, { x0, x1, y0, y1 }] = [on(level), part.outline];
    const rim = [
      { x: x0, y: y0 },
      { x: x1, y: y0 },
      { x: x1, y: y1 },
    ].map(view.place);
    const depthOf = (own: string): number => layout.stackup.findIndex((each) => each.name === own);
    const holes = holesOf(layout, part).filter(({ to }) => name === part.name || depthOf(to) > depthOf(name));
    return [
      polygons([[...rim, ...rim.toReversed().map(([x, y]): Xy => [x, y + EDGE_MM])]], { ...THIN, fill: '#aebba3' }),
      profileMark(part, view, part.name === 'spacer' ? '#f4f4ee' : '#e3ebdc'),
      outlines(view, layer ? edgesOn(layout, layer) : [], COPPER),
      outlines(
        view,
        holes.map(({ at, diameterNm }) => circle(at, diameterNm / 2, 16)),
        { ...THIN, fill: PAPER },
      ),
      fittedText(
        [rim[2][0] + 3, rim[2][1] - 2],
        layer && name !== part.name ? `${layer} over ${name}` : name,
        40,
        3.5,
        true,
      ),
    ];
  };

  const [mainLevel, last] = [slabs.findIndex(({ part }) => part.name === 'main'), slabs.length - 1];
  const shifted = ([x, y]: Xy, dx: number, dy: number): Xy => [x + dx, y + dy];
  const pieceMarks = ({ kind, places }: Hardware, index: number): Mark[] =>
    places.flatMap((at, k) => {
      const [top, seat, bottom] = [0, mainLevel, last].map((level) => on(level).place(at));
      const side = toMm(at.x) < lengthMm / 2 ? -1 : 1;
      const shown: Record<Hardware['kind'], () => [Xy, Mark[]]> = {
        jack: () => [
          shifted(seat, 7 * side, 0),
          [
            centred(shifted(seat, 8 * side, 0), 7, 4),
            centred(shifted(seat, 4 * side, 0), 1.5, 8),
            centred(shifted(seat, 2 * side, 0), 2.5, 0.7),
          ],
        ],
        wire: () => [
          shifted(seat, 0, -9),
          [polyline([top, seat], { ...THIN, dashed: true }), centred(shifted(seat, 0, -8), 0.9, 9)],
        ],
        screw: () => [
          shifted(top, 0, -16),
          [
            polyline([shifted(top, 0, -8), shifted(bottom, 0, 9)], { ...THIN, dashed: true }),
            centred(shifted(top, 0, -11), 1.8, 7),
            centred(shifted(top, 0, -15), 4, 1.6),
          ],
        ],
        washer: () => [shifted(top, 0, -4.5), [centred(shifted(top, 0, -4.5), 5, 0.6)]],
        nut: () => [shifted(bottom, 0, 9), [centred(shifted(bottom, 0, 9), 4.4, 1.8)]],
      };
      const [point, marks] = shown[kind]();
      return [...(k === 0 ? balloon(index + 1, point, kind === 'jack' ? [-3, -11] : [-9, -1]) : []), ...marks];
    });
  // On a crowded board they would hide each other, and have a sheet of their own.
  const chipMarks = (needsChipSheet(layout) ? [] : placedChips(layout)).flatMap(({ reference, centre }) => {
    const at = on(mainLevel).place(centre);
    return [
      polyline([at, shifted(at, 0, -7)], { ...THIN, dashed: true }),
      rectangle({ x: at[0] - 1.5, y: at[1] - 8.5, width: 3, height: 1.5 }, { fill: INK }),
      text(shifted(at, 0, -9.5), reference, { anchor: 'middle', sizeMm: 2.4 }),
    ];
  });
  const [under, over] = [true, false].map((isNut) =>
    hardware.flatMap((own, k) => ((own.kind === 'nut') === isNut ? pieceMarks(own, k) : [])),
  );
  return [...under, ...slabs.flatMap(slabMarks), ...over, ...chipMarks];
}

/** None for a pooled board that takes nothing more. */
export function assemblySheets(order: Order): Sheet[] {
  const hardware = hardwareOf(order.layout);
  const sections = [
    { title: 'In the board house', items: shopSteps(order) },
    { title: 'Parts to buy', items: hardware.map(hardwareLine), tag: (k: number) => `(${k + 1})` },
    { title: 'At the bench', items: benchSteps(order) },
  ];
  if (sections.every(({ items }) => items.length === 0)) return [];
  return [{ title: 'Assembly', marks: [...explodedView(order, hardware), ...column(STEPS, sections)] }];
}
