import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { panelOrders, writtenOrder } from '../../src/build/panel-orders.js';
import { checkOrder } from '../../src/checks/panel.js';
import { loadAnySpec, openSpec } from '../../src/cli/spec-file.js';
import { carriedTo, textIn } from '../../src/cli/spec-paths.js';
import { designOf, deviceOf } from '../../src/design/design.js';
import { readSpec } from '../../src/design/parse.js';
import { mirrorPorts } from '../../src/engines/symmetry.js';
import { bounds, grow, overlaps } from '../../src/layout/geometry.js';
import { analyserSweep } from '../../src/optimise/panel/analyser-sweep.js';
import { couponBand, couponsFor } from '../../src/optimise/panel/coupons.js';
import { worthItsRoom } from '../../src/optimise/panel/panel.js';
import { solidOf } from '../../src/process/solid.js';
import { NETLISTS, ROOT, scratch, template, untuned } from '../support/helpers.js';

const design = (text) => designOf(readSpec(text, 'a.yaml', (path) => NETLISTS[path]));
const lowPass = (line) => untuned('low-pass').replace(/^stackup: .*/m, line);

function ordered(text, boards) {
  const own = design(text);
  const pieces = Array.from({ length: boards }, (_, k) => ({ label: `B${k + 1}`, design: own }));
  return panelOrders('a', pieces, couponsFor(own)).map((order) => {
    const { index, checks, outputs } = writtenOrder(order, own);
    return { ...order, index, checks, files: new Map(outputs(checks.length)) };
  });
}

it.each(['filter', 'low-pass', 'coupler', 'high-pass'])(
  "asks for a sweep that covers the coupons and %s's targets",
  (name) => {
    const spec = readSpec(template(name), 'a.yaml', (path) => NETLISTS[path]);
    const { fromHz, toHz, points } = analyserSweep(spec);
    const stepHz = (toHz - fromHz) / (points - 1);
    const coupons = couponBand(spec.sweep);
    const targets = deviceOf(spec)
      .goals(spec)
      .map(({ band }) => band);
    expect([coupons, ...targets].filter((band) => band.fromHz < fromHz || band.toHz > toHz)).toEqual([]);
    expect(targets.filter((band) => band.toHz > band.fromHz && band.toHz - band.fromHz < 10 * stepHz)).toEqual([]);
    expect((coupons.toHz - coupons.fromHz) / stepHz).toBeGreaterThanOrEqual(100);
  },
);

