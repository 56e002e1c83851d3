// Each copper layer by itself.
import { coppers } from '../../layout/stackup.js';
import { minBy, range } from '../../math/arrays.js';
import { copperFileName, position } from '../fab-names.js';
import { layerRole } from '../fab-notes.js';
import type { Order } from '../order.js';
import { COPPER, edgesOn, profileMark } from './board-marks.js';
import { outlines } from './marks.js';
import { BODY, centredView, fittedText, type Sheet, scaleToFit } from './sheet.js';

export function layerSheet({ layout, service }: Order): Sheet {
  const [layers, { outline }] = [coppers(layout.stackup), layout.parts[0]];
  const grids = range(layers.length).map((k) => {
    const [width, height] = [BODY.width / (k + 1), BODY.height / Math.ceil(layers.length / (k + 1))];
    return { columns: k + 1, width, height, scale: scaleToFit(outline, { width: width - 8, height: height - 12 }) };
  });
  const { columns, width, height, scale } = minBy(grids, (grid) => -grid.scale);
  const marks = layers.flatMap(({ name }, k) => {
    const [x, y] = [BODY.x + width * (k % columns), BODY.y + height * Math.floor(k / columns)];
    const view = centredView(outline, { x, y: y + 6, width, height: height - 6 }, scale);
    const [left, top] = view.place({ x: outline.x0, y: outline.y1 });
    const { part, number } = position(layout, name);
    const caption = `${part.name} L${number}, ${name}: ${layerRole(layout, name)}; ${copperFileName(layout, name, service?.order.names)}`;
    return [
      fittedText([left, top - 2], caption, x + width - left - 2, 3.2, true),
      profileMark(part, view),
      outlines(view, edgesOn(layout, name), { fill: COPPER.stroke }),
    ];
  });
  return { title: 'Copper layers', scale, marks };
}
