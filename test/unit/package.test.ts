import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { readExcellon } from '../../src/read/gerber/excellon.js';
import { buildText, ROOT, template, text, untuned } from '../support/helpers.js';

const hitsOf = (bytes) =>
  readExcellon(text(bytes), 'a.drl').hits.map(({ at, diameterNm }) => [at.x / 1e6, at.y / 1e6, diameterNm / 1e6]);
const zipped = (bytes) => Object.keys(unzipSync(bytes));

describe('a suspended bridged-T', () => {
  let files;
  let manifest;
  let notes;
  beforeAll(async () => {
    ({ files, manifest } = await buildText(template('bridged-t'), ['fab']));
    notes = text(files.get(manifest.notes));
  });

  it('has a socket, a relief and a hole in the bridge in line for each post, and says where', () => {
    const { file, depth, at } = manifest.sockets;
    const { cellLength, postInset } = manifest.dimensions;
    expect([depth, at[1][0] - at[0][0]]).toEqual([0.5, expect.closeTo(cellLength - 2 * postInset, 6)]);
    const small = (path) => hitsOf(files.get(path)).filter(([, , diameter]) => diameter < 2);
    expect(small('fab/bridge-NPTH.drl')).toEqual(at.map((xy) => [...xy, 0.6]));
    expect(small('fab/spacer-NPTH.drl')).toEqual(at.map((xy) => [...xy, 1.5]));
    expect(small('fab/main-NPTH.drl')).toEqual([]);
    for (const [x, y] of at) {
      expect(text(files.get(file))).toContain(`X${Math.round(x * 1e6)}Y${Math.round(y * 1e6)}D03`);
      expect(notes).toContain(`(${x}, ${y})`);
    }
  });

  it("gives each part's maker its files", () => {
    expect(zipped(files.get('fab.zip'))).toEqual(
      expect.arrayContaining(['main-sockets.gbr', 'main-netlist.ipc', 'drawing.pdf']),
    );
    expect(zipped(files.get('fab-spacer.zip'))).toContain('spacer-cut.dxf');
    const cut = text(files.get(manifest.parts[1].cutting));
    expect([cut.match(/^POLYLINE$/gm).length, cut.match(/^CIRCLE$/gm).length]).toEqual([1, 6]);
    expect(notes).toContain('ROHACELL 31 HF');
  });

  it('lists what to buy, and has a step for each', () => {
    const rows = text(files.get(manifest.hardwareList)).trim().split('\r\n').slice(1);
    expect(rows.map((row) => row.split(',').slice(0, 3).join())).toEqual([
      '1,jack,2',
      '2,wire,2',
      '3,screw,4',
      '4,washer,4',
      '5,nut,4',
    ]);
    const steps = notes.slice(notes.indexOf('## At the bench'));
    for (const item of [1, 2, 3, 4, 5]) expect(steps).toContain(`(${item})`);
    expect(steps).toContain('P1 and P2 are shorted together, and open to all else');
  });

  it('keeps the holes of a design that was tuned without sockets, and says so', async () => {
    const { manifest: old } = await buildText(
      readFileSync(join(ROOT, 'test/released/0.4/specs/bridged-t.yaml'), 'utf8'),
      ['fab'],
    );
    expect(old.sockets).toBeUndefined();
    expect(old.warnings.join()).toMatch(/posts have no sockets/);
  });
});

describe("a custom shop's notes", () => {
  const notesOf = async (source) => {
    const { files, manifest } = await buildText(source, ['fab']);
    return [text(files.get(manifest.notes)), ...manifest.remarks].join('\n');
  };

  it('press the coupler on its film, and ask for no finer etching than it needs', async () => {
    const notes = await notesOf(template('coupler'));
    expect(notes).toMatch(/Press, from the top, core .*CuClad 6700.*base/);
    expect(notes).toMatch(/each copper edge ±(20|25) µm.*With edges at ±2\d µm, 9\d(\.\d)? % of boards/);
    expect(notes).toMatch(/IPC-6018 class 2.*Outline ±0.1 mm/);
    expect(notes).not.toMatch(/no (bonding )?film/);
  });

  it('ask for the limit that was judged, once the verdict is stale', async () =>
    expect(await notesOf(template('coupler').replace('isolation: 20 dB', 'isolation: 21 dB'))).toContain(
      'each copper edge ±10 µm',
    ));

  it("say that the paper's stack has no film", async () =>
    expect(await notesOf(template('coupler-paper'))).toMatch(/no film to bond them/));
});

it('a one-board bridged-T needs no quote, and its upload holds only layers', async () => {
  const { files, manifest } = await buildText(untuned('bridged-t-pooled'), ['fab']);
  expect([manifest.customQuote, manifest.checks, manifest.parts.length]).toEqual([undefined, [], 1]);
  expect(zipped(files.get('fab.zip')).filter((name) => /\.(pdf|ipc|csv|dxf)$/.test(name))).toEqual([]);
});
