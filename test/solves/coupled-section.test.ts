import { expect, it } from 'vitest';
import { parseSpec, simulate } from '../../src/index.js';
import { qucsText } from '../support/circuits.js';

it('sizes a 15 dB coupler for 2.4 GHz that meets its targets before it is tuned', async () => {
  const circuit = qucsText([...'abcd'], 'CTLIN:Line1 a b d c Ze="59.85 Ohm" Zo="41.77 Ohm" L="31.228 mm"');
  const spec = parseSpec(
    'device: netlist\nnetlist: a.net\nservice: jlcpcb-2-layer-ro4350b\ntargets: { band: { from: 1.8 GHz, to: 3 GHz } }\n',
    { read: () => circuit },
  );
  const { targets } = await simulate(spec, { engine: 'mom', mesh: 'normal' });
  expect(targets.filter(({ target }) => target.startsWith('loss (S31)'))).toHaveLength(3);
  expect(targets.filter(({ met }) => !met)).toEqual([]);
});
