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
