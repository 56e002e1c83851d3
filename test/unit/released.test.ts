import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { forTuning } from '../../src/design/retune.js';
import { staleness, tuningWarnings } from '../../src/design/tuning.js';
import { fabFiles } from '../../src/export/fab-files.js';
import { check } from '../../src/index.js';
import { drawingOf, tunedText } from '../../src/optimise/write-spec.js';
import { ROOT } from '../support/helpers.js';

const released = (...path) => readFileSync(join(ROOT, 'test/released', ...path), 'utf8');
const open = (source) => readSpec(source, undefined, (path) => released('specs', path));
const digest = (text) =>
  createHash('sha256')
    .update(text.replace(/^.*GenerationSoftware.*\n/gm, ''))
    .digest('hex')
    .slice(0, 16);
// The first release flashed each via's pad with half its ring, inside the copper, and named the files otherwise.
const copperOf = (spec) =>
  fabFiles(designOf(spec).layout, { ...spec.rules, annularRing: spec.rules.annularRing / 2 })
    .filter(({ name }) => /_Cu\.|^(main|posts)-.*\.(drl|xnc)$/.test(name))
    .map(({ text }) => digest(text))
    .sort();
const COPPER = Object.fromEntries(
  Object.entries(JSON.parse(released('copper.json'))).map(([spec, files]) => [spec, Object.values(files).sort()]),
);
const LOW_PASS = released('specs/low-pass.yaml');

it.each(Object.keys(COPPER))('%s, tuned by the first release, keeps its copper and drills', (file) => {
  const spec = open(released('specs', file));
  expect(spec.tuning).toBe('tuned');
  expect(copperOf(spec)).toEqual(COPPER[file]);
  expect(tuningWarnings(spec)).toEqual([expect.stringMatching(/stale.*older model.*sheet.*--tune/)]);
});

it("checks the first release's build folder", () =>
  expect(check({ get: (path) => released('low-pass', path) })).toEqual([]));

it('takes an old record to be for sheet copper, and for no other process', () => {
  const sheet = open(`${LOW_PASS}process: { copper: sheet }\n`);
  expect([sheet.tuning, staleness(sheet)]).toEqual(['tuned', [expect.stringContaining('other targets')]]);
  expect(forTuning(sheet)).toBe(sheet);
  const etched = open(`${LOW_PASS}process: { errors: { etch: -8 um } }\n`);
  expect(etched.tuning).toBe('edited');
  expect(copperOf(etched)).toEqual(COPPER['low-pass.yaml']);
});

describe('an old spec that is tuned again', () => {
  const PROCESS =
    'process: { plating: 0.9 mil, errors: { etch: -8 um, thickness: 1.1 % }, tolerances: { er: 0.05 } }\n';
  const spec = forTuning(open(PROCESS + LOW_PASS));
  const record = { ...spec.tuned, ...drawingOf(spec, spec.dimensions) };
  const written = tunedText(PROCESS + LOW_PASS, spec, spec.dimensions, record);

  it('starts from its dimensions, with feeds for real copper', () => {
    expect(forTuning(open(LOW_PASS))).toMatchObject({ tuning: 'edited', dimensions: open(LOW_PASS).dimensions });
    expect(copperOf(spec)).not.toEqual(COPPER['low-pass.yaml']);
  });

  it('records its process', () => {
    expect([open(written).tuning, tuningWarnings(open(written))]).toEqual(['tuned', []]);
    expect(copperOf(open(written))).toEqual(copperOf(spec));
  });

  it.each(['', 'process: { finish: enig }\n', 'process: { copper: sheet }\n'])(
    'is edited by %j, but keeps its copper',
    (process) => {
      const changed = open(process + written.replace(/^process:.*\n/m, ''));
      expect(changed.tuning).toBe('edited');
      expect(copperOf(changed)).toEqual(copperOf(spec));
    },
  );
});
