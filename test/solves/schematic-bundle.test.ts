import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bundleTscircuit } from '../../scripts/tscircuit.js';
import { ROOT, run, scratch } from '../support/helpers.js';

const DRAW = `console.error = console.log;
const { renderSymbols, schematicSvg } = await import(process.argv[1]);
const elements = renderSymbols([
  ['inductor', { name: 'L1', inductance: '1.37nH', schX: 0, schY: 0 }],
  ['capacitor', { name: 'C1', capacitance: '1pF', schX: 2, schY: -1, schRotation: -90 }],
  ['resistor', { name: 'R1', resistance: 50, schX: 4, schY: 0 }],
]);
console.log(JSON.stringify(elements), schematicSvg(elements, 400, 200));`;

it('draws as the whole of tscircuit does, though its routers are left out', async () => {
  const whole = join(scratch(), 'whole.mjs');
  const banner = { js: "import { createRequire as made } from 'node:module'; const require = made(import.meta.url);" };
  await bundleTscircuit(whole, { plugins: [], platform: 'node', banner });
  const [expected, found] = [whole, join(ROOT, 'dist/export/schematic/tscircuit.js')].map((file) =>
    run(process.execPath, ['--input-type=module', '-e', DRAW, file]),
  );
  expect(JSON.stringify(found)).toContain('1.37nH');
  expect(found).toEqual(expected);
});
