// Where a user's circuit must show in the written files.
import type { CircuitIndex } from '../checks/manifest.js';
import { isLink } from '../circuit/chip.js';
import { portName } from '../circuit/dc.js';
import { type Design, deviceOf } from '../design/design.js';
import { bounds, centreOf, pointMm, toNm } from '../layout/geometry.js';
import { groupBy } from '../math/arrays.js';

/** From a port's edge into its copper. */
const INSET_NM = toNm(0.05);

/** Undefined for a device that has no user's circuit. */
export function circuitIndex({ spec, dimensions, layout }: Design): CircuitIndex | undefined {
  const kept = deviceOf(spec).userCircuit?.(spec, dimensions);
  if (!kept || layout.pieces) return undefined;
  const top = layout.ports[0].layer;
  const shapes = groupBy(layout.shapes, ({ element }) => element);
  const middleNm = layout.parts[0].outline.x1 / 2;
  const ports = layout.ports.map(({ layer, from, to }, k) => ({
    name: portName(k),
    layer,
    at: pointMm({ x: from.x + Math.sign(middleNm - from.x) * INSET_NM, y: (from.y + to.y) / 2 }),
  }));
  const supplies = kept.supplies.map((name) => {
    const pad = layout.pads?.find((own) => own.name === name);
    return { name, layer: top, at: pad ? pointMm(centreOf(pad.box)) : ([0, 0] as const) };
  });
  const links = (layout.chips ?? []).filter(({ part }) => isLink(part)).map(({ element }) => element);
  const parts = [...new Set([...kept.elements, ...links])].map((element): CircuitIndex['parts'][number] => {
    const chip = layout.chips?.find((own) => own.element === element);
    if (chip) {
      const at = chip.lands.map((land) => pointMm(centreOf(land)));
      return {
        element,
        layer: chip.layer,
        at,
        resistor: (chip.part.kind === 'R' && !isLink(chip.part)) || undefined,
        link: isLink(chip.part) || undefined,
        coil: chip.part.kind === 'L' || undefined,
      };
    }
    const [shape] = shapes.get(element) ?? [];
    const at = shape ? centreOf(bounds(shape.ring)) : layout.holes.find((own) => own.element === element)?.at;
    return { element, layer: shape?.layer ?? top, at: at ? [pointMm(at)] : [] };
  });
  return { terminals: [...ports, ...supplies], parts, dc: kept.dc };
}
