// Runs the manual's worked examples. With ETCHWAVE_REWRITE_EXAMPLES=1 it writes their output into the pages instead.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EXAMPLES, follow, isAlike, pagePath, renewed } from '../support/examples.js';
import { scratch } from '../support/helpers.js';

describe.each(EXAMPLES)('the example %s', (name) => {
  it('prints what its page shows', () => {
    const { steps, page } = follow(name, scratch());
    expect(steps.length).toBeGreaterThan(2);
    for (const { command, status, printed } of steps) {
      const isRefused = printed.some((line) => line.startsWith('error:'));
      expect(status !== 0, [command, ...printed].join('\n')).toBe(isRefused);
    }
    if (process.env.ETCHWAVE_REWRITE_EXAMPLES) return writeFileSync(pagePath(name), page);
    for (const { command, shown, printed } of steps) {
      const asShown = (line) => shown.find((own) => isAlike(own, line)) ?? line;
      expect.soft(renewed(shown, printed).map(asShown), command).toEqual(shown.map(asShown));
    }
  });

  it('links to pages, sections and pictures that exist', () => {
    const page = readFileSync(pagePath(name), 'utf8');
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, '')
        .replaceAll(' ', '-');
    const isBroken = (link) => {
      const [file, anchor] = link.split('#');
      const path = join(dirname(pagePath(name)), file);
      if (!existsSync(path)) return true;
      return (
        anchor !== undefined &&
        !readFileSync(path, 'utf8')
          .match(/^#+ .*/gm)
          .map(anchorOf)
          .includes(anchor)
      );
    };
    expect(page.match(/(?<=\]\()[^)]+/g).filter(isBroken)).toEqual([]);
  });
});

describe('the check of a page', () => {
  it.each([
    ['loss is 0.6 dB (met)', 'loss is 0.8 dB (met)', true],
    ['loss is 0.6 dB (met)', 'loss is 0.9 dB (met)', false],
    ['S21  4.909 GHz  +0.0 %', 'S21  4.92 GHz   -0.1 %', true],
    ['S21  4.909 GHz', 'S21  5.112 GHz', false],
    ['≥ 20 dB  20.0 dB  met', '≥ 20 dB  19.9 dB  MISSED', false],
    ['Wrote 47 files', 'Wrote 48 files', false],
    ['Coilcraft 0603DC-120', 'Coilcraft 0603DC-121', false],
  ])('sets "%s" against "%s"', (shown, printed, verdict) => expect(isAlike(shown, printed)).toBe(verdict));

  it('leaves out lines only where the page does, and never a warning', () => {
    const printed = ['first', 'new', 'second', 'cost 1', 'warning: look', 'cost 2', 'last', 'more'];
    expect(renewed(['first', 'second', '…', 'last'], printed)).toEqual(
      printed.map((line) => (line.startsWith('cost') ? '…' : line)),
    );
  });
});
