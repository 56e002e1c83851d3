import { join } from 'node:path';
import { command, folder, report, saved, template } from './measure.js';

const build = (text) => command(['build', saved('spec.yaml', text), '-o', join(folder, 'out'), '--only', 'fab,cad']);
const withCells = (text, cells) => text.replace('cells: 3', `cells: ${cells}`).replace(/^board:\n.*\n/m, '');

const paper = build(template('coupler-paper'));
report('coupler-paper, fab and cad', paper.seconds, 's', 1);
report('coupler-paper, fab and cad', paper.megabytes, 'MB', 200);

const fromTargets = 'device: coupler\ncells: 3\ntargets: { bands: [2.7 GHz, 4.7 GHz] }\n';
for (const [name, text] of Object.entries({
  'coupler-paper': template('coupler-paper'),
  'coupler from targets': fromTargets,
})) {
  const [three, thirty] = [3, 30].map((cells) => build(withCells(text, cells)).seconds);
  report(`${name}, 3 cells`, three, 's');
  report(`${name}, 30 cells over 3`, thirty / three, 'times', 12);
}

const ladder = (count) =>
  Array.from(
    { length: count / 2 },
    (_, k) => `L${k} n${k} n${k + 1} ${3 + k / 200}n\nC${k} n${k + 1} 0 ${1 + k / 500}p`,
  ).join('\n');
const [twenty, twoHundred] = [20, 200].map((count) => {
  saved('ladder.cir', `* ladder\n${ladder(count)}\n`);
  const targets = 'targets: { band: { from: 1 GHz, to: 4 GHz }, loss: 6 dB }';
  return build(`device: netlist\nnetlist: ladder.cir\nports: [n0, n${count / 2}]\n${targets}\n`).seconds;
});
report('a netlist of 20 elements', twenty, 's', 2);
report('200 elements over 20', twoHundred / twenty, 'times', 12);
