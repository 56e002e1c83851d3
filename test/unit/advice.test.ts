import { expect, it } from 'vitest';
import { whyNeverStarts } from '../../src/engines/jobs/pending.js';
import { sizeAdvice } from '../../src/engines/size-advice.js';
import { parseSpec, simulate } from '../../src/index.js';
import { buildText, template } from '../support/helpers.js';

/** The refusal, or the solver's first word once its mesh is accepted. */
function firstWord(top, mesh) {
  const spec = parseSpec(`device: bridged-t\ntargets: { center: 5 GHz }\nsweep: { from: 1 GHz, to: ${top} }`);
  const stop = new AbortController();
  const onProgress = (message) => stop.abort({ message });
  return simulate(spec, { engine: 'mom', mesh, signal: stop.signal, onProgress }).catch(({ message }) => message);
}

it('advises a sweep that fits when even the draft mesh is too large', async () => {
  const [, top] = /past the limit.*--mesh draft and a "sweep" that ends at (.*)\.$/.exec(
    await firstWord('200 GHz', 'draft'),
  );
  expect(await firstWord(top, 'draft')).toMatch(/^Method of moments: \d+ unknowns/);
});

it.each([
  ['fine', () => true, /--mesh normal\.$/],
  ['fine', (level) => level === 'draft', /--mesh draft\.$/],
  ['normal', (_, { toHz }) => toHz < 4e9, /--mesh draft and .* 3 GHz/],
  ['draft', (_, { toHz }) => toHz < 1e9, /^This needs a smaller/],
])('advises only what fits, from the %s mesh (case %#)', async (level, fits, advice) =>
  expect(await sizeAdvice(level, { fromHz: 1e9, toHz: 12e9, points: 11 }, fits)).toMatch(advice),
);

it.each([
  ['QOSMaxWallDurationPerJobLimit', true],
  ['AssocMaxCpuPerJobLimit', true],
  ['QOSMaxMemoryPerNode', true],
  ['QOSMinGRES', true],
  ['InvalidAccount', true],
  ["Job's_account_not_permitted_to_use_this_partition", true],
  ['DependencyNeverSatisfied', true],
  ['Dependency', false],
  ['Resources', false],
  ['JobHeldUser', false],
  ['PartitionDown', false],
  ['QOSMaxJobsPerUserLimit', false],
  ['AssocGrpCpuLimit', false],
  ['ReqNodeNotAvail, UnavailableNodes:node', false],
])('takes the Slurm reason %s for lasting: %s', (reason, lasts) =>
  expect(whyNeverStarts({ state: 'PENDING', reason }) !== undefined).toBe(lasts),
);

it('blames a dimension that is too fine, and not its service', async () => {
  const withGap = (gap) => buildText(template('filter').replace(/ gap1: .*/, ` gap1: ${gap}`), ['fab']);
  const { warnings } = (await withGap('0.03 mm')).manifest;
  expect(warnings.join()).not.toContain('service:');
  const [, gap] = /Set gap1 to (\S+ mm) or more/.exec(warnings.join());
  expect((await withGap(gap)).manifest.checks).toEqual([]);
});
