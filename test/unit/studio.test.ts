import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { designOf } from '../../src/design/design.js';
import { readAnySpec, readSpec } from '../../src/design/parse.js';
import { boardView } from '../../src/report/board-view.js';
import { inStudioWords } from '../../src/studio/advice.js';
import { draft } from '../../src/studio/jobs/draft.js';
import { open } from '../../src/studio/jobs/open.js';
import { previewOf, rememberForPreview } from '../../src/studio/jobs/preview.js';
import { linkOf, projectOf } from '../../src/studio/link.js';
import { MASK_TYPES, maskSpec, withMaskType } from '../../src/studio/page/masks.js';
import { dataOf, leavesOf, valueAt, withBoard, withPin, withValue } from '../../src/studio/page/spec-edits.js';
import { standingOf } from '../../src/studio/page/standing.js';
import { bytesOf, readerOf } from '../../src/studio/project.js';
import { buildText, ROOT, SEED, template, text, untuned } from '../support/helpers.js';

const heapOf = (files) =>
  new Map(Object.entries(files).map(([path, own]) => [path, typeof own === 'string' ? bytesOf(own) : own]));
const drop = (files, current, answers = {}) => open({ heap: heapOf(files), current, answers });
const LOW_PASS = readFileSync(join(ROOT, 'templates/low-pass.cir'), 'utf8');
const ANTENNA = readFileSync(join(ROOT, 'templates/antenna.s1p'), 'utf8');
const lowPass = { text: template('low-pass'), files: heapOf({ 'low-pass.cir': LOW_PASS }) };

describe('a link', () => {
  const link = linkOf(lowPass);

  it('carries any text and files', () => {
    const name = fc.stringMatching(/^[a-zé ]{1,8}(\/[a-z]{1,4})?\.cir$/);
    const files = fc.dictionary(name, fc.uint8Array({ maxLength: 60 }), { maxKeys: 3 });
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), files, (own, named) => {
        const project = { text: `#${own}`, files: heapOf(named) };
        expect(projectOf(linkOf(project))).toEqual(project);
      }),
      { ...SEED, numRuns: 30 },
    );
  });

  it('is refused with any one character changed, or cut anywhere', () => {
    fc.assert(
      fc.property(fc.integer({ min: 9, max: link.length - 1 }), (at) => {
        const changed = link.slice(0, at) + (link[at] === 'a' ? 'b' : 'a') + link.slice(at + 1);
        for (const damaged of [changed, link.slice(0, at)])
          expect(() => projectOf(damaged)).toThrow(/damaged or cut short/);
      }),
      SEED,
    );
    expect(() => projectOf(link.replace('=1.', '=2.'))).toThrow(/later etchwave/);
  });

  it('outlives what mail does to it', () => {
    expect(projectOf(`${link.slice(0, 70)}%0D%0A${link.slice(70)}).`)).toEqual(lowPass);
  });

  it('opens in its first format', () => {
    const { text: spec, files } = projectOf(readFileSync(join(ROOT, 'test/released/link-1.txt'), 'utf8'));
    expect(readSpec(spec, undefined, readerOf({ files }))).toMatchObject({
      name: '2.5 GHz low-pass',
      tuned: { met: true },
    });
  });
});

