import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';

/** The table of docs/development.md, from the bottom up. */
const ORDER = [...readFileSync(join(ROOT, 'docs/development.md'), 'utf8').matchAll(/^\| `(\w+)\/` /gm)]
  .map(([, folder]) => folder)
  .reverse();

it('has each folder import only those below it', () => {
  const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter(
    (file) => file.includes(sep) && /\.tsx?$/.test(file),
  );
  expect([...new Set(files.map((file) => file.split(sep)[0]))].sort()).toEqual(ORDER.toSorted());
  const upward = files.flatMap((file) =>
    [...readFileSync(join(ROOT, 'src', file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)]
      .map(([, path]) => join(dirname(file), path))
      .filter((path) => ORDER.indexOf(path.split(sep)[0]) > ORDER.indexOf(file.split(sep)[0]))
      .map((path) => `${file} imports ${path}`),
  );
  expect(upward).toEqual([]);
});
