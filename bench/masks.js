// Filters from seeded masks. Arguments: build; speed; tune, with the seed of its draw after it. The first two by default.
import { join } from 'node:path';
import { build, DesignError, parseSpec } from '../dist/index.js';
import { range } from '../dist/math/arrays.js';
import { seeded } from '../dist/math/random.js';
import { maskOf, maskSpec } from '../test/support/masks.js';
import { command, folder, report, saved, untuned } from './measure.js';

const asked = process.argv.length > 2 ? process.argv.slice(2) : ['build', 'speed'];

/** On RO4350B, or else on the service that the refusal names. */
async function built(targets, service) {
  const source = maskSpec(targets, service);
  try {
    const { manifest } = await build(parseSpec(source), { only: [] });
    if (manifest.checks.length > 0) throw new Error(`${source}fails its checks`);
    return { source, note: `${service ?? 'RO4350B'}: ${/Chosen: ([^:]*)/.exec(manifest.circuit.join())[1]}` };
  } catch (error) {
    if (!(error instanceof DesignError)) throw error;
    const advised = /"service: (.*)"/.exec(error.message)?.[1];
    return advised && !service ? built(targets, advised) : { note: `refused: ${error.message.split('\n')[1].trim()}` };
  }
}

if (asked.includes('build')) {
  let refused = 0;
  for (const seed of range(50)) {
    const { source, note } = await built(maskOf(seed));
    console.log(`${seed} ${maskOf(seed).type}, ${note}`);
    refused += Number(!source);
  }
  report('of 50 masks', refused, 'are refused', 10);
}

if (asked.includes('speed')) {
  const spec = saved('mask.yaml', untuned('filter'));
  const { seconds } = command(['build', spec, '--only', 'fab,cad', '-o', join(folder, 'out')]);
  report("the filter template's mask, built (fab,cad)", seconds, 's', 2);
  const [filter, coupler] = [spec, saved('coupler.yaml', untuned('coupler'))].map(
    (own) => command(['tune', own, '-o', join(folder, 'tuned.yaml')], 1).seconds,
  );
  report("the coupler's tune", coupler, 's');
  report("  the filter's", filter, 's', coupler);
}

if (asked.includes('tune')) {
  const { uniform } = seeded(Number(asked[asked.indexOf('tune') + 1] ?? 1));
  const drawn = range(50).map((seed) => ({ seed, place: uniform() }));
  let [tuned, missed] = [0, 0];
  for (const { seed } of drawn.sort((a, b) => a.place - b.place)) {
    const { source, note } = await built(maskOf(seed));
    if (!source) continue;
    const args = ['tune', saved('mask.yaml', source), '-o', join(folder, 'tuned.yaml'), '--json'];
    const { seconds, stdout } = command(args, 1, [0, 1]);
    const { met, targets, yield: odds } = JSON.parse(stdout);
    const misses = targets.filter((own) => !own.met).map((own) => `${own.target} is ${own.value} dB for ${own.limit}`);
    console.log(`${seed} ${note}; ${Math.round(seconds)} s; ${met ? `met, yield ${odds.yield}` : misses.join('; ')}`);
    missed += Number(!met);
    if (++tuned === 10) break;
  }
  report('of ten masks that were tuned', missed, 'miss a target', 0);
}
