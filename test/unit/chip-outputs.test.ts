import { any_circuit_element } from 'circuit-json';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { buildFiles } from '../../src/build/build.js';
import { fabOutputs } from '../../src/build/fab-outputs.js';
import { mirrorPorts } from '../../src/engines/symmetry.js';
import { boardElements } from '../../src/export/circuit-json.js';
import { listedChips, partsCsv } from '../../src/export/parts-list.js';
import { bounds, boxRing, subtract } from '../../src/layout/geometry.js';
import { maskOpenings } from '../../src/layout/mask.js';
import { panelOf } from '../../src/layout/panel.js';
import { nearestE96 } from '../../src/parts/chips/catalogue.js';
import { boardView } from '../../src/report/board-view.js';
import { el } from '../../src/text/markup.js';
import { chipDesign, chipSpec, MASKED } from '../support/chip-boards.js';
import { text } from '../support/helpers.js';
import { stripSolid } from '../support/strip-solid.js';
import { filesOf } from '../support/tool-cases.js';
import { readSonnet } from '../support/tool-readers.js';

const design = chipDesign(MASKED);
const { layout, spec } = design;
const chips = listedChips(layout);
const landsOf = ({ chips: own }) => own.flatMap(({ lands }) => lands.map(boxRing));

describe('the parts list', () => {
  it('finds the nearest E96 value by ratio, across decades', () => {
    const asked = [0.1, 20, 50, 70.7, 100, 292.4, 985, 990, 4700, 1e5];
    expect(asked.map(nearestE96)).toEqual([0.1, 20, 49.9, 71.5, 100, 294, 976, 1000, 4750, 1e5]);
  });

  it("keeps a user's name as one cell of text", () => {
    const cell = (reference) => partsCsv([{ ...chips[0], reference }]).split(/\r\n|,100,/)[1];
    expect(['=1+1', ' @a', '-2', 'R,"a"\n;=b'].map(cell)).toEqual([`"'=1+1"`, `"' @a"`, `"'-2"`, '"R,""a"" ;=b"']);
  });

  it('numbers an element that is repeated', () => {
    const twice = listedChips({ ...layout, chips: [...layout.chips, layout.chips[0]] });
    expect(twice.map(({ reference }) => reference)).toEqual(['R1.1', 'R1.2', 'Rshunt']);
  });

  it('is in the folder, the manifest and the papers, and not in the zip', async () => {
    const { manifest, files } = await buildFiles(chipSpec(MASKED), ['fab']);
    expect(text(files.get(manifest.partsList)).split('\r\n')).toEqual([
      'reference,value_ohm,e96_ohm,case,x_mm,y_mm,rotation_deg,side',
      `R1,100,100,0603,${manifest.chips[0].at},0,top`,
      `Rshunt,50,49.9,0603,${manifest.chips[1].at},90,top`,
      '',
    ]);
    expect(Object.keys(unzipSync(files.get(manifest.zip)))).not.toContain('parts.csv');
    for (const path of [manifest.orderSheet, manifest.notes])
      expect(text(files.get(path))).toContain('Solder Rshunt: 50 ohm, 0603 chip; the nearest E96 value is 49.9 ohm.');
    expect(text(files.get('fab/drawing.svg'))).toContain('>Rshunt</text>');
  });
});

