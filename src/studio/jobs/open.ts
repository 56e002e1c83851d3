// What dropped files are, and what becomes of them. It changes nothing: the page does that, once they have been read.
import { zipSync } from 'fflate';
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { entriesOf, headOf, isZip, nameOf } from '../../read/board/archive.js';
import { isBoardFile } from '../../read/board/open.js';
import { isCircuit, namesDevice } from '../../read/circuit/is-circuit.js';
import { oneDocument } from '../../read/spec/documents.js';
import { readTouchstone } from '../../read/touchstone/touchstone.js';
import { decodeText } from '../../text/decode.js';
import { adopt, type Heap } from '../adopt.js';
import type { Project } from '../project.js';
import type { Answers, MeasuredFile, Opened } from '../results.js';
import { fromBoard, fromCircuit, fromLoad } from './starters.js';

export interface OpenInput {
  readonly heap: Heap;
  /** The design on the screen. */
  readonly current?: Project;
  readonly answers: Answers;
}

const MEASUREMENT = /\.(s\d+p|snp|ts|csv)$/i;
const TOUCHSTONE = /\.s\d+p$/i;
const YAML_OR_JSON = /\.(ya?ml|json)$/i;
/** A build's own, which name a device too. */
const BUILD_RECORD = /(^|\/)(manifest|panel|circuit)\.json$/;
const CIRCUIT = /\.(cir|net|sp|spice|ckt|asc|sch|kicad_sch)$/i;
const AS_MEASUREMENT = 'A measurement of this board';
const AS_LOAD = 'A load to match';

const isSpec = (path: string, bytes: Uint8Array): boolean =>
  !BUILD_RECORD.test(path) && !isBoardFile(bytes) && namesDevice(headOf(bytes, LIMITS.specBytes));

const isGerber = (bytes: Uint8Array): boolean => /%FS[LTD]?[AI]/.test(headOf(bytes, 4000));

const pathsIn = (heap: Heap, test: (path: string, bytes: Uint8Array) => boolean): string[] =>
  [...heap].flatMap(([path, bytes]) => (test(path, bytes) ? path : []));

/** An order or a zipped spec stands for its files. Any other zip is a board. */
function unzipped(heap: Heap): Heap {
  const [[path, bytes]] = heap;
  if (heap.size > 1 || !isZip(bytes)) return heap;
  const files = new Map(entriesOf(bytes, path, () => true).map((entry) => [entry.path, entry.bytes]));
  return pathsIn(files, (own, content) => YAML_OR_JSON.test(own) && isSpec(own, content)).length > 0 ? files : heap;
}

/** `then` is given the one path, or the one that the user has chosen. */
function oneOf(paths: readonly string[], { main }: Answers, then: (path: string) => Opened): Opened {
  const path = paths.length === 1 ? paths[0] : paths.find((own) => own === main);
  return path
    ? then(path)
    : { question: { key: 'main', text: 'Which of these is the design?', choices: paths.slice(0, 24) } };
}

function fromSpec(path: string, heap: Heap): Opened {
  const text = decodeText(heap.get(path) as Uint8Array, LIMITS.specBytes, path).text;
  const { project, problems } = adopt(text, heap, path);
  if (problems.length === 0) return { project: { ...project, text: oneDocument(project.text) } };
  return { project, problems: problems.map((problem) => ({ ...problem, file: problem.file ?? nameOf(path) })) };
}

/** Where the open spec names a dropped file, the design takes it. */
function updated(current: Project, heap: Heap): Opened | undefined {
  const before = adopt(current.text, current.files);
  const named = [...before.reader.files.keys(), ...before.reader.missing].map((path) => nameOf(path).toLowerCase());
  const taken = pathsIn(heap, (path) => named.includes(nameOf(path).toLowerCase()));
  if (taken.length === 0) return undefined;
  const isReplaced = (path: string): boolean =>
    taken.some((own) => nameOf(own).toLowerCase() === nameOf(path).toLowerCase());
  const { project, problems } = adopt(
    current.text,
    new Map([...[...current.files].filter(([path]) => !isReplaced(path)), ...heap]),
  );
  const notes = [`The design now uses the dropped ${taken.map(nameOf).join(' and ')}.`];
  // A design that had faults loses nothing by a file that leaves it with others.
  return { project, isUpdate: true, notes, problems: before.problems.length > 0 ? [] : problems };
}

function measuredFile(path: string, heap: Heap): MeasuredFile & { readonly count: number } {
  const bytes = heap.get(path) as Uint8Array;
  return { name: nameOf(path), bytes, ports: '', count: readTouchstone(bytes, nameOf(path)).s[0].length };
}

function fromMeasurements(heap: Heap, current: Project | undefined, answers: Answers): Opened {
  const measured = [...heap.keys()].map((path) => measuredFile(path, heap));
  const [{ name, bytes, count }] = measured;
  const mayBeLoad = measured.length === 1 && count === 1;
  if (mayBeLoad && (!current || answers['one-port'] === AS_LOAD)) return fromLoad(name, bytes);
  if (!current)
    throw new InputError({
      file: name,
      message: 'this is a measurement. Open its design or its board first, then drop it again',
    });
  if (mayBeLoad && !answers['one-port'])
    return { question: { key: 'one-port', text: `What is ${name}?`, choices: [AS_MEASUREMENT, AS_LOAD] } };
  return { measured };
}

function fromDesignFiles(heap: Heap, answers: Answers): Opened {
  const boards = pathsIn(heap, (_, bytes) => isBoardFile(bytes));
  const plain = boards.filter((path) => !isZip(heap.get(path) as Uint8Array));
  if (plain.length === 0 && pathsIn(heap, (_, bytes) => isGerber(bytes)).length > 0)
    return fromBoard('gerbers.zip', zipSync(Object.fromEntries(heap), { level: 1 }));
  if (boards.length > 0)
    return oneOf(plain.length > 0 ? plain : boards, answers, (path) => fromBoard(path, heap.get(path) as Uint8Array));
  const circuits = pathsIn(heap, (path) => CIRCUIT.test(path));
  return oneOf(circuits.length > 0 ? circuits : [...heap.keys()], answers, (path) =>
    isCircuit(path, heap.get(path) as Uint8Array) ? fromCircuit(path, heap, answers) : fromSpec(path, heap),
  );
}

export function open({ heap: dropped, current, answers }: OpenInput): Opened {
  if (dropped.size === 0) throw new InputError({ message: 'there is no file in what was dropped' });
  const heap = unzipped(dropped);
  const specs = pathsIn(heap, (path, bytes) => (heap.size === 1 || YAML_OR_JSON.test(path)) && isSpec(path, bytes));
  if (specs.length > 0) return oneOf(specs, answers, (path) => fromSpec(path, heap));
  const update = current && updated(current, heap);
  if (update) return update;
  if ([...heap.keys()].every((path) => MEASUREMENT.test(path))) return fromMeasurements(heap, current, answers);
  // A board's folder has tables of parts too, so only Touchstone files come along as its measurements.
  const opened = fromDesignFiles(new Map([...heap].filter(([path]) => !TOUCHSTONE.test(path))), answers);
  const measured = pathsIn(heap, (path) => TOUCHSTONE.test(path)).map((path) => measuredFile(path, heap));
  return { ...opened, measured };
}
