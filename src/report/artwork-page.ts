// The page of a solved board of someone else's: the copper that was solved, its ports, its response and its currents.
import type { ArtworkSpec } from '../design/artwork-spec.js';
import { type Assessment, landmarkCells } from '../design/assess.js';
import type { Simulation } from '../engines/store.js';
import { type Box, bounds, boxRing, grow, islands, type Point, type Ring, ringsOf, toMm } from '../layout/geometry.js';
import { decibels } from '../math/complex.js';
import { parameterName, shownParameters } from '../network/network.js';
import { type Foil, poursOf, type SheetPort, type Solid } from '../process/solid.js';
import { type Content, el } from '../text/markup.js';
import { short } from '../text/units.js';
import { ghzOf, series } from './charts.js';
import { currentPictures } from './currents.js';
import { Charts, page, section, table } from './html.js';
import type { Chart } from './page-data.js';

const COLOURS = {
  laminate: '#17382b',
  strip: '#f0b45a',
  ground: '#8a6a45',
  via: '#10161a',
  tie: '#7fb8e8',
  port: '#ff5d6c',
  chip: '#e8eef2',
};

const mm = (nm: number): number => Number(toMm(nm).toFixed(3));

function foilPicture(solid: Solid, foil: Foil, frame: Box): Content {
  const x = (point: Point): number => mm(point.x - frame.x0);
  const y = (point: Point): number => mm(frame.y1 - point.y);
  const outline = (rings: readonly Ring[]): string =>
    rings.map((ring) => `M${ring.map((p) => `${x(p)} ${y(p)}`).join('L')}Z`).join('');
  const [width, height] = [mm(frame.x1 - frame.x0), mm(frame.y1 - frame.y0)];
  const size = Math.max(width, height) / 45;
  const label = (at: Point, text: string, fill: string, anchor: string, scale = 1): Content =>
    el(
      'text',
      {
        x: x(at),
        y: y(at),
        fill,
        'font-size': scale * size,
        'text-anchor': anchor,
        stroke: COLOURS.via,
        'stroke-width': size / 6,
        'paint-order': 'stroke',
      },
      text,
    );
  const port = ({ number, axis, at, outward, from, to }: SheetPort): Content => {
    const [a, b] = [from, to].map((side) => (axis ? { x: side, y: at } : { x: at, y: side }));

    const middle = (from + to) / 2;
    const awayNm = at + outward * 1.2e6 * size;
    const place = axis
      ? { x: middle, y: awayNm - 0.35e6 * size }
      : { x: at + outward * 0.4e6 * size, y: middle - 0.35e6 * size };
    return [
      el('path', { d: `M${x(a)} ${y(a)}L${x(b)} ${y(b)}`, stroke: COLOURS.port, 'stroke-width': size / 4 }),
      label(place, String(number), COLOURS.port, axis ? 'middle' : outward < 0 ? 'end' : 'start'),
    ];
  };
  return el(
    'figure',
    {},
    el('figcaption', {}, el('b', {}, foil.name), el('span', {}, `${short(width, 3)} × ${short(height, 3)} mm`)),
    el(
      'svg',
      {
        class: 'currents',
        viewBox: `0 0 ${width} ${height}`,
        role: 'img',
        'aria-label': `The solved copper of ${foil.name}`,
      },
      el('rect', { width, height, fill: COLOURS.laminate }),
      el('path', { d: outline(islands([...foil.rings]).flatMap(ringsOf)), fill: COLOURS.strip }),
      el('path', {
        d: outline(poursOf(solid, foil).flatMap(ringsOf)),
        fill: COLOURS.ground,
        stroke: COLOURS.ground,
        'stroke-width': size / 30,
      }),
      solid.wires
        .filter(({ bottomMm, topMm }) => bottomMm <= foil.zMm && foil.zMm <= topMm)
        .map(({ at, diameterNm, isOurs }) =>
          el('circle', { cx: x(at), cy: y(at), r: mm(diameterNm / 2), fill: isOurs ? COLOURS.tie : COLOURS.via }),
        ),
      (solid.films ?? [])
        .filter(({ zMm }) => zMm === foil.zMm)
        .map(({ name, box }) => [
          el('path', { d: outline([boxRing(box)]), fill: COLOURS.chip }),
          label({ x: (box.x0 + box.x1) / 2, y: box.y1 + 0.3e6 * size }, name, COLOURS.chip, 'middle', 0.6),
        ]),
      solid.ports.filter(({ zMm, footMm }) => [zMm, footMm].includes(foil.zMm)).map(port),
    ),
  );
}

export function levelsChart({ network, model }: Simulation): Chart {
  const curves = shownParameters(network).map(([i, j]) =>
    series(
      parameterName(i, j),
      network.s.map((s) => decibels(s[i][j])),
      i === j ? 0 : i,
      i === j && i > 0,
    ),
  );
  const lowest = Math.min(...network.s.map((s) => decibels(s[s.length - 1][0])));
  return {
    kind: 'lines',
    title: 'S-parameters',
    model,
    unit: 'dB',
    range: [lowest < -40 ? -80 : -40, 1],
    ghz: ghzOf(network.frequenciesHz),
    series: curves,
  };
}

const portsText = ({ portNames }: ArtworkSpec): string =>
  `ports${portNames.map((name, k) => (name ? `${k === 0 ? ':' : ','} ${k + 1} is ${name}` : '')).join('')}`;

const frameOf = ({ foils }: Solid): Box => {
  const box = bounds(foils.flatMap(({ rings }) => rings.flat()));
  return grow(box, Math.max(box.x1 - box.x0, box.y1 - box.y0) / 18);
};

export function copperPictures(spec: ArtworkSpec): Content {
  const frame = frameOf(spec.solid);
  const key = (colour: string, text: string): Content => [el('i', { style: `background:${colour}` }), ` ${text}  `];
  return [
    el(
      'div',
      { class: 'charts' },
      spec.solid.foils.toReversed().map((foil) => foilPicture(spec.solid, foil, frame)),
    ),
    el(
      'p',
      { class: 'key' },
      key(COLOURS.strip, 'circuit'),
      key(COLOURS.ground, 'ground'),
      key(COLOURS.via, 'via'),
      key(COLOURS.tie, "our wire, for a jack's leg or the ground beyond"),
      key(COLOURS.chip, 'chip'),
      key(COLOURS.port, portsText(spec)),
    ),
  ];
}

export function artworkPage(
  spec: ArtworkSpec,
  solved: Simulation,
  { landmarks }: Assessment,
  warnings: readonly string[],
): string {
  const charts = new Charts();
  const frame = frameOf(spec.solid);
  const content = [
    warnings.map((text) => el('p', { class: 'warning' }, `Warning: ${text}`)),
    section(
      'Response',
      charts.place([levelsChart(solved)]),
      landmarks.length > 0 && table([['Feature', 'At', ''], ...landmarks.map(landmarkCells)]),
    ),
    section('The copper that was solved', copperPictures(spec)),
    solved.currents?.length
      ? section(
          'Currents',
          spec.solid.foils
            .map((foil, k) =>
              currentPictures(
                frame,
                (solved.currents ?? []).map((map) => ({ ...map, cells: map.cells.filter(([own]) => own === k) })),
                `${foil.name}; ${solved.model}`,
              ),
            )
            .reverse(),
        )
      : [],
    section(
      'What was found and assumed',
      el(
        'ul',
        {},
        spec.notes.map((text) => el('li', {}, text)),
      ),
    ),
  ];
  return page(spec.name, content, { charts: charts.all });
}
