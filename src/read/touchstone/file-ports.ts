import { InputError } from '../../errors.js';
import { range } from '../../math/arrays.js';
import { NOT_MEASURED, parameterName } from '../../network/network.js';
import type { Source } from './reading.js';
import type { Touchstone } from './touchstone.js';

/** A command-line argument such as `a.s2p@1,3`. */
export interface FileArgument {
  readonly argument: string;
  readonly file: string;
  /** The board's ports as typed, counted from 1. */
  readonly listed?: readonly number[];
}

export interface LoadedFile extends FileArgument {
  readonly data: Touchstone;
}

/** The sources of one board, and the arguments that gave them. */
export interface BoardFiles {
  readonly typed: readonly string[];
  readonly sources: readonly Source[];
}

/** A file that exists under the whole argument is taken as it is, so a name may hold an @. */
export function parseFileArgument(argument: string, exists: (path: string) => boolean): FileArgument {
  const mark = argument.lastIndexOf('@');
  if (mark < 1 || exists(argument)) return { argument, file: argument };
  const [file, list] = [argument.slice(0, mark), argument.slice(mark + 1)];
  if (/^\s*\d+\s*(,\s*\d+\s*)*$/.test(list)) return { argument, file, listed: list.split(',').map(Number) };
  if (!exists(file)) return { argument, file: argument };
  throw new InputError({
    file: argument,
    message: "after @ come the board's port numbers, with commas and no spaces, such as @1,3",
  });
}

export const quoted = (word: string): string =>
  /^[\p{L}\d_@%+=:,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const countOf = ({ data }: LoadedFile): number => data.s[0].length;
const areValid = (listed: readonly number[], boardPorts: number): boolean =>
  new Set(listed).size === listed.length && listed.every((port) => port >= 1 && port <= boardPorts);

const stemOf = (file: string): string => file.replace(/^.*[\\/]|\.[^.]*$/g, '');
/** The driven and the receiving port in a name such as "s31". */
const namedPorts = (file: string): number[] =>
  /(?<![a-z])s(\d)(\d)(?!\d)/i.exec(stemOf(file))?.slice(1).map(Number).reverse() ?? [];

/** Analysers save a single trace as a one-port file, whichever parameter it shows. Two ports after @ say which. */
function asTransmission(loaded: LoadedFile): LoadedFile {
  const { data, listed } = loaded;
  if (countOf(loaded) !== 1 || listed?.length !== 2 || !data.isScattering) return loaded;
  const s = data.s.map(([[value]]) => [
    [NOT_MEASURED, NOT_MEASURED],
    [value, NOT_MEASURED],
  ]);
  return { ...loaded, data: { ...data, s, references: data.references.map(([ohm]) => [ohm, ohm]) } };
}

/** A one-port file with no @ is S11, which its name may belie. */
function misnamed(loaded: LoadedFile, boardPorts: number): string[] {
  const { file, listed } = loaded;
  const isThrough = /(?<![a-z])(thru|through|transmission)(?![a-z])/i.test(stemOf(file));
  const [from = 1, to = isThrough ? 2 : 1] = namedPorts(file);
  const ports = [...new Set([from, to])];
  if (listed || countOf(loaded) !== 1 || from * to === 1 || !areValid(ports, boardPorts)) return [];
  const name = parameterName(to - 1, from - 1);
  return [`is judged as S11, but its name says ${name}. If it is ${name}, give it as ${quoted(`${file}@${ports}`)}`];
}

/** Ports to show in an example: those in a name such as "p1-p3" or "s31", or else port 1 and the next in turn. */
function likelyPorts(loaded: LoadedFile, turn: number, boardPorts: number): number[] {
  const byPort = [...stemOf(loaded.file).matchAll(/(?<![a-z])p(?:ort)?[-_]?(\d)/gi)].map((match) => Number(match[1]));
  return (
    [byPort, namedPorts(loaded.file)].find((each) => each.length === countOf(loaded) && areValid(each, boardPorts)) ?? [
      1,
      ...range(countOf(loaded) - 1).map((k) => 2 + ((turn + k) % (boardPorts - 1))),
    ]
  );
}

function check(loaded: LoadedFile, boardPorts: number, example: () => string): void {
  const { argument, file, listed, data } = loaded;
  const count = countOf(loaded);
  const counts = `the file has ${count} ports, and the design has ${boardPorts}`;
  if (count > boardPorts)
    throw new InputError({ file, line: data.portsLine, message: `${counts}; export only the board's ports` });
  if (!listed && count > 1 && count < boardPorts)
    throw new InputError({
      file,
      line: data.portsLine,
      message: `${counts}. Say after @ which of the board's ports each file holds, the analyser's port 1 first. Check the numbers in:\n  ${example()}`,
    });
  if (listed && (listed.length !== count || !areValid(listed, boardPorts)))
    throw new InputError({
      file: argument,
      message: `give ${count === 1 ? 'one port number, or two for a transmission,' : `${count} different port numbers`} from 1 to ${boardPorts}, such as ${quoted(`${file}@${likelyPorts(loaded, 0, boardPorts)}`)}`,
    });
}

/** The files with @ are one board, in the place of the first of them; each other file is a board of its own. */
export function boardsOf(given: readonly LoadedFile[], boardPorts: number, command: string): BoardFiles[] {
  const files = given.map((each) => (boardPorts > 1 ? asTransmission(each) : each));
  const partial = files.filter((each) => countOf(each) > 1 && countOf(each) < boardPorts);
  const mended = (each: LoadedFile): string =>
    each.listed || !partial.includes(each)
      ? each.argument
      : `${each.file}@${likelyPorts(each, partial.indexOf(each), boardPorts)}`;
  for (const each of files) check(each, boardPorts, () => [command, ...files.map(mended).map(quoted)].join(' '));
  const together = files.filter(({ listed }) => listed);
  return files
    .filter((each) => !each.listed || each === together[0])
    .map((each) => (each.listed ? together : [each]))
    .map((group) => ({
      typed: group.map(({ argument }) => argument),
      sources: group.map((each) => ({
        file: each.file,
        data: { ...each.data, warnings: [...each.data.warnings, ...misnamed(each, boardPorts)] },
        ports: each.listed?.map((port) => port - 1) ?? range(countOf(each)),
      })),
    }));
}
