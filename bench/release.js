// This code beside the latest release, on one thread of one machine. Arguments choose among the parts below.
import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { command, folder, median, report, saved, untuned } from './measure.js';

const COMMIT = '058f97f';
const old = join(folder, COMMIT);
mkdirSync(old);
execSync(`git archive ${COMMIT} | tar -x -C "${old}"`);
symlinkSync(resolve('node_modules'), join(old, 'node_modules'));
execSync('node scripts/build.js', { cwd: old });
process.env.ETCHWAVE_THREADS = '1';

const templateIn = (root, name) => join(root, 'templates', name);

/** Each takes its own template, whose copper is the same. They run in turn, so that both meet the same load. */
function beside(what, argsFor, runs, limit, memoryLimit) {
  const samples = Array.from({ length: runs }, () => [old, '.'].map((root) => command(argsFor(root), 1, [0, 1], root)));
  const [before, now] = [0, 1].map((k) => ({
    seconds: median(samples.map((pair) => pair[k].seconds)),
    megabytes: median(samples.map((pair) => pair[k].megabytes)),
  }));
  report(`${what}, at ${COMMIT}`, before.seconds, `s, ${Math.round(before.megabytes)} MB`);
  report('  now', now.seconds, `s, ${Math.round(now.megabytes)} MB`);
  report('  its share of that time', now.seconds / before.seconds, 'times', limit);
  if (memoryLimit) report('  and of that memory', now.megabytes / before.megabytes, 'times', memoryLimit);
  return [before.seconds, now.seconds];
}

const sweepOf = (name) => (root) => ['simulate', templateIn(root, `${name}.yaml`), '--engine', 'mom'];

const TUNED = {
  'a coupler for 2.45 and 5.2 GHz': ['coupler', /bands: .*/, 'bands: [2.45 GHz, 5.2 GHz]'],
  'a bridged-T for 4.5 GHz': ['bridged-t', /center: .*/, 'center: 4.5 GHz'],
  'a high-pass netlist': ['high-pass', /^/, ''],
};

const PARTS = {
  sweep() {
    beside("the coupler's sweep", sweepOf('coupler'), 3, 0.4, 0.6);
    beside("the bridged-T's sweep", sweepOf('bridged-t'), 11, 0.4);
  },
  build() {
    const argsFor = (root) => ['build', templateIn(root, 'coupler.yaml'), '-o', join(folder, `out-${root.length}`)];
    beside("the coupler's whole build", argsFor, 11, 0.5);
  },
  threads() {
    const secondsOn = (count) => {
      process.env.ETCHWAVE_THREADS = count;
      return command(sweepOf('coupler')('.'), 1).seconds;
    };
    const pairs = Array.from({ length: 7 }, () => ['2', '1'].map(secondsOn));
    const [two, one] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
    report("the coupler's sweep on one thread", one, 's');
    report("the coupler's sweep on two threads", two, 's');
    report('  its share of the time on one', two / one, 'times', 0.666);
  },
  tune() {
    saved('high-pass.cir', readFileSync(templateIn(old, 'high-pass.cir')));
    const output = (root) => join(folder, `tuned-${root.length}.yaml`);
    const percent = (root) => Number(/^ {2}yield: ([\d.]+)/m.exec(readFileSync(output(root), 'utf8'))[1]);
    const seconds = Object.entries(TUNED).map(([what, [name, pattern, target]]) => {
      const text = untuned(name, old);
      if (!pattern.test(text)) throw new Error(`${name} has no ${pattern}`);
      const spec = saved('untuned.yaml', text.replace(pattern, target));
      const pair = beside(`tuning ${what}`, (root) => ['tune', spec, '-o', output(root)], 1);
      report(
        `  its yield, ${percent('.')} % against ${percent(old)} %, is less by`,
        percent(old) - percent('.'),
        'points',
        2,
      );
      return pair;
    });
    const [before, now] = [0, 1].map((k) => seconds.reduce((total, pair) => total + pair[k], 0));
    report('the three together', now / before, 'times', 0.3);
  },
  yield() {
    const [sweep, odds] = [command(sweepOf('coupler')('.'), 1), command(['yield', 'templates/coupler.yaml'], 1)];
    report("the coupler's yield from 1,000 boards, checks included", odds.seconds / sweep.seconds, 'sweeps', 10);
    report('  in', odds.megabytes, 'MB', 2000);
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[name]();
