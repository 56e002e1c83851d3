import type { Violation } from '../checks/violation.js';
import type { Design } from '../design/design.js';
import { boardCallouts, edgesOn } from '../export/drawing/board-marks.js';
import { calloutMarks } from '../export/drawing/callouts.js';
import { svgMarks } from '../export/drawing/svg-marks.js';
import { placedChips } from '../export/parts-list.js';
import { chipMark, copperPath, holeMarks, labelMarks, layerColour, outlinePath, svgPoint } from '../export/svg.js';
import { boxRing, pointNm, type Ring, toMm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { coppers, dielectrics } from '../layout/stackup.js';
import { groupBy } from '../math/arrays.js';
import { heightMm, levelOf, mediumOf } from '../statics/medium.js';
import { type Content, el, type Markup } from '../text/markup.js';
import { hoverText } from './hover-text.js';
import type { BoardData, Sheet } from './page-data.js';

const HELP = [
  ['Move', 'Drag, or the arrows. Shift takes larger steps.'],
  ['Zoom', 'Scroll, pinch, or + and −. F fits the board.'],
  ['Name', 'Point at copper, or tap it. N and P step to the next element and the previous.'],
  [
    'Ruler',
    'R starts it, and Esc ends it. Click or tap two points, which snap to edges and holes. Or move the crosshair with the arrows, to the next edge with Shift, and press Enter.',
  ],
  ['3D', 'A drag or the arrows turn it. With Shift, or two fingers, they move it.'],
  [
    'Plots',
    'Point, slide a finger, or use Home, End and ← →, by tens with Shift. Pinch, drag a range, or + and − to zoom, and F to fit. 1 to 9 hide or show a curve.',
  ],
];

/** Written directly, since the studio redraws at each key and makerjs would take a third of that time. */
const ringsData = (layout: Layout, rings: readonly Ring[]): string =>
  rings.map((ring) => `M${ring.map((point) => svgPoint(layout, point).join(' ')).join('L')}Z`).join('');

function sheets(layout: Layout): Sheet[] {
  const { stackup } = layout;
  const medium = mediumOf(stackup);
  return stackup.toReversed().map((layer): Sheet => {
    const { name } = layer;
    if (layer.type === 'copper') {
      return {
        name,
        path: ringsData(layout, layout.copper[name]),
        colour: layerColour(layout, name),
        z: heightMm(medium, levelOf(stackup, name)),
        thickness: 0,
      };
    }
    const part = layout.parts.find(({ layers }) => layers.includes(layer)) ?? layout.parts[0];
    const z = heightMm(medium, dielectrics(stackup).toReversed().indexOf(layer));
    return {
      name,
      path: ringsData(layout, [boxRing(part.outline)]),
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
    // The rings as they are written also have seams, where a plane is cut to reach its holes.
    outlines: Object.fromEntries(
      Object.keys(layout.copper).map((name) => [
        name,
        edgesOn(layout, name).map((ring) => ring.map((point) => svgPoint(layout, point))),
      ]),
    ),
    edges: layout.parts
      .filter((part) => part.name !== 'spacer')
      .map((part) => boxRing(part.outline).map((point) => svgPoint(layout, point))),
    holes: layout.holes.map((hole) => [...svgPoint(layout, hole.at), toMm(hole.diameterNm) / 2]),
    tips: hoverText(design),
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
        d: ringsData(
          layout,
          shapes.map(({ ring }) => ring),
        ),
      }),
    );
  return [
    coppers(layout.stackup)
      .toReversed()
      .map(({ name }) =>
        el(
          'g',
          { 'data-toggled': name },
          copperPath(layout, name, ringsData(layout, layout.copper[name])),
          hoverable(name),
        ),
      ),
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

function tools(layout: Layout, hasViolations: boolean): Markup {
  const toggle = (name: string, label: string, colour: string): Content =>
    el(
      'label',
      {},
      el('input', { type: 'checkbox', checked: '', 'data-toggle': name }),
      el('i', { style: `background:${colour}` }),
      label,
    );
  const button = (name: string, label: string, only = ''): Content =>
    el('button', { class: `viewer-${name} ${only}`.trim(), type: 'button' }, label);
  return el(
    'div',
    { class: 'viewer-tools' },
    el('span', { class: 'viewer-buttons' }, button('show-plan', 'Plan'), button('show-stack', '3D')),
    el('span', { class: 'viewer-buttons' }, button('fit', 'Fit'), button('ruler', 'Ruler', 'plan-only')),
    el(
      'label',
      { class: 'stack-only' },
      'Explode',
      el('input', { class: 'viewer-explode', type: 'range', min: 0, max: 100, value: 45 }),
    ),
    el(
      'span',
      { class: 'viewer-layers' },
      coppers(layout.stackup).map(({ name }) => toggle(name, name, layerColour(layout, name))),
      toggle('_holes', 'holes', '#1a1a1a'),
      toggle('_dimensions', 'dimensions', '#0b3d91'),
      hasViolations && toggle('_violations', 'violations', '#e00'),
    ),
  );
}

/** What `BoardViewer` shows. */
export function boardView(layout: Layout, violations: readonly Violation[]): Markup {
  const { x1, y1 } = layout.parts[0].outline;
  const label = 'The board. Arrows move it, + and − zoom, F fits, N names the next element, R measures';
  return el(
    'div',
    { class: 'viewer', 'data-mode': 'plan' },
    tools(layout, violations.length > 0),
    el(
      'div',
      { class: 'viewer-stage', tabindex: 0, role: 'application', 'aria-label': label },
      el(
        'svg',
        {
          class: 'viewer-plan plan-only',
          viewBox: `-1 -1 ${toMm(x1) + 2} ${toMm(y1) + 2}`,
          role: 'img',
          'aria-label': 'The board from the top',
        },
        el('g', { class: 'viewer-drawing' }, picture(layout, violations)),
        ['ruler-line', 'ruler-ends', 'crosshair'].map((name) => el('path', { class: `viewer-${name}` })),
      ),
      el('canvas', { class: 'viewer-stack stack-only' }),
      // Over the picture, since a line of text that wrapped above it would move the board between two clicks.
      el('div', { class: 'viewer-readout plan-only' }),
      el('div', { class: 'viewer-tip', hidden: '' }),
      el('div', { class: 'viewer-spoken', role: 'status' }),
    ),
    el(
      'details',
      { class: 'viewer-help' },
      el('summary', {}, 'Mouse, touch and keys'),
      el(
        'dl',
        {},
        HELP.map(([term, text]) => [el('dt', {}, term), el('dd', {}, text)]),
      ),
    ),
  );
}
