import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Factor } from '../../src/engines/mom/machine/cholesky.js';
import { machine } from '../../src/engines/mom/machine/machine.js';
import { doubles } from '../../src/engines/mom/machine/matrix.js';
import { etchwave, scratch, templatePath } from '../support/helpers.js';

const SIZE = 1300;
/** Potentials of charges along a line. */
const entry = (i, j) => 1 / Math.hypot(i - j, 0.6);

it.each([
  [0, 1e-12],
  [1e-7, 1e-5],
])('solves a system with a known answer, leaving out %s', (tolerance, most) =>
  machine().longScope(async () => {
    const write = (panel, first) => {
      for (let i = 0; i < panel.rows; i++) panel.row(i).set(panel.row(i).map((_, j) => entry(first + i, first + j)));
    };
    const diagonal = new Float64Array(SIZE).fill(entry(0, 0));
    const factor = await Factor.of({ size: SIZE, diagonal, write }, tolerance, async () => {});
    expect(factor.isCompressed).toBe(tolerance > 0);
    const answers = [0, 0.01, 0.3, 2].map((step) => diagonal.map((_, k) => Math.cos(step * k)));
    const x = doubles(4, SIZE);
    for (const [r, answer] of answers.entries())
      x.row(r).set(answer.map((_, i) => answer.reduce((total, value, j) => total + value * entry(i, j), 0)));
    factor.solve(x);
    expect(
      Math.max(...answers.flatMap((answer, r) => [...answer.map((value, k) => Math.abs(value - x.row(r)[k]))])),
    ).toBeLessThan(most);
  }),
);

it('gives the same digits on one thread as on two', () => {
  const [one, two] = ['1', '2'].map((ETCHWAVE_THREADS) => {
    const cwd = scratch();
    const args = ['simulate', templatePath('bridged-t'), '--engine', 'mom', '-o', 'a.s2p'];
    etchwave(cwd, args, { ETCHWAVE_THREADS, ETCHWAVE_CACHE: join(cwd, 'cache') });
    return readFileSync(join(cwd, 'a.s2p'), 'utf8');
  });
  expect(one).toBe(two);
});
