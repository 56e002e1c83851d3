import { describe, expect, it } from 'vitest';
import { pinnedStrips, SHAPES } from '../../src/devices/strips/index.js';
import { mapValues } from '../../src/math/arrays.js';

describe('every shape of strips', () => {
  it('is known by its dimensions alone', () => {
    for (const shape of SHAPES)
      expect(pinnedStrips(mapValues(shape.dimensions, () => 1)).shape.title).toBe(shape.title);
  });
});
