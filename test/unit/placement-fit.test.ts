// What becomes of a placement whose parts leave its loops no good lengths.
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { designOf, processFor } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { waveMm } from '../../src/devices/netlist/parts/copper.js';
import { worstMiss } from '../../src/devices/netlist/placed/arrangements.js';
import { resized } from '../../src/optimise/scatter.js';
import * as search from '../../src/placement/search/search.js';

// No part of today's moves its ports off its axis. Here a comb does once it grows wider, and then a mirrored loop cannot close.
// Test files share their modules, so this is a spy that is taken off again, and not a mock.
beforeAll(() => {
  const { searchPlacement } = search;
  const lopsided = ({ body, ...member }, first) => {
    const b = body.ports.b && { ...body.ports.b, at: [body.ports.b.at[0], 0.5] };
    const hasGrown = member.element === 'C1' && body.yMm[1] > first.body.yMm[1] + 0.2;
    return { ...member, body: hasGrown ? { ...body, ports: { ...body.ports, b } } : body };
  };
  const spy = vi.spyOn(search, 'searchPlacement').mockImplementation((stock, wishes) => {
    const found = searchPlacement(stock, wishes, 0.05);
    const refitted = (own) =>
      found.refitted({ ...own, members: own.members.map((member, k) => lopsided(member, stock.members[k])) });
    return { ...found, refitted };
  });
  return () => spy.mockRestore();
});

const spec = readSpec(
  'device: netlist\nnetlist: a.cir\nports: [s, a, b]\nservice: jlcpcb-2-layer-ro4350b\ntargets: { band: [1.5 GHz, 2.5 GHz] }\n',
  'a.yaml',
  () => '*\nT1 s 0 a 0 Z0=70 TD=125p\nT2 s 0 b 0 Z0=70 TD=125p\nC1 a b 0.4p\n',
);

describe('a placement that cannot be fitted to its pinned parts', () => {
  it('is refused, with the pins to free', () => {
    expect(() => designOf({ ...spec, dimensions: { C1_gap: 0.2, leg1: 2 } })).toThrow(
      expect.objectContaining({
        name: 'DesignError',
        message: expect.stringMatching(/no lengths .* close its loops.* Remove the pin of C1_gap\.$/),
      }),
    );
  });

  it("is passed over among tuning's starts", () => {
    const design = designOf({ ...spec, dimensions: { leg1: 2 } });
    const draws = (uniform) => resized(design, { normal: () => 0, uniform: () => uniform });
    expect(draws(0.99)).toBeUndefined();
    expect(draws(0.01)?.dimensions.C1_gap).toBeGreaterThan(design.dimensions.C1_gap);
  });
});

describe("a strip's miss", () => {
  const process = processFor(spec);
  const mostMm = waveMm(process, 1 / 36);
  const members = [
    { element: 'T1', strip: { stretchMm: 0 } },
    { element: 'T2', strip: { stretchMm: 0 } },
    { element: 'L1', strip: { stretchMm: 4 * mostMm } },
  ];
  const worstOf = (shares: Record<string, number>) => {
    const missesMm = new Map(Object.entries(shares).map(([element, share]) => [element, share * mostMm]));
    return worstMiss({ missesMm } as never, { members } as never, process);
  };

  it('is excused by a wider trace only where an inductor is too long', () => {
    expect([3, 0.9, -0.9].map((L1) => worstOf({ L1 }))).toEqual([undefined, undefined, undefined]);
    expect(worstOf({ L1: -3 })).toEqual({ element: 'L1', mm: -3 * mostMm });
    expect(worstOf({ L1: 5 })?.element).toBe('L1');
  });

  it('is named where it is furthest past what is allowed', () => {
    expect(worstOf({ T1: 1.5, T2: -3, L1: 5 })?.element).toBe('T2');
  });
});
