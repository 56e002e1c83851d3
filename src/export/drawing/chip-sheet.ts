// Each chip with its name on it, for a board whose legend has no room for them all.
import { bounds, boxRing, grow, toMm, toNm } from '../../layout/geometry.js';
import type { Layout } from '../../layout/layout.js';
import { isInLegend, placedChips } from '../parts-list.js';
import { COPPER, circuitLayers, edgesOn } from './board-marks.js';
import { outlines, PAPER, THIN, text, textWidthMm } from './marks.js';
import { BODY, centredView, type Sheet, scaleToFit } from './sheet.js';

const MARGIN_NM = toNm(3);
const LARGEST_TEXT_MM = 4;

export const needsChipSheet = (layout: Layout): boolean =>
  placedChips(layout).some((chip) => !isInLegend(layout, chip));

export function chipSheets(layout: Layout): Sheet[] {
  if (!needsChipSheet(layout)) return [];
  const chips = placedChips(layout);
  const window = grow(bounds(chips.flatMap(({ box }) => boxRing(box))), MARGIN_NM);
  const scale = scaleToFit(window, BODY);
  const view = centredView(window, BODY, scale);
  const names = chips.map(({ reference, box, centre }) => {
    // A name may reach a little past an upright chip, as its neighbours keep their distance.
    const roomMm = scale * (toMm(box.x1 - box.x0) + 0.8);
    const sizeMm = Math.min(LARGEST_TEXT_MM, 0.7 * scale, roomMm / textWidthMm(reference, 1, true));
    const [x, y] = view.place(centre);
    return text([x, y + 0.35 * sizeMm], reference, { sizeMm, anchor: 'middle', bold: true });
  });
  const marks = [
    outlines(view, edgesOn(layout, circuitLayers(layout, layout.parts[0])[0], window), { fill: COPPER.fill }),
    outlines(
      view,
      chips.map(({ box }) => boxRing(box)),
      { ...THIN, fill: PAPER },
    ),
    ...names,
  ];
  return [{ title: 'Where the chips go', scale, marks }];
}