describe("a form's edit", () => {
  it('sets any text as the value of any key, and changes no other line', () => {
    const spec = template('filter');
    const paths = ['name', 'targets', 'dimensions'].flatMap((key) => leavesOf(dataOf(spec), [key]));
    const value = fc.oneof(
      fc.string({ minLength: 1 }),
      fc.constantFrom('2,4 GHz', 'a: b', '# c', '- d', '[1', '*e', '-1 mm'),
    );
    fc.assert(
      fc.property(fc.constantFrom(...paths), value, (path, typed) => {
        const edited = withValue(spec, path, typed);
        expect(valueAt(parse(edited, { schema: 'failsafe' }), path)).toBe(typed);
        expect(edited.split('\n').filter((line, k) => line !== spec.split('\n')[k]).length).toBeLessThan(2);
      }),
      { ...SEED, numRuns: 60 },
    );
  });

  it('adds and removes keys, under an empty one or in JSON too, and keeps comments', () => {
    const pinned = withValue('device: line # mine\ndimensions:\n', ['dimensions', 'gap'], '1 mm');
    expect(parse(pinned).dimensions).toEqual({ gap: '1 mm' });
    expect(withValue(pinned, ['dimensions', 'gap'], undefined)).toBe('device: line # mine\n');
    expect(parse(withValue('{"device": "line", "cells": 3}', ['board', 'connectors'], 'none'))).toEqual({
      device: 'line',
      cells: 3,
      board: { connectors: 'none' },
    });
  });

  it('leaves alone a text in which one value stands for another', () => {
    expect(dataOf('a: &x 1 mm\nb: *x\n')).toBeUndefined();
  });

  it('gives a valid mask of each type, from each other', () => {
    for (const from of MASK_TYPES)
      for (const type of MASK_TYPES)
        expect(readSpec(withMaskType(maskSpec(from), type)).targets).toMatchObject({ type, loss: 3 });
  });

  it('moves a design between a laminate and a service', () => {
    const pooled = withBoard(template('coupler'), { service: 'jlcpcb-2-layer-ro4350b', thickness: '0.51 mm' });
    expect(readSpec(pooled).stackName).toBe('jlcpcb-2-layer-ro4350b, 0.51 mm');
    expect(readSpec(withBoard(pooled, { stackup: 'fr4-three-layer' }))).toMatchObject({
      stackName: 'fr4-three-layer',
      service: undefined,
    });
  });

  it('pins a dimension even where the tuning is set aside', () => {
    const retargeted = withValue(template('filter'), ['targets', 'pass', 'to'], '2.52 GHz');
    expect(readSpec(withPin(retargeted, 'gap1', '1 mm')).dimensions).toEqual({ gap1: 1 });
  });
});

describe('dropped files', () => {
  it('give a spec its netlist from any folder, under a path that stays within its own', () => {
    const spec = template('low-pass').replace('netlist: low-pass.cir', 'netlist: ..\\work\\Low-Pass.cir');
    const { project, problems } = drop({ 'a.yaml': spec, 'low-pass.cir': LOW_PASS, 'notes.txt': 'private' });
    expect(problems).toBeUndefined();
    expect([...project.files.keys()]).toEqual(['Low-Pass.cir']);
    expect(readSpec(project.text, undefined, readerOf(project)).tuning).toBe('tuned');
  });

  it('bring the file that the open spec lacks, or a newer one', () => {
    const alone = drop({ 'a.yaml': template('low-pass') });
    expect(alone.problems[0].message).toMatch(/not here; drop it/);
    expect(drop({ 'low-pass.cir': LOW_PASS }, alone.project)).toMatchObject({
      project: lowPass,
      isUpdate: true,
      problems: [],
    });
    const newer = LOW_PASS.replace('6.287n', '6.3n');
    expect(text(drop({ 'low-pass.cir': newer }, lowPass).project.files.get('low-pass.cir'))).toBe(newer);
  });

  it('never let one file stand for two of one name', () => {
    const circuit = `.include a/part.lib\n.include b/part.lib\n${LOW_PASS}`;
    const files = { 'my.cir': circuit, 'part.lib': '.param x=1\n' };
    expect(() => drop(files)).toThrow(/b\/part.lib: this file is not here/);
    const both = { 'd/my.cir': circuit, 'd/a/part.lib': '.param x=1\n', 'd/b/part.lib': '.param y=1\n' };
    expect([...drop(both).project.files.keys()]).toEqual(['my.cir', 'a/part.lib', 'b/part.lib']);
  });

  it('are asked about where they may be more than one thing', () => {
    expect(drop({ 'a.cir': LOW_PASS, 'b.cir': LOW_PASS }).question.choices).toEqual(['a.cir', 'b.cir']);
    const { question } = drop({ 'x.s1p': ANTENNA }, lowPass);
    expect(drop({ 'x.s1p': ANTENNA }, lowPass, { [question.key]: question.choices[0] }).measured).toHaveLength(1);
    expect(drop({ 'x.s1p': ANTENNA }).project.text).toContain('device: match');

    const unclear = { 'my.cir': 'L1 x y 3n\nC1 y 0 1p\nL2 y z 3n\nL3 y w 3n\nC2 w 0 1p\nC3 z 0 1p\nC4 x 0 1p\n' };
    const ports = drop(unclear).question;
    expect(ports.key).toBe('ports');
    expect(drop(unclear, undefined, { ports: 'x, q' }).question.key).toBe('ports');
    expect(drop(unclear, undefined, { ports: 'x, z' }).project.text).toContain('ports: [x, z]');
  });

  it('are a board where they hold Gerbers, and its measurement comes along', async () => {
    const { files } = await buildText(template('filter'), ['fab']);
    const { project, measured } = drop({
      ...unzipSync(files.get('fab.zip')),
      'bom.csv': 'Designator\n',
      'a.s1p': ANTENNA,
    });
    expect(readAnySpec(project.text, undefined, readerOf(project)).portNames).toEqual(['P1', 'P2']);
    expect(Object.keys(unzipSync(project.files.get('gerbers.zip')))).toContain('bom.csv');
    expect(measured.map(({ name }) => name)).toEqual(['a.s1p']);
  });

  it("open a zipped build's spec, and not its manifest", () => {
    const files = {
      'manifest.json': '{"device": "netlist"}',
      'tuned.yaml': lowPass.text,
      'netlist/low-pass.cir': LOW_PASS,
    };
    expect(drop({ 'out.zip': zipSync(Object.fromEntries(heapOf(files))) }).project).toEqual(lowPass);
  });
});

