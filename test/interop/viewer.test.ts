// The viewer and the plots, by touch alone and by keyboard alone.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { designOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { boardData, boardView } from '../../src/report/board-view.js';
import { Charts, page as pageOf } from '../../src/report/html.js';
import { el } from '../../src/text/markup.js';
import { launch } from '../support/browser.js';
import { drawnLimits, recordLabels } from '../support/drawn-limits.js';
import { fingersOn, spread } from '../support/fingers.js';
import { scratch, template } from '../support/helpers.js';

const source = template('filter');
/** A dimension as the template's own text has it. */
const pinned = (name) => Number(new RegExp(`^  ${name}: ([\\d.]+) mm`, 'm').exec(source)[1]);

// From 1 to 3 GHz, a level of −10 dB for each GHz; and 25 Ω in series with a reactance of 50 Ω for each GHz above 2.
const ghz = Array.from({ length: 201 }, (_, k) => 1 + k / 100);
const reflections = ghz.map((f) => {
  const x = 50 * (f - 2);
  return [(25 * 25 - 50 * 50 + x * x) / (75 * 75 + x * x), (100 * x) / (75 * 75 + x * x)];
});
const CHARTS = [
  {
    title: 'Level',
    kind: 'lines',
    unit: 'dB',
    ghz,
    series: [{ label: 'S21', colour: 1, values: ghz.map((f) => -10 * f) }],
  },
  {
    title: 'Smith',
    kind: 'smith',
    unit: '50',
    ghz,
    series: [0, 1].map((k) => ({ label: '', colour: 0, values: reflections.map((parts) => parts[k]) })),
  },
  {
    title: 'S-parameters',
    kind: 'lines',
    unit: 'dB',
    ghz: [],
    series: [],
    masks: [
      { fromGhz: 1, toGhz: 2, level: -30, keepOut: 'above', colour: 1 },
      { fromGhz: 2.5, toGhz: 3, level: -3, keepOut: 'below', colour: 1 },
    ],
  },
];

let browser;
let url;
beforeAll(async () => {
  const design = designOf(readSpec(source, 'a.yaml'));
  const charts = new Charts();
  const content = [
    el('section', { id: 'board' }, boardView(design.layout, [])),
    charts.place(CHARTS.map((chart) => ({ ...chart, model: chart.title }))),
    el('div', { style: 'height: 900px' }),
  ];
  const html = pageOf('Filter', content, { board: boardData(design), charts: charts.all });
  url = pathToFileURL(join(scratch({ 'a.html': html }), 'a.html')).href;
  browser = await launch();
});
afterAll(() => browser.close());

