import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, inject } from 'vitest';
import { build, parseSpec } from '../../src/index.js';
import { processOf } from '../../src/parts/process.js';
import { RULES } from '../../src/process/rules.js';
import { STACKUPS } from '../../src/process/stackups.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli/main.js');
export const SEED = { seed: 2012 };

export const TEMPLATES = readdirSync(join(ROOT, 'templates')).flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? []);
export const templatePath = (name) => join(ROOT, 'templates', `${name}.yaml`);
export const template = (name) => readFileSync(templatePath(name), 'utf8');
export const reference = (name) => JSON.parse(readFileSync(join(ROOT, 'test/reference', `${name}.json`), 'utf8'));
export const text = (bytes) => new TextDecoder().decode(bytes);

/** The templates' netlists and loads, by file name. */
export const NETLISTS = Object.fromEntries(
  readdirSync(join(ROOT, 'templates'))
    .filter((file) => /\.(cir|s1p)$/.test(file))
    .map((file) => [file, readFileSync(join(ROOT, 'templates', file), 'utf8')]),
);
/** A template without what `tune` wrote into it. */
export const untuned = (name) => template(name).replace(/^(dimensions|tuned):\n( .*\n)*/gm, '');

export const buildText = (source, only = ['fab', 'cad'], files = NETLISTS) =>
  build(parseSpec(source, { read: (path) => files[path] }), { only });

/** A new folder that holds the given files. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(inject('scratchRoot'), 'case-'));
  for (const [path, content] of files instanceof Map ? files : Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const etchwave = (cwd, args, env = {}) =>
  spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, ETCHWAVE_CACHE: join(cwd, 'cache'), ...env },
  });

/** Runs an outside program, and fails if it is missing or fails. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (result.error)
    throw new Error(`${program} is needed; .ci/run lists the Debian packages (${result.error.message})`);
  if (result.status !== 0) throw new Error(`${program} failed: ${result.stdout}\n${result.stderr}`);
  return result.stdout;
}

/** Debian's own Python, which is the one that sees its python3-* packages. */
export const python = (script, ...args) =>
  JSON.parse(
    run('/usr/bin/python3', [join(ROOT, 'test/support', script), ...args])
      .trim()
      .split('\n')
      .at(-1),
  );

export const processOn = (stackup, frequencyHz = 1e9) =>
  processOf(typeof stackup === 'string' ? STACKUPS[stackup] : stackup, RULES.fine, frequencyHz);

export const twoLayer = (thicknessMm, er, copperMm = 0, tanD = 0) => [
  { type: 'copper', name: 'top', thicknessMm: copperMm },
  { type: 'dielectric', name: 'base', thicknessMm, er, tanD, spacer: false },
  { type: 'copper', name: 'ground', thicknessMm: copperMm },
];

export const thinCopper = (name) =>
  STACKUPS[name].map((layer) => (layer.type === 'copper' ? { ...layer, thicknessMm: 0 } : layer));

export const expectWithin = (value, wanted, share) =>
  expect(Math.abs(value / wanted - 1), `${value} against ${wanted}`).toBeLessThan(share);
