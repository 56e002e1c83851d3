// Times the field solvers. Arguments choose among the parts below; all run by default.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { networkFor, readTouchstone } from '../dist/read/touchstone/touchstone.js';
import { apart } from '../test/support/apart.js';
import { command, folder, report, saved, template } from './measure.js';

const simulate = (text, ...options) => command(['simulate', saved('spec.yaml', text), '--engine', ...options], 1);
const paper = template('coupler-paper');

const PARTS = {
  matrix() {
    const [mom, openems] = ['mom', 'openems'].map((engine) => {
      const file = join(folder, `${engine}.s2p`);
      const run = simulate(template('bridged-t'), engine, '-o', file);
      return { ...run, network: networkFor(readTouchstone(readFileSync(file), file), [50, 50]) };
    });
    report("the built-in solver, bridged-t's whole S-matrix", mom.seconds, 's');
    report('openEMS, the same', openems.seconds, 's');
    report('  that is', openems.seconds / mom.seconds, 'times as long');
    for (const share of [0, 0.007])
      report(
        `  the two apart, within ${(100 * share).toFixed(1)} % in frequency`,
        apart(mom, openems, share),
        'in |S|',
      );
  },
  growth() {
    for (const cells of [3, 10, 30]) {
      const text = paper.replace('cells: 3', `cells: ${cells}`).replace(/^board:\n.*\n/m, '');
      const { seconds, megabytes, stdout } = simulate(text, 'mom');
      report(`${cells} cells, ${/^By the (.*):/m.exec(stdout)?.[1]}`, seconds, `s, ${Math.round(megabytes)} MB`);
    }
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[name]();
