import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { build as bundle } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { build, parseSpec, simulate } from '../../src/index.js';
import { launch } from '../support/browser.js';

const WORKER = `import { build, parseSpec, simulate } from 'etchwave';
let threads = 1;
globalThis.Worker = class extends Worker { constructor(url) { super(url); threads++; } };
onmessage = async ({ data }) => {
  try {
    const spec = parseSpec(data);
    const { s } = await simulate(spec, { engine: 'mom' });
    const { files, manifest } = await build(spec);
    const refusal = await simulate(spec, { engine: 'openems' }).catch((error) => error.message);
    const page = new TextDecoder().decode(files.get('report.html'));
    postMessage({ s, manifest, page, refusal, threads, cores: navigator.hardwareConcurrency });
  } catch (error) {
    postMessage({ failure: error.stack });
  }
};`;
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const text = readFileSync('templates/filter.yaml', 'utf8');

let [browser, server, inNode] = [];
beforeAll(async () => {
  const stdin = { contents: WORKER, resolveDir: '.' };
  const [script] = (await bundle({ stdin, bundle: true, format: 'esm', write: false, logLevel: 'error' })).outputFiles;
  server = createServer(({ url }, response) => {
    const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(200, { 'Content-Type': type, ...(url.startsWith('/isolated') && ISOLATED) });
    response.end(url.endsWith('.js') ? script.contents : '');
  }).listen(0, '127.0.0.1');
  browser = await launch();
  const spec = parseSpec(text);
  inNode = { ...(await simulate(spec, { engine: 'mom' })), ...(await build(spec)) };
});
afterAll(async () => {
  await browser?.close();
  server?.close();
});

it.each(['isolated', 'plain'])("bundles for a worker of a %s page, and gives Node's results there", async (kind) => {
  const tab = await browser.newPage();
  await tab.goto(`http://127.0.0.1:${server.address().port}/${kind}/`);
  const found = await tab.evaluate(
    (spec) =>
      new Promise((resolve) => {
        const worker = new Worker('worker.js', { type: 'module' });
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => resolve({ failure: message });
        worker.postMessage(spec);
      }),
    text,
  );
  expect(found.failure).toBeUndefined();
  expect(found.threads).toBe(kind === 'isolated' ? Math.min(16, found.cores) : 1);
  const [own, expected] = [found, inNode].map(({ s }) => s.flat(2));
  expect(Math.max(...own.map(({ re, im }, k) => Math.hypot(re - expected[k].re, im - expected[k].im)))).toBeLessThan(
    1e-4,
  );
  expect(found.manifest).toEqual(inNode.manifest);
  expect(found.page).toContain('</svg>');
  expect(found.refusal).toMatch(/cannot run in a browser/);
});
