// Times the field solvers and the tuner. Arguments choose among the parts below; all run by default.
import { mkdirSync } from 'node:fs';
import { command, report, saved, template, untuned } from './measure.js';

const simulate = (text, ...options) => command(['simulate', saved('spec.yaml', text), '--engine', ...options], 1);
const paper = template('coupler-paper');

const PARTS = {
  port() {
    const { seconds, stdout } = simulate(paper, 'openems', '--first-port');
    console.log(stdout);
    report('openEMS, one port of coupler-paper', seconds, 's', 300);
  },
  matrix() {
    const [mom, openems] = ['mom', 'openems'].map((engine) => simulate(paper, engine));
    console.log(mom.stdout + openems.stdout);
    report('built-in solver, whole S-matrix', mom.seconds, 's');
    report('built-in solver, whole S-matrix', mom.megabytes, 'MB', 2000);
    report('openEMS, whole S-matrix', openems.seconds, 's');
    report("the built-in solver's share of that time", (100 * mom.seconds) / openems.seconds, '%', 5);
  },
  growth() {
    for (const cells of [3, 10, 30]) {
      const text = paper.replace('cells: 3', `cells: ${cells}`).replace(/^board:\n.*\n/m, '');
      const { seconds, megabytes, stdout } = simulate(text, 'mom');
      report(`${cells} cells, ${/^By the (.*):/m.exec(stdout)?.[1]}`, seconds, `s, ${Math.round(megabytes)} MB`);
    }
  },
  tune() {
    mkdirSync('out', { recursive: true });
    const spec = saved('spec.yaml', untuned('coupler').replace(/bands: .*/, 'bands: [2.45 GHz, 5.2 GHz]'));
    const { seconds, stdout } = command(['tune', spec, '-o', 'out/bench-tuned.yaml'], 1, [0, 1]);
    console.log(stdout);
    report('tune, a coupler for 2.45 and 5.2 GHz', seconds, 's', 600);
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[name]();
