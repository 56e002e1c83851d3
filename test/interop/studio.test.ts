import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { parseSpec, simulate } from '../../src/index.js';
import { launch, startServer } from '../support/browser.js';
import { etchwave, ROOT, scratch, template, templatePath, text } from '../support/helpers.js';
import { matchBoard } from '../support/radio-board.js';
import { serveStatic, visit } from '../support/studio.js';

const LOW_PASS = join(ROOT, 'templates/low-pass.cir');

let [browser, server, user] = [];
beforeAll(async () => {
  [browser, server] = await Promise.all([launch(), serveStatic()]);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});
afterEach(async () => {
  await user.close();
  expect(user.faults).toEqual([]);
  expect(server.served.filter(({ bytes }) => bytes === undefined)).toEqual([]);
});

const start = async (hash = '', own = browser) => {
  user = await visit(own, server.url + hash);
  return user.page;
};
const download = () => user.button(/^Download /).first();
const says = (locator, words) => locator.filter({ hasText: words }).first().waitFor();
const drawing = () => user.page.locator('.layout svg').first().innerHTML();
const downloadAnyway = () =>
  user.saved(async () => {
    await download().click();
    await user.button('Download anyway').click();
  });

/** The command, given only the zip's spec, must write every Gerber and drill file as the zip has it. */
function expectSameGerbers({ files }) {
  const sources = Object.entries(files).filter(([path]) => path.startsWith('spec/'));
  const folder = scratch(Object.fromEntries(sources));
  const [spec] = sources.find(([path]) => path.endsWith('.yaml'));
  const { status, stdout } = etchwave(folder, ['build', spec, '-o', 'built', '--only', 'fab', '--json']);
  expect(status).toBe(0);
  const manifest = JSON.parse(stdout);
  const [ours, theirs] = [files[manifest.zip], readFileSync(join(folder, 'built', manifest.zip))].map((zip) =>
    Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, Buffer.from(bytes).toString('latin1')]),
  );
  expect(ours.filter(([, content]) => content.includes('%FSLA')).length).toBeGreaterThan(3);
  expect(ours).toEqual(theirs);
  expect(JSON.parse(text(files['manifest.json'])).verdict).toEqual(manifest.verdict);
  return manifest;
}