let page;
/** The tests of one block share a page, and run in order. */
function openWith(options) {
  const faults = [];
  beforeAll(async () => {
    page = await browser.newPage(options);
    page.on('pageerror', (error) => faults.push(error.message));
    await page.addInitScript(recordLabels);
    await page.goto(url);
  });
  afterAll(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
}

const boxOf = (selector) => page.$eval(selector, (element) => element.getBoundingClientRect().toJSON());
const middle = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
const strip = (number) => boxOf(`.shape[data-element=strip${number}]`);
const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
const legend = () => page.$$eval('[data-chart="0"] .u-value', (cells) => cells.map((cell) => cell.textContent));
const expectNear = (found, wanted, within) => {
  for (const [k, value] of wanted.entries())
    expect(Math.abs(found[k] - value), `${found} / ${wanted}`).toBeLessThan(within);
};
/** The ends of the first plot's axis, from where two of its printed numbers stand. */
const axisEnds = () =>
  page.$eval('[data-chart="0"]', (place) => {
    const canvas = place.querySelector('canvas');
    const ticks = canvas.labels.filter(({ value, align }) => Number.isFinite(value) && align === 'center');
    const [a, b] = [ticks[0], ticks.at(-1)];
    const { offsetLeft, offsetWidth } = place.querySelector('.u-over');
    return [offsetLeft, offsetLeft + offsetWidth].map((x) => a.value + ((x - a.x) * (b.value - a.value)) / (b.x - a.x));
  });
/** The box of the top copper's orange in the picture of the stack, in the window. */
const stackCopper = () =>
  page.$eval('.viewer-stack', (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (let k = 0; k < data.length / 4; k++) {
      if (data[4 * k + 3] < 250 || data[4 * k] - data[4 * k + 2] < 150) continue;
      for (const [axis, value] of [k % canvas.width, Math.floor(k / canvas.width)].entries()) {
        box[axis] = Math.min(box[axis], value);
        box[axis + 2] = Math.max(box[axis + 2], value);
      }
    }
    const { x, y } = canvas.getBoundingClientRect();
    return box.map((value, k) => value + (k % 2 ? y : x));
  });

describe('by touch, at 390 px,', () => {
  openWith({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });
  let fingers;
  beforeAll(async () => {
    fingers = await fingersOn(page);
  });
  /** The browser makes its click a moment after the finger has left. */
  async function tapOn(selector) {
    await page.$eval(selector, (button) => {
      window.clicked = new Promise((done) => button.addEventListener('click', done, { once: true }));
    });
    await page.tap(selector);
    await page.evaluate(() => window.clicked.then(() => {}));
  }

  it('a tap names the copper, even just beside it, in a text that is wholly on the screen', async () => {
    for (const number of [1, 4]) {
      const box = await strip(number);
      await fingers.tap([number === 1 ? box.right + 4 : box.left - 4, middle(box)[1]]);
      expect(await textOf('.viewer-tip')).toMatch(
        RegExp(`^strip${number}\n.*strip1_length ${pinned('strip1_length')} mm`, 's'),
      );
      const tip = await boxOf('.viewer-tip');
      expect(Math.min(tip.left, tip.top, 390 - tip.right, 760 - tip.bottom, tip.width - 100)).toBeGreaterThan(0);
    }
    const stage = await boxOf('.viewer-stage');
    await fingers.tap([stage.x + 3, stage.y + 3]);
    expect(await page.isVisible('.viewer-tip')).toBe(false);
  });

  it('a pinch zooms about the fingers, one finger pans, and Fit goes back', async () => {
    const before = await strip(2);
    const corner = [before.left, before.top + before.height / 4];
    await fingers.slide(spread(corner, 50), spread(corner, 150));
    const zoomed = await strip(2);
    expect(zoomed.height / before.height).toBeCloseTo(3, 2);
    expectNear([zoomed.left, zoomed.top + zoomed.height / 4], corner, 0.5);

    await fingers.slide([corner], [[corner[0] + 60, corner[1] - 45]]);
    const panned = await strip(2);
    expectNear([panned.x, panned.y, panned.height], [zoomed.x + 60, zoomed.y - 45, zoomed.height], 0.5);
    expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);
    await tapOn('.viewer-fit');
    expect(await strip(2)).toEqual(before);
  });

  it('two rough taps measure a gap', async () => {
    await tapOn('.viewer-ruler');
    const [left, right] = [await strip(2), await strip(3)];
    const [, y] = middle(left);
    await fingers.tap([left.right + 3, y]);
    await fingers.tap([right.left - 3, y + 4]);
    expect(Number.parseFloat(await textOf('.viewer-readout'))).toBe(pinned('gap2'));
  });

  it('the stack is pinched, panned by two fingers, turned by one, and fitted', async () => {
    await tapOn('.viewer-show-stack');
    const before = await stackCopper();
    const about = [before[0] + 60, before[1] + 40];
    const moved = [about[0] + 20, about[1] + 24];
    await fingers.slide(spread(about, 120), spread(moved, 72));
    const wanted = before.map((value, k) => moved[k % 2] + 0.6 * (value - about[k % 2]));
    expectNear(await stackCopper(), wanted, 3);
    await tapOn('.viewer-fit');
    expect(await stackCopper()).toEqual(before);
    await fingers.slide([about], [[about[0] + 100, about[1]]]);
    expect(await stackCopper()).not.toEqual(before);
  });

  it('a plot is read by a finger, pinched about the fingers, and reset', async () => {
    const { x, y, width, height } = await boxOf('[data-chart="0"] .u-over');
    const at = (f) => [x + ((f - 1) / 2) * width, y + height / 2];
    await fingers.slide([at(1.2)], [at(2.5)]);
    expect(await legend()).toEqual(['2.500 GHz', '-25.00 dB']);
    await fingers.slide(spread(at(1.8), 40), spread(at(1.8), 160));
    expectNear(await axisEnds(), [1.8 - 0.8 / 4, 1.8 + 1.2 / 4], 0.01);
    await tapOn('[data-chart="0"] .chart-reset');
    expectNear(await axisEnds(), [1, 3], 0.02);
  });

  it('the Smith chart is read by a tap and pinched, and a finger on any plot still scrolls the page', async () => {
    await page.locator('.smith').scrollIntoViewIfNeeded();
    const rim = await boxOf('.smith circle');
    const [x, y] = middle(rim);
    // 25 Ω is a third of the way to the rim.
    const real = [x - rim.width / 6, y];
    await fingers.tap(real);
    expect(await textOf('.chart-readout')).toBe('2.000 GHz: 25.0 + j0.0 Ω');
    await fingers.slide(spread(real, 60), spread(real, 120));
    const zoomed = await boxOf('.smith circle');
    expectNear([zoomed.width, middle(zoomed)[0] - zoomed.width / 6], [2 * rim.width, real[0]], 1);

    for (const selector of ['[data-chart="0"] .u-over', '.smith']) {
      await page.$eval(selector, (element) => element.scrollIntoView({ block: 'center' }));
      const [u, v] = middle(await boxOf(selector));
      const top = await page.evaluate(() => scrollY);
      await fingers.slide([[u, v]], [[u + 4, v - 100]]);
      await expect.poll(() => page.evaluate(() => scrollY), { timeout: 10_000 }).toBeGreaterThan(top + 50);
    }
  });
});