describe('orders', () => {
  const [panel, ...more] = ordered(lowPass('service: jlcpcb-2-layer'), 2);

  it('is one checked panel where the service takes one, and its sheet says so', () => {
    expect([more, panel.checks, panel.quote]).toEqual([[], [], undefined]);
    expect(panel.files.get('order.txt')).toMatch(/Different Design: 6\n.*Delivery Format: Panel by Customer/);
  });

  it('keeps each label on its own board, 2 mm clear of the circuit', () => {
    for (const [k, { labels, parts, shapes }] of panel.layout.pieces.entries()) {
      const { box, text } = labels.at(-1);
      expect(text).toBe(panel.labels[k]);
      expect(overlaps(box, grow(parts[0].outline, -1e6))).toBe(true);
      const circuit = shapes.filter(({ element }) => element !== 'connector');
      expect(circuit.filter(({ ring }) => overlaps(bounds(ring), grow(box, 2e6)))).toEqual([]);
    }
  });

  it('finds a short, stray copper and a lost slot in the written files', () => {
    const faults = (ending, change) =>
      checkOrder(panel.index, (path) => (path.endsWith(ending) ? change(panel.files.get(path)) : panel.files.get(path)))
        .map(({ message }) => message)
        .join('\n');
    const path = ({ x0, x1, y0, y1 }) =>
      `X${x0}Y${y0}D02*\nX${x1}Y${y0}D01*\nX${x1}Y${y1}D01*\nX${x0}Y${y1}D01*\nX${x0}Y${y0}D01*\n`;
    const withCopper = (box) => (text) => text.replace('M02*', `G36*\n${path(box)}G37*\nM02*`);
    const { outline } = panel.layout.pieces[panel.labels.indexOf('C4')].parts[0];
    const middle = bounds([{ x: (outline.x0 + outline.x1) / 2, y: (outline.y0 + outline.y1) / 2 }]);
    expect(faults('.gtl', withCopper(grow(middle, 1e6)))).toContain('C4: short');
    expect(faults('.gtl', withCopper({ x0: 1e6, x1: 2e6, y0: 1e6, y1: 2e6 }))).toContain('lies on no board');
    const frameOnly = (text) => `${text.slice(0, text.search(/^X/m))}${path(panel.layout.parts[0].outline)}M02*\n`;
    expect(faults('.gm1', frameOnly)).toContain('an edge of B2 that holds a port is not routed clear');
  });

  it('packs a small design into the cheapest size, and leaves that only for a board that is needed', () => {
    const [{ layout, checks }] = ordered(template('filter'), 2);
    expect(checks).toEqual([]);
    expect(Math.max(layout.parts[0].outline.x1, layout.parts[0].outline.y1)).toBeLessThanOrEqual(100e6);
    const own = design(template('filter'));
    const mayAdd = worthItsRoom(own, couponsFor(own));
    expect([mayAdd(1, 0.95), mayAdd(2, 0.95), mayAdd(2, 0.7)]).toEqual([true, false, true]);
  });

  it('joins the coupons in one card where designs are few, and splits what is still too many', () => {
    const labels = (orders) =>
      orders.map((order) => [order.folder, order.panel.designs, order.labels.toSorted().join(' '), order.checks]);
    expect(labels(ordered(lowPass('service: pcbway-4-layer'), 6))).toEqual([
      ['order-1/', 6, 'B1 B2 B3 B4 B5 C1 C2 C3 C4 C5', []],
      ['order-2/', 1, 'B6', []],
    ]);
    expect(labels(ordered(lowPass('service: aisler-4-layer'), 1))).toEqual([
      ['order-1/', 1, 'C1 C2 C3 C4 C5', []],
      ['order-2/', 1, 'B1', []],
    ]);
  });

  it('gives a suspended design a panel of spacers and one of labelled bridges', () => {
    const [{ checks, quote, files, layout }] = ordered(template('inverter'), 2);
    expect([checks, Boolean(quote)]).toEqual([[], true]);
    expect([...files.keys()]).toEqual(
      expect.arrayContaining(['fab-spacer.zip', 'fab-bridge.zip', 'fab/bridge-F_Silkscreen.gto']),
    );
    expect(layout.parts[2].labels.map(({ text }) => text)).toEqual(['C5', 'C6', 'B1', 'B2']);
    // Four alignment holes for each bridge, and two posts for each but the plate's.
    expect(files.get('fab/bridge-NPTH.drl').match(/^X/gm)).toHaveLength(4 * 4 + 3 * 2);
  });
});

describe('coupons', () => {
  const own = design(template('line'));
  const coupons = couponsFor(own);

  it("are symmetric, and have the copper that the design's blind vias plate onto the panel", () => {
    const top = ({ layout }) => solidOf(layout).foils.at(-1).thicknessMm;
    expect(coupons).toHaveLength(6);
    for (const coupon of coupons) {
      expect(mirrorPorts(solidOf(coupon.design.layout))).toEqual([1, 0]);
      expect(top(coupon.design)).toBe(top(own));
    }
  });

  it('keep their drawing under known errors', () => {
    const made = design(coupons[3].text.replace('process:\n', 'process:\n  errors: {etch: 9 um, thickness: 8 %}\n'));
    expect(made.layout.copper).toEqual(coupons[3].design.layout.copper);
    expect(solidOf(made.layout).foils).not.toEqual(solidOf(coupons[3].design.layout).foils);
  });

  it('bring no vias to a panel that the design takes as unplated', () => {
    const bare = couponsFor(design(`${lowPass('stackup: fr4-two-layer')}board: {connectors: none}\n`));
    expect(bare.flatMap((coupon) => coupon.design.layout.holes.filter(({ kind }) => kind === 'via'))).toEqual([]);
  });
});

