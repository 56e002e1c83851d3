import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, scratch } from './helpers.js';

/** Each entry is { path, layer?, against? }. */
export function klayout(entries) {
  const args = ['-b', '-rd', `job=${JSON.stringify(entries)}`, '-r', join(ROOT, 'test/support/read-layers.py')];
  return JSON.parse(run('klayout', args, { env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' } }));
}

/** A file as gerbv understood it, written again in gerbv's own words. */
export function throughGerbv(path, format = 'rs274x') {
  const copy = join(scratch(), format === 'drill' ? 'copy.drl' : 'copy.gbr');
  run('gerbv', ['-x', format, '-o', copy, path]);
  return copy;
}

/** [x, y, diameter] in mm, to gerbv's tenth of a mil. */
export function gerbvHoles(path) {
  const tools = {};
  let diameter;
  return readFileSync(throughGerbv(path, 'drill'), 'utf8')
    .split('\n')
    .flatMap((row) => {
      const [, tool, size] = /^T(\d+)(?:C([\d.]+))?/.exec(row) ?? [];
      if (size) tools[tool] = size * 25.4;
      else if (tool) diameter = tools[tool];
      const hit = /^X(-?\d+)Y(-?\d+)/.exec(row);
      return hit ? [[hit[1] * 0.00254, hit[2] * 0.00254, diameter]] : [];
    });
}

const sides = (hull) => hull.map((point, i) => [point, hull[(i + 1) % hull.length]]);

/** Where a line at `at` on the other axis enters and leaves copper, in order along `axis`. */
export const crossings = (layer, axis, at) =>
  layer.polygons
    .flatMap(({ hull }) => sides(hull))
    .filter(([a, b]) => a[1 - axis] > at !== b[1 - axis] > at)
    .map(([a, b]) => a[axis] + ((at - a[1 - axis]) * (b[axis] - a[axis])) / (b[1 - axis] - a[1 - axis]))
    .sort((a, b) => a - b);

export const steps = (places) => places.slice(1).map((place, i) => Number((place - places[i]).toFixed(4)));

export const polygonAt = (layer, [x, y]) =>
  layer.polygons.find(
    (polygon) => crossings({ polygons: [polygon] }, 0, y).filter((place) => place < x).length % 2 === 1,
  );
