import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openSpec } from '../../src/cli/spec-file.js';
import { fingerprints } from '../../src/design/fingerprints.js';
import { readSpec } from '../../src/design/parse.js';
import { tunedText } from '../../src/optimise/write-spec.js';
import { ROOT, scratch, template } from '../support/helpers.js';

const SPEC = 'device: bridged-t\ntargets:\n  center: 5 GHz\n  returnLoss: 10 dB\n';
const JSON_SPEC = '{\n\t"device": "bridged-t",\n\t"targets": {"center": "5 GHz"}\n}\n';
const TWO = readFileSync(join(ROOT, 'test/inputs/specs/two-documents.yaml'), 'utf8');

it.each([
  [TWO, /^\S*a.yaml:6: "---" starts a second document/],
  [`---\n${SPEC}---\n---\ncells: 2\n`, /:7: "---" starts a second/],
  [`${SPEC}...\ncells: 2\n`, /:5: "..." starts a second/],
  [`${SPEC}--- {cells: 2}\n`, /:5: "---" starts a second/],
  [`\`\`\`yaml\n${template('bridged-t-paper')}\`\`\`\n`, /^\S*:1: this line is a Markdown fence/],
  [`Here it is:\n\n~~~\n${SPEC}~~~\n`, /^\S*:3: this line is a Markdown fence/],
  [`\`\`\`json\n${JSON_SPEC}\`\`\``, /^\S*:1: this line is a Markdown fence/],
  [`${SPEC}\`\`\`\n`, /^\S*:5: this line is a Markdown fence/],
  [`${SPEC}  band:\n\t- 3 GHz\n`, /^\S*:6: a tab is used for indentation; use spaces$/],
  ['device: bridged-t\ntargets: {\n\tcenter: 5 GHz }\n', /^\S*:3: a tab is used/],
  [template('bridged-t-paper').replace('  center', '\tcenter'), /^\S*:8: a tab is used[^\n]*$/],
  [`// exported\n${JSON_SPEC}`, /^\S*:1: JSON has no comments/],
  [`${SPEC}<<<<<<< HEAD\ncells: 2\n=======\ncells: 3\n>>>>>>> theirs\n`, /^\S*:5: a merge conflict/],
  [JSON_SPEC.replace(',', ''), /^(?!.*tab).*:[23]: /s],
])('names the first cause and its line (case %#)', (text, message) => {
  expect(() => openSpec(join(scratch({ 'a.yaml': text }), 'a.yaml'))).toThrow(message);
});

it('takes the keys of a second document once its mark is removed', () =>
  expect(readSpec(TWO.replace('---\n', '')).service.name).toBe('jlcpcb-2-layer'));

it.each([
  ['process', 'version: 1\n---\nfinish: enig\n'],
  ['service', 'version: 1\n---\ntitle: mine\n'],
])('refuses a second document in a %s file', (key, text) =>
  expect(() => readSpec(`${SPEC}${key}: own.yaml\n`, 'a.yaml', () => text)).toThrow(/own.yaml:2: "---" starts/),
);

it.each(['---\n', '...\n---\n# the end\n', '--- # the end\n---', '...\n'])(
  'can rewrite a spec that ends in %j',
  (end) => {
    const { spec, text } = openSpec(join(scratch({ 'a.yaml': SPEC + end }), 'a.yaml'));
    const dimensions = { cellLength: 11.5 };
    const record = { by: 'test', met: true, moved: ['cellLength'], ...fingerprints({ ...spec, dimensions }) };
    const written = tunedText(text, spec, dimensions, record);
    expect(readSpec(written).dimensions).toEqual(dimensions);
    expect(written.includes('# the end')).toBe(end.includes('# the end'));
  },
);