describe('files that a spec names', () => {
  const PROCESS =
    'version: 1\nlaminates: [{thickness: 1.5 mm, er: 4.7}]\nerrors: {etch: -8 um}\ntolerances: {er: 0.1}\n';
  const text = `${lowPass('service: {name: shop.yaml} # ours')}process: "lot 1.yaml"\n`;
  const files = {
    'a/spec.yaml': text,
    'a/low-pass.cir': NETLISTS['low-pass.cir'].replace(/^L1 .*/m, '.include parts/first.inc'),
    'a/parts/first.inc': 'L1 in a 3.65n\n',
    'a/shop.yaml': readFileSync(join(ROOT, 'services/jlcpcb-2-layer.yaml')),
    'a/lot 1.yaml': PROCESS,
  };
  const opening = (changes) => () => openSpec(join(scratch({ ...files, ...changes }), 'a/spec.yaml')).spec;

  it("reads a process file over the service's process", () => {
    expect(opening({})().process).toMatchObject({
      finish: 'enig',
      errors: { etchMm: -0.008 },
      tolerances: { er: 0.1, etchMm: 0.02 },
    });
  });

  it('refuses one of another version, with a wrong key, or of another stack', () => {
    expect(opening({ 'a/lot 1.yaml': PROCESS.replace('version: 1', 'version: 2') })).toThrow(/lot 1.yaml:1: version/);
    expect(opening({ 'a/lot 1.yaml': PROCESS.replace('etch', 'ecth') })).toThrow(/lot 1.yaml:3: errors.ecth/);
    expect(opening({ 'a/lot 1.yaml': PROCESS.replace('4.7', '3.66') })).toThrow(/measured on another stack/);
  });

  it('gives artwork its errors', () => {
    const strip = 'G36*\nX0Y0D02*\nX20000000Y0D01*\nX20000000Y2000000D01*\nX0Y2000000D01*\nX0Y0D01*\nG37*\nM02*\n';
    const folder = scratch({
      'p.yaml': 'version: 1\nerrors: {er: 0.1}\n',
      'a.gbr': `%FSLAX46Y46*%\n%MOMM*%\nG01*\n${strip}`,
      'a.yaml':
        'device: artwork\nstackup: fr4-two-layer\nprocess: p.yaml\ncopper: {top: a.gbr}\nsweep: {from: 1 GHz, to: 2 GHz}\n' +
        'ports: [{layer: top, at: [0 mm, 1 mm]}, {layer: top, at: [20 mm, 1 mm]}]\n',
    });
    expect(loadAnySpec(join(folder, 'a.yaml')).solid.blocks[0].er).toBe(4.5);
  });

  it('names all three from another folder', () => {
    const folder = scratch({ ...files, 'b/keep': '' });
    const moved = textIn(join(folder, 'b'), join(folder, 'a/spec.yaml'), text);
    expect(moved).toContain('service: {name: ../a/shop.yaml} # ours');
    writeFileSync(join(folder, 'b/spec.yaml'), moved);
    expect(openSpec(join(folder, 'b/spec.yaml')).spec.process.errors.etchMm).toBe(-0.008);
  });

  it('carries them along, with what the netlist includes', () => {
    const [file, opened] = [join(scratch(files), 'a/spec.yaml'), []];
    const { spec } = openSpec(file, (path) => opened.push(path));
    const carried = carriedTo('anywhere', file, text, opened);
    const copy = openSpec(join(scratch(new Map([...carried.files, ['B1.yaml', carried.text]])), 'B1.yaml')).spec;
    expect([copy.process, designOf(copy).synthesis.elements]).toEqual([
      spec.process,
      designOf(spec).synthesis.elements,
    ]);
  });
});
