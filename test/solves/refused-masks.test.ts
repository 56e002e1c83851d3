// These refusals search every service for advice, which is slow.
import { describe, expect, it } from 'vitest';
import { buildText, etchwave, scratch, untuned } from '../support/helpers.js';

describe('a mask', () => {
  it('that loses too much is refused with the loss, and with a service that makes it', async () => {
    const source = untuned('filter')
      .replace(/service: .*/, 'service: jlcpcb-2-layer')
      .replace('3.5 dB', '3 dB');
    const { status, stderr } = etchwave(scratch({ 'a.yaml': source }), ['synth', 'a.yaml']);
    expect(status).toBe(1);
    expect(stderr).toMatch(/would lose \d\.\d dB with this stack's Q of \d\d/);
    const [, service] = /It can be made with "service: (.*)"/.exec(stderr);
    expect((await buildText(source.replace(/service: .*/, `service: ${service}`), [])).manifest.checks).toEqual([]);
  });

  it('that stops its own third harmonic is refused with where to end, and builds when it ends there', async () => {
    const upTo = (ghz) => untuned('filter').replace('4.2 GHz', `${ghz} GHz`);
    await expect(buildText(upTo(10), [])).rejects.toThrow(/end the stop bands by 6.5 GHz, and follow .* a low-pass/);
    expect((await buildText(upTo(6.5), [])).manifest.checks).toEqual([]);
  });
});
