import { chmodSync } from 'node:fs';
import { build } from 'esbuild';

export const BUNDLED = { bundle: true, minify: true, legalComments: 'linked', logLevel: 'error' };

export const FOR_NODE = {
  ...BUNDLED,
  platform: 'node',
  format: 'esm',
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
};

/** As one file the command starts a third of a second sooner. Names stay, for the reports of faults. */
export async function bundleCommand() {
  const apart = () => ({ path: '../export/schematic/tscircuit.js', external: true });
  await build({
    ...FOR_NODE,
    minify: false,
    minifyWhitespace: true,
    lineLimit: 200,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli/main.js',
    plugins: [{ name: 'apart', setup: (bundler) => bundler.onResolve({ filter: /^\.\/tscircuit\.js$/ }, apart) }],
  });
  chmodSync('dist/cli/main.js', 0o755);
}
