import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildText, scratch, template } from '../support/helpers.js';
import { kicadCli, kicadPython, ruleFaults } from '../support/kicad-9.js';
import { klayout } from '../support/readers.js';

describe.each(['filter', 'coupler-pooled', 'wilkinson', 'chip-filter'])('%s, in KiCad 9', (name) => {
  let manifest, folder, board, pads, layers;
  beforeAll(async () => {
    const built = await buildText(template(name), ['fab', 'em']);
    [manifest, folder] = [built.manifest, scratch(built.files)];
    const coppers = manifest.stackup.filter(({ type }) => type === 'copper');
    const kicadName = (k) => (k === 0 ? 'F.Cu' : k === coppers.length - 1 ? 'B.Cu' : `In${k}.Cu`);
    const ground = coppers.findIndex((layer) => layer.name === manifest.ground);
    layers = coppers
      .slice(0, ground)
      .flatMap((own, k) => (manifest.unused.includes(own.name) ? [] : { ...own, name: kicadName(k) }));
    const { spacing, holeToCopper = spacing, holeToHole = spacing } = manifest.rules;
    const rules = { ...manifest.rules, holeToCopper, holeToHole };
    const job = { layers: coppers.length, ground: kicadName(ground), ports: manifest.ports.length, rules };
    board = join(folder, 'radio.kicad_pcb');
    pads = kicadPython('kicad-host-board.py', join(folder, manifest.footprint), board, JSON.stringify(job));
  });

  it('passes the rule check as a footprint in a new board, joined by tracks', () => {
    expect(pads.map(({ number }) => number)).toEqual(manifest.ports.map(({ number }) => number));
    expect(ruleFaults(board)).toEqual([]);
  });

  it("plots there with the Gerbers' copper between its pads", () => {
    for (const { name: layer, gerber } of layers) {
      const plots = scratch();
      kicadCli('pcb', 'export', 'gerbers', '--layers', layer, '--no-x2', '--no-netlist', '-o', plots, board);
      const plot = join(
        plots,
        readdirSync(plots).find((file) => !file.endsWith('.gbrjob')),
      );
      // The first feed is straight, and the pads lie as far beyond the ends of the circuit on both sides.
      const [first] = manifest.ports;
      const xs = pads.map(({ at }) => at[0]);
      const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
      const shift = [manifest.parts[0].to[0] / 2 - middle, (first.from[1] + first.to[1]) / 2 - pads[0].at[1]];
      const ys = [4, manifest.parts[0].to[1] - 4];
      const window = [Math.min(...xs) + shift[0], ys[0], Math.max(...xs) + shift[0], ys[1]];
      const [{ area, difference }] = klayout([
        { path: join(folder, gerber), window, against: { path: plot, shift, window } },
      ]);
      expect(area).toBeGreaterThan(1);
      expect(difference / area, layer).toBeLessThan(2e-3);
    }
  });

  it('has a symbol that KiCad draws', () => {
    const [library, pictures] = [dirname(dirname(join(folder, manifest.footprint))), scratch()];
    kicadCli('sym', 'export', 'svg', '-o', pictures, join(library, 'etchwave.kicad_sym'));
    expect(readdirSync(pictures)).toHaveLength(1);
  });

  it('passes the rule check as a whole board', () => {
    expect(ruleFaults(join(folder, 'em/kicad/board.kicad_pcb'))).toEqual([]);
  });
});