describe('to an order, from a plain static server', () => {
  it('goes from a typed mask, through a tuning', async () => {
    const page = await start();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    await user.button('low-pass').click();
    await user.type('Pass band to', '148');
    await user.type('Stop band 1 from', '120');
    await says(page.locator('.problems'), /line 9.*meets the pass band/);
    expect(await page.locator('.cm-line:has(.cm-lintRange-error)').innerText()).toContain('from: 120 MHz');
    expect(await download().isDisabled()).toBe(true);
    await user.type('Stop band 1 to', '500');
    await user.type('Stop band 1 from', '430');
    await says(download(), 'Untuned: do not order');

    await user.button('Tune').click();
    await says(page.locator('.progress'), 'Tuning');
    await says(download(), 'Ready to order');
    await user.solved();
    await user.tab('Yield');
    await says(page.getByRole('tabpanel'), /Yield [\d.]+ % .* by the built-in/);
    const order = await user.saved(() => download().click());
    expect(order.name).toBe('my-low-pass.zip');
    expect(expectSameGerbers(order).verdict).toMatchObject({
      ready: true,
      reached: expect.arrayContaining([expect.stringMatching(/0.43 GHz to 0.5 GHz/)]),
    });
    expect(text(order.files['report.html'])).toContain('The board, by the built-in');
  });

  it('goes from a dropped netlist, whose errors show at their lines', async () => {
    const page = await start();
    await user.drop([
      'my filter.cir',
      Buffer.from(`\ufeff${readFileSync(LOW_PASS, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le'),
    ]);
    await user.drafted();
    const first = await drawing();
    await user.tab('my filter.cir');
    await page.locator('.cm-line', { hasText: 'L3' }).click();
    await page.keyboard.press('End');
    await page.keyboard.type('\nQ1 a b 0 npn');
    await says(page.locator('.problems'), /my filter.cir, line \d+: .*Q1/);
    expect(await page.locator('.cm-line:has(.cm-lintRange-error)').innerText()).toBe('Q1 a b 0 npn');
    while ((await page.locator('.cm-line', { hasText: /^(Q.*)?$/ }).count()) > 1)
      await page.keyboard.press('Control+z');
    await says(download(), 'Untuned');
    expect(await drawing()).toBe(first);

    await page.getByRole('combobox', { name: 'Board' }).selectOption({ label: 'JLCPCB, two layers of FR-4' });
    await says(page.locator('.layout header'), 'jlcpcb-2-layer');
    await user.button('Tune').click();
    await says(page.locator('.progress'), 'cost');
    const untuned = await user.spec();
    await user.button('Stop').click();
    await user.button('Use that design').waitFor();
    expect(await user.spec()).toBe(untuned);

    await user.notice('stopped').getByLabel('Dismiss').click();
    const order = await downloadAnyway();
    expect(order.name).toBe('my-filter-DO-NOT-ORDER.zip');
    expect(expectSameGerbers(order)).toMatchObject({ service: 'jlcpcb-2-layer', verdict: { ready: false } });
  });

  it("goes from the paper's coupler, the gallery's first", async () => {
    const page = await start();
    await page.locator('[data-template]').first().click();
    await says(download(), 'Ready for a quote');
    await says(page.locator('.response'), 'By the ideal lumped circuit');
    await user.button('Stop solving').click();
    await user.tab('Schematic');
    await page.locator('img.schematic').evaluate((image) => image.decode());
    const order = await user.saved(() => download().click());
    expect(text(order.files['spec/dual-band-coupler.yaml'])).toBe(template('coupler'));
    expectSameGerbers(order);

    await user.button('New').click();
    await user.drop([order.name, order.bytes]);
    expect(await user.spec()).toBe(template('coupler'));
  });
});

describe('a design on the screen', () => {
  it('is its text: a form edits that, and undo, reload and a link bring it back', async () => {
    const page = await start();
    await user.template('match');
    await says(download(), 'Ready to order');
    const first = await drawing();
    await user.tab('Dimensions');
    await user.type('joint_n0', '1.5');
    await says(download(), 'Changed since tuning: do not order');
    const [changed, spec] = [await drawing(), await user.spec()];
    expect(changed).not.toBe(first);
    expect(spec).toContain('joint_n0: 1.5 mm');

    await user.button('Undo').click();
    await says(download(), 'Ready to order');
    expect(await user.spec()).toBe(template('match'));
    await user.button('Redo').click();
    await page.reload();
    await user.drafted();
    expect([await drawing(), await user.spec()]).toEqual([changed, spec]);

    const { hash } = new URL(page.url());
    await page.goBack();
    await user.button('Choose files').waitFor();
    await page.goForward();
    expect(await user.spec()).toBe(spec);

    await user.close();
    await start(hash);
    await user.drafted();
    expect([await drawing(), await user.spec()]).toEqual([changed, spec]);
  });

  it("has Node's solution, with a measurement over it, and a yield that can be stopped", async () => {
    const page = await start();
    await user.template('chip-filter');
    await user.solved();
    const { frequenciesHz, s, targets } = await simulate(parseSpec(template('chip-filter')), { engine: 'mom' });
    expect(await page.locator('[data-source="Field solver"]').allInnerTexts()).toEqual(
      targets.map(({ value }) => `${value.toFixed(1)} dB met`),
    );

    const rows = s.map(([[a, b], [c, d]], k) =>
      [0.95 * frequenciesHz[k], ...[a, c, b, d].flatMap(({ re, im }) => [re, im])].join(' '),
    );
    await user.drop(['board.s2p', `# Hz S RI R 50\n${rows.join('\n')}\n`]);
    await says(page.locator('.response figcaption'), 'Solid: file board.s2p; dashed: built-in');
    expect(await page.getByRole('tabpanel').innerText()).toMatch(/-(4\.9|5\.0|5\.1) %/);

    await user.button('Yield').click();
    await user.button('Stop').click();
    await user.notice('Stopped. The design is as it was').waitFor();
    await user.button('Yield').click();
    await user.notice(/Yield 100 %/).waitFor();
  });

  it('may be a dropped board, or a match for a dropped load', async () => {
    const page = await start();
    await user.drop(['radio.kicad_pcb', matchBoard()]);
    await page
      .getByRole('img', { name: /The solved copper of/ })
      .first()
      .waitFor();
    await user.solved();
    const solved = await user.saved(() => user.button('Save Touchstone').click());
    expect(solved.name).toBe('radio.s2p');
    expect(await download().count()).toBe(0);

    await user.drop(join(ROOT, 'templates/antenna.s1p'));
    await user.button('A load to match').click();
    await user.notice('only a guess').waitFor();
    await says(download(), 'Untuned');
    expect(await user.spec()).toMatch(/device: match\n.*load: antenna.s1p/s);
  });
});

describe('bad input', () => {
  it('leaves the design as it was, and text stays text', async () => {
    const page = await start();
    const markup = '<img src=x onerror=alert(1)></script>';
    const spec = template('match').replace('antenna match\n', `${JSON.stringify(markup)}\n`);
    await user.drop(['match.yaml', spec], join(ROOT, 'templates/antenna.s1p'));
    await says(download(), 'Ready to order');
    expect(await page.locator('.bar h1').textContent()).toBe(markup);
    const [first, link] = [await drawing(), page.url()];

    for (const [file, words] of [
      [[`${markup.split('/')[0]}.cir`, 'L1 in out 3n\n<b>R2</b> in\n'], /onerror=alert\(1\)><\.cir, line 2: /],
      [['photo.png', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 1, 2, 3])], /photo.png: /],
      [['board.zip', Buffer.from('PK\x03\x04 and no more')], /board.zip: this zip is damaged/],
      [['other.yaml', 'device: filter\ntargets: {type: notch}\n'], /other.yaml, line 2: targets/],
      [['antenna.s1p', '# Hz S RI R 50\n1e9 0.1\n'], /antenna.s1p:2/],
    ]) {
      await user.drop(file);
      await user.notice(words).filter({ hasText: 'The design is as it was' }).waitFor();
    }
    await page.goto(link.slice(0, -40));
    await user.notice('This link is damaged').waitFor();
    expect([page.url(), await drawing(), await user.spec()]).toEqual([link, first, spec]);
    expect(await page.locator('img[src="x"], .notice b').count()).toBe(0);
  });

  it('says so when the solver cannot get its memory', async () => {
    const small = await launch(['--js-flags=--wasm-max-mem-pages=600']);
    const page = await start('', small);
    await user.template('bridged-t');
    await says(page.getByRole('alert'), /No result from the field solver.*needs over .* GB.*coarser mesh/);
    expect(await user.spec()).toBe(template('bridged-t'));
    await says(download(), 'Ready');
    await small.close();
  });
});

it('is served by the command with a spec open, and then has every core', async () => {
  const { url, stop } = await startServer('studio', templatePath('match'));
  try {
    user = await visit(browser, url);
    await user.solved();
    expect(await user.page.evaluate(() => crossOriginIsolated)).toBe(true);
    expect(await user.spec()).toBe(template('match'));
  } finally {
    stop();
  }
});
