// Bundles tscircuit, whose dependencies run to hundreds of megabytes and need an override that would not reach our users.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLED } from './bundles.js';

/** A schematic of placed symbols needs no router, pour, simulator or 3D model, and loading them would take a second of each build. */
const UNUSED = [
  '@tscircuit/(capacity-autorouter|copper-pour-solver|manifold-2d|modelprinter|create-fdm-enclosure|image-utils|matchpack)',
  '@tscircuit/(bus-lanes|fanout|schematic-trace|implicit-copper-pour|winding-breakout-point|dogbone)-solver',
  '@tscircuit/infgrid-ijump-astar|spicets|spicey|circuit-json-to-(spice|bpc)|bpc-graph|@lume/kiwi',
  'jscad-[a-z]+|@jscad/modeling|circuit-json-to-gltf|calculate-packing|calculate-cell-boundaries|@dagrejs/dagre',
].join('|');

const ABSENT = `module.exports = Object.create(new Proxy({}, { get: (_, name) => class {
  constructor() { throw new Error(name + ' is not in the bundle'); } } }));`;

/** Core has some of them inlined, each file under a comment with its path. Their names stay, undefined. */
const withoutInlined = (source) =>
  source
    .split(/^(?=\/\/ (?:node_modules|lib)\/)/m)
    .map((file) =>
      new RegExp(`^// node_modules/(${UNUSED})/`).test(file)
        ? [
            ...(file.match(/^import [^;]*;/gm) ?? []),
            ...[...file.matchAll(/^(?:var|(?:async )?function\*?) ([\w$]+)/gm)].map(([, name]) => `var ${name};`),
            '',
          ].join('\n')
        : file,
    )
    .join('');

const pruned = {
  name: 'pruned',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${UNUSED})(/headless)?$`) }, ({ path }) => ({
      path,
      namespace: 'absent',
    }));
    bundler.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: ABSENT }));
    bundler.onLoad({ filter: /@tscircuit.core.dist.index\.js$/ }, ({ path }) => ({
      contents: withoutInlined(readFileSync(path, 'utf8')),
    }));
  },
};

export const bundleTscircuit = (outfile, overrides = {}) =>
  build({
    ...BUNDLED,
    entryPoints: ['src/export/schematic/tscircuit.ts'],
    outfile,
    format: 'esm',
    plugins: [pruned],
    external: ['*.node', 'sharp', '@resvg/resvg-js'],
    define: { 'process.env.NODE_ENV': '"production"' },
    ...overrides,
  });
