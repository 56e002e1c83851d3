import { CHIP_UNITS } from '../../circuit/chip.js';
import { type Box, boxRing, centreOf, edges, grow, type Point, type Ring, toMm, toNm } from '../../layout/geometry.js';
import { islandAt, islandsOn, joinedBy, type LayerIsland } from '../../layout/islands.js';
import type { Hole, Layout } from '../../layout/layout.js';
import { maskOpenings } from '../../layout/mask.js';
import type { Rules } from '../../layout/rules.js';
import { coppers, type Dielectric, planes, type Stackup } from '../../layout/stackup.js';
import { minBy, range, sum } from '../../math/arrays.js';
import { formatQuantity, short } from '../../text/units.js';
import { JOB_FINISHES } from '../gerber-job.js';
import { labelStrokes } from '../lettering.js';
import { type PlacedChip, placedChips } from '../parts-list.js';
import { FONT, layerAmong, list, quoted, tidy } from './syntax.js';

/** From the corner of KiCad's page to the board. */
const MARGIN_NM = toNm(20);
/** A custom pad is drawn around a plain one. This one is small enough to hide in any copper. */
const ANCHOR_MM = 0.01;
/** No layer of a spec can have this name. */
const UNUSED = '(unused)';
/** Around a chip's lands. */
const COURTYARD_NM = toNm(0.25);
const OTHER_LAYERS = [
  '(35 "F.Paste" user)',
  '(36 "B.SilkS" user "B.Silkscreen")',
  '(37 "F.SilkS" user "F.Silkscreen")',
  '(38 "B.Mask" user)',
  '(39 "F.Mask" user)',
  '(40 "Dwgs.User" user "User.Drawings")',
  '(41 "Cmts.User" user "User.Comments")',
  '(44 "Edge.Cuts" user)',
  '(45 "Margin" user)',
  '(46 "B.CrtYd" user "B.Courtyard")',
  '(47 "F.CrtYd" user "F.Courtyard")',
  '(48 "B.Fab" user)',
  '(49 "F.Fab" user)',
];

/** KiCad takes only an even number of copper layers. An empty one of no thickness halves the lowest dielectric. */
function evenStack(stackup: Stackup): Stackup {
  if (coppers(stackup).length % 2 === 0) return stackup;
  const [lowest, ground] = stackup.slice(-2);
  const half = { ...lowest, thicknessMm: lowest.thicknessMm / 2 };
  return [...stackup.slice(0, -2), half, { type: 'copper', name: UNUSED, thicknessMm: 0 }, half, ground];
}

function stackupLines(stack: Stackup, layerOf: (name: string) => string): string[] {
  const ply = ({ thicknessMm, material, name, er, tanD }: Dielectric): string =>
    `(thickness ${tidy(thicknessMm)}) (material ${quoted(material ?? name)}) (epsilon_r ${er}) (loss_tangent ${tidy(tanD)})`;
  const foils = coppers(stack);
  const mask = (name: string, side: string, own?: Dielectric): string[] =>
    own ? [`(layer "${name}" (type "${side} Solder Mask") ${ply(own)})`] : [];
  const board = foils.flatMap((foil, i) => {
    const plies = stack
      .slice(stack.indexOf(foil), stack.indexOf(foils[i + 1] ?? foil))
      .filter((layer) => layer.type === 'dielectric');
    return [
      `(layer ${layerOf(foil.name)} (type "copper") (thickness ${tidy(foil.thicknessMm)}))`,
      ...(plies.length > 0
        ? [
            `(layer "dielectric ${i + 1}" (type "${plies[0].fill === undefined ? 'core' : 'prepreg'}") ${plies.map(ply).join(' addsublayer ')})`,
          ]
        : []),
    ];
  });
  return [...mask('F.Mask', 'Top', foils[0].mask), ...board, ...mask('B.Mask', 'Bottom', foils.at(-1)?.mask)];
}