describe('a board with chips', () => {
  const files = filesOf(design);

  it('has no mask on their lands', () => {
    const covered = (own) => subtract(landsOf(layout), maskOpenings(own, own.parts[0], true));
    expect(covered({ ...layout, chips: undefined })).toHaveLength(4);
    expect(covered(layout)).toEqual([]);
  });

  it('takes them along on a panel, which lists them by board', () => {
    const panel = panelOf([[layout], [layout]], layout, spec.rules, { gapMm: 2, frameMm: 5 });
    expect(landsOf(panel)).toHaveLength(8);
    for (const cover of [panel.copper.top, maskOpenings(panel, panel.parts[0], true)])
      expect(subtract(landsOf(panel), cover)).toEqual([]);
    const order = { layout: panel, rules: spec.rules, panel: { labels: ['B1', 'B2'], designs: 2 } };
    const rows = new Map(fabOutputs(order, [], 1)).get('fab/parts.csv').trim().split('\r\n').slice(1);
    expect(rows.map((row) => row.split(',')[0])).toEqual(['B1-R1', 'B1-Rshunt', 'B2-R1', 'B2-Rshunt']);
    const { x0, y0 } = panel.pieces[1].parts[0].outline;
    const [x, y] = rows[2].split(',').slice(4).map(Number);
    expect(Math.hypot(x - x0 / 1e6 - chips[0].at[0], y - y0 / 1e6 - chips[0].at[1])).toBeLessThan(1e-6);
  });

  it('shows them in the review page and in valid Circuit JSON', () => {
    expect(el('div', {}, boardView(layout, [])).source).toContain('<title>R1</title>');
    const added = boardElements(layout, spec.rules).filter(({ type }) => /component|smtpad/.test(type));
    expect(added.map((element) => any_circuit_element.parse(element).type)).toEqual(
      chips.flatMap(() => ['source_component', 'pcb_component', 'pcb_smtpad', 'pcb_smtpad']),
    );
  });

  it("gives Sonnet sheets that meet the lands, and keep their values on Sonnet's grid", () => {
    // The reader knows only copper, and so reads ohms per square as a conductivity.
    const { sheets } = readSonnet(files['em/sonnet/board.son'].replace(/^(MET .*) SUP (\S+) 0 0 0$/gm, '$1 NOR $2'));
    const corners = sheets.slice(0, -2).flatMap(({ points }) => points);
    for (const [k, { points, conductivity: ohmsPerSquare }] of sheets.slice(-2).entries()) {
      const { x0, x1, y0, y1 } = bounds(points.map(([x, y]) => ({ x, y })));
      const {
        axis,
        part: { value: ohms },
      } = layout.chips[k];
      const squares = (x1 - x0) / (y1 - y0);
      expect(ohmsPerSquare * (axis ? 1 / squares : squares)).toBeCloseTo(ohms, 6);
      for (const end of axis ? [y0, y1] : [x0, x1]) expect(corners.map((point) => point[axis])).toContain(end);
    }
  });

  it('gives CST an element across each gap', () => {
    const macro = files['em/cst/board.bas'].replaceAll('""', '');
    const found = [...macro.matchAll(/With LumpedFaceElement.*?SetR ([\d.]+).*?P1 True, (.*?)".*?P2 True, (.*?)"/gs)];
    expect(found.map(([, ohms]) => Number(ohms))).toEqual([100, 50]);
    for (const [k, match] of found.entries()) {
      const [a, b] = match.slice(2).map((end) => end.split(',').map(Number));
      for (const axis of [0, 1]) {
        expect((a[axis] + b[axis]) / 2).toBeCloseTo(chips[k].at[axis], 6);
        expect(b[axis] - a[axis]).toBeCloseTo(axis === layout.chips[k].axis ? 0.8 : 0, 1);
      }
    }
  });
});

it('takes a board for symmetric only if its resistors are', () => {
  const line = stripSolid({ strips: [[0, 1]], lengthMm: 10, heightMm: 0.5, laminate: { er: 3 } });
  const at = (x0, ohms) => ({
    name: 'R',
    model: { kind: 'R', value: ohms },
    axis: 0,
    zMm: 0.5,
    box: { x0, x1: x0 + 1e6, y0: 0, y1: 1e6 },
  });
  const cases = [[at(4.5e6, 50)], [at(2e6, 50), at(7e6, 50)], [at(2e6, 50)], [at(2e6, 50), at(7e6, 75)]];
  expect(cases.map((films) => mirrorPorts({ ...line, films }))).toEqual([[1, 0], [1, 0], undefined, undefined]);
});
