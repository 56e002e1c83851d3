// node write-folder.js FOLDER JSON writes builds into a folder, and may be killed before one of its steps.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const [folder, job] = process.argv.slice(2);
const { files, times = 1, killAtStep, guardDiesToo } = JSON.parse(job);

let steps = 0;
for (const name of ['renameSync', 'rmSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (++steps === killAtStep) process.kill(process.pid, 'SIGKILL');
    return real(...args);
  };
}
const { spawn } = childProcess;
childProcess.spawn = (...args) => {
  const guard = spawn(...args);
  if (guardDiesToo) guard.kill('SIGKILL');
  return guard;
};
syncBuiltinESMExports();

const { writeBuildFolder } = await import('../../dist/cli/build-folder.js');
const bytes = new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
for (let time = 0; time < times; time++) writeBuildFolder(folder, bytes);