/** A point well inside a ring: the middle of the widest stretch of its tallest band without corners. */
function pointInside(ring: Ring): Point {
  const ys = ring.map((point) => point.y).sort((a, b) => a - b);
  const band = minBy(range(ys.length - 1), (i) => ys[i] - ys[i + 1]);
  const y = Math.round((ys[band] + ys[band + 1]) / 2);
  const xs = edges(ring)
    .filter(([a, b]) => a.y >= y !== b.y >= y)
    .map(([a, b]) => a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y))
    .sort((a, b) => a - b);
  const stretch = minBy(range(xs.length / 2), (i) => xs[2 * i] - xs[2 * i + 1]);
  return { x: Math.round((xs[2 * stretch] + xs[2 * stretch + 1]) / 2), y };
}

/** Nets as KiCad means them: all the copper that touches, so that a shorted stub is part of GND. */
function netsOf(layout: Layout): { names: string[]; clause(layer: string, at: Point): string } {
  const pieces = coppers(layout.stackup).flatMap(({ name }) => islandsOn(layout, name));
  const sets = joinedBy(
    layout,
    layout.holes.filter(({ kind }) => kind !== 'alignment'),
  );
  const names = new Map<LayerIsland, string>();
  const give = (piece: LayerIsland | undefined, name: string): void => {
    if (piece && !names.has(sets.find(piece))) names.set(sets.find(piece), name);
  };
  give(
    pieces.find((piece) => piece.layer === planes(layout.stackup)[0].name),
    'GND',
  );
  for (const port of layout.ports) give(islandAt(layout, port.layer, port.from), `P${port.number}`);
  for (const piece of pieces) give(piece, `N${names.size + 1}`);
  const roots = [...names.keys()];
  return {
    names: [...names.values()],
    clause(layer, at) {
      const piece = islandAt(layout, layer, at);
      if (!piece) return '0 ""';
      const root = sets.find(piece);
      return `${roots.indexOf(root) + 1} "${names.get(root) ?? ''}"`;
    },
  };
}

