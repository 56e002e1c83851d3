import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { CLI, scratch } from '../support/helpers.js';
import { startSlurm } from '../support/slurm.js';

const FILES = {
  'lc.cir': '* L section\nL1 in out 1n\nC1 out 0 0.4p\n',
  'a.yaml': `device: netlist
netlist: lc.cir
ports: [in, out]
stackup: ro4350b-two-layer
board: { connectors: none }
targets: { band: { from: 2 GHz, to: 6 GHz }, returnLoss: 12 dB }
sweep: { from: 2 GHz, to: 12 GHz, points: 21 }
`,
};
const SIMULATE = ['simulate', 'a.yaml', '--engine', 'openems', '--mesh', 'draft', '-o', 'a.s2p', '--json'];
const TUNE = ['tune', 'a.yaml', '-o', 'b.yaml', '--json'];
const CLUSTER = ['--cluster', 'slurm'];
const CACHE = `Ann's "cache" $HOME 100%j`;
const PATIENTLY = { timeout: 60_000, interval: 100 };

let slurm;
const children = [];
beforeAll(async () => {
  slurm = await startSlurm();
});
afterEach(async () => {
  for (const child of children.splice(0)) child.kill();
  await slurm.drained();
});
afterAll(() => slurm?.stop());

function start(cwd, args, settings = {}) {
  const env = { ...process.env, ...slurm.env, ETCHWAVE_THREADS: '1', ETCHWAVE_CACHE: join(cwd, CACHE), ...settings };
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env });
  children.push(child);
  const said = { stdout: '', stderr: '' };
  for (const name of Object.keys(said)) child[name].on('data', (text) => (said[name] += text));
  return { child, said, ended: once(child, 'close').then(([status]) => ({ status, ...said })) };
}

async function succeeded({ ended }) {
  const result = await ended;
  expect(result.status, result.stderr).toBe(0);
  return result;
}

const read = (cwd, file) => readFileSync(join(cwd, file), 'utf8');
const cached = (cwd) =>
  existsSync(join(cwd, CACHE)) ? readdirSync(join(cwd, CACHE)).filter((name) => name.endsWith('.json')) : [];
const cacheOf = (cwd) => Object.fromEntries(cached(cwd).map((name) => [name, read(cwd, join(CACHE, name))]));
const arrayOf = async ({ said }) =>
  (await vi.waitUntil(() => /sent \d+ jobs? as array (\d+)/.exec(said.stderr), PATIENTLY))[1];

it("cancels and resumes openEMS's runs, retries one that is killed, and gets the local result and cache", async () => {
  const [here, there] = [scratch(FILES), scratch(FILES)];
  const local = start(here, SIMULATE);

  // One job at a time, so that some are left when the first has finished.
  const first = start(there, [...SIMULATE, ...CLUSTER], { ETCHWAVE_SBATCH: '--exclusive', SBATCH_PARTITION: 'other' });
  const array = await arrayOf(first);
  expect(first.said.stderr).toContain('sent 4 jobs');
  expect(slurm.call('squeue', '-h', '-r', '-j', array, '-o%P').split('\n')).toEqual(Array(4).fill('other'));
  await vi.waitUntil(() => cached(there).length > 0, PATIENTLY);
  first.child.kill('SIGINT');
  expect((await first.ended).status).toBe(130);
  await slurm.drained();
  expect(slurm.call('squeue', '-h', '-t', 'all', '-j', array, '-o%T')).toContain('CANCELLED');
  const kept = readdirSync(join(there, CACHE, 'jobs')).filter((name) => name.endsWith('.result')).length;
  expect(kept).toBeLessThan(4);

  const second = start(there, [...SIMULATE, ...CLUSTER]);
  const victim = `${await arrayOf(second)}_0`;
  await vi.waitUntil(() => slurm.live().includes(`${victim} RUNNING`), PATIENTLY);
  slurm.call('scancel', victim);
  const { stdout, stderr } = await succeeded(second);
  expect(stderr).toContain(`sent ${4 - kept} job`);
  expect(stderr).toMatch(new RegExp(`job ${victim} .*CANCELLED.*trying once more`));

  expect(stdout).toBe((await succeeded(local)).stdout);
  expect(read(there, 'a.s2p')).toBe(read(here, 'a.s2p'));
  expect(cacheOf(there)).toEqual(cacheOf(here));
  expect(readdirSync(join(there, CACHE, 'jobs')).filter((name) => !name.endsWith('.result'))).toEqual([]);
});

