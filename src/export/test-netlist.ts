// IPC-D-356A: what a bare board's electrical test must find. Its nets are the copper's own at DC, ground included.
import { area, bounds, centreOf, distance, type Point, toMm, toNm } from '../layout/geometry.js';
import { islandAt, islandsOn, joinedBy, type LayerIsland } from '../layout/islands.js';
import type { Hole, Layout, Part } from '../layout/layout.js';
import { coppers, planes } from '../layout/stackup.js';
import { groupBy, minBy } from '../math/arrays.js';
import { asciiLine, wrap } from '../text/plain-text.js';
import { layerNames } from './fab-names.js';
import { holesOf, placeText } from './holes.js';
import { revisionOf } from './revision.js';

/** A flying probe needs about this much copper. */
const LEAST_PAD_NM = toNm(0.3);

interface TestPoint {
  readonly island?: LayerIsland;
  readonly at: Point;
  readonly sizeNm: readonly [number, number];
  /** The layer that a probe reaches it on, from 1; 0 for both faces. */
  readonly access: number;
  readonly hole?: Hole;
}

/** In ten-thousandths of an inch, which every reader takes. */
const digits = (nm: number, count: number): string =>
  String(Math.min(10 ** count - 1, Math.round(nm / 2540))).padStart(count, '0');

/** The middle of each drawn rectangle that is large enough, so that a break between any two shows. */
function padsOn(layout: Layout, layer: string, access: number, holes: readonly Hole[]): TestPoint[] {
  const all = layout.shapes.flatMap(({ layer: own, ring }) => {
    const box = bounds(ring);
    const [at, sizeNm] = [centreOf(box), [box.x1 - box.x0, box.y1 - box.y0] as const];
    const isRectangle = area(ring) > 0.999 * sizeNm[0] * sizeNm[1];
    const isUsable = own === layer && isRectangle && holes.every((hole) => distance(hole.at, at) > hole.diameterNm / 2);
    return isUsable ? { island: islandAt(layout, layer, at), at, sizeNm, access } : [];
  });
  const narrowestNm = ({ sizeNm }: TestPoint): number => Math.min(...sizeNm);
  return [...groupBy(all, ({ island }) => island).values()].flatMap((own) => {
    const large = own.filter((pad) => narrowestNm(pad) >= LEAST_PAD_NM);
    return large.length > 0 ? large : minBy(own, (pad) => -narrowestNm(pad));
  });
}

function testPoints(layout: Layout, part: Part): TestPoint[] {
  const [layers, holes] = [
    layerNames(part),
    holesOf(layout, part).filter(({ socketNm }) => !socketNm || part.name !== 'main'),
  ];
  const drilled = holes.map((hole): TestPoint => {
    const { kind, at, from, to, diameterNm } = hole;
    const island = kind === 'via' ? islandAt(layout, from, at) : undefined;
    return { island, at, hole, sizeNm: [diameterNm, 0], access: kind === 'via' && to !== layers.at(-1) ? 1 : 0 };
  });
  const back = (layers.length > 1 ? islandsOn(layout, layers[layers.length - 1]) : []).map(
    (island): TestPoint => ({ island, at: centreOf(island.box), sizeNm: [toNm(1), toNm(1)], access: layers.length }),
  );
  return [...drilled, ...padsOn(layout, layers[0], 1, holesOf(layout, part)), ...back];
}

export function testNetlist(layout: Layout, part: Part): string {
  const layers = layerNames(part);
  const joined = joinedBy(layout, part.name === 'main' ? layout.holes.filter(({ kind }) => kind === 'via') : []);
  const nets = [
    ...groupBy(
      layers.flatMap((layer) => islandsOn(layout, layer)),
      (island) => joined.find(island),
    ),
  ];
  const isGround = ({ layer }: LayerIsland): boolean => planes(layout.stackup).some(({ name }) => name === layer);
  const grounds = nets.filter(([, own]) => own.some(isGround));
  const names = new Map([
    ...nets.filter((net) => !grounds.includes(net)).map(([root], k) => [root, `N${k + 1}`] as const),
    ...grounds.map(([root], k) => [root, `GND${k ? k + 1 : ''}`] as const),
  ]);
  const nameOf = (island?: LayerIsland): string => (island && names.get(joined.find(island))) ?? 'N/C';

  const faces = [coppers(part.layers)[0], part.layers.at(-1)];
  const masked = faces.reduce((code, face, k) => code + (face?.type === 'copper' && face.mask ? k + 1 : 0), 0);
  const points = testPoints(layout, part);
  const record = ({ island, at, sizeNm, access, hole }: TestPoint, k: number): string =>
    [
      hole ? (hole.kind === 'via' ? '317' : '367') : '327',
      nameOf(island).padEnd(17),
      (hole?.kind === 'via' ? 'VIA' : `${hole ? 'H' : 'TP'}${k + 1}`).padEnd(6).slice(0, 6),
      hole ? '-     ' : '-1    ',
      hole ? `D${digits(hole.diameterNm, 4)}${hole.kind === 'via' ? 'P' : 'U'}` : ' '.repeat(6),
      `A${String(access).padStart(2, '0')}X+${digits(at.x, 6)}Y+${digits(at.y, 6)}`,
      `X${digits(sizeNm[0], 4)}Y${digits(sizeNm[1], 4)}R000 S${masked}`,
    ].join('');

  const probed = new Set(points.map(({ island }) => nameOf(island)));
  const shorts = grounds.flatMap(([root, own]) => {
    const count = own.filter((island) => !isGround(island)).length;
    return count > 0 ? `Meant: ${count} pieces of copper are shorted to ${names.get(root)} by vias.` : [];
  });
  const buried = nets.flatMap(([root, [{ layer, box }]]) =>
    probed.has(nameOf(root))
      ? []
      : `Meant: a buried island on L${layers.indexOf(layer) + 1} at ${placeText(centreOf(box))} mm joins nothing.`,
  );
  const remarks = [
    `${asciiLine(layout.name)}: the ${part.name} board, ${toMm(part.outline.x1 - part.outline.x0)} mm long, seen from the top.`,
    'The copper is the circuit. Nets that end nowhere are meant.',
    ...shorts,
    ...buried,
  ];
  return [
    ...remarks.flatMap((remark) => wrap(remark, 76)).map((row) => `C  ${row}`),
    `P  JOB   ${part.name}`,
    'P  CODE  00',
    'P  UNITS CUST 0',
    `P  TITLE ${part.name}`,
    'P  NUM   1',
    `P  REV   ${revisionOf(layout)}`,
    'P  VER   IPC D 356A',
    'P  IMAGE PRIMARY',
    ...points
      .map(record)
      .sort((a, b) => Number(a.slice(3, 17) > b.slice(3, 17)) - Number(a.slice(3, 17) < b.slice(3, 17))),
    '999',
    '',
  ].join('\n');
}