/** The whole assembly as one board in the format of KiCad 6. Its drill origin is the layout's origin. */
export function kicadBoard(layout: Layout, rules: Rules): string {
  const [{ outline }, ...upperParts] = layout.parts;
  const stack = evenStack(layout.stackup);
  const names = coppers(stack).map((layer) => layer.name);
  const layerOf = (name: string): string => layerAmong(names, name);
  const nets = netsOf(layout);

  // KiCad's y runs down the page.
  const onPage = ({ x, y }: Point): string => `${toMm(MARGIN_NM + x)} ${toMm(MARGIN_NM + outline.y1 - y)}`;
  const offset = (point: Point, from: Point): string => `${toMm(point.x - from.x)} ${toMm(from.y - point.y)}`;
  const origin = { x: 0, y: 0 };
  const line = ([from, to]: readonly Point[], layer: string, widthMm = 0.05): string =>
    `(gr_line (start ${onPage(from)}) (end ${onPage(to)}) (layer "${layer}") (width ${widthMm}))`;
  const frame = (box: Box, layer: string): string[] => edges(boxRing(box)).map((side) => line(side, layer));
  const note = (text: string, at: Point, side = 'left'): string =>
    `(gr_text ${quoted(text)} (at ${onPage(at)}) (layer "Cmts.User") (effects ${FONT} (justify ${side})))`;

  // Pads, because a refill redraws a zone, and a drawn polygon has no net in KiCad 6.
  const pads = coppers(layout.stackup)
    .flatMap(({ name }) => layout.copper[name].map((ring) => ({ name, ring, at: pointInside(ring) })))
    .flatMap(({ name, ring, at }, i) =>
      list(`pad "${i + 1}" smd custom (at ${offset(at, origin)}) (size ${ANCHOR_MM} ${ANCHOR_MM})`, [
        `(layers ${layerOf(name)}) (net ${nets.clause(name, at)}) (zone_connect 2)`,
        '(options (clearance outline) (anchor circle))',
        '(primitives (gr_poly (pts',
        ...ring.map((point) => `  (xy ${offset(point, at)})`),
        ') (width 0) (fill yes)))',
      ]),
    );
  const bareHole = ({ at, diameterNm }: Hole): string => {
    const mm = toMm(diameterNm);
    return `(pad "" np_thru_hole circle (at ${offset(at, origin)}) (size ${mm} ${mm}) (drill ${mm}) (layers *.Cu *.Mask))`;
  };
  const via = ({ at, diameterNm, from, to }: Hole): string =>
    [
      from === names[0] && to === names.at(-1) ? '(via locked' : '(via blind locked',
      `(at ${onPage(at)}) (size ${toMm(diameterNm + 2 * toNm(rules.annularRing))}) (drill ${toMm(diameterNm)})`,
      // Without these, a via would add a pad to each layer that it passes.
      `(layers ${layerOf(from)} ${layerOf(to)}) (remove_unused_layers) (keep_end_layers)`,
      `(net ${Number.parseInt(nets.clause(from, at), 10)}))`,
    ].join(' ');

  const footprint = ({ reference, part, layer, axis, lands, box, centre }: PlacedChip): string[] => {
    // A footprint is drawn along x and then turned. The angles of its pads and texts include that turn.
    const turn = 90 * axis;
    const sizeMm = ({ x0, x1, y0, y1 }: Box): number[] => (axis ? [y1 - y0, x1 - x0] : [x1 - x0, y1 - y0]).map(toMm);
    const [endMm, sideMm] = sizeMm(grow(box, COURTYARD_NM)).map((mm) => tidy(mm / 2));
    // A case's code is its length and width in hundredths of an inch.
    const bodyMm = [part.size.slice(0, 2), part.size.slice(2)].map((digits) => tidy(0.127 * Number(digits)));
    const text = (kind: string, words: string, yMm: number): string =>
      `(fp_text ${kind} ${quoted(words)} (at 0 ${tidy(yMm)} ${turn}) (layer "F.Fab") (effects ${FONT}))`;
    const pad = (land: Box, k: number): string => {
      const at = centreOf(land);
      return [
        `(pad "${k + 1}" smd rect (at ${toMm(axis ? at.y - centre.y : at.x - centre.x)} 0 ${turn})`,
        `(size ${sizeMm(land).join(' ')}) (layers ${layerOf(layer)}${layer === names[0] ? ' "F.Paste" "F.Mask"' : ''})`,
        `(net ${nets.clause(layer, at)}))`,
      ].join(' ');
    };
    return list(`footprint "etchwave:${part.kind}_${part.size}" locked (layer "F.Cu") (at ${onPage(centre)} ${turn})`, [
      '(attr smd board_only)',
      text('reference', reference, -sideMm - 0.7),
      text(
        'value',
        part.kind === 'R' ? short(part.value, 6) : formatQuantity(part.nominal, CHIP_UNITS[part.kind]).replace(' ', ''),
        sideMm + 0.7,
      ),
      ...(part.partNumber ? [`(property "MPN" ${quoted(part.partNumber)})`] : []),
      `(fp_rect (start ${-bodyMm[0]} ${-bodyMm[1]}) (end ${bodyMm.join(' ')}) (layer "F.Fab") (width 0.1) (fill none))`,
      `(fp_rect (start ${-endMm} ${-sideMm}) (end ${endMm} ${sideMm}) (layer "F.CrtYd") (width 0.05) (fill none))`,
      ...lands.map(pad),
    ]);
  };

  return `${list('kicad_pcb (version 20211014) (generator etchwave)', [
    `(general (thickness ${tidy(sum(stack.map((layer) => layer.thicknessMm)))}))`,
    `(paper "User" ${Math.max(297, Math.ceil(toMm(outline.x1)) + 40)} ${Math.max(210, Math.ceil(toMm(outline.y1)) + 80)})`,
    `(title_block (title ${quoted(layout.name)}))`,
    ...list('layers', [
      ...names.map((name, i) => `(${i === names.length - 1 ? 31 : i} ${layerOf(name)} signal ${quoted(name)})`),
      ...OTHER_LAYERS,
    ]),
    ...list('setup', [
      ...list('stackup', [
        ...stackupLines(stack, layerOf),
        `(copper_finish "${JOB_FINISHES[layout.process.finish]}")`,
        '(dielectric_constraints no)',
      ]),
      '(pad_to_mask_clearance 0)',
      `(aux_axis_origin ${onPage(origin)})`,
      `(grid_origin ${onPage(origin)})`,
    ]),
    ...['', ...nets.names].map((name, i) => `(net ${i} "${name}")`),
    ...list(`footprint "etchwave:copper" locked (layer "F.Cu") (at ${onPage(origin)})`, [
      '(attr board_only exclude_from_pos_files exclude_from_bom)',
      `(fp_text reference "RF1" (at 0 2) (layer "F.Fab") hide (effects ${FONT}))`,
      `(fp_text value "copper" (at 0 4) (layer "F.Fab") hide (effects ${FONT}))`,
      ...pads,
      ...layout.holes.filter((hole) => hole.kind === 'alignment').map(bareHole),
    ]),
    ...placedChips(layout).flatMap(footprint),
    ...frame(outline, 'Edge.Cuts'),
    ...layout.labels
      .flatMap((label) => (label.element ? labelStrokes(label) : []))
      .flatMap((stroke) => stroke.slice(1).map((to, k) => line([stroke[k], to], 'F.SilkS', 0.2))),
    // Solder mask would detune the board, so all of it is open unless the stackup has it.
    ...['F.Mask', 'B.Mask'].flatMap((layer, i) => {
      const part = i === 0 ? layout.parts[layout.parts.length - 1] : layout.parts[0];
      const rings =
        coppers(stack).at(-i)?.mask || layout.chips ? maskOpenings(layout, part, i === 0) : [boxRing(outline)];
      return rings.map((ring) => {
        const corners = ring.map((point) => `(xy ${onPage(point)})`);
        return `(gr_poly (pts ${corners.join(' ')}) (layer "${layer}") (width 0) (fill solid))`;
      });
    }),
    ...upperParts.flatMap((part, i) => [
      ...frame(part.outline, 'Dwgs.User'),
      note(`The ${part.name} is a separate part, outlined on User.Drawings.`, { x: 0, y: -toNm(2 + 2 * i) }),
    ]),
    ...layout.ports.flatMap(({ number, from, to, impedanceOhm }) => {
      const isLeft = from.x < outline.x1 / 2;
      const at = { x: from.x + toNm(isLeft ? -1 : 1), y: Math.round((from.y + to.y) / 2) };
      return [line([from, to], 'Cmts.User'), note(`P${number} ${impedanceOhm} ohm`, at, isLeft ? 'right' : 'left')];
    }),
    ...layout.holes.filter((hole) => hole.kind !== 'alignment').map(via),
  ]).join('\n')}\n`;
}

