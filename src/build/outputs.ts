import type { Violation } from '../checks/violation.js';
import { type Design, deviceOf, originOf } from '../design.js';
import { drawing } from '../export/drawing.js';
import { copperLayers, dxf, mechanicalLayers } from '../export/dxf.js';
import type { FabFile } from '../export/fab-files.js';
import { fabReadme } from '../export/fab-notes.js';
import { gerberJob } from '../export/gerber-job.js';
import { compositeSvg, layerSvg } from '../export/svg.js';
import { zip } from '../export/zip.js';
import { cadPath } from './describe.js';

export type Output = readonly [path: string, content: string | Uint8Array];

export const ORIGIN_WORDS = { paper: "the paper's", pinned: 'ours, pinned', derived: 'ours, derived' } as const;

export function fabOutputs(
  { spec, layout, dimensions }: Design,
  artwork: readonly FabFile[],
  violations: readonly Violation[],
): Output[] {
  const rows = Object.entries(dimensions).map(([name, value]) => [
    name,
    deviceOf(spec).dimensions[name].counts ? String(value) : `${value} mm`,
    ORIGIN_WORDS[originOf(spec, name)],
  ]);
  const remarks = violations.length > 0 ? [`DO NOT FABRICATE: this design fails ${violations.length} checks.`] : [];
  const everyPart = layout.parts.map((part) => part.name);
  const files = [
    ...artwork,
    ...layout.parts
      .filter((part) => part.name !== 'spacer')
      .map((part) => ({
        name: `${part.name}.gbrjob`,
        text: gerberJob(layout, part, spec.rules, artwork),
        parts: [part.name],
      })),
    { name: 'drawing.svg', text: drawing(layout, spec.rules, remarks, rows), parts: everyPart },
    { name: 'README.txt', text: [...remarks, fabReadme(layout, spec.rules)].join('\n'), parts: everyPart },
  ];
  const loose = files.map(({ name, text }): Output => [`fab/${name}`, text]);
  if (violations.length > 0) return loose;
  // A board house's upload page takes one board at a time.
  const separate = everyPart.length > 1 ? everyPart : [];
  return [
    ...loose,
    ['fab.zip', zip(files)],
    ...separate.map((name): Output => [`fab-${name}.zip`, zip(files.filter((file) => file.parts.includes(name)))]),
  ];
}

export const cadOutputs = ({ layout }: Design): Output[] => [
  ...copperLayers(layout).flatMap((layer): Output[] => [
    [cadPath(layer.name, 'dxf'), dxf([layer])],
    [cadPath(layer.name, 'svg'), layerSvg(layout, layer.name)],
  ]),
  ['cad/mechanical.dxf', dxf(mechanicalLayers(layout))],
  ['cad/board.dxf', dxf([...copperLayers(layout), ...mechanicalLayers(layout)])],
  ['cad/board.svg', compositeSvg(layout)],
];
