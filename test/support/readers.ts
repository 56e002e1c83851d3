import { readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, run, scratch } from './helpers.js';

/** Each entry is { path, layer?, shift?, window?, against? }, with lengths in mm. */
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

/** Every solid of a STEP file, as OpenCASCADE reads it. */
export function stepSolids(path) {
  const script = join(ROOT, 'test/support/read-step.tcl');
  // Draw asks for its plug-ins by names that only Debian's development packages give them.
  const links = scratch();
  for (const library of run('/sbin/ldconfig', ['-p']).match(/\/\S*libTK\w+\.so\.[\d.]+$/gm))
    symlinkSync(library, join(links, basename(library).replace(/[\d.]+$/, '')));
  const env = { ...process.env, STEP_FILE: path, LD_LIBRARY_PATH: links };
  const printed = run('occt-draw', ['-b', '-f', script], { env });
  return [...printed.matchAll(/^solid\|(.*)\|(.*)\|(.*)\|(.*)\|(.)$/gm)].map(
    ([, name, volume, bottom, top, valid]) => ({
      name,
      volume: Number(volume),
      bottom: Number(bottom),
      top: Number(top),
      valid: valid === '1',
    }),
  );
}

/** The test points of an IPC-D-356A file, by the standard's columns, in mm. */
export const testPoints = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter((row) => /^3\d7/.test(row))
    .map((row) => ({
      code: row.slice(0, 3),
      net: row.slice(3, 17).trim(),
      drill: row[32] === 'D' ? row.slice(33, 37) * 0.00254 : undefined,
      access: Number(row.slice(39, 41)),
      at: [row.slice(42, 49) * 0.00254, row.slice(50, 57) * 0.00254],
    }));

/** The edges of a layer's outlines that pass through a point. */
export const edgesThrough = (layer, [x, y]) =>
  layer.polygons
    .flatMap(({ hull, inner }) => [hull, ...inner].flatMap(sides))
    .filter(([a, b]) => {
      const [toA, toB, whole] = [
        Math.hypot(x - a[0], y - a[1]),
        Math.hypot(x - b[0], y - b[1]),
        Math.hypot(a[0] - b[0], a[1] - b[1]),
      ];
      const off = Math.abs((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / whole;
      return off < 1e-5 && Math.max(toA, toB) < whole + 1e-5;
    });
