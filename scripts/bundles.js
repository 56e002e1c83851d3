import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

export const BUNDLED = { bundle: true, minify: true, legalComments: 'linked', logLevel: 'error' };

/** Leaves out zod's translations, and tscircuit, which is then loaded from `tscircuitPath`. */
export const lean = (tscircuitPath) => ({
  name: 'lean',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/tscircuit\.js$/ }, () => ({ path: tscircuitPath, external: true }));
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: 'export {};' }));
  },
});

/** As one file the command starts a third of a second sooner. Names stay, for the reports of faults. */
export async function bundleCommand() {
  await build({
    ...BUNDLED,
    platform: 'node',
    format: 'esm',
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    minify: false,
    minifyWhitespace: true,
    lineLimit: 200,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli/main.js',
    plugins: [lean('../export/schematic/tscircuit.js')],
  });
  chmodSync('dist/cli/main.js', 0o755);
}

/** Writes the package's own files into a module, so that any bundler takes them to a browser. */
export async function embedFiles() {
  const thread = 'dist/engines/mom/machine/worker.js';
  const [script] = (await build({ ...BUNDLED, legalComments: 'none', entryPoints: [thread], write: false }))
    .outputFiles;
  const paths = [
    'dist/engines/mom/kernels.wasm',
    'dist/report/page.js',
    'dist/report/page.css',
    ...readdirSync('services').map((name) => `services/${name}`),
  ];
  const files = [[thread, Buffer.from(script.contents)], ...paths.map((path) => [path, readFileSync(path)])];
  const encoded = Object.fromEntries(files.map(([path, bytes]) => [path, bytes.toString('base64')]));
  writeFileSync('dist/host/embedded.js', `export const FILES = ${JSON.stringify(encoded)};\n`);
}
