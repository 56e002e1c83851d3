// Predicts boards that other people made and measured. docs/accuracy.md says where to get their files.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { groupBy, sum } from '../dist/math/arrays.js';
import { mean, rms, signed } from './measured/figures.js';
import { REPOSITORIES } from './measured/repositories/index.js';
import { Workbench } from './measured/workbench.js';

const LIMIT_PERCENT = 1.5;
const USAGE = `usage: node bench/measured.js FOLDER_OF_CLONES [options]
  --engine mom|openems  --mesh draft|normal|fine
  --only NAME   one of ${Object.keys(REPOSITORIES).join(', ')}
  --plots DIR   draws the plots there
   or: node bench/measured.js --list, for the address of each repository to clone`;
const text = { type: 'string' };
const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { engine: text, mesh: text, only: text, plots: text, list: { type: 'boolean' } },
});
const { engine = 'mom', mesh = 'normal', only, plots } = options;
const chosen = Object.entries(REPOSITORIES).filter(([name]) => only === undefined || name === only);
if (options.list) {
  const names = chosen.flatMap(([, { SOURCES }]) => SOURCES.map(({ name }) => name));
  for (const name of new Set(names)) console.log(`https://github.com/${name}`);
  process.exit(0);
}
if (folders.length !== 1 || chosen.length === 0 || !/^(mom|openems) (draft|normal|fine)$/.test(`${engine} ${mesh}`)) {
  console.error(USAGE);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);

const circuits = [];
for (const [repository, { SOURCES, IS_LAMINATE_GUESSED, predict }] of chosen) {
  console.log(SOURCES.map(({ name, commit }) => `${name} at ${commit}`).join('; '));
  try {
    const own = await predict(new Workbench(folders[0], SOURCES, { engine, mesh, plots }));
    circuits.push(...own.map((circuit) => ({ ...circuit, repository, isGuessed: IS_LAMINATE_GUESSED })));
  } catch (error) {
    console.log(`  FAILED, and left out of every figure: ${error.message}`);
    process.exitCode = 1;
  }
}

console.log('\nThe measured frequency against the predicted one');
for (const { repository, name, percent, doubt } of circuits)
  console.log(`  ${repository}, ${name}: ${signed(percent)}${doubt ? `; doubtful: ${doubt}` : ''}`);

const known = circuits.filter(({ isGuessed }) => !isGuessed);
for (const [title, own] of [
  ['On a laminate known from other boards or from its house', known],
  ['The same without the doubtful ones', known.filter(({ doubt }) => !doubt)],
  ['All', circuits],
  ['All without the doubtful ones', circuits.filter(({ doubt }) => !doubt)],
].filter(([, own]) => own.length > 0)) {
  const errors = own.map(({ percent }) => percent);
  const isMet = rms(errors) <= LIMIT_PERCENT;
  const verdict = `limit ${LIMIT_PERCENT}: ${isMet ? 'met' : 'MISSED'}`;
  console.log(
    `${title}: ${own.length} circuits, mean ${signed(mean(errors))}, rms ${rms(errors).toFixed(2)} %, ${verdict}`,
  );
  if (!isMet) process.exitCode = 1;
}

console.log('\nThe standard deviation between circuits of one lot, in which its laminate cancels');
for (const [lot, own] of groupBy(circuits, ({ lot }) => lot)) {
  if (!lot) continue;
  const errors = own.map(({ percent, inLotPercent = percent }) => inLotPercent);
  const squares = sum(errors.map((error) => (error - mean(errors)) ** 2));
  console.log(`  ${lot}: ${Math.sqrt(squares / (own.length - 1)).toFixed(2)} %, of ${own.length}`);
}
