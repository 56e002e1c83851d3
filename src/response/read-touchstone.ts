import { InputError } from '../errors.js';
import { range } from '../math/arrays.js';
import { type Complex, complex, polar, scale } from '../math/complex.js';
import { type ComplexMatrix, identity, inverse, matrix, minus, plus, times } from '../math/complex-matrix.js';
import { radians } from '../math/constants.js';
import { decodeText } from '../spec/decode.js';
import { LIMITS } from '../spec/limits.js';
import { CIRCUIT_MODEL } from './assess.js';
import { type Network, renormalise } from './network.js';
import { type Header, type Row, readHeader, type Sections, toNumbers } from './touchstone-header.js';

/** A file's numbers as they stand. Solvers give each port its own complex impedance at each frequency. */
export interface Touchstone {
  readonly frequenciesHz: readonly number[];
  readonly s: readonly ComplexMatrix[];
  readonly references: readonly (readonly Complex[])[];
  /** The line that fixes the number of ports, or else the first line of data. */
  readonly portsLine: number;
  /** Written by the circuit engine, and so without feeds. */
  readonly isCircuit: boolean;
}

/** The place in the matrix of each value of a record. */
function entryOrder({ ports, matrixFormat, columnsFirst }: Header): [number, number][] {
  const all = range(ports).flatMap((i) => range(ports).map((j): [number, number] => [i, j]));
  if (matrixFormat !== 'full') return all.filter(([i, j]) => (matrixFormat === 'lower' ? j <= i : j >= i));
  return ports === 2 && columnsFirst ? all.map(([i, j]) => [j, i]) : all;
}

function records({ header, data }: Sections, size: number, file?: string): Row[] {
  const found: Row[] = [];
  let open: Row | undefined;
  const fail = (line: number, message: string): InputError => new InputError({ file, line, message });
  for (const row of data) {
    const last = found.at(-1);
    if (!open && last && row.values[0] <= last.values[0]) {
      // In version 1, a two-port's noise data follow with no keyword, and start again at a lower frequency.
      if (header.version === 1 && header.ports === 2 && row.values.length === 5) break;
      // Segmented sweeps repeat the frequency at which two segments meet.
      if (row.values[0] < last.values[0])
        throw fail(row.line, `the frequencies must rise; or is this not a ${header.ports}-port file?`);
    }
    if (open && header.version === 1 && open.values.length > 1 && row.values.length % 2 === 1) {
      throw fail(open.line, `this frequency has ${open.values.length} numbers, and ${header.ports} ports need ${size}`);
    }
    open ??= { line: row.line, values: [] };
    for (const value of row.values) open.values.push(value);
    if (open.values.length > size)
      throw fail(row.line, `this frequency has ${open.values.length} numbers, and ${header.ports} ports need ${size}`);
    if (open.values.length < size) continue;
    if (open.values[0] < 0) throw fail(open.line, 'a frequency is negative');
    found.push(open);
    open = undefined;
  }
  if (open)
    throw fail(
      data[data.length - 1].line,
      `the file is cut short: its last frequency has ${open.values.length} of ${size} numbers`,
    );
  if (header.frequencies !== undefined && header.frequencies !== found.length) {
    throw fail(
      data[data.length - 1].line,
      `the file is cut short or padded: it declares ${header.frequencies} frequencies and has ${found.length}`,
    );
  }
  return found;
}

/** HFSS follows each record with a comment that gives the port impedances, as a list or as a diagonal matrix. */
function commentedImpedances(comments: Sections['comments'], ports: number, file?: string): Complex[][] {
  return comments.flatMap(({ line, text }, k) => {
    const start = /^\s*port impedance\s*(?=[-+\d.])/i.exec(text);
    if (!start) return [];
    const values = toNumbers(text.slice(start[0].length), line, file);
    for (let n = k + 1; comments[n]?.line === line + n - k && /^[-+\d.e\s]+$/i.test(comments[n].text); n++) {
      values.push(...toNumbers(comments[n].text, comments[n].line, file));
    }
    const stride = { [2 * ports * ports]: ports + 1, [2 * ports]: 1 }[values.length];
    if (!stride)
      throw new InputError({
        file,
        line,
        message: `"Port Impedance" needs ${ports} complex values; the file may be cut short`,
      });
    return [range(ports).map((p) => complex(values[2 * p * stride], values[2 * p * stride + 1]))];
  });
}

/** Version 1 stores Y and Z divided by the reference, and version 2 in siemens and ohms. */
function toScattering(values: ComplexMatrix, { parameter, version, references }: Header): ComplexMatrix {
  if (parameter === 's') return values;
  const unit = (i: number, j: number): number => (version === 1 ? 1 : Math.sqrt(references[i].re * references[j].re));
  const normal = values.map((row, i) =>
    row.map((value, j) => scale(value, parameter === 'y' ? unit(i, j) : 1 / unit(i, j))),
  );
  const one = identity(values.length);
  return times(parameter === 'z' ? minus(normal, one) : minus(one, normal), inverse(plus(normal, one)));
}

/** Reads Touchstone 1 and 2. In version 1 the number of ports comes from the file's name, or failing that its first record. */
export function readTouchstone(input: string | Uint8Array, file?: string): Touchstone {
  const sections = readHeader(decodeText(input, LIMITS.touchstoneBytes, file).text, file);
  const { header } = sections;
  const order = entryOrder(header);
  const rows = records(sections, 1 + 2 * order.length, file);
  const commented = commentedImpedances(sections.comments, header.ports, file);
  if (commented.length > 0 && commented.length !== rows.length) {
    const message = `${rows.length} frequencies have ${commented.length} "Port Impedance" comments; the file may be cut short`;
    throw new InputError({ file, line: rows[rows.length - 1].line, message });
  }
  const s = rows.map(({ values, line }, k) => {
    const full = matrix(header.ports, header.ports, () => complex(0));
    order.forEach(([i, j], n) => {
      const [a, b] = [values[1 + 2 * n], values[2 + 2 * n]];
      full[i][j] =
        header.format === 'ri' ? complex(a, b) : polar(header.format === 'db' ? 10 ** (a / 20) : a, radians(b));
      if (header.matrixFormat !== 'full') full[j][i] = full[i][j];
    });
    const scattering = toScattering(full, header);
    const usable =
      scattering.flat().every(({ re, im }) => Math.abs(re) + Math.abs(im) < 1e100) &&
      (commented[k] ?? []).every((z) => z.re > 0);
    if (!usable) throw new InputError({ file, line, message: 'these values do not describe a network' });
    return scattering;
  });
  return {
    frequenciesHz: rows.map((row) => row.values[0] * header.unitHz),
    s,
    references: rows.map((_, k) => commented[k] ?? header.references),
    portsLine: header.portsLine,
    isCircuit: sections.comments.some(({ text }) => text.trim() === `Model: ${CIRCUIT_MODEL}`),
  };
}

/** A file's network at a design's port impedances. */
export function networkFor(
  { frequenciesHz, s, references, portsLine }: Touchstone,
  impedancesOhm: readonly number[],
  file?: string,
): Network {
  if (s[0].length !== impedancesOhm.length) {
    throw new InputError({
      file,
      line: portsLine,
      message: `the file has ${s[0].length} ports, and the design has ${impedancesOhm.length}`,
    });
  }
  const kept = range(s.length).filter((k) => frequenciesHz[k] !== frequenciesHz[k - 1]);
  return {
    frequenciesHz: kept.map((k) => frequenciesHz[k]),
    s: kept.map((k) => renormalise(s[k], references[k], impedancesOhm)),
    impedancesOhm,
  };
}
