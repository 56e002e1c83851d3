import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { range } from '../../math/arrays.js';
import { complex } from '../../math/complex.js';
import { type Line, toNumbers } from './numbers.js';
import { changesOptions, type Options, readOptions } from './option-line.js';

export interface Header extends Omit<Options, 'line'> {
  readonly version: 1 | 2;
  readonly ports: number;
  readonly portsLine: number;
  /** The port of each row and column of a record, counted from 0. */
  readonly portOrder: readonly number[];
  readonly frequencies?: number;
  readonly matrixFormat: string;
  /** S21 comes before S12, as it does in every two-port of version 1. */
  readonly columnsFirst: boolean;
}

export interface Row {
  readonly line: number;
  readonly values: number[];
}

export interface Sections {
  readonly header: Header;
  readonly data: readonly Row[];
  readonly comments: readonly Line[];
}

/** A record starts with its frequency, so its first line alone has an odd count of numbers. */
function portsFromData(data: readonly Row[]): number {
  const next = data.findIndex((row, k) => k > 0 && row.values.length % 2 === 1);
  const count = data.slice(0, next < 0 ? undefined : next).reduce((total, row) => total + row.values.length, 0);
  return Math.sqrt((count - 1) / 2);
}

const KEYWORDS =
  /^(version|number of (ports|frequencies|noise frequencies)|two-port data order|reference|matrix format|mixed-mode order|(network|noise) data|(begin|end) information|end)$/;
/** Their lists may run over several lines. */
const LISTS = ['reference', 'mixed-mode order'];
const JOINED = 'If two files were joined, give each as a file of its own';

/** [Mixed-Mode Order] may list single-ended ports alone, and then only says in which order they come. */
function portOrderOf(order: Line | undefined, ports: number, file?: string): number[] {
  if (!order) return range(ports);
  const fail = (message: string): InputError => new InputError({ file, line: order.line, message });
  if (/[dc]\s*\d/i.test(order.text))
    throw fail('differential and common modes are not supported; export single-ended S-parameters');
  const listed = (order.text.match(/\S+/g) ?? []).map((word) => Number(/^s(\d+)$/i.exec(word)?.[1]) - 1);
  if (listed.length !== ports || !range(ports).every((port) => listed.includes(port)))
    throw fail(`[Mixed-Mode Order] must name each of the ports S1 to S${ports} once`);
  return listed;
}

/** Sorts a file's lines by what they are. */
function sortLines(source: string, file?: string) {
  const fail = (line: number, message: string): InputError => new InputError({ file, line, message });
  const keywords = new Map<string, Line>();
  const data: Row[] = [];
  const comments: Line[] = [];
  let section = 'network data';
  let options: Options | undefined;
  let changedAt: number | undefined;
  let lastLine = 1;
  for (const [index, whole] of source.split('\n').entries()) {
    const line = index + 1;
    const mark = whole.indexOf('!');
    const text = (mark < 0 ? whole : whole.slice(0, mark)).trim();
    if (mark >= 0) comments.push({ line, text: whole.slice(mark + 1) });
    if (!text) continue;
    lastLine = line;
    const keyword = /^\[([^\]]*)\](.*)/.exec(text);
    const name = keyword?.[1].trim().toLowerCase() ?? '';
    if (section === 'begin information' && name !== 'end information') continue;
    if (keyword) {
      if (!KEYWORDS.test(name))
        throw fail(line, `[${keyword[1].slice(0, 40)}] is not supported; export single-ended S-parameters`);
      const earlier = keywords.get(name);
      if (earlier?.text) throw fail(line, `[${keyword[1]}] stands at line ${earlier.line} too. ${JOINED}`);
      section = name;
      keywords.set(name, { line, text: keyword[2].trim().toLowerCase() });
    } else if (text.startsWith('#')) {
      if (!options) options = readOptions({ line, text }, file);
      else changedAt ??= changesOptions({ line, text }, options, file) ? line : undefined;
    } else if (LISTS.includes(section)) {
      const start = keywords.get(section) as Line;
      keywords.set(section, { line: start.line, text: `${start.text} ${text}` });
    } else if (section === 'network data') {
      const values = toNumbers(text, line, file, true);
      if (!options)
        throw fail(
          line,
          'there is no option line, such as "# GHz S RI R 50", before the data, so the units are not known',
        );
      // The standard has a reader ignore a later option line, which would read the rows after it in the wrong units.
      if (changedAt)
        throw fail(changedAt, `this second option line differs from that of line ${options.line}. ${JOINED}`);
      data.push({ line, values });
    } else if (section !== 'noise data') throw fail(line, 'these values stand outside [Network Data]');
  }
  if (!options || data.length === 0) throw fail(lastLine, 'the file holds no network data');
  return { keywords, options, data, comments };
}

/** Parts a file into what it declares, its rows of network data and its comments. */
export function readHeader(source: string, file?: string): Sections {
  const fail = (line: number, message: string): InputError => new InputError({ file, line, message });
  const { keywords, options, data, comments } = sortLines(source, file);
  const numbers = (name: string): number[] | undefined => {
    const found = keywords.get(name);
    return found && toNumbers(found.text, found.line, file);
  };
  const chosen = (name: string, allowed: readonly string[]): string => {
    const { line, text } = keywords.get(name) ?? { line: 1, text: allowed[0] };
    if (!allowed.includes(text)) throw fail(line, `[${name}] must be one of ${allowed.join(', ')}`);
    return text;
  };
  const version = keywords.has('version') && chosen('version', ['2.0', '2.1', '2']) ? 2 : 1;
  const named = Number(/\.[syz](\d+)p$/i.exec(file ?? '')?.[1]);
  const ports = numbers('number of ports')?.[0] ?? (named || portsFromData(data));
  const portsLine = keywords.get('number of ports')?.line ?? data[0].line;
  if (!(Number.isInteger(ports) && ports >= 1 && ports <= LIMITS.touchstonePorts)) {
    throw fail(
      portsLine,
      `the number of ports must be 1 to ${LIMITS.touchstonePorts}, from the file's name (.s2p) or [Number of Ports]`,
    );
  }
  const given = options.references;
  const references =
    numbers('reference')?.map((ohm) => complex(ohm)) ?? (given.length === 1 ? range(ports).map(() => given[0]) : given);
  if (references.length !== ports || references.some((z) => !(z.re > 0))) {
    throw fail(
      keywords.get('reference')?.line ?? options.line,
      `each of the ${ports} ports needs one positive reference impedance`,
    );
  }
  const header: Header = {
    ...options,
    version,
    ports,
    portsLine,
    portOrder: portOrderOf(keywords.get('mixed-mode order'), ports, file),
    references,
    frequencies: numbers('number of frequencies')?.[0],
    matrixFormat: chosen('matrix format', ['full', 'lower', 'upper']),
    columnsFirst: chosen('two-port data order', ['21_12', '12_21']) === '21_12',
  };
  return { header, data, comments };
}