it('tunes as one machine does, from the files as they were read, and caches the starts by those files', async () => {
  const [here, there] = [scratch(FILES), scratch(FILES)];
  const local = start(here, TUNE);
  const held = { ETCHWAVE_SBATCH: '--hold --comment="two words"' };
  const remote = start(there, [...TUNE, ...CLUSTER], held);
  const array = await arrayOf(remote);
  expect(slurm.call('squeue', '-h', '-j', array, '-o%k')).toBe('two words');
  writeFileSync(join(there, 'lc.cir'), FILES['lc.cir'].replace('1n', '1.1n'));
  slurm.call('scontrol', 'release', array);
  const { status, stdout } = await remote.ended;
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    ...JSON.parse((await succeeded(local)).stdout),
    inPlace: false,
    warnings: [expect.stringMatching(/lc.cir was changed during the run/)],
  });
  expect(read(there, 'b.yaml')).toBe(read(here, 'b.yaml'));
  expect(cacheOf(there)).toEqual(cacheOf(here));

  // The local run's start is in its cache, and the edited netlist's is in none.
  const [again, edited] = [here, there].map((cwd) => start(cwd, [...TUNE, ...CLUSTER], held));
  await vi.waitUntil(() => again.said.stderr.includes('start 1:'), PATIENTLY);
  again.child.kill('SIGKILL');
  expect(again.said.stderr).not.toContain('Slurm');
  await arrayOf(edited);
  expect(slurm.live()).not.toEqual([]);
  edited.child.kill('SIGTERM');
  expect((await edited.ended).status).toBe(130);
  expect(slurm.live()).toEqual([]);
});

it('reports a job that fails twice, with the end of its log', async () => {
  const cwd = scratch(FILES);
  const { status, stderr } = await start(cwd, [...SIMULATE, ...CLUSTER], { ETCHWAVE_OPENEMS: '/bin/false' }).ended;
  expect(status).toBe(1);
  expect(stderr).toMatch(/trying once more[\s\S]*\(FAILED\), at its second try[\s\S]*openEMS crashed \(1\)/);
  expect(readFileSync(/The end of (.*):$/m.exec(stderr)[1], 'utf8')).toContain('openEMS crashed');
  expect(cached(cwd)).toEqual([]);
});

it.each([
  ['sbatch is missing', { PATH: '', ETCHWAVE_OPENEMS: '/bin/false' }, /sbatch was not found/],
  ['sbatch refuses', { SBATCH_PARTITION: 'absent' }, /sbatch refused.*invalid partition/i],
  [
    "the time limit is above the partition's",
    { SBATCH_PARTITION: 'short', SBATCH_TIMELIMIT: '60' },
    /cannot start \(PartitionTimeLimit\).*Lower SBATCH_TIMELIMIT/,
  ],
  ['it is above that of each partition', { ETCHWAVE_SBATCH: '-p short,brief -t 60' }, /cannot start/],
  ['no partition has the CPUs', { ETCHWAVE_SBATCH: '-p main,other -c 8' }, /sbatch refused.*CPU/],
  ['no node has the CPUs', { ETCHWAVE_SBATCH: '--cpus-per-task=8' }, /cannot start.*CPUs/],
  // This path is one folder to the command and another to the node.
  [
    'the folder is not shared',
    { ETCHWAVE_SHARED: '/proc/self/cwd/jobs', ETCHWAVE_SHARED_DELAY: '0' },
    /left no log.*Set ETCHWAVE_SHARED/,
  ],
])('exits 2 when %s', async (_, settings, message) => {
  expect(await start(scratch(FILES), [...SIMULATE, ...CLUSTER], settings).ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

it('waits for a busy partition, though the other that was named is too short', async () => {
  // Behind a job that waits, Slurm gives the reason of the short partition.
  const busy = slurm.call('sbatch', '--parsable', '--array=0-1', '-c2', '--output=/dev/null', '--wrap=sleep 600');
  await vi.waitUntil(() => slurm.live().includes(`${busy}_0 RUNNING`), PATIENTLY);
  const { child, said, ended } = start(scratch(FILES), [...SIMULATE, ...CLUSTER], {
    ETCHWAVE_SBATCH: '-p main,short -t 60',
  });
  await vi.waitUntil(() => /waiting \(|error/.test(said.stderr), PATIENTLY);
  child.kill('SIGINT');
  slurm.call('scancel', busy);
  expect((await ended).status).toBe(130);
});

it('says that the built-in solver stays on this machine', async () => {
  const { stderr } = await succeeded(start(scratch(FILES), [...SIMULATE.with(3, 'mom'), ...CLUSTER]));
  expect(stderr).toContain('runs on this machine');
  expect(stderr).not.toContain('Slurm');
});