/** The mask is open over several nets on purpose, inner copper is drawn as pads, and the footprints are of no library. */
const MEANT = { solder_mask_bridge: 'ignore', padstack: 'ignore', lib_footprint_issues: 'ignore' };

/** KiCad keeps its rules, and the leave to use blind vias, in the project beside the board. */
export function kicadProject(layout: Layout, rules: Rules): string {
  const viaMm = tidy(rules.drill + 2 * rules.annularRing);
  const limits = {
    // A post is drawn as a blind via.
    allow_blind_buried_vias: layout.parts.length > 1 || rules.drillSpans.some((span) => span !== 'through'),
    min_clearance: rules.spacing,
    min_copper_edge_clearance: rules.edgeClearance,
    min_hole_clearance: rules.holeToCopper ?? rules.spacing,
    min_hole_to_hole: rules.holeToHole ?? rules.spacing,
    min_through_hole_diameter: rules.drill,
    min_track_width: rules.width,
    min_via_annular_width: rules.annularRing,
    min_via_diameter: viaMm,
  };
  const netClass = {
    name: 'Default',
    clearance: rules.spacing,
    track_width: rules.width,
    via_diameter: viaMm,
    via_drill: rules.drill,
  };
  const project = {
    board: { design_settings: { meta: { version: 2 }, rules: limits, rule_severities: MEANT } },
    meta: { version: 1 },
    net_settings: { classes: [netClass], meta: { version: 2 } },
  };
  return `${JSON.stringify(project, null, 2)}\n`;
}
