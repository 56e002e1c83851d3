import { type Box, boxRing, centreOf, type Point, toMm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import type { Rules } from '../layout/rules.js';
import { coppers } from '../layout/stackup.js';
import { sum } from '../math/arrays.js';
import { type PlacedChip, placedChips } from './parts-list.js';
import type { CircuitElement } from './schematic/tscircuit.js';

const xy = ({ x, y }: Point): { x: number; y: number } => ({ x: toMm(x), y: toMm(y) });

const sizeOf = (box: Box): { width: number; height: number } => ({
  width: toMm(box.x1 - box.x0),
  height: toMm(box.y1 - box.y0),
});

function chipElements(
  { reference, part, axis, lands, box, centre }: PlacedChip,
  k: number,
  schematic: readonly CircuitElement[],
): CircuitElement[] {
  const symbol = schematic.find(({ type, name }) => type === 'source_component' && name === reference);
  const source = { source_component_id: symbol?.source_component_id ?? `source_component_chip_${k}` };
  const kind = {
    R: { ftype: 'simple_resistor', resistance: part.value },
    L: { ftype: 'simple_inductor', inductance: part.nominal },
    C: { ftype: 'simple_capacitor', capacitance: part.nominal },
  }[part.kind];
  const owner = { pcb_component_id: `pcb_component_chip_${k}`, layer: 'top' };
  return [
    ...(symbol ? [] : [{ type: 'source_component', ...source, name: reference, ...kind }]),
    { type: 'pcb_component', ...source, ...owner, center: xy(centre), ...sizeOf(box), rotation: 90 * axis },
    ...lands.map((land, pin) => ({
      type: 'pcb_smtpad',
      pcb_smtpad_id: `pcb_smtpad_chip_${k}_${pin}`,
      ...owner,
      shape: 'rect',
      ...xy(centreOf(land)),
      ...sizeOf(land),
      port_hints: [`${pin + 1}`],
    })),
  ];
}

/** The board as Circuit JSON. All copper is pours, the one kind of shape that tscircuit's tools keep on inner layers. */
export function boardElements(
  layout: Layout,
  rules: Rules,
  schematic: readonly CircuitElement[] = [],
): CircuitElement[] {
  const names = coppers(layout.stackup).map((layer) => layer.name);
  const ref = (name: string): string =>
    name === names[0] ? 'top' : name === names.at(-1) ? 'bottom' : `inner${names.indexOf(name)}`;
  const { outline } = layout.parts[0];
  return [
    {
      type: 'pcb_board',
      pcb_board_id: 'pcb_board_0',
      center: xy({ x: outline.x1 / 2, y: outline.y1 / 2 }),
      width: toMm(outline.x1),
      height: toMm(outline.y1),
      outline: boxRing(outline).map(xy),
      thickness: Number(sum(layout.stackup.map((layer) => layer.thicknessMm)).toFixed(4)),
      // tscircuit knows only even layer counts, and no microwave laminate.
      num_layers: 2 * Math.ceil(names.length / 2),
      material: 'fr4',
    },
    ...names.toReversed().flatMap((name) =>
      layout.copper[name].map((ring, k) => ({
        type: 'pcb_copper_pour',
        pcb_copper_pour_id: `pcb_copper_pour_${ref(name)}_${k}`,
        layer: ref(name),
        shape: 'polygon',
        points: ring.map(xy),
        covered_with_solder_mask: coppers(layout.stackup).some((layer) => layer.name === name && !!layer.mask),
      })),
    ),
    ...placedChips(layout).flatMap((chip, k) => chipElements(chip, k, schematic)),
    ...layout.holes.map(({ kind, at, diameterNm, from, to }, k) =>
      kind === 'alignment'
        ? {
            type: 'pcb_hole',
            pcb_hole_id: `pcb_hole_${k}`,
            hole_shape: 'circle',
            hole_diameter: toMm(diameterNm),
            ...xy(at),
          }
        : {
            type: 'pcb_via',
            pcb_via_id: `pcb_via_${k}`,
            ...xy(at),
            hole_diameter: toMm(diameterNm),
            outer_diameter: Number((toMm(diameterNm) + 2 * rules.annularRing).toFixed(6)),
            from_layer: ref(from),
            to_layer: ref(to),
            layers: names.slice(names.indexOf(from), names.indexOf(to) + 1).map(ref),
          },
    ),
  ];
}
