import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { run } from './helpers.js';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Debian's Slurm as a private cluster of one node with two CPUs, run by whoever runs the tests. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), 'etchwave-slurm-'));
  const at = (name) => join(folder, name);
  const [[controllerPort, nodePort], { username }, host] = [await freePorts(2), userInfo(), hostname().split('.')[0]];
  // Slurm listens either on every address or on that of the host's name.
  const own = await lookup(hostname(), 4).catch(() => undefined);
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    at('slurm.conf'),
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
${own?.address === '127.0.0.1' ? 'CommunicationParameters=NoCtldInAddrAny,NoInAddrAny' : ''}
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${at('munge.socket')}
StateSaveLocation=${at('state')}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
SlurmctldLogFile=${at('slurmctld.log')}
SlurmdLogFile=${at('slurmd.log')}
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=2
NodeName=node NodeHostname=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES
PartitionName=other Nodes=node
PartitionName=short Nodes=node MaxTime=5
PartitionName=brief Nodes=node MaxTime=10
`,
  );
  const env = { SLURM_CONF: at('slurm.conf') };
  const options = { env: { ...process.env, ...env } };
  const call = (program, ...args) => run(program, args, options).trim();
  const live = () => call('squeue', '--noheader', '--array', '--format=%i %T').split('\n').filter(Boolean);
  const daemons = [];
  const start = (name, ...args) => {
    if (!existsSync(`/usr/sbin/${name}`)) throw new Error(`${name} is needed; .ci/run lists the Debian packages`);
    const child = spawn(`/usr/sbin/${name}`, args, { ...options, stdio: 'ignore' });
    daemons.unshift({ child, ended: once(child, 'exit') });
  };
  const stopDaemons = async () => {
    for (const { child, ended } of daemons) {
      child.kill('SIGKILL');
      await ended;
    }
    rmSync(folder, { recursive: true, force: true });
  };
  const patiently = { timeout: 30_000, interval: 200 };
  try {
    const files = ['pid', 'seed', 'log'].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
    start(
      'munged',
      '--foreground',
      '--force',
      `--socket=${at('munge.socket')}`,
      `--key-file=${at('munge.key')}`,
      ...files,
    );
    await vi.waitUntil(() => existsSync(at('munge.socket')), patiently);
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'node');
    await vi.waitUntil(() => `${spawnSync('sinfo', ['-h', '-o%t'], options).stdout}`.trim() === 'idle', patiently);
  } catch (error) {
    const logs = ['slurmctld.log', 'slurmd.log'].map((name) => (existsSync(at(name)) ? readFileSync(at(name)) : ''));
    await stopDaemons();
    throw new Error(`Slurm did not start: ${error.message}\n${logs.join('\n')}`);
  }
  const drained = () => vi.waitUntil(() => live().length === 0, patiently);
  return {
    env,
    call,
    live,
    drained,
    async stop() {
      try {
        call('scancel', `--user=${username}`);
        await drained();
      } finally {
        await stopDaemons();
      }
    },
  };
}
