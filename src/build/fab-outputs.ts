import { bomCsv, placementCsv } from '../export/assembly.js';
import { drawing } from '../export/drawing/index.js';
import { cuttingLayer, dxf } from '../export/dxf.js';
import type { FabFile } from '../export/fab-files.js';
import {
  ASSEMBLY,
  DRAWING,
  HARDWARE_LIST,
  NOTES,
  ORDER_SHEET,
  PARTS_LIST,
  SPACER_CUT,
  testNetlistName,
  zipName,
} from '../export/fab-names.js';
import { fabReadme } from '../export/fab-notes.js';
import { gerberJob } from '../export/gerber-job.js';
import { hardwareCsv, hardwareOf } from '../export/hardware.js';
import type { Order } from '../export/order.js';
import { orderSheet } from '../export/order-sheet.js';
import { listedChips, partsCsv } from '../export/parts-list.js';
import { testNetlist } from '../export/test-netlist.js';
import { zip } from '../export/zip.js';
import type { Output } from './outputs.js';

/** The folder `fab` and, if no check has failed, the zips and their order sheet. `dimensions` go on the drawing. */
export function fabOutputs(
  order: Order,
  artwork: readonly FabFile[],
  failedChecks: number,
  dimensions: readonly (readonly string[])[] = [],
): Output[] {
  const { layout, rules, quote, panel, cautions = [] } = order;
  const remarks =
    failedChecks > 0
      ? [`DO NOT FABRICATE: this design fails ${failedChecks} checks.`]
      : cautions.map((caution) => `DO NOT ORDER: ${caution}.`);
  // A custom shop reads the papers. An upload page only tries to make layers of them.
  const readers = quote ? layout.parts.map((part) => part.name) : [];
  const { svg, pdf } = drawing(order, remarks, dimensions);
  const files = [
    ...artwork,
    ...layout.parts.flatMap((part): Pick<FabFile, 'name' | 'text' | 'parts'>[] =>
      part.name === 'spacer'
        ? [{ name: SPACER_CUT, text: dxf([cuttingLayer(layout, part)]), parts: [part.name] }]
        : [
            { name: `${part.name}.gbrjob`, text: gerberJob(layout, part, rules, artwork), parts: [part.name] },
            { name: testNetlistName(part), text: testNetlist(layout, part), parts: quote ? [part.name] : [] },
          ],
    ),
    { name: DRAWING.svg, text: svg, parts: readers },
    { name: DRAWING.pdf, text: pdf, parts: readers },
    { name: NOTES, text: fabReadme(order, remarks), parts: readers },
  ];
  const hardware = hardwareOf(layout);
  const lists = [
    ...(layout.chips
      ? [
          { name: PARTS_LIST, text: partsCsv(listedChips(layout, panel?.labels)) },
          { name: ASSEMBLY.bom, text: bomCsv(layout, panel?.labels) },
          { name: ASSEMBLY.placement, text: placementCsv(layout, panel?.labels) },
        ]
      : []),
    ...(hardware.length > 0 ? [{ name: HARDWARE_LIST, text: hardwareCsv(hardware) }] : []),
  ];
  const loose = [...files, ...lists].map(({ name, text }): Output => [`fab/${name}`, text]);
  if (failedChecks > 0) return loose;
  const zips = layout.parts.map(
    (part): Output => [zipName(part), zip(files.filter((file) => file.parts.includes(part.name)))],
  );
  // Release 0.1 gave a suspended design's main board this name.
  const alias: Output[] = zips.length > 1 ? [['fab-main.zip', zips[0][1]]] : [];
  return [...loose, ...zips, ...alias, [ORDER_SHEET, orderSheet(order)]];
}
