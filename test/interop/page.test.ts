import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { any_circuit_element } from 'circuit-json';
import { convertCircuitJsonToPcbSvg } from 'circuit-to-svg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { panelPage } from '../../src/report/panel-page.js';
import { launch, startServer } from '../support/browser.js';
import { drawnLimits, recordLabels } from '../support/drawn-limits.js';
import { buildText, etchwave, ROOT, scratch, TEMPLATES, template, text } from '../support/helpers.js';
import { matchBoard } from '../support/radio-board.js';

let browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser.close());

/** Opens a page at laptop size, and records its errors and any request for something else. */
async function open(url, width = 1366) {
  const page = await browser.newPage({ viewport: { width, height: 768 } });
  await page.addInitScript(recordLabels);
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) => request.url().startsWith(url) || request.url().startsWith('data:') || faults.push(request.url()),
  );
  await page.goto(url);
  return { page, faults };
}

/** What a phone's reader would have to scroll sideways for: the page itself, or a verdict. */
async function offScreen(page) {
  await page.setViewportSize({ width: 390, height: 768 });
  return page.evaluate(async () => {
    for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
    const cut = [...document.querySelectorAll('td.good, td.bad')].filter(
      (cell) => cell.getBoundingClientRect().right > cell.closest('table').getBoundingClientRect().right + 0.5,
    );
    const { scrollWidth } = document.documentElement;
    return [...cut.map((cell) => cell.parentElement.textContent), ...(scrollWidth > 390 ? [scrollWidth] : [])];
  });
}

describe.each(TEMPLATES)('%s', (name) => {
  it('has a page under 2 MB that fits a phone, with its name as text, plots, and a schematic whose labels do not overlap', async () => {
    const title = '</script><img src=x onerror=alert(1)> & "Ω"';
    const { files } = await buildText(template(name).replace(/^name: .*/m, `name: '${title}'`), ['report']);
    expect(files.get('report.html').length).toBeLessThan(2e6);
    const { page, faults } = await open(pathToFileURL(join(scratch(files), 'report.html')).href);
    expect(await page.textContent('h1')).toBe(title);
    expect(await page.locator('figure canvas, figure .smith').count()).toBe(await page.locator('figure').count());
    const boxes = await page.$$eval('#schematic text', (labels) =>
      labels.map((label) => label.getBoundingClientRect().toJSON()),
    );
    expect(boxes.length).toBeGreaterThan(name === 'match' ? 4 : 8);
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b)))).toEqual([]);
    expect(await offScreen(page)).toEqual([]);
    expect(faults).toEqual([]);
    await page.close();
  });
});

const reportOf = async (source) =>
  pathToFileURL(join(scratch((await buildText(source, ['report'])).files), 'report.html')).href;

