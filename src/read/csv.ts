// A table as spreadsheets save it: with commas, semicolons or tabs, and a first row of names.
import { InputError } from '../errors.js';
import { decodeText } from '../text/decode.js';

export interface CsvRow {
  readonly line: number;
  /** By the column's name, in lower case. */
  readonly cells: ReadonlyMap<string, string>;
}

export function readCsv(
  input: string | Uint8Array,
  mostBytes: number,
  file: string,
): { names: string[]; rows: CsvRow[] } {
  const whole = decodeText(input, mostBytes, file).text.replace(/\r\n?/g, '\n');
  const [declared = '', named] = /^sep=(.)\n/i.exec(whole) ?? [];
  const text = `${whole.slice(declared.length)}\n`;
  const separator = named ?? /[,;\t]/.exec(text)?.[0] ?? ',';
  const records: { line: number; cells: string[] }[] = [];
  let line = declared ? 2 : 1;
  let record = { line, cells: [] as string[] };
  for (let at = 0; at < text.length; ) {
    const quoted = / *"((?:[^"]|"")*)" */y;
    quoted.lastIndex = at;
    const match = quoted.exec(text);
    let end = match ? quoted.lastIndex : at;
    while (text[end] !== separator && text[end] !== '\n') end++;
    const cell = match ? match[1].replaceAll('""', '"') : text.slice(at, end);
    line += cell.split('\n').length - 1;
    // Where semicolons part the cells, a comma in a number is its decimal point.
    record.cells.push((separator === ';' ? cell.replace(/^(\W*\d+),(?=\d)/, '$1.') : cell).replace(/\s+/g, ' ').trim());
    if (text[end] === '\n') {
      if (record.cells.some(Boolean)) records.push(record);
      record = { line: ++line, cells: [] };
    }
    at = end + 1;
  }
  const names = (records[0]?.cells ?? []).map((name) => name.toLowerCase());
  const rows = records.slice(1).map(({ line: own, cells }) => {
    if (cells.slice(names.length).some(Boolean))
      throw new InputError({
        file,
        line: own,
        message: 'this row has more cells than the first has names; put a cell that holds a comma in quotes',
      });
    return { line: own, cells: new Map(names.map((name, k) => [name, cells[k] ?? ''])) };
  });
  return { names, rows };
}
