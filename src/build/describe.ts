import type { Manifest } from '../checks/manifest.js';
import { type Design, originOf } from '../design/design.js';
import {
  ASSEMBLY,
  copperFileName,
  DRAWING,
  drillFileName,
  HARDWARE_LIST,
  NOTES,
  ORDER_SHEET,
  PARTS_LIST,
  partFileName,
  SOCKETS,
  SPACER_CUT,
  testNetlistName,
  zipName,
} from '../export/fab-names.js';
import { socketsOf } from '../export/holes.js';
import { listedChips } from '../export/parts-list.js';
import { pointMm, toMm } from '../layout/geometry.js';
import { holeSpans } from '../layout/spans.js';
import { planes } from '../layout/stackup.js';
import { mapValues } from '../math/arrays.js';
import { copperModel, finishedCopperMm } from '../process/describe.js';
import { VERSION } from '../version.js';
import { circuitIndex } from './circuit-index.js';

export const cadPath = (layer: string, extension: 'dxf' | 'svg'): string => `cad/copper-${layer}.${extension}`;

export const STEP_PATH = 'cad/board.step';

/** The manifest, but for what only a finished build knows. A path is given only if `written` accepts it. */
export function describe(
  design: Design,
  written: (path: string) => boolean,
): Omit<Manifest, 'revision' | 'checks' | 'verdict' | 'remarks' | 'warnings' | 'files'> {
  const { spec, layout } = design;
  const naming = spec.service?.order.names;
  const named = (path: string): string | undefined => (written(path) ? path : undefined);
  const sockets = socketsOf(layout);
  const parts = layout.parts.map((part) => ({
    name: part.name,
    layers: part.layers.map((layer) => layer.name),
    outline: named(`fab/${partFileName(part, 'outline', naming)}`),
    zip: named(zipName(part)),
    testNetlist: part.name === 'spacer' ? undefined : named(`fab/${testNetlistName(part)}`),
    cutting: part.name === 'spacer' ? named(`fab/${SPACER_CUT}`) : undefined,
    from: [toMm(part.outline.x0), toMm(part.outline.y0)] as const,
    to: [toMm(part.outline.x1), toMm(part.outline.y1)] as const,
  }));
  return {
    version: 1,
    generator: `etchwave ${VERSION}`,
    name: spec.name,
    device: spec.device,
    service: spec.service?.name,
    stackup: layout.stackup.map((layer) => {
      const { name, thicknessMm: thickness } = layer;
      if (layer.type === 'dielectric') {
        return {
          type: layer.type,
          name,
          thickness,
          er: layer.er,
          tanD: layer.tanD,
          material: layer.material,
          spacer: layer.spacer,
        };
      }
      const { mask } = layer;
      const gerber = named(`fab/${copperFileName(layout, name, naming)}`);
      return {
        type: layer.type,
        name,
        thickness,
        finishedThickness: finishedCopperMm(layout, layer),
        mask: mask && { name: mask.name, thickness: mask.thicknessMm, er: mask.er, tanD: mask.tanD },
        gerber,
        dxf: named(cadPath(name, 'dxf')),
        svg: named(cadPath(name, 'svg')),
      };
    }),
    copperModel: copperModel(layout),
    ground: planes(layout.stackup)[0].name,
    unused: layout.unused,
    outline: parts[0].outline,
    zip: parts[0].zip,
    orderSheet: named(ORDER_SHEET),
    notes: named(`fab/${NOTES}`),
    drawing: named(`fab/${DRAWING.pdf}`),
    step: named(STEP_PATH),
    hardwareList: named(`fab/${HARDWARE_LIST}`),
    ...(layout.chips && { partsList: named(`fab/${PARTS_LIST}`), chips: listedChips(layout) }),
    ...(layout.chips &&
      written(`fab/${ASSEMBLY.bom}`) && {
        assembly: { bom: `fab/${ASSEMBLY.bom}`, placement: `fab/${ASSEMBLY.placement}` },
      }),
    parts,
    drills: holeSpans(layout).map((span) => ({
      file: named(`fab/${drillFileName(layout, span, naming)}`),
      from: span.from,
      to: span.to,
      conductive: span.kind !== 'alignment',
    })),
    ...(sockets.length > 0 && {
      sockets: {
        file: named(`fab/${SOCKETS}`),
        depth: toMm(sockets[0].socketNm ?? 0),
        at: sockets.map(({ at }) => pointMm(at)),
      },
    }),
    ports: layout.ports.map(({ number, layer, from, to, impedanceOhm, feed, plane, pad, connector }) => ({
      number,
      layer,
      from: pointMm(from),
      to: pointMm(to),
      impedance: impedanceOhm,
      feedLength: feed.lengthMm,
      referencePlane: pointMm(plane),
      pad,
      connector,
    })),
    circuit: design.synthesis.circuit,
    elements: design.synthesis.elements,
    printed: design.values,
    dimensions: design.dimensions,
    origins: mapValues(design.dimensions, (_, name) => originOf(spec, name)),
    tuning: spec.tuning,
    rules: spec.rules,
    nets: layout.nets.map(({ name, groundVias, probes }) => ({
      name,
      groundVias,
      probes: probes.map(({ node, layer, at }) => ({ node, layer, at: pointMm(at) })),
    })),
    circuitIndex: circuitIndex(design),
  };
}
