import { expect, it } from 'vitest';
import { build, check, estimateYield, InputError, parseSpec, simulate, synthesize, tune } from '../../src/index.js';
import { NETLISTS, template } from '../support/helpers.js';

const TEXT = 'device: bridged-t\ntargets: { center: 5 GHz }\n';
const spec = parseSpec(TEXT);
const LOW_PASS = template('low-pass');

const NOT_SPECS = [undefined, null, TEXT, { device: 'bridged-t' }, { device: 'artwork' }, Promise.resolve(spec)];
const NOT_OPTIONS = ['mom', 3, null, ['fab'], new AbortController().signal, () => {}];

it.each([
  ...[synthesize, build, simulate, tune, estimateYield].flatMap((call) =>
    [...NOT_SPECS, JSON.parse(JSON.stringify(spec))].map((given) => ['spec', () => call(given)]),
  ),
  ...[build, simulate, tune, estimateYield].flatMap((call) => [
    ...NOT_OPTIONS.map((given) => ['options', () => call(spec, given)]),
    ['solver', () => call(spec, { solver: 'mom' })],
    ['signal', () => call(spec, { signal: new AbortController() })],
    ['onProgress', () => call(spec, { onProgress: true })],
  ]),
  ...[undefined, { device: 'line' }, spec, 'specs/my.yaml', new ArrayBuffer(4), Promise.resolve(TEXT)].map((given) => [
    'source',
    () => parseSpec(given),
  ]),
  ['options', () => parseSpec(TEXT, 'my.yaml')],
  ['filename', () => parseSpec(TEXT, { filename: 'my.yaml' })],
  ['file', () => parseSpec(TEXT, { file: 3 })],
  ['read', () => parseSpec(LOW_PASS, { read: NETLISTS })],
  ['read', () => parseSpec(LOW_PASS, { read: async (path) => NETLISTS[path] })],
  ['read', () => parseSpec(LOW_PASS, { read: () => Promise.reject(new Error('late')) })],
  ['read', () => parseSpec(`${TEXT}process: own.yaml`, { read: () => ({ version: 1 }) })],
  ['only', () => build(spec, { only: 'fab' })],
  ['only', () => build(spec, { only: [Symbol('fab')] })],
  ['engine', () => simulate(spec, { engine: ['mom'] })],
  ['engine', () => tune(spec, { engine: 'openems' })],
  ['verify', () => tune(spec, { verify: 'false' })],
  ['effort', () => tune(spec, { effort: '1' })],
  ['spec', () => tune({ ...spec })],
  ['samples', () => estimateYield(spec, { samples: '100' })],
  ...[undefined, 'out/my', { manifest: {}, files: new Map() }, { get: async () => '' }].map((given) => [
    'files',
    () => check(given),
  ]),
])('names %s when it is misused (case %#)', async (field, call) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems).toMatchObject([{ field }]);
});

it('says what to give instead', async () => {
  await expect(simulate(spec, { solver: 'mom' })).rejects.toThrow(/not an option of simulate; use one of engine, mesh/);
  expect(() => parseSpec(LOW_PASS, { read: () => undefined })).toThrow(/low-pass.cir: there is no such file/);
});

it('takes a copy of a spec, options that are left empty, and one signal for every call', async () => {
  const watched = { signal: new AbortController().signal, onProgress: () => {} };
  const plain = await simulate(spec);
  expect(await simulate({ ...spec }, { ...watched, engine: undefined, mesh: null, other: undefined })).toEqual(plain);
  expect((await build(spec, { ...watched, only: [] })).manifest.files).toEqual([]);
  expect(parseSpec(new TextEncoder().encode(TEXT), {})).toEqual(spec);
});

it("passes on what the caller's own read throws", () => {
  const read = () => {
    throw new RangeError('mine');
  };
  expect(() => parseSpec(LOW_PASS, { read })).toThrow(RangeError);
});