describe('the standing of a design', () => {
  const drafted = async (spec) => {
    const parts = [];
    await draft(
      { text: spec, files: new Map() },
      { signal: new AbortController().signal, show: (part) => parts.push(part) },
    );
    return { draft: Object.assign({}, ...parts), problems: [] };
  };

  it('is not ready where the record or the solver on the screen has a miss', async () => {
    const state = await drafted(template('filter'));
    expect(standingOf(state).words).toBe('Ready to order');
    const solved = { met: false, model: 'solver', targets: [['loss', '', '', 'MISSED']] };
    expect(standingOf({ ...state, solved })).toMatchObject({
      kind: 'open',
      lines: expect.arrayContaining([expect.stringMatching(/misses 1 of/)]),
    });
    expect(standingOf(await drafted(template('filter').replace('met: true', 'met: false'))).words).toBe(
      'Misses a target: do not order',
    );
  });

  it('has, after a preview of a changed pin, the very design that a new start gives', async () => {
    const spec = maskSpec('band-pass');
    const pinned = withPin(spec, 'tap_length', '2 mm');
    const fresh = designOf(readSpec(pinned));
    const before = designOf(readSpec(spec));
    rememberForPreview({ text: spec, files: new Map() }, before, Infinity);
    expect(
      previewOf({ text: withValue(pinned, ['targets', 'loss'], '2 dB'), files: new Map() }, fresh.spec),
    ).toBeUndefined();
    expect(previewOf({ text: pinned, files: new Map() }, fresh.spec).dimensions).toEqual({
      ...before.dimensions,
      tap_length: 2,
    });
    const { preview, board } = (await drafted(pinned)).draft;
    expect(preview).toBeDefined();
    expect(board.html).toBe(boardView(fresh.layout, []).source);
  });

  it('names a pin as the cause of a refusal', async () => {
    await expect(drafted(`${untuned('hairpin')}dimensions: {gap1: 0.6 mm}`)).rejects.toThrow(
      /cause is in the spec's dimensions/,
    );
  });

  it('gives advice that names no command or flag', async () => {
    const { warnings, notes } = (
      await drafted(
        template('bridged-t-pooled').replace('oshpark-4-layer\n', 'oshpark-4-layer\nrules: {drill: 0.1 mm}\n'),
      )
    ).draft;
    const custom = (await drafted(template('line'))).draft.notes;
    expect(custom.join()).toContain('--service');
    expect([...warnings, ...notes, ...custom].map(inStudioWords).join('\n')).not.toMatch(/--|etchwave /);
  });
});
