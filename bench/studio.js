// The studio in Chromium, behind a plain static server: its first screen, a changed dimension, and the solver.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launch } from '../test/support/browser.js';
import { STUDIO, serveStatic, visit } from '../test/support/studio.js';

const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const RUNS = 5;
const SOLVED = ['coupler', 'bridged-t', 'filter'];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const row = (name, figure, limit, isMet) =>
  console.log(`${name}: ${figure}${limit ? ` (limit ${limit}${isMet ? '' : ', MISSED'})` : ''}`);

const [browser, server] = await Promise.all([launch(), serveStatic(ISOLATED)]);

async function withUser(use) {
  const user = await visit(browser, server.url);
  try {
    return await use(user, user.page);
  } finally {
    await user.close();
  }
}

async function loading() {
  const loaded = () => {
    const files = [...new Set(server.served.map(({ path }) => path))].map((path) => readFileSync(join(STUDIO, path)));
    const megabytes = (sizes) => sizes.reduce((a, b) => a + b) / 1e6;
    return {
      plain: megabytes(files.map(({ length }) => length)),
      zipped: megabytes(files.map((file) => gzipSync(file).length)),
    };
  };
  const text = ({ plain, zipped }) => `${plain.toFixed(2)} MB, or ${zipped.toFixed(2)} MB with gzip`;
  await withUser(async (user, page) => {
    await page.waitForLoadState('networkidle');
    row('The first screen', text(loaded()), '1.5 MB', loaded().plain < 1.5);
    await user.template('filter');
    await user.solved();
    row('All that is loaded by the end of a first solve', text(loaded()));
  });
}

/** From the key that changes the dimension to the frame after the drawing has changed. */
const redrawMs = (field) =>
  new Promise((resolve) => {
    const layout = document.querySelector('.layout');
    const drawing = () => layout.querySelector('svg').innerHTML;
    const before = drawing();
    const startMs = performance.now();
    const observer = new MutationObserver(() => {
      if (drawing() === before) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startMs)));
    });
    observer.observe(layout, { childList: true, subtree: true });
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp', bubbles: true }));
  });

/** Each change comes a second after the last, so that it finds the solver at work. */
async function redraws() {
  const { groups } = JSON.parse(readFileSync(join(STUDIO, 'gallery.json')));
  const starts = [
    ...groups.flatMap(({ templates }) => templates).map(({ id }) => [id, (user) => user.template(id)]),
    ...['low-pass', 'band-pass'].map((type) => [`an untuned ${type} mask`, (user) => user.button(type).click()]),
    ...['low-pass', 'hybrid'].map((id) => [`the dropped ${id}.cir`, (user) => user.drop(`templates/${id}.cir`)]),
  ];
  for (const [id, start] of starts)
    await withUser(async (user, page) => {
      await start(user);
      await user.tab('Dimensions');
      await user.drafted();
      const values = await page.locator('.dimensions input').evaluateAll((inputs) => inputs.map(({ value }) => value));
      const field = page.locator('.dimensions input').nth(values.findIndex((value) => /\.\d\d+ mm/.test(value)));
      const times = [];
      for (let run = 0; run < RUNS; run++) {
        await page.waitForTimeout(1000);
        times.push(await field.evaluate(redrawMs));
      }
      const figure = `${median(times).toFixed(0)} ms, at most ${Math.max(...times).toFixed(0)}`;
      row(`A changed ${await field.getAttribute('aria-label')} of ${id}`, figure, '300 ms', median(times) < 300);
    });
}

/** The solver's time as the page shows it, its worker's start included, and the page's longest pause meanwhile. */
const watchSolve = () =>
  new Promise((resolve) => {
    let [startMs, lastMs, pauseMs] = [undefined, 0, 0];
    const timer = setInterval(() => {
      const [nowMs, state] = [performance.now(), document.querySelector('[data-solver]')?.dataset.solver];
      if (startMs) pauseMs = Math.max(pauseMs, nowMs - lastMs);
      if (state === 'running') startMs ??= nowMs;
      lastMs = nowMs;
      if (!startMs || state === 'running') return;
      clearInterval(timer);
      resolve({ seconds: (nowMs - startMs) / 1000, pauseMs, state });
    }, 20);
  });

/** In a new process with the command's own flags, once the library has loaded. */
const inNodeSeconds = (id) =>
  Number(
    execFileSync(process.execPath, [
      ...['--no-liftoff', '--no-wasm-lazy-compilation', '--input-type=module', '-e'],
      `import { readFileSync } from 'node:fs';
      import { parseSpec, simulate } from './dist/index.js';
      const startMs = performance.now();
      await simulate(parseSpec(readFileSync('templates/${id}.yaml')), { engine: 'mom' });
      console.log((performance.now() - startMs) / 1000);`,
    ]),
  );

async function solves() {
  for (const id of SOLVED) {
    const runs = [];
    for (let run = 0; run < RUNS; run++) {
      const found = await withUser(
        async (user, page) => (await Promise.all([page.evaluate(watchSolve), user.template(id)]))[0],
      );
      if (found.state !== 'idle') throw new Error(`${id} was not solved`);
      runs.push({ ...found, nodeSeconds: inNodeSeconds(id) });
    }
    const [seconds, nodeSeconds] = ['seconds', 'nodeSeconds'].map((key) => median(runs.map((own) => own[key])));
    const times = seconds / nodeSeconds;
    row(
      `Solving ${id}`,
      `${seconds.toFixed(2)} s against ${nodeSeconds.toFixed(2)} s in Node, ${times.toFixed(2)} times`,
      '1.3',
      times <= 1.3,
    );
    const pauseMs = Math.max(...runs.map((own) => own.pauseMs));
    row("  the page's longest pause meanwhile", `${pauseMs.toFixed(0)} ms`, '200 ms', pauseMs < 200);
  }
}

const CASES = { loading, redraws, solves };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES)) await CASES[name]();
await browser.close();
server.stop();
