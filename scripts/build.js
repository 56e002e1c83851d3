// Compiles src/ into dist/ and writes the files that are generated from it.
import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';
import { BUNDLED, bundleCommand, embedFiles } from './bundles.js';
import { buildStudio } from './studio.js';
import { bundleTscircuit } from './tscircuit.js';

/** The solver's kernels are AssemblyScript, whose compiler is also their type checker. */
async function compileKernels() {
  const flags = [
    '--outFile dist/engines/mom/kernels.wasm -O3 --runtime stub --noAssert',
    '--enable simd,threads --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536',
  ];
  const { error, stderr } = await asc.main(['src/engines/mom/kernels/index.ts', ...flags.join(' ').split(' ')]);
  if (error) throw new Error(stderr.toString());
}

rmSync('dist', { recursive: true, force: true });
// Checking the types is left to "npm run typecheck", since it would hold up a new user's first board.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
await Promise.all([promisify(execFile)(process.execPath, [tsc, '--noCheck']), compileKernels()]);

await Promise.all([
  build({
    ...BUNDLED,
    entryPoints: ['src/report/page/main.ts'],
    outfile: 'dist/report/page.js',
    legalComments: 'inline',
  }),
  build({ ...BUNDLED, entryPoints: ['src/report/page/page.css'], outfile: 'dist/report/page.css' }),
  bundleTscircuit('dist/export/schematic/tscircuit.js'),
  bundleCommand(),
]);
await embedFiles();
await buildStudio();
rmSync('dist/report/page', { recursive: true });

const { jsonSchema } = await import('../dist/design/json-schema.js');
// Written last: setup.js takes its age as the age of the build.
writeFileSync('dist/etchwave.schema.json', `${JSON.stringify(jsonSchema(), null, 2)}\n`);
