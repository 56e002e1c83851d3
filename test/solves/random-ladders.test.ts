import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DesignError } from '../../src/index.js';
import { buildText, SEED } from '../support/helpers.js';

const spec = (more = '', stackup = 'rt5880-three-layer') =>
  `device: netlist\nnetlist: a.cir\nports: [in, out]\nstackup: ${stackup}\ntargets: { band: { from: 1 GHz, to: 4 GHz } }\n${more}`;

it('builds a random ladder clean, with its connectivity read from the Gerbers, or refuses it with a reason', async () => {
  const part = fc.oneof(
    fc.integer({ min: 8, max: 60 }).map((n) => ['L', `${n / 10}n`]),
    fc.integer({ min: 2, max: 15 }).map((n) => ['C', `${n / 10}p`]),
    fc.integer({ min: 35, max: 110 }).map((n) => ['T', `Z0=${n} TD=30p`]),
  );
  const branch = fc.record({ parts: fc.array(part, { minLength: 1, maxLength: 2 }), parallel: fc.boolean() });
  const ladder = fc.array(fc.tuple(branch, fc.option(branch)), { minLength: 1, maxLength: 3 });
  const stackup = fc.constantFrom('rt5880-three-layer', 'ro4350b-two-layer', 'fr4-three-layer');
  let built = 0;
  const holds = fc.asyncProperty(
    ladder,
    stackup,
    fc.constantFrom('fine', 'standard'),
    async (sections, stack, rules) => {
      const cards = ['* random'];
      const add = ({ parts, parallel }, from, to) => {
        const middle = `m${cards.length}`;
        parts.forEach(([kind, value], k) => {
          const [a, b] = parallel || parts.length === 1 ? [from, to] : k === 0 ? [from, middle] : [middle, to];
          cards.push(`${kind}${cards.length} ${kind === 'T' ? `${a} 0 ${b} 0` : `${a} ${b}`} ${value}`);
        });
      };
      const nodes = ['in', ...sections.slice(1).map((_, k) => `n${k}`), 'out'];
      sections.forEach(([series, shunt], k) => {
        add(series, nodes[k], nodes[k + 1]);
        if (shunt) add(shunt, nodes[k + 1], '0');
      });
      try {
        const { manifest } = await buildText(spec(`rules: ${rules}`, stack), [], { 'a.cir': cards.join('\n') });
        expect(manifest.checks, cards.join('\n')).toEqual([]);
        built++;
      } catch (error) {
        if (!(error instanceof DesignError)) throw error;
        expect(error.message).toMatch(/\. Use /);
        expect(error.message).not.toMatch(/NaN|undefined|Infinity/);
      }
    },
  );
  await fc.assert(holds, { ...SEED, numRuns: 120, endOnFailure: true });
  expect(built).toBeGreaterThan(60);
});
