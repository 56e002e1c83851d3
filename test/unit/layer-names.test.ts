import { expect, it } from 'vitest';
import { readAnySpec } from '../../src/design/parse.js';
import { buildText, text } from '../support/helpers.js';
import { box, gerberOf } from '../support/plots.js';

const stackWith = ([top, base, ground]) => `stackup:
  - { type: copper, name: ${top}, thickness: 35 um }
  - { type: dielectric, name: ${base}, thickness: 1.524 mm, er: 3.66, tanD: 0.0037 }
  - { type: copper, name: ${ground}, thickness: 35 um }`;
const specWith = (names) => `device: netlist
netlist: low-pass.cir
ports: [in, out]
targets: { band: { from: 0.5 GHz, to: 3.6 GHz } }
${stackWith(names)}`;

// Every object has these as properties. The plain names are as long and as wide, so that text wraps alike.
const ODD = ['constructor', 'toString', 'valueOf'];
const PLAIN = ['construcotr', 'toStrinq', 'valeuOf'];

it('builds the same files whatever the layers are called', async () => {
  const written = async (names) => {
    const { files } = await buildText(specWith(names), ['fab', 'cad', 'em']);
    const renamed = (source) =>
      ODD.reduce((all, name, k) => all.replace(new RegExp(`${name}|${PLAIN[k]}`, 'gi'), `L${k}`), source);
    const texts = [...files].filter(([path]) => !path.endsWith('.zip'));
    return Object.fromEntries(texts.map(([path, bytes]) => [renamed(path), renamed(text(bytes))]));
  };
  const odd = await written(ODD);
  const plain = await written(PLAIN);
  expect(Object.keys(odd)).toContain('cad/copper-L0.dxf');
  expect(Object.keys(plain).filter((path) => odd[path] !== plain[path])).toEqual([]);
});

it('reads artwork whatever its layers are called', () => {
  const solidWith = ([top, ...rest]) => {
    const source = `device: artwork
${stackWith([top, ...rest])}
copper: { ${top}: a.gbr }
ports: [{ layer: ${top}, at: [0 mm, 0 mm] }, { layer: ${top}, at: [20 mm, 0 mm] }]
sweep: { from: 1 GHz, to: 6 GHz }`;
    return readAnySpec(source, 'a.yaml', () => gerberOf(box(0, -1.5, 20, 1.5))).solid;
  };
  const { blocks, foils } = solidWith(ODD);
  expect(blocks).toMatchObject([{ name: 'toString', outline: undefined }]);
  expect(foils).toEqual([{ ...solidWith(PLAIN).foils[0], name: 'constructor' }]);
});

it('refuses __proto__, as it does any name that starts with "_"', () =>
  expect(() => buildText(specWith(['__proto__', 'base', 'ground']))).toThrow(/"__proto__" cannot name a layer/));
