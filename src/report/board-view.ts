import type { Violation } from '../checks/violation.js';
import { elementUnit } from '../circuit/elements.js';
import { type Design, deviceOf, dimensionRows } from '../design/design.js';
import { boardCallouts } from '../export/drawing/board-marks.js';
import { calloutMarks } from '../export/drawing/callouts.js';
import { svgMarks } from '../export/drawing/svg-marks.js';
import { placedChips } from '../export/parts-list.js';
import {
  chipMark,
  copperPath,
  holeMarks,
  labelMarks,
  layerColour,
  outlinePath,
  pathData,
  svgPoint,
} from '../export/svg.js';
import { boxRing, pointNm, toMm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { coppers, dielectrics } from '../layout/stackup.js';
import { groupBy } from '../math/arrays.js';
import { heightMm, levelOf, mediumOf } from '../statics/medium.js';
import { type Content, el, type Markup } from '../text/markup.js';
import { formatQuantity } from '../text/units.js';
import type { BoardData, Sheet } from './page-data.js';

function tips(design: Design): BoardData['tips'] {
  const { spec, layout, values } = design;
  const rows = dimensionRows(design);
  const elements = new Set([...layout.shapes, ...layout.holes].map((each) => each.element));
  const lines = (element: string): string[] => {
    const own = rows.filter(
      ([name]) => deviceOf(spec).dimensions[name]?.elements.includes(element) ?? name.startsWith(`${element}_`),
    );
    // The host line stands for two elements at once.
    const twins = { L_HS: ['C_VP'], L_R: ['C_R', 'L_m', 'C_m'] }[element] ?? [];
    const shown = [element, ...twins].flatMap((name) => values.find((value) => value.element === name) ?? []);
    const quantity = (name: string, value: number): string => formatQuantity(value, elementUnit(name), 3);
    return [
      element,
      ...shown.map(
        ({ element: name, asked, drawn }) =>
          `${name}: asked ${quantity(name, asked)}, as drawn ${quantity(name, drawn)}`,
      ),
      ...own.map(([name, value, origin]) => `${name} ${value} (${origin})`),
      ...shown.slice(0, 1).map(({ model }) => `Model: ${model}`),
    ];
  };
  return Object.fromEntries([...elements].map((element) => [element, lines(element)]));
}

function sheets(layout: Layout): Sheet[] {
  const { stackup } = layout;
  const medium = mediumOf(stackup);
  return stackup.toReversed().map((layer): Sheet => {
    const { name } = layer;
    if (layer.type === 'copper') {
      return {
        name,
        path: pathData(layout, layout.copper[name]),
        colour: layerColour(layout, name),
        z: heightMm(medium, levelOf(stackup, name)),
        thickness: 0,
      };
    }
    const part = layout.parts.find(({ layers }) => layers.includes(layer)) ?? layout.parts[0];
    const z = heightMm(medium, dielectrics(stackup).toReversed().indexOf(layer));
    return {
      name,
      path: pathData(layout, [boxRing(part.outline)]),
      colour: layer.spacer ? '#b9b49a' : '#6f9e6a',
      z,
      thickness: layer.thicknessMm,
    };
  });
}

export function boardData(design: Design): BoardData {
  const { layout } = design;
  const index = (name: string): number => layout.stackup.toReversed().findIndex((layer) => layer.name === name);
  return {
    size: [toMm(layout.parts[0].outline.x1), toMm(layout.parts[0].outline.y1)],
    sheets: sheets(layout),
    posts: layout.holes
      .filter((hole) => hole.kind !== 'alignment')
      .map((hole) => [...svgPoint(layout, hole.at), toMm(hole.diameterNm) / 2, index(hole.to), index(hole.from)]),
    outlines: Object.fromEntries(
      Object.entries(layout.copper).map(([name, rings]) => [
        name,
        rings.map((ring) => ring.map((point) => svgPoint(layout, point))),
      ]),
    ),
    edges: layout.parts
      .filter((part) => part.name !== 'spacer')
      .map((part) => boxRing(part.outline).map((point) => svgPoint(layout, point))),
    holes: layout.holes.map((hole) => [...svgPoint(layout, hole.at), toMm(hole.diameterNm) / 2]),
    tips: tips(design),
  };
}

function picture(layout: Layout, violations: readonly Violation[]): Content {
  const { view, callouts } = boardCallouts(layout);
  const hoverable = (layer: string): Content =>
    [
      ...groupBy(
        layout.shapes.filter((shape) => shape.layer === layer),
        (shape) => shape.element,
      ),
    ].map(([element, shapes]) =>
      el('path', {
        class: 'shape',
        'data-element': element,
        d: shapes.map(({ ring }) => `M${ring.map((point) => svgPoint(layout, point).join(' ')).join('L')}Z`).join(''),
      }),
    );
  return [
    coppers(layout.stackup)
      .toReversed()
      .map(({ name }) => el('g', { 'data-toggled': name }, copperPath(layout, name), hoverable(name))),
    layout.parts
      .filter((part) => part.name !== 'spacer')
      .map((part) => outlinePath(layout, part.outline, part.name !== 'main')),
    el(
      'g',
      { 'data-toggled': '_holes' },
      [...groupBy(layout.holes, (hole) => hole.element)].map(([element, holes]) =>
        el('g', { 'data-element': element }, holeMarks(layout, holes)),
      ),
    ),
    labelMarks(layout),
    placedChips(layout).map((chip) => el('g', { 'data-element': chip.element }, chipMark(layout, chip))),
    el(
      'g',
      { 'data-toggled': '_violations' },
      violations.slice(0, 500).map(({ at, rule, message }) => {
        const [cx, cy] = svgPoint(layout, pointNm(at));
        return el('circle', { class: 'violation', cx, cy, r: 0.35, 'data-tip': `${rule}: ${message}` });
      }),
    ),
    svgMarks(callouts.flatMap(calloutMarks), {
      'data-toggled': '_dimensions',
      transform: `translate(0 ${toMm(layout.parts[0].outline.y1)}) scale(${1 / view.scale})`,
      'pointer-events': 'none',
    }),
  ];
}

export function boardView(layout: Layout, violations: readonly Violation[]): Markup {
  const [width, height] = [toMm(layout.parts[0].outline.x1), toMm(layout.parts[0].outline.y1)];
  const toggle = (name: string, label: string, colour: string): Content =>
    el(
      'label',
      {},
      el('input', { type: 'checkbox', checked: '', 'data-toggle': name }),
      el('i', { style: `background:${colour}` }),
      label,
    );
  const button = (name: string, label: string): Content =>
    el('button', { class: `viewer-${name}`, type: 'button' }, label);
  return el(
    'div',
    { class: 'viewer', 'data-mode': 'plan' },
    el(
      'div',
      { class: 'viewer-tools' },
      button('show-plan', 'Plan'),
      button('show-stack', '3D stack'),
      el(
        'span',
        { class: 'viewer-layers' },
        coppers(layout.stackup).map(({ name }) => toggle(name, name, layerColour(layout, name))),
        toggle('_holes', 'holes', '#1a1a1a'),
        toggle('_dimensions', 'dimensions', '#0b3d91'),
        violations.length > 0 && toggle('_violations', 'violations', '#e00'),
      ),
      el('span', { class: 'plan-only' }, button('fit', 'Fit'), button('ruler', 'Ruler')),
      el(
        'label',
        { class: 'stack-only' },
        'Explode',
        el('input', { class: 'viewer-explode', type: 'range', min: 0, max: 100, value: 45 }),
      ),
    ),
    el(
      'div',
      { class: 'viewer-stage' },
      el(
        'svg',
        {
          class: 'viewer-plan plan-only',
          viewBox: `-1 -1 ${width + 2} ${height + 2}`,
          role: 'img',
          'aria-label': 'The board from the top',
        },
        el('g', { class: 'viewer-drawing' }, picture(layout, violations)),
        el('line', { class: 'viewer-ruler-line' }),
      ),
      el('canvas', { class: 'viewer-stack stack-only' }),
      // Over the picture, since a line of text that wrapped above it would move the board between two clicks.
      el('output', { class: 'viewer-readout plan-only' }),
      el('div', { class: 'viewer-tip', hidden: '' }),
    ),
    el(
      'p',
      { class: 'note' },
      'Drag to move or turn, and scroll to zoom. Point at copper for its element. The ruler takes two clicks and snaps to the outline, holes and copper.',
    ),
  );
}