describe.each([1280, 390])('at %i px', (width) => {
  const urls = {};
  beforeAll(async () => {
    urls.filter = await reportOf(template('filter'));
    urls.coupler = await reportOf(template('coupler-paper'));
  });

  it("draws each limit from one end of its band to the other, by the axes' own ticks", async () => {
    const { page } = await open(urls.filter, width);
    const { shapes, ghzPerPixel, dbPerPixel } = await drawnLimits(page);
    // The template's mask, from the left and then from the top. A stop band with no start begins at a tenth of its end.
    const mask = [
      [0.21, 2.1, -30],
      [2.4, 2.5, -3.5],
      [2.4, 2.5, -12],
      [2.8, 4.2, -30],
    ];
    expect(shapes).toHaveLength(mask.length);
    for (const [k, [fromGhz, toGhz, levelDb]] of mask.entries()) {
      const { left, right, top, bottom } = shapes[k];
      expect(Math.abs(left - fromGhz) / ghzPerPixel).toBeLessThan(1.5);
      expect(Math.abs(right - toGhz) / ghzPerPixel).toBeLessThan(1.5);
      expect(Math.min(Math.abs(top - levelDb), Math.abs(bottom - levelDb)) / dbPerPixel).toBeLessThan(2.5);
    }
    await page.close();
  });

  it('marks a limit at one frequency with a triangle that points at it', async () => {
    const { page } = await open(urls.coupler, width);
    const { shapes, ghzPerPixel, dbPerPixel } = await drawnLimits(page);
    const marks = shapes.filter(({ bottom }) => Math.abs(bottom + 20) < 2.5 * dbPerPixel);
    expect(marks).toHaveLength(2);
    for (const [k, ghz] of [2.7, 4.7].entries()) {
      const { left, right, topPixels, bottomPixels } = marks[k];
      expect(Math.abs((left + right) / 2 - ghz) / ghzPerPixel).toBeLessThan(1.5);
      expect(topPixels).toBeGreaterThanOrEqual(6);
      expect(bottomPixels).toBeLessThanOrEqual(2);
    }
    await page.close();
  });

  it('measures the board by its outline, and holes by their centres', async () => {
    const { page } = await open(urls.filter, width);
    await page.click('.viewer-ruler');
    await page.locator('.viewer-plan').scrollIntoViewIfNeeded();
    const measure = async (...places) => {
      for (const [x, y] of places) await page.mouse.click(x, y);
      return page.textContent('.viewer-readout');
    };
    // Each click is a little inside the board, and so nearer to the ground's edge than to the outline.
    const {
      x,
      y,
      width: length,
      height,
    } = await page.$eval('.viewer-drawing > path', (path) => path.getBoundingClientRect().toJSON());
    expect(await measure([x + 3, y + 0.4 * height], [x + length - 3, y + 0.4 * height + 2])).toMatch(/^34\.000 mm/);

    const holes = await page.$$eval('[data-toggled=_holes] circle', (circles) =>
      circles
        .toSorted((a, b) => b.r.baseVal.value - a.r.baseVal.value)
        .map((circle) => ({
          box: circle.getBoundingClientRect().toJSON(),
          mm: [circle.cx.baseVal.value, circle.cy.baseVal.value],
        })),
    );
    const [a, b] = holes;
    const clicks = [a, b].map(({ box }) => [box.x + box.width / 2 + 2, box.y + box.height / 2 - 1]);
    expect(Number.parseFloat(await measure(...clicks))).toBeCloseTo(
      Math.hypot(a.mm[0] - b.mm[0], a.mm[1] - b.mm[1]),
      3,
    );
    await page.close();
  });
});

it('fits the pages of a solved board, a comparison and a panel on a phone', async () => {
  const panel = JSON.parse(readFileSync(join(ROOT, 'test/released/0.4/panel/panel.json'), 'utf8'));
  const { layout } = designOf(readSpec(template('coupler-paper'), 'a.yaml'));
  const cwd = scratch({
    'a.kicad_pcb': matchBoard(),
    'panel.html': panelPage({ sweep: { fromHz: 1e9, toHz: 6e9, points: 401 }, ...panel }, [{ layout }]),
  });
  etchwave(cwd, ['simulate', 'a.kicad_pcb', '--mesh', 'draft', '-o', 'a.s2p', '--page', 'board.html']);
  etchwave(cwd, ['compare', 'a.kicad_pcb', 'a.s2p', '--mesh', 'draft', '-o', 'comparison.html']);
  for (const name of ['board', 'comparison', 'panel']) {
    const { page, faults } = await open(pathToFileURL(join(cwd, `${name}.html`)).href);
    expect([await offScreen(page), faults], name).toEqual([[], []]);
    await page.close();
  }
});

it("writes Circuit JSON that tscircuit's schema accepts and its viewer draws with the plates inside", async () => {
  const elements = JSON.parse(text((await buildText(template('coupler-paper'), ['report'])).files.get('circuit.json')));
  expect(elements.filter((element) => !any_circuit_element.safeParse(element).success)).toEqual([]);
  expect(convertCircuitJsonToPcbSvg(elements).match(/<[^>]*pcb_copper_pour[^>]*inner1[^>]*>/g)).toHaveLength(7);
});

