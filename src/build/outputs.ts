import { twoPortSchematic } from '../circuit/schematic.js';
import { boardResponse, circuitOf, sweepHz } from '../design/assess.js';
import { type Design, deviceOf, printedCell } from '../design/design.js';
import { recall, type Store } from '../engines/store.js';
import { boardElements } from '../export/circuit-json.js';
import { copperLayers, dxf, mechanicalLayers, viewedLayers } from '../export/dxf.js';
import { dxfNotes } from '../export/dxf-notes.js';
import { gapTouchstone } from '../export/film.js';
import type { renderSchematic } from '../export/schematic/render.js';
import { spiceBench, spiceSubcircuit } from '../export/spice.js';
import { stepModel } from '../export/step/index.js';
import { compositeSvg, layerSvg } from '../export/svg.js';
import { gapsOf, portOhmsOf, solidOf } from '../process/solid.js';
import { type Odds, yieldKey } from '../report/odds.js';
import type { ReportInput } from '../report/report.js';
import { cadPath, STEP_PATH } from './describe.js';

export type Output = readonly [path: string, content: string | Uint8Array];

export const asBytes = (outputs: readonly Output[]): Map<string, Uint8Array> =>
  new Map(outputs.map(([path, own]) => [path, typeof own === 'string' ? new TextEncoder().encode(own) : own]));

export function cadOutputs({ layout }: Design): Output[] {
  const [mechanical, notes] = [mechanicalLayers(layout), dxfNotes(layout)];
  return [
    ...copperLayers(layout).flatMap((layer): Output[] => [
      [cadPath(layer.name, 'dxf'), dxf([layer])],
      [cadPath(layer.name, 'svg'), layerSvg(layout, layer.name)],
    ]),
    ['cad/mechanical.dxf', dxf(mechanical)],
    ['cad/board.dxf', dxf([...copperLayers(layout), ...mechanical], notes)],
    ['cad/board-view.dxf', dxf([...viewedLayers(layout), ...mechanical], notes)],
    ['cad/board.svg', compositeSvg(layout)],
    [STEP_PATH, stepModel(layout)],
  ];
}

export async function emOutputs(design: Design, store: Store, cautions: readonly string[]): Promise<Output[]> {
  const [{ meshOf }, { modelsOf }, { pulseSweep }, { toolOutputs }, { libraryOutputs }] = await Promise.all([
    import('../engines/openems/mesh.js'),
    import('../engines/openems/model.js'),
    import('../engines/openems/films.js'),
    import('./tool-outputs.js'),
    import('./library-outputs.js'),
  ]);
  const { spec, synthesis, layout } = design;
  const [netlist, solid] = [circuitOf(spec, synthesis), solidOf(layout)];
  const [sweep, gaps] = [pulseSweep(solid, spec.sweep), gapsOf(solid)];
  const modelXml = modelsOf(solid, meshOf(solid, sweep, 'normal'), sweep);
  return [
    ['em/spice/circuit.cir', spiceSubcircuit(netlist, spec.name)],
    ['em/spice/bench.cir', spiceBench(netlist, spec.sweep, 'circuit.cir')],
    ...toolOutputs(design),
    ...libraryOutputs(design, store, cautions),
    ...portOhmsOf(solid).map((_, k): Output => [`em/openems/port${k + 1}.xml`, modelXml(k + 1)]),
    ...gaps.map(
      (gap, k): Output => [`em/chips/port${solid.ports.length + k + 1}.s1p`, gapTouchstone(gap, sweepHz(spec.sweep))],
    ),
  ];
}

/** Of one cell, where there are several. */
export async function schematicOf({
  spec,
  synthesis,
}: Pick<Design, 'spec' | 'synthesis'>): ReturnType<typeof renderSchematic> {
  const device = deviceOf(spec);
  const cell = device.netlist({ ...spec, cells: 1 }, printedCell(synthesis));
  return (await import('../export/schematic/render.js')).renderSchematic((device.schematic ?? twoPortSchematic)(cell));
}

export async function reportOutputs(
  input: Omit<ReportInput, 'simulations' | 'odds' | 'schematicSvg'>,
  store: Store,
): Promise<Output[]> {
  const [{ elements, svg }, { report }] = await Promise.all([schematicOf(input.design), import('../report/report.js')]);
  const { spec, layout } = input.design;
  const simulations = recall(store, solidOf(layout)).map(({ network, model, currents }) => ({
    ...boardResponse(spec, layout, network, model),
    currents,
  }));
  return [
    [
      'report.html',
      report({ ...input, simulations, odds: store.get<Odds>(yieldKey(spec, layout)), schematicSvg: svg }),
    ],
    ['circuit.json', `${JSON.stringify([...elements, ...boardElements(layout, spec.rules, elements)])}\n`],
  ];
}
