import { GROUND } from '../../circuit/netlist.js';
import type { PlacedSymbol, Schematic, Xy } from '../../circuit/schematic.js';
import { groupBy, minBy } from '../../math/arrays.js';
import { formatQuantity, short } from '../../text/units.js';
import type { CircuitElement } from './tscircuit.js';

export interface RenderedSchematic {
  readonly elements: readonly CircuitElement[];
  readonly svg: string;
}

const PIXELS_PER_UNIT = 62;
const BAR = { inset: 0.42, clear: 0.13 };

function symbolProps({ component, ends: [a, b], caption }: PlacedSymbol, k: number): [string, Record<string, unknown>] {
  const place = {
    name: component.kind === 'P' ? `${component.name}_${k}` : component.name,
    displayName: caption === 'value' ? ' ' : component.element,
    schX: (a.x + b.x) / 2,
    schY: (a.y + b.y) / 2,
    schRotation: a.x === b.x ? -90 : 0,
  };
  const value = (unit: 'F' | 'H'): string => formatQuantity(component.value, unit, 3).replace(' ', '');
  if (component.kind === 'R') return ['resistor', { ...place, resistance: component.value }];
  // tscircuit has no symbol for a line; its resistor is a plain box, which gets the line's own text below.
  if (component.kind === 'T') return ['resistor', { ...place, resistance: component.impedanceOhm }];
  if (component.kind === 'P') return ['resistor', { ...place, resistance: component.evenOhm }];
  return component.kind === 'C'
    ? ['capacitor', { ...place, capacitance: value('F') }]
    : ['inductor', { ...place, inductance: value('H') }];
}

function amendments({ type, schematic_component_id: id }: CircuitElement, sheet: Schematic): object {
  const symbol = type === 'schematic_component' ? sheet.symbols[Number(/\d+$/.exec(String(id)))] : undefined;
  const component = symbol?.component;
  if (component?.kind === 'P') {
    const { evenOhm, oddOhm, value } = component;
    const text = `${short(evenOhm, 3)}/${short(oddOhm, 3)}Ω ${short(value * 1e12, 3)}ps`;
    return { symbol_display_value: symbol?.caption === 'value' ? text : ' ' };
  }
  if (component?.kind === 'T')
    return { symbol_display_value: `${short(component.impedanceOhm, 3)}Ω ${short(component.value * 1e12, 3)}ps` };
  return type === 'schematic_port' ? { is_connected: true } : {};
}

/** A dashed bar between a pair's strips tells them from two resistors. Its upper strip follows its lower. */
const couplingBars = ({ symbols }: Schematic): CircuitElement[] =>
  symbols.flatMap(({ caption, ends: [left, right] }, k) =>
    caption === 'value'
      ? {
          type: 'schematic_box',
          x: left.x + BAR.inset,
          y: left.y + BAR.clear,
          width: right.x - left.x - 2 * BAR.inset,
          height: symbols[k + 1].ends[0].y - left.y - 2 * BAR.clear,
          is_dashed: true,
        }
      : [],
  );

/** Core draws the symbols. The wires, nets and labels are added as Circuit JSON, along the placed routes. */
export async function renderSchematic(sheet: Schematic): Promise<RenderedSchematic> {
  const { renderSymbols, schematicSvg } = await import('./tscircuit.js');
  const drawn = renderSymbols(sheet.symbols.map(symbolProps)).filter(({ type }) => !/_(warning|error)$/.test(type));
  const pinsOf = [
    ...groupBy(
      drawn.filter(({ type }) => type === 'schematic_port'),
      (port) => port.schematic_component_id,
    ).values(),
  ];
  const pins = sheet.symbols.flatMap(({ ends, nodes }, k) =>
    ends.map((end, side) => {
      const port = minBy(pinsOf[k], ({ center }) => Math.hypot((center as Xy).x - end.x, (center as Xy).y - end.y));
      return { node: nodes[side], id: port.source_port_id, wire: [end, port.center as Xy] };
    }),
  );
  const nets = [...groupBy(pins, (pin) => pin.node)];
  const netId = (node: string): string => `source_net_${nets.findIndex(([name]) => name === node)}`;
  const label = (node: string, text: string, at: Xy, side: string, k: number): CircuitElement => ({
    type: 'schematic_net_label',
    schematic_net_label_id: `schematic_net_label_${side}_${k}`,
    source_net_id: netId(node),
    text,
    anchor_position: at,
    center: at,
    anchor_side: side,
    ...(node === GROUND && { symbol_name: 'rail_down' }),
  });
  const elements: CircuitElement[] = [
    ...drawn.map((element) => ({ ...element, ...amendments(element, sheet) })),
    ...nets.flatMap(([node, own], k) => [
      {
        type: 'source_net',
        source_net_id: netId(node),
        name: node === GROUND ? 'GND' : node,
        member_source_group_ids: [],
        is_ground: node === GROUND,
      },
      {
        type: 'source_trace',
        source_trace_id: `source_trace_${k}`,
        connected_source_port_ids: own.map((pin) => pin.id),
        connected_source_net_ids: [netId(node)],
      },
    ]),
    ...[...sheet.wires, ...pins.map((pin) => pin.wire)].map((points, k) => ({
      type: 'schematic_trace',
      schematic_trace_id: `schematic_trace_${k}`,
      edges: points.slice(1).map((to, i) => ({ from: points[i], to })),
      junctions: k === 0 ? sheet.junctions : [],
    })),
    ...couplingBars(sheet),
    ...sheet.grounds.map((at, k) => label(GROUND, 'GND', at, 'top', k)),
    ...sheet.labels.map(({ node, text, at, side }, k) => label(node, text, at, side, k)),
    ...sheet.texts.map(({ text, at, anchor }, k) => ({
      type: 'schematic_text',
      schematic_text_id: `schematic_text_note_${k}`,
      text,
      position: at,
      anchor,
      rotation: 0,
      font_size: 0.18,
      color: '#840000',
    })),
  ];
  const points = [
    ...sheet.wires.flat(),
    ...sheet.symbols.flatMap((symbol) => symbol.ends),
    ...sheet.texts.map(({ at }) => at),
  ];
  const pixels = (axis: 'x' | 'y'): number => {
    const values = points.map((point) => point[axis]);
    return Math.round(PIXELS_PER_UNIT * (Math.max(...values) - Math.min(...values) + 2));
  };
  return { elements, svg: schematicSvg(elements, pixels('x'), pixels('y')) };
}
