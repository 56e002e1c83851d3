// The first spec for a dropped circuit, load or board.
import { Document } from 'yaml';
import { boardSpecText } from '../../design/board-spec.js';
import { specForCircuit } from '../../design/circuit-spec.js';
import { readAnySpec } from '../../design/parse.js';
import { InputError, type Problem } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { clamp, minBy, range } from '../../math/arrays.js';
import { abs } from '../../math/complex.js';
import { nameOf } from '../../read/board/archive.js';
import type { Ask } from '../../read/circuit/extract/graph.js';
import { measuredLoad } from '../../read/spec/load.js';
import { formatQuantity } from '../../text/units.js';
import { type Heap, HeapReader } from '../adopt.js';
import { type Project, readerOf } from '../project.js';
import type { Answers, Opened, Question } from '../results.js';

const stemOf = (path: string): string =>
  nameOf(path)
    .replace(/(?<=.)\.[^.]*$/, '')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .slice(0, LIMITS.nameLength);

export function fromCircuit(path: string, heap: Heap, answers: Answers): Opened {
  const reader = new HeapReader(heap, path);
  const [ports, ground] = [answers.ports, answers.ground].map((list) => list?.split(',').map((node) => node.trim()));
  const questions = new Map<Problem, Question>();
  const ask: Ask = (key, message, example) => {
    const error = new InputError({ file: nameOf(path), message });
    if (key !== 'parts')
      questions.set(error.problems[0], { key, text: error.message, example: example?.join(', ') ?? answers[key] });
    return error;
  };
  try {
    const named = { ...(ports && { ports }), ...(ground && { ground }) };
    const { text, spec } = specForCircuit(nameOf(path), stemOf(path), named, reader.read, ask);
    const notes = [...spec.warnings, 'The band, the limits and the board are defaults. Check them, then press Tune.'];
    return { project: { text, files: reader.files }, notes };
  } catch (error) {
    const question = error instanceof InputError && questions.get(error.problems[0]);
    if (question) return { question };
    throw error;
  }
}

/** Of a first band, each way from the load's best match. */
const BAND_SHARE = 0.015;

export function fromLoad(path: string, bytes: Uint8Array): Opened {
  const load = nameOf(path);
  const { frequenciesHz, reflections } = measuredLoad(load, () => bytes);
  const bestHz = frequenciesHz[minBy(range(reflections.length), (k) => abs(reflections[k]))];
  const [from, to] = [1 - BAND_SHARE, 1 + BAND_SHARE].map((factor) => {
    const hz = clamp(Number((factor * bestHz).toPrecision(3)), frequenciesHz[0], frequenciesHz.at(-1) as number);
    return formatQuantity(hz, 'Hz', 12);
  });
  const targets = { load, band: { from, to }, returnLoss: '10 dB' };
  const document = new Document({
    version: 1,
    name: `${stemOf(path)} match`,
    device: 'match',
    service: 'jlcpcb-2-layer',
    targets,
  });
  Object.assign(document.getIn(['targets', 'band']) as object, {
    flow: true,
    comment: ' a guess, round its best match',
  });
  return {
    project: {
      text: document.toString({ lineWidth: 0, flowCollectionPadding: false }),
      files: new Map([[load, bytes]]),
    },
    notes: [`The band of ${from} to ${to} is only a guess, round the load's best match. Type your own.`],
  };
}

/** A board with faults still gets a spec, since that is the place to mend them. */
export function fromBoard(path: string, bytes: Uint8Array): Opened & { readonly project: Project } {
  const keys = { name: stemOf(path), pcb: nameOf(path) };
  const project = { text: boardSpecText(keys), files: new Map([[keys.pcb, bytes]]) };
  try {
    readAnySpec(project.text, undefined, readerOf(project));
    return { project };
  } catch (error) {
    if (!(error instanceof InputError) || error.problems.every(({ field = 'pcb' }) => field === 'pcb')) throw error;
    return { project, problems: error.problems };
  }
}
