// The studio in real Chromium, behind a server that knows nothing of it.
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';

export const STUDIO = fileURLToPath(new URL('../../dist/studio', import.meta.url));
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
/** Not the root, as on most sites. */
const FOLDER = '/tools/etchwave/';

/** Files as they are: no compression, and no headers but their types and `headers`. */
export async function serveStatic(headers = {}) {
  const served = [];
  const server = createServer(async ({ url }, response) => {
    const path = url.startsWith(FOLDER) ? url.slice(FOLDER.length) || 'index.html' : 'none';
    const bytes = await readFile(join(STUDIO, path)).catch(() => undefined);
    served.push({ path: bytes ? path : url, bytes: bytes?.length });
    response.writeHead(bytes ? 200 : 404, {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      ...headers,
    });
    response.end(bytes);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, served, stop: () => server.close() };
}

/** A user at the studio. `faults` gathers the page's errors, and each request that leaves its server. */
export async function visit(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  const faults = [];
  const { origin } = new URL(url);
  context.on('request', (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, '')
        .startsWith(origin) &&
      !request.url().startsWith('data:')
    )
      faults.push(request.url());
  });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(url);
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  return {
    page,
    faults,
    button,
    close: () => context.close(),
    tab: (name) => page.getByRole('tab', { name }).click(),
    notice: (text) => page.locator('.notice', { hasText: text }),
    template: (id) => page.locator(`[data-template="${id}"]`).click(),
    /** Until the present text has been judged, or refused. */
    drafted: () => page.locator('.download:not(:has-text("Checking"))').waitFor(),
    solved: () => page.locator('[data-solver="idle"]', { hasText: 'Solved' }).waitFor(),
    async type(label, value) {
      const field = page.getByRole('textbox', { name: label, exact: true });
      await field.fill(value);
      await field.press('Enter');
    },
    /** Each is a path, or a name and its content. */
    async drop(...given) {
      const files = given
        .map((file) => (typeof file === 'string' ? [basename(file), readFileSync(file)] : file))
        .map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
      const dataTransfer = await page.evaluateHandle((all) => {
        const transfer = new DataTransfer();
        for (const [name, base64] of all)
          transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        return transfer;
      }, files);
      await page.locator('main').dispatchEvent('drop', { dataTransfer });
    },
    /** What the browser saves when `action` is done. */
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const bytes = readFileSync(await download.path());
      const name = download.suggestedFilename();
      return { name, bytes, files: name.endsWith('.zip') ? unzipSync(bytes) : undefined };
    },
    async spec() {
      return String((await this.saved(() => button('Save spec').click())).bytes);
    },
  };
}
