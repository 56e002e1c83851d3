import { compareBoards } from '../../compare.js';
import { comparisonRows } from '../../design/compare.js';
import { movementLines, remarkLines } from '../../design/compare-board.js';
import { readAnySpec } from '../../design/parse.js';
import { InputError } from '../../errors.js';
import { boardsOf, type LoadedFile } from '../../read/touchstone/file-ports.js';
import { readTouchstone } from '../../read/touchstone/touchstone.js';
import { table } from '../../report/html.js';
import { subjectOf } from '../../simulate.js';
import { el } from '../../text/markup.js';
import { readerOf } from '../project.js';
import type { Measured, MeasuredFile } from '../results.js';
import { curvesOf, html } from './curves.js';
import type { Watch } from './job.js';
import type { SolveInput } from './solve.js';
import { store } from './store.js';

function loaded({ name, bytes, ports }: MeasuredFile, boardPorts: number): LoadedFile {
  const data = readTouchstone(bytes, name);
  const count = data.s[0].length;
  const isPartial = count > 1 && count < boardPorts;
  if (ports.trim() === '' && !isPartial) return { argument: name, file: name, data };
  if (!/^\s*\d+(\s*[,\s]\s*\d+)*\s*$/.test(ports))
    throw new InputError({
      file: name,
      message: `it has ${count} of the board's ${boardPorts} ports. Type their numbers beside its name, the analyser's port 1 first, such as 1,3`,
    });
  const listed = (ports.match(/\d+/g) ?? []).map(Number);
  return { argument: `${name}@${listed}`, file: name, listed, data };
}

/** One result for each board. Files that name their ports are of one board. */
export async function compareProject(
  { project, mesh, measured }: SolveInput & { readonly measured: readonly MeasuredFile[] },
  { signal, tell }: Watch,
): Promise<Measured[]> {
  const subject = subjectOf(readAnySpec(project.text, undefined, readerOf(project)));
  const ports = subject.impedancesOhm.length;
  const boards = boardsOf(
    measured.map((file) => loaded(file, ports)),
    ports,
    '',
  );
  const options = { engine: 'mom', mesh, store, signal, tell } as const;
  const { compared, warnings = [] } = await compareBoards(subject, boards, options);
  return compared.map(({ comparison, charts }) => ({
    ...curvesOf(comparison, charts, []),
    html: html(
      el('h3', {}, `The ${comparison.model} against the ${comparison.against}`),
      [...warnings, ...comparison.warnings].map((text) => el('p', { class: 'warning' }, `Warning: ${text}`)),
      [...movementLines(comparison), ...remarkLines(comparison)].map((text) => el('p', {}, text)),
      table(comparisonRows(comparison)),
    ),
  }));
}
