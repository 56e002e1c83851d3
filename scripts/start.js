// Three boards that meet their targets, with the solver's curves and their spread in each report.
import { execFileSync } from 'node:child_process';

const BOARDS = {
  'low-pass': 'a low-pass, from a SPICE netlist',
  'bridged-t': "the paper's suspended all-pass cell",
  coupler: "the paper's dual-band coupler",
};

const etchwave = (...args) =>
  execFileSync(process.execPath, ['dist/cli/main.js', ...args], { encoding: 'utf8', stdio: 'pipe' });

for (const [name, what] of Object.entries(BOARDS)) {
  const spec = `templates/${name}.yaml`;
  console.log(`\n${spec}: ${what}`);
  const odds = JSON.parse(etchwave('yield', spec, '--json'));
  const summary = etchwave('build', spec).split('\n');
  for (const line of summary.filter((own) => /^(Targets|Size|Ready|DO NOT)/.test(own))) console.log(`  ${line}`);
  console.log(`  Yield    ${(100 * odds.yield).toFixed(1)} % of boards, by the built-in solver`);
  console.log(`  Open out/${name}/report.html in a browser.`);
}
console.log('\nFor a circuit of your own: npx etchwave build my.cir --service jlcpcb-2-layer --tune');