describe('etchwave view', () => {
  const source = template('coupler-paper');
  const spec = join(scratch({ 'a.yaml': source, 'secret.txt': 'not served' }), 'a.yaml');
  let view;
  beforeAll(async () => {
    view = await startServer('view', spec);
  });
  afterAll(() => view.stop());

  it('toggles a layer, measures a gap, opens the stack, and keeps its ruler, views and focus through saves', async () => {
    const { page, faults } = await open(view.url);
    await page.uncheck('[data-toggle=inner]');
    expect(await page.isVisible('[data-layer=inner]')).toBe(false);

    const strip = await page.locator('[data-element=L_R]').boundingBox();
    const [x, y] = [strip.x + 0.43 * strip.width, strip.y];
    await page.mouse.move(x, y + 20);
    expect(await page.textContent('.viewer-tip')).toMatch(
      /L_R: asked 2.72 nH, as drawn [\d.]+ nH[\s\S]*microstripWidth 4.8 mm/,
    );
    await page.mouse.move(x, y);
    for (let i = 0; i < 3; i++) await page.mouse.wheel(0, -300);
    await page.click('.viewer-ruler');
    const zoomed = await page.locator('[data-element=L_R]').boundingBox();
    expect(zoomed.height).toBeGreaterThan(5 * strip.height);
    await page.mouse.click(x, zoomed.y + 3);
    await page.mouse.click(x + 2, zoomed.y - (zoomed.height * 0.4) / 4.8 - 3);
    expect(await page.textContent('.viewer-readout')).toMatch(/^0\.400 mm/);

    const saved = async (spacing) => {
      writeFileSync(`${spec}.new`, source.replace('spacing: 0.4 mm', `spacing: ${spacing}`));
      renameSync(`${spec}.new`, spec);
      await page.waitForSelector(`td:text-is("${spacing}")`);
    };
    const isFocused = (selector) => page.evaluate((wanted) => document.activeElement.matches(wanted), selector);
    const viewBox = await page.getAttribute('.viewer-plan', 'viewBox');
    await saved('0.5 mm');
    expect(await page.textContent('.viewer-readout')).toMatch(/^0\.400 mm.*\nAn edge has moved/);
    expect([await isFocused('.viewer-stage'), await page.getAttribute('.viewer-plan', 'viewBox')]).toEqual([
      true,
      viewBox,
    ]);

    await page.click('.viewer-show-stack');
    const picture = () => page.$eval('.viewer-stack', (canvas) => canvas.toDataURL());
    const before = await picture();
    await page.fill('.viewer-explode', '100');
    expect(await picture()).not.toBe(before);

    await page.focus('[data-chart="0"]');
    for (const key of ['Home', '+', 'Shift+ArrowRight']) await page.keyboard.press(key);
    const reading = () => page.textContent('[data-chart="0"] .u-value');
    const frequency = await reading();
    const top = await page.evaluate(() => scrollY);
    await saved('0.55 mm');
    expect([await isFocused('[data-chart="0"]'), await page.isVisible('.chart-reset')]).toEqual([true, true]);
    expect([await reading(), await page.evaluate(() => scrollY)]).toEqual([frequency, top]);
    expect(frequency).toMatch(/GHz/);
    expect([await page.isChecked('[data-toggle=inner]'), await page.isVisible('.viewer-stack')]).toEqual([false, true]);

    writeFileSync(spec, source.replace('spacing: 0.4 mm', 'spacing: 0.6'));
    await page.waitForSelector('#error:has-text("has no unit")');
    expect(await page.isVisible('td:text-is("0.55 mm")')).toBe(true);
    writeFileSync(spec, source.replace('spacing: 0.4 mm', 'spacing: 0.05 mm'));
    await page.waitForSelector('.violation', { state: 'attached' });
    expect(await page.isVisible('#error')).toBe(false);
    expect(faults).toEqual([]);
  });

  it('serves its build and nothing else, to its own name only', async () => {
    const status = (path, headers = {}) =>
      new Promise((resolve) =>
        get({ host: '127.0.0.1', port: new URL(view.url).port, path, headers }, (response) =>
          resolve(response.resume().statusCode),
        ),
      );
    expect(await status('/manifest.json')).toBe(200);
    for (const path of ['/a.yaml', '/secret.txt', '/../secret.txt', '/%2e%2e/secret.txt'])
      expect(await status(path)).toBe(404);
    expect(await status('/', { Host: `board.example:${new URL(view.url).port}` })).toBe(403);
  });
});
