// Shared by the benchmarks.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

export const folder = mkdtempSync(join(tmpdir(), 'etchwave-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);

export const TEMPLATES = readdirSync('templates').flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? []);
/** A template's name stands for its file. */
export const specFile = (name) => (TEMPLATES.includes(name) ? `templates/${name}.yaml` : name);
export const template = (name, root = '.') => readFileSync(join(root, `templates/${name}.yaml`), 'utf8');
export const untuned = (name, root) => template(name, root).replace(/^(dimensions|tuned):\n( .*\n)*/gm, '');
export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** The median wall time and the peak memory of the command as a whole process. */
export function command(args, runs = 5, statuses = [0], root = '.') {
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['--import', PEAK, join(root, 'dist/cli/main.js'), ...args],
      {
        encoding: 'utf8',
        maxBuffer: 1 << 28,
        env: { ...process.env, ETCHWAVE_CACHE: mkdtempSync(join(folder, 'cache-')) },
      },
    );
    if (!statuses.includes(status)) throw new Error(stdout + stderr);
    const peaks = [...stderr.matchAll(/^peak (\d+)/gm)].map((match) => match[1] / 1024);
    return { seconds: (performance.now() - start) / 1000, megabytes: Math.max(...peaks), stdout };
  });
  return {
    seconds: median(samples.map((s) => s.seconds)),
    megabytes: Math.max(...samples.map((s) => s.megabytes)),
    stdout: samples[0].stdout,
  };
}

/** Prints a figure beside its limit, and fails the run if it is over. */
export function report(what, value, unit, limit = Infinity) {
  const verdict = Number.isFinite(limit) ? ` (limit ${limit}: ${value <= limit ? 'met' : 'MISSED'})` : '';
  console.log(`${what}: ${Number(value.toPrecision(3))} ${unit}${verdict}`);
  if (value > limit) process.exitCode = 1;
}
