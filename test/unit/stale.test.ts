// A tuned spec keeps its copper whatever changes round it. Only its verdict goes stale.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { serviceNames, shippedService } from '../../src/process/services.js';
import { copperOf } from '../support/copper.js';
import { buildText, NETLISTS, ROOT, TEMPLATES, template, text } from '../support/helpers.js';

/** Every laminate's εr 4 % up, and its thickness 5 % down. */
const corrected = (stackup) =>
  stackup.map((layer) =>
    layer.type === 'dielectric' ? { ...layer, er: 1.04 * layer.er, thicknessMm: 0.95 * layer.thicknessMm } : layer,
  );

/** As a later release would have them, until the test ends. */
function correctServices() {
  for (const service of serviceNames().map(shippedService)) {
    const { stackup } = service;
    service.stackup = corrected(stackup);
    onTestFinished(() => {
      service.stackup = stackup;
    });
  }
}

const released = (file) => readFileSync(join(ROOT, 'test/released/0.4/specs', file), 'utf8');
const RELEASED = new Proxy({}, { get: (_, file) => released(file) });
const ON_SERVICES = ['coupler-pooled', 'filter', 'hybrid', 'wilkinson'];

function expectStale(before, after, reason) {
  expect(copperOf(after)).toEqual(copperOf(before));
  expect(after.manifest.verdict).toMatchObject({
    status: 'stale',
    ready: false,
    reasons: [expect.stringMatching(reason)],
  });
  expect(text(after.files.get('order.txt'))).toContain('DO NOT ORDER');
}

describe("when a service's εr and thickness are corrected", () => {
  it.each([
    ...ON_SERVICES.map((name) => [`today's ${name}`, template(name), NETLISTS]),
    ...[...ON_SERVICES, 'diplexer'].map((name) => [`release 0.4's ${name}`, released(`${name}.yaml`), RELEASED]),
  ])('%s keeps its copper, and is stale', async (_, source, files) => {
    const before = await buildText(source, ['fab'], files);
    correctServices();
    const after = await buildText(source, ['fab'], files);
    expect(after.manifest.stackup).not.toEqual(before.manifest.stackup);
    expectStale(before, after, /its stack's figures have changed/);
  });

  it("a spec on the user's own service file does too", async () => {
    const source = template('wilkinson').replace(/^service: (.*)/m, 'service: shop.yaml');
    const shop = readFileSync(
      join(ROOT, 'services', `${/^service: (\S+)/m.exec(template('wilkinson'))[1]}.yaml`),
      'utf8',
    );
    const on = (service) => buildText(source, ['fab'], { ...NETLISTS, 'shop.yaml': service });
    expectStale(
      await on(shop),
      await on(shop.replace(/(name: core, thickness: )[\d.]+(.*? er: )[\d.]+/, '$10.95$23.9')),
      /its stack's figures have changed/,
    );
  });

  it('an untuned spec is drawn anew', async () => {
    const source = template('wilkinson').replace(/^(dimensions|tuned):\n( .*\n)*/gm, '');
    const before = await buildText(source, ['fab']);
    correctServices();
    expect(copperOf(await buildText(source, ['fab']))).not.toEqual(copperOf(before));
  });
});

it.each([
  ['the goals', /^ {2}goals: .*/m, '  goals: f0', /judges other targets/],
  ['the solver', /^ {2}revision: .*/m, '  revision: 0', /another revision of the solver/],
  ['the layout code', /^ {2}copper: f.*/m, '  copper: f0', /not the copper that was judged/],
])('a change of %s keeps the copper, and makes the verdict stale', async (_, line, other, reason) => {
  const source = template('wilkinson');
  expectStale(await buildText(source, ['fab']), await buildText(source.replace(line, other), ['fab']), reason);
});

it.each(TEMPLATES.filter((name) => /^tuned:/m.test(template(name))))('the verdict of %s stands', async (name) => {
  const { manifest } = await buildText(template(name), []);
  expect(manifest.verdict).toMatchObject({ status: 'met', ready: true });
});
