import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const BUNDLE = fileURLToPath(new URL('dist/export/schematic/tscircuit.js', import.meta.url));

const project = (name, testTimeout) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    globalSetup: 'test/support/scratch-root.ts',
    testTimeout,
    hookTimeout: testTimeout,
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: name === 'full' ? 1 : availableParallelism(),
    // Loading the source afresh for each file would take a fifth of the time.
    isolate: false,
    server: { deps: { external: [/dist\/export\/schematic/] } },
  },
  // tscircuit runs as users get it: bundled.
  resolve: { alias: [{ find: './tscircuit.js', replacement: BUNDLE }] },
});

export default defineConfig({
  test: {
    projects: [
      project('unit', 120_000),
      project('solves', 300_000),
      project('interop', 600_000),
      project('full', 7_200_000),
    ],
  },
});