describe('by keyboard alone', () => {
  openWith({ viewport: { width: 1280, height: 760 } });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function tabTo(selector, key = 'Tab') {
    const isThere = () => page.evaluate((wanted) => document.activeElement.matches(wanted), selector);
    for (let presses = 0; !(await isThere()); presses++) {
      expect(presses, selector).toBeLessThan(12);
      await press(key);
    }
    expect(await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle)).toBe('solid');
  }
  const spoken = () => textOf('.viewer-stage [role=status]');

  it('the plan pans, zooms and fits', async () => {
    await tabTo('.viewer-stage');
    const before = await strip(1);
    await press('ArrowRight', 'Shift+ArrowDown');
    const panned = await strip(1);
    expectNear([panned.x, panned.y], [before.x - 40, before.y - 200], 0.5);
    await press('+', '+', '+', '-');
    expect((await strip(1)).height / before.height).toBeCloseTo(2, 3);
    await press('f');
    expect(await strip(1)).toEqual(before);
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });

  it('each element is named in turn, and brought into view', async () => {
    await press('+', '+', '+', '+', '+', '+');
    const stage = await boxOf('.viewer-stage');
    const names = [];
    for (let k = 0; k < 8; k++) {
      await press('n');
      names.push((await spoken()).split('\n')[0]);
      expect(await textOf('.viewer-tip')).toBe(await spoken());
      if (names.at(-1) !== 'strip1') continue;
      const [x] = middle(await strip(1));
      expect(Math.min(x - stage.left, stage.right - x)).toBeGreaterThan(0);
    }
    expect(names.slice(0, 3).sort()).toEqual(['alignment', 'connector', 'feed']);
    expect(names.slice(3)).toEqual(['tap', 'strip1', 'strip2', 'strip3', 'strip4']);
    await press('f', 'p', 'p');
    expect(await spoken()).toMatch(/^strip2\n/);
  });

  it("the ruler's crosshair stops at edges, and measures a gap and a strip", async () => {
    await press('r', 'Shift+ArrowRight', 'Enter');
    for (let steps = 0; steps === 0 || !/on an edge/.test(await spoken()); steps++) {
      expect(steps).toBeLessThan(10);
      await press('ArrowRight');
    }
    await press('Enter');
    expect(await spoken()).toBe(`${pinned('gap2')} mm (Δx ${pinned('gap2')}, Δy 0.000)`);
    await press('Enter', 'Shift+ArrowRight', ' ');
    expect(Number.parseFloat(await textOf('.viewer-readout'))).toBe(pinned('strip_width'));
    // The ground's polygons have a seam under this gap, which is no edge.
    await press('Enter', 'Shift+ArrowRight', 'Enter');
    expect(Number.parseFloat(await spoken())).toBe(pinned('gap1'));
    await press('Escape');
    expect(await page.isVisible('.viewer-readout')).toBe(false);
  });

  it('the stack pans, zooms, fits and turns', async () => {
    await tabTo('.viewer-show-stack', 'Shift+Tab');
    await press('Enter');
    await tabTo('.viewer-stage');
    const before = await stackCopper();
    await press('Shift+ArrowLeft');
    expectNear(await stackCopper(), [before[0] + 30, before[1], before[2] + 30, before[3]], 1.5);
    await press('-', '-');
    const small = await stackCopper();
    expect((small[2] - small[0]) / (before[2] - before[0])).toBeCloseTo(0.5, 1);
    await press('f');
    expect(await stackCopper()).toEqual(before);
    await press('ArrowRight');
    expect(await stackCopper()).not.toEqual(before);
  });

  it('a plot is read and zoomed, and its view follows the cursor', async () => {
    await tabTo('[data-chart="0"]');
    await press('Home', 'Shift+ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft');
    expect(await legend()).toEqual(['1.110 GHz', '-11.10 dB']);
    expect(await textOf('[data-chart="0"] [role=status]')).toBe('1.110 GHz: S21 -11.10 dB');
    await press('+', '+', 'End');
    expect(await legend()).toEqual(['3.000 GHz', '-30.00 dB']);
    expectNear(await axisEnds(), [2, 3], 0.01);
    await press('f');
    expectNear(await axisEnds(), [1, 3], 0.01);
  });

  it('the Smith chart is read and zoomed', async () => {
    await tabTo('[data-chart="1"]');
    await press('End', 'Shift+ArrowLeft');
    expect(await textOf('[data-chart="1"] [role=status]')).toBe('2.900 GHz: 25.0 + j45.0 Ω');
    const [rim, dot] = [await boxOf('.smith circle'), await boxOf('.smith .cursor')];
    await press('+', '+');
    expect((await boxOf('.smith circle')).width / rim.width).toBeCloseTo(2, 1);
    expectNear(middle(await boxOf('.smith .cursor')), middle(dot), 0.5);
    await press('Home', 'f');
    expect(await textOf('.chart-readout')).toBe('1.000 GHz: 25.0 − j50.0 Ω');
    expect((await boxOf('.smith circle')).width).toBeCloseTo(rim.width, 3);
  });

  it('a mask with no curve has its axes and limits, and takes the keys without a fault', async () => {
    await tabTo('[data-chart="2"]');
    await press('ArrowRight', 'End', '+', 'f', '1');
    const { shapes, ghzPerPixel, dbPerPixel } = await drawnLimits(page);
    expectNear(
      shapes.flatMap(({ left, right }) => [left, right]),
      [1, 2, 2.5, 3],
      2 * ghzPerPixel,
    );
    expectNear([shapes[0].bottom, shapes[1].top], [-30, -3], 2.5 * dbPerPixel);
  });
});
