import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, scratch } from './helpers.js';

/** `.ci/run` unpacks it here, since KiCad 6 has the system's place. */
const HOME = join(process.env.KICAD_9 ?? '/opt/kicad-9', 'usr');

const options = () => ({
  env: {
    ...process.env,
    HOME: scratch(),
    LD_LIBRARY_PATH: ['lib', 'lib/x86_64-linux-gnu', 'lib/aarch64-linux-gnu'].map((own) => join(HOME, own)).join(':'),
    PYTHONPATH: join(HOME, 'lib/python3/dist-packages'),
  },
});

export const kicadCli = (...args) => run(join(HOME, 'bin/kicad-cli'), args, options());

export const kicadPython = (script, ...args) =>
  JSON.parse(
    run('/usr/bin/python3', [join(ROOT, 'test/support', script), ...args], options())
      .trim()
      .split('\n')
      .at(-1),
  );

/** Every error and warning of the rule check. */
export function ruleFaults(board) {
  kicadCli('pcb', 'drc', '--format', 'json', '-o', `${board}.json`, board);
  const { violations, unconnected_items: open } = JSON.parse(readFileSync(`${board}.json`, 'utf8'));
  return [...violations, ...open].map(
    ({ type, items }) => `${type}: ${items.map((item) => item.description).join(' and ')}`,
  );
}
