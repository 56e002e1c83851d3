import { type Against, compareBoards } from '../../compare.js';
import { comparisonRows } from '../../design/compare.js';
import { movementLines, remarkLines } from '../../design/compare-board.js';
import { errorLines } from '../../engines/mesh-error.js';
import { InputError } from '../../errors.js';
import { comparisonPage } from '../../report/comparison-page.js';
import { subjectOf } from '../../simulate.js';
import { diskStore } from '../disk-store.js';
import { interruptible } from '../engines.js';
import { checkWritable, defaultFolder, writeWhole } from '../files.js';
import { readBoards } from '../measured-boards.js';
import { type Options, result, table, tell, warn } from '../output.js';
import { loadAnySpec, type SpecFlags } from '../spec-file.js';
import { assessmentLines } from './simulate.js';

interface CompareOptions extends Options, SpecFlags, Against {
  readonly output?: string;
}

export async function compare(specFile: string, files: readonly string[], options: CompareOptions): Promise<void> {
  const given = subjectOf(loadAnySpec(specFile, options));
  const output = options.output ?? `${defaultFolder(specFile)}-compare.html`;
  if (!/\.html?$/i.test(output))
    throw new InputError({ file: output, message: 'the plots are a web page, so the name must end in .html' });
  // Whatever can fail is found out before a solver's long work.
  const boards = readBoards(['compare', specFile], files, given.impedancesOhm.length, {
    '-o': options.output,
    '--planes': options.planes,
    '--engine': options.engine,
    '--mesh': options.mesh,
  });
  checkWritable(output);
  const { planes, engine, mesh } = options;
  const found = await interruptible((signal) =>
    compareBoards(given, boards, { planes, engine, mesh, store: diskStore, signal, tell }),
  );
  const { subject, compared, solved, warnings = [] } = found;
  const { spec, synthesis, notes } = subject;
  const solvedLines = [...(notes ?? []), ...errorLines(solved?.error)];
  writeWhole(output, comparisonPage(spec.name, solvedLines, compared));

  warn([...spec.warnings, ...warnings, ...compared.flatMap(({ comparison }) => comparison.warnings)]);
  const comparisons = compared.map(({ comparison }, k) => ({
    file: boards[k].typed.join(' '),
    sources: boards[k].sources.map(({ file, ports: own }) => ({ file, ports: own.map((port) => port + 1) })),
    ...comparison,
  }));
  result(options, { name: spec.name, plots: output, notes, error: solved?.error, files: comparisons, warnings }, () => [
    ...solvedLines,
    ...comparisons.flatMap((each) => [
      ...(synthesis ? assessmentLines(each) : [`By the ${each.model}:`]),
      ...remarkLines(each),
      `Against the ${each.against}:`,
      ...table(comparisonRows(each)),
      ...movementLines(each),
    ]),
    `Wrote ${output}`,
  ]);
}
