// Compiles src/ into dist/ and writes the files that are generated from it.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';
import { BUNDLED, bundleCommand } from './bundles.js';
import { bundleTscircuit } from './tscircuit.js';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });

// The solver's kernels are AssemblyScript, whose compiler is also their type checker.
const { error, stderr } = await asc.main([
  ...[
    'src/engines/mom/kernels/index.ts',
    '--outFile',
    'dist/engines/mom/kernels.wasm',
    '-O3',
    '--runtime',
    'stub',
    '--noAssert',
  ],
  ...[
    '--enable',
    'simd,threads',
    '--importMemory',
    '--sharedMemory',
    '--initialMemory',
    '1',
    '--maximumMemory',
    '65536',
  ],
]);
if (error) throw new Error(stderr.toString());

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
rmSync('dist/report/page', { recursive: true });

const { jsonSchema } = await import('../dist/design/json-schema.js');
// Written last: setup.js takes its age as the age of the build.
writeFileSync('dist/etchwave.schema.json', `${JSON.stringify(jsonSchema(), null, 2)}\n`);
