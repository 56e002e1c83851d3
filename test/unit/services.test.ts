import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { designOf, deviceOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { check, DesignError } from '../../src/index.js';
import { serviceNames } from '../../src/process/services.js';
import { solidOf } from '../../src/process/solid.js';
import { buildText, NETLISTS, ROOT, text, untuned } from '../support/helpers.js';

const on = (name, service, more = '') =>
  untuned(name)
    .replace(/^rules:.*\n/m, '')
    .replace(/^(stackup|service):.*/m, `service: ${service}`) + more;
const specOf = (source, files = {}) => readSpec(source, 'a.yaml', (path) => ({ ...NETLISTS, ...files })[path]);
const FOUR = serviceNames().filter((name) => name.includes('4-layer'));

describe('each service', () => {
  const cases = [
    ...['low-pass', 'high-pass'].flatMap((name) => serviceNames().map((service) => [name, service])),
    ...['coupler', 'line', 'band-pass', 'crlh'].flatMap((name) => FOUR.map((service) => [name, service])),
  ];
  it.each(cases)('makes the %s on %s with through holes only', async (name, service) => {
    const { manifest } = await buildText(on(name, service), ['fab']);
    expect(manifest.checks).toEqual([]);
    expect(new Set(manifest.drills.map(({ from, to }) => `${from} ${to}`))).toEqual(new Set(['top bottom']));
  });

  it('is one of six, of which four have four layers', () => {
    expect([serviceNames().length, FOUR.length]).toEqual([6, 4]);
  });
});

describe('a service in a spec', () => {
  it('sets stack, rules and process, under the keys that the spec gives', () => {
    const spec = specOf(on('low-pass', 'OSHPark-4-Layer', 'rules: {width: 0.2 mm}\nprocess: {tolerances: {er: 0.3}}'));
    expect(spec.rules).toMatchObject({ width: 0.2, spacing: 0.127, holeToCopper: 0.254, drillSpans: ['through'] });
    expect(spec.process).toMatchObject({ finish: 'enig', platingMm: 0, tolerances: { er: 0.3, etchMm: 0.02 } });
  });

  it('has the core that is asked for, of those on offer', () => {
    const core = (service) => specOf(on('low-pass', service)).stackup[1].thicknessMm;
    const name = 'jlcpcb-2-layer-ro4350b';
    expect([core(name), core(`{name: ${name}, thickness: 60 mil}`)]).toEqual([0.76, 1.52]);
    expect(() => core(`{name: ${name}, thickness: 1 mm}`)).toThrow(/service.thickness.*0.51 or 0.76 or 1.52 mm/);
  });

  it('gets a suggestion when it is misspelt', () => {
    expect(() => specOf(on('low-pass', 'oshpark-4layers'))).toThrow(/did you mean "oshpark-4-layer"/);
  });

  it("may be the user's own file, whose faults are placed in it", () => {
    const own = readFileSync(join(ROOT, 'services/aisler-4-layer.yaml'), 'utf8');
    const read = (content) => specOf(on('low-pass', 'shop/mine.yaml'), { 'shop/mine.yaml': content });
    expect(read(own.replace('width: 0.125', 'width: 0.18'))).toMatchObject({
      service: { name: 'mine' },
      rules: { width: 0.18 },
    });
    expect(() => read(own.replace('annularRing', 'anularRing'))).toThrow(
      /mine.yaml:\d+: rules.anularRing: unknown key/,
    );
  });
});

describe('a design that its service cannot make', () => {
  const refusal = (source, files) => buildText(source, ['fab'], files).catch((error) => error);

  it('names the layers that it lacks, and a service that has them', async () => {
    const error = await refusal(on('line', 'jlcpcb-2-layer'));
    expect(error).toBeInstanceOf(DesignError);
    const [, other] = /binds on jlcpcb-2-layer is its 2 copper layers. It can be made with "service: (.*)"/.exec(
      error.message,
    );
    expect((await buildText(on('line', other), ['fab'])).manifest.checks).toEqual([]);
  });

  it('names the rule that a pinned dimension breaks', async () => {
    const { manifest } = await buildText(on('low-pass', 'oshpark-4-layer', 'dimensions: {L3_width: 0.11 mm}'), ['fab']);
    expect(manifest.checks[0].rule).toBe('width');
    expect(manifest.warnings.join()).toMatch(/not in the service. Set L3_width to 0.127 mm or more/);
  });

  it('is warned of where floating plates swamp an element', async () => {
    expect((await buildText(on('line', 'oshpark-4-layer'), ['fab'])).manifest.warnings.join()).toMatch(
      /C_VP is .* more phase per cell/,
    );
  });
});

describe('four layers', () => {
  it('put a plate as far under the line as the pressed prepreg leaves it', () => {
    // The vendor's figures: 0.1715 mm over 30 % of 35 µm copper, and 0.1855 mm over 70 %. So 0.161 mm over none.
    const [plate, top] = solidOf(designOf(specOf(on('high-pass', 'pcbway-4-layer'))).layout).foils;
    expect(top.zMm - plate.zMm - plate.thicknessMm).toBeCloseTo(0.161, 6);
  });

  it('leave an unused layer out of the model, but not empty in the files', async () => {
    const source = on('low-pass', 'jlcpcb-4-layer');
    expect(solidOf(designOf(specOf(source)).layout).foils.map(({ name }) => name)).toEqual(['top']);
    const { manifest, files } = await buildText(source, ['fab']);
    expect(manifest.unused).toEqual(['inner1', 'inner2']);
    for (const { gerber } of manifest.stackup.filter(({ type }) => type === 'copper'))
      expect(text(files.get(gerber))).toContain('G36');
  });

  it('take the ground that the spec names', async () => {
    const source = on('high-pass', 'oshpark-4-layer', 'board: {ground: inner2}');
    const { ground, blocks } = solidOf(designOf(specOf(source)).layout);
    expect([ground.name, blocks.map(({ name }) => name)]).toEqual(['inner2', ['core', 'prepreg']]);
    const { manifest, files } = await buildText(source, ['fab']);
    expect([manifest.ground, check(files)]).toEqual(['inner2', []]);
    expect(() => specOf(source.replace('ground: inner2', 'ground: top'))).toThrow(/board.ground: "top" is not/);
  });
});

describe('the hole rules', () => {
  it.each([
    ['holeToHole', 1.5],
    ['holeToCopper', 3.5],
  ])('find a board that breaks %s', async (rule, mm) => {
    const { manifest, files } = await buildText(on('high-pass', 'oshpark-4-layer'), ['fab']);
    const stricter = JSON.stringify({ ...manifest, rules: { ...manifest.rules, [rule]: mm } });
    const found = check(new Map([...files, ['manifest.json', stricter]]));
    expect(new Set(found.map((each) => each.rule))).toEqual(new Set([rule]));
  });
});

it('chooses floating plates where the rules allow no blind via, and refuses anchored ones there', async () => {
  const source = `${untuned('high-pass').replace(/^stackup.*/m, 'stackup: fr4-three-layer')}rules: {drillSpans: [through]}\n`;
  const { manifest } = await buildText(source, ['fab']);
  expect([manifest.checks, manifest.printed[0].part]).toEqual([[], expect.stringMatching(/^floating/)]);
  await expect(buildText(`${source}parts: {C1: plates}`)).rejects.toThrow(/Use floating or fingers/);
});

it.each([
  ['coupler', 'coupling (S31)', 3],
  ['line', 'through loss (S21)', 0],
])('lets a %s state its excess loss', (name, figure, idealDb) => {
  const limit = (source) => {
    const spec = specOf(source);
    return deviceOf(spec)
      .goals(spec)
      .find((goal) => goal.figure === figure).max;
  };
  expect([limit(untuned(name)), limit(untuned(name).replace('targets:', 'targets:\n  loss: 2.5 dB'))]).toEqual([
    idealDb + 1.5,
    idealDb + 2.5,
  ]);
});
