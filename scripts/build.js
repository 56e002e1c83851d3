// Compiles src/ into dist/ and writes the files that are generated from it.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
chmodSync('dist/cli/main.js', 0o755);

const { jsonSchema } = await import('../dist/spec/json-schema.js');
// Written last: setup.js takes its age as the age of the build.
writeFileSync('dist/etchwave.schema.json', `${JSON.stringify(jsonSchema(), null, 2)}\n`);
