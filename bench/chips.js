// Boards of bought parts: node bench/chips.js [speed|masks|loads]. The loads need Debian's python3-scikit-rf.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadOf } from '../test/support/loads.js';
import { command, folder, report, saved } from './measure.js';

process.env.ETCHWAVE_THREADS = '1';
const out = join(folder, 'out');
const tuned = (spec, runs = 1) => command(['build', spec, '--tune', '--json', '-o', out], runs, [0, 1]);

const SEVENTH_ORDER = {
  device: 'filter',
  service: 'jlcpcb-2-layer',
  targets: {
    type: 'low-pass',
    pass: { to: '148 MHz' },
    returnLoss: '15 dB',
    loss: '1.5 dB',
    stop: [{ from: '205 MHz', to: '600 MHz', loss: '50 dB' }],
  },
};

const PARTS = {
  speed() {
    const { seconds, megabytes, stdout } = tuned(saved('seventh.json', JSON.stringify(SEVENTH_ORDER)), 3);
    const { chips, verdict } = JSON.parse(stdout);
    const order = Math.max(...chips.map(({ reference }) => Number(reference.slice(1))));
    report(
      `a low-pass of order ${order} in ${chips.length} chips, ${verdict.status}, from mask to tuned order`,
      seconds,
      's',
      20,
    );
    report('  its memory', megabytes, 'MB', 500);
  },
  masks() {
    for (const file of readdirSync('test/inputs/masks')) {
      const { seconds, stdout } = tuned(join('test/inputs/masks', file));
      const { chips = [], parts, verdict } = JSON.parse(stdout);
      const size = parts[0].to.join(' × ');
      report(
        `${file}: ${verdict.status}, ${chips.length} chips, ${size} mm, yield ${Number.parseFloat(verdict.yield)} %`,
        seconds,
        's',
      );
    }
  },
  loads() {
    let missed = 0;
    for (let seed = 0; seed < 30; seed++) {
      const { touchstone, spec, bandHz } = loadOf(seed);
      const [load, board] = [saved('load.s1p', touchstone), join(folder, 'board.s2p')];
      const { seconds, stdout } = tuned(saved('match.json', JSON.stringify(spec)));
      const { verdict, elements } = JSON.parse(stdout);
      const label = `load ${seed}, from ${spec.targets.band.from}`;
      if (!verdict) {
        missed++;
        console.log(`${label}: refused`, stdout);
        continue;
      }
      command(['simulate', join(out, 'tuned.yaml'), '--engine', 'mom', '-o', board], 1, [0, 1]);
      const { returnLossDb, lossDb } = JSON.parse(
        execFileSync('/usr/bin/python3', ['test/support/terminate.py', board, load, ...bandHz.map(String)], {
          encoding: 'utf8',
        })
          .trim()
          .split('\n')
          .at(-1),
      );
      missed += Number(returnLossDb < 10 || lossDb > 1.5);
      const figures = `return loss ${returnLossDb.toFixed(1)} dB and loss ${lossDb.toFixed(2)} dB by scikit-rf`;
      report(
        `${label}: ${Object.keys(elements).join(' ')}, ${verdict.status}, yield ${Number.parseFloat(verdict.yield)} %; ${figures}`,
        seconds,
        's',
      );
    }
    report('loads that are not matched, of 30', missed, '', 3);
  },
};

for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[part]();
