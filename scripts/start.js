// Builds three boards that meet their targets, with the solver's curves and their spread in each report.
import { execFileSync } from 'node:child_process';

const BOARDS = ['filter', 'low-pass', 'coupler-pooled'];

for (const name of BOARDS)
  for (const command of ['yield', 'build'])
    execFileSync(process.execPath, ['dist/cli/main.js', command, `templates/${name}.yaml`], { stdio: 'inherit' });
console.log(`\nOpen these in a browser:\n${BOARDS.map((name) => `  out/${name}/report.html`).join('\n')}`);
