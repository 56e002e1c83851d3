// The circuit as a footprint and a symbol for KiCad 7 and later.
import { boxRing, centreOf, intersect, type Point, type Ring, toMm, toNm } from '../../layout/geometry.js';
import { type Inset, keepOutRings } from '../../layout/inset.js';
import type { Layout } from '../../layout/layout.js';
import { maskOpenings } from '../../layout/mask.js';
import type { Rules } from '../../layout/rules.js';
import { simplePieces } from '../../layout/simple-pieces.js';
import { coppers, planes } from '../../layout/stackup.js';
import { placedChips } from '../parts-list.js';
import { FONT, layerAmong, list, quoted, tidy } from './syntax.js';

export const LIBRARY = 'etchwave';

export interface Entry {
  /** Safe in a path. */
  readonly name: string;
  /** What it is, and the stack that it is for. */
  readonly description: string;
}

const padNumbers = ({ ports, vias }: Inset): number[] => [
  ...ports.map(({ port }) => port.number),
  ...(vias.length > 0 ? [ports.length + 1] : []),
];

export function kicadFootprint(layout: Layout, inset: Inset, rules: Rules, { name, description }: Entry): string {
  const { copper, vias, ports, keepOut } = inset;
  const names = coppers(layout.stackup).map((layer) => layer.name);
  const origin = centreOf(keepOut);
  // KiCad's y runs down the page.
  const place = ({ x, y }: Point): string => `${toMm(x - origin.x)} ${toMm(origin.y - y)}`;
  const corners = (ring: Ring): string[] =>
    list(
      'pts',
      ring.map((point) => `(xy ${place(point)})`),
    );
  const polygon = (ring: Ring, layer: string, style = '(width 0) (fill solid)'): string[] =>
    list('fp_poly', [...corners(ring), `(layer ${layer}) ${style}`]);
  const text = (kind: string, words: string, at: Point, layer: string): string =>
    `(fp_text ${kind} ${quoted(words)} (at ${place(at)}) (layer "${layer}") (effects ${FONT}))`;
  const ruleArea = (title: string, layers: readonly string[], ring: Ring, isPlane: boolean): string[] => {
    const others = isPlane ? 'allowed' : 'not_allowed';
    return list(
      `zone (net 0) (net_name "") (layers ${layers.map((own) => layerAmong(names, own)).join(' ')}) (name "${title}")`,
      [
        '(hatch edge 0.5) (connect_pads (clearance 0)) (min_thickness 0.25)',
        `(keepout (tracks not_allowed) (vias ${others}) (pads allowed) (copperpour ${others}) (footprints allowed))`,
        '(fill (thermal_gap 0.5) (thermal_bridge_width 0.5))',
        ...list('polygon', corners(ring)),
      ],
    );
  };
  const beside = (offMm: number): Point => ({ x: origin.x, y: (offMm > 0 ? keepOut.y1 : keepOut.y0) + toNm(offMm) });
  // The board's own labels and jacks have no part in it.
  const openings = maskOpenings({ ...layout, labels: [], ports: [] }, { ...layout.parts[0], outline: keepOut }, true);
  const padLayers = coppers(layout.stackup)[0].mask ? '"F.Cu"' : '"F.Cu" "F.Mask"';
  return `${list(`footprint ${quoted(name)} (version 20221018) (generator etchwave) (layer "F.Cu")`, [
    `(descr ${quoted(description)})`,
    '(attr exclude_from_pos_files exclude_from_bom allow_soldermask_bridges)',
    // Printed inductors join the ports to each other and to the ground.
    `(net_tie_pad_groups "${padNumbers(inset).join(', ')}")`,
    text('reference', 'REF**', beside(1.2), 'F.SilkS'),
    text('value', name, beside(-1.2), 'F.Fab'),
    text('user', description, beside(-3), 'Cmts.User'),
    ...Object.entries(copper).flatMap(([layer, rings]) =>
      rings.flatMap((ring) => polygon(ring, layerAmong(names, layer))),
    ),
    ...simplePieces(intersect(openings, [boxRing(keepOut)])).flatMap((ring) => polygon(ring, '"F.Mask"')),
    ...polygon(boxRing(keepOut), '"F.CrtYd"', '(width 0.05) (fill none)'),
    ...placedChips(layout).flatMap(({ reference, lands, centre }) => [
      text('user', reference, centre, 'F.Fab'),
      ...lands.flatMap((land) => polygon(boxRing(land), '"F.Paste"')),
    ]),
    ...ports.map(
      ({ port, pad, at }) =>
        `(pad "${port.number}" smd rect (at ${place(at)}) (size ${toMm(pad.x1 - pad.x0)} ${toMm(pad.y1 - pad.y0)}) (layers ${padLayers}))`,
    ),
    ...vias.map(({ at, diameterNm }) => {
      const sizeMm = tidy(toMm(diameterNm) + 2 * rules.annularRing);
      return `(pad "${ports.length + 1}" thru_hole circle (at ${place(at)}) (size ${sizeMm} ${sizeMm}) (drill ${toMm(diameterNm)}) (layers "*.Cu") (remove_unused_layers) (keep_end_layers) (zone_connect 2))`;
    }),
    ...keepOutRings(inset).flatMap((ring) => ruleArea('no other copper', Object.keys(copper), ring, false)),
    ...ruleArea('unbroken ground', [planes(layout.stackup)[0].name], boxRing(keepOut), true),
  ]).join('\n')}\n`;
}

const GRID_MM = 2.54;

export function kicadSymbol(inset: Inset, { name, description }: Entry): string {
  const { ports, vias, keepOut } = inset;
  const font = '(effects (font (size 1.27 1.27)))';
  const sides = [true, false].map((isLeft) =>
    ports.filter(({ at }) => 2 * at.x < keepOut.x0 + keepOut.x1 === isLeft).sort((a, b) => b.at.y - a.at.y),
  );
  const rows = Math.max(...sides.map(({ length }) => length));
  const grid = (x: number, y: number): string => `${tidy(GRID_MM * x)} ${tidy(GRID_MM * y)}`;
  const pin = (label: string, number: number, at: string, turnDeg: number): string =>
    `(pin passive line (at ${at} ${turnDeg}) (length ${GRID_MM}) (name "${label}" ${font}) (number "${number}" ${font}))`;
  const property = (key: string, value: string, row: number, isShown = false): string =>
    `(property "${key}" ${quoted(value)} (at ${grid(0, row)} 0) ${isShown ? font : font.replace(/\)$/, ' hide)')})`;
  return `${list('kicad_symbol_lib (version 20220914) (generator etchwave)', [
    ...list(`symbol ${quoted(name)} (in_bom no) (on_board yes)`, [
      property('Reference', 'FL', 3, true),
      property('Value', name, 2, true),
      property('Footprint', `${LIBRARY}:${name}`, 0),
      property('Datasheet', '', 0),
      property('ki_description', description, 0),
      ...list(`symbol "${name}_1_1"`, [
        `(rectangle (start ${grid(-3, 1)}) (end ${grid(3, -rows - 1)}) (stroke (width 0.254) (type default)) (fill (type background)))`,
        ...sides.flatMap((own, side) =>
          own.map(({ port }, k) => pin(`P${port.number}`, port.number, grid(side ? 4 : -4, -k), 180 * side)),
        ),
        ...(vias.length > 0 ? [pin('GND', ports.length + 1, grid(0, -rows - 2), 90)] : []),
      ]),
    ]),
  ]).join('\n')}\n`;
}
