import { join } from 'node:path';
import { buildText, python, scratch, template } from './helpers.js';
import { klayout, throughGerbv } from './readers.js';

/** A template's build, as outside programs read it. */
export async function written(name) {
  const { manifest, files } = await buildText(template(name));
  const folder = scratch(files);
  const coppers = manifest.stackup.filter((layer) => layer.type === 'copper');
  const at = (file) => ({ path: join(folder, file) });
  // Each reader is slow to start, so it takes all of a board's files at once.
  const [mask, ...read] = klayout([
    { ...at('fab/main-F_Mask.gts'), against: at('fab/main-F_Cu.gtl') },
    ...coppers.map((layer) => ({ ...at(layer.gerber), against: at(layer.dxf) })),
    ...coppers.map((layer) => ({ path: throughGerbv(join(folder, layer.gerber)) })),
    ...manifest.parts.map((part) => at(part.outline)),
  ]);
  const drawings = ['cad/board.dxf', 'cad/board-view.dxf', ...coppers.map((layer) => layer.dxf)].map((file) =>
    join(folder, file),
  );
  const [combined, viewed, ...dxfs] = python('read-dxf.py', ...drawings);
  const layers = Object.fromEntries(coppers.map((layer, i) => [layer.name, read[i]]));
  const [viaGerbv, profiles] = [read.slice(coppers.length), read.slice(2 * coppers.length)];
  return { manifest, folder, coppers, layers, mask, viaGerbv, profiles, combined, viewed, dxfs };
}
