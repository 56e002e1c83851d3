import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { beside, isWithin } from '../../src/text/paths.js';
import { SEED } from '../support/helpers.js';

const path = fc
  .array(fc.constantFrom('a', 'ab', 'b', '..', '.', '..a'), { minLength: 1, maxLength: 5 })
  .map((steps) => steps.join('/'));
const DEEP = '/1/2/3/4/5/6/7/8/9/10';

it("follows paths as Node's own do", () =>
  fc.assert(
    fc.property(path, path, (folder, target) => {
      const file = beside(`${folder}/x.cir`, target);
      expect(posix.resolve(DEEP, file)).toBe(posix.resolve(DEEP, folder, target));
      expect(isWithin('', file)).toBe(`${posix.resolve(DEEP, file)}/`.startsWith(`${DEEP}/`));
      if (isWithin(beside(`${folder}/x.cir`, '.'), file))
        expect(posix.relative(posix.resolve(DEEP, folder), posix.resolve(DEEP, file))).not.toMatch(/^\.\.(\/|$)/);
    }),
    { ...SEED, numRuns: 1000 },
  ));
