import { extname, resolve } from 'node:path';
import { bandsOf } from '../../circuit/dispersion.js';
import { type Assessment, bandText, landmarkCells } from '../../design/assess.js';
import { deviceOf } from '../../design/design.js';
import { errorLines } from '../../engines/mesh-error.js';
import type { MeshLevel } from '../../engines/store.js';
import { InputError } from '../../errors.js';
import { touchstone } from '../../export/touchstone.js';
import { decibels } from '../../math/complex.js';
import { verdictCells } from '../../network/goals.js';
import { type Network, parameterName, withImpedances } from '../../network/network.js';
import { impedance } from '../../read/spec/fields.js';
import { type AnyEngine, defaultEngine, type Subject, solve, subjectOf } from '../../simulate.js';
import { formatQuantity } from '../../text/units.js';
import { namesBoard } from '../board-file.js';
import { type ClusterOptions, withCluster } from '../cluster.js';
import { diskStore } from '../disk-store.js';
import { checkWritable, defaultFolder, writeWhole } from '../files.js';
import { type Options, result, table, tell, warn } from '../output.js';
import { loadAnySpec, type SpecFlags } from '../spec-file.js';

interface SimulateOptions extends Options, ClusterOptions, SpecFlags {
  readonly page?: string;
  readonly engine?: AnyEngine;
  readonly mesh: MeshLevel;
  readonly firstPort?: boolean;
  readonly output?: string;
  readonly impedance?: string;
}

export const assessmentLines = ({ model, targets, landmarks }: Assessment): string[] => [
  `By the ${model}:`,
  ...table(targets.map(verdictCells)),
  ...table(landmarks.map(landmarkCells)),
];

function parseImpedances(list: string, ports: number): number[] {
  const values = list.split(',').map((text) => {
    const { data, error } = impedance.safeParse(/^\s*[\d.]+\s*$/.test(text) ? `${text} ohm` : text);
    if (error) throw new InputError({ field: '--impedance', message: error.issues[0].message });
    return data;
  });
  if (values.length !== 1 && values.length !== ports)
    throw new InputError({ field: '--impedance', message: `give one value or ${ports}` });
  return values.length === 1 ? Array(ports).fill(values[0]) : values;
}

/** How far each of port 1's parameters ranges over the sweep. */
const levelRows = ({ s, frequenciesHz }: Network): string[][] =>
  s[0].map((_, i) => {
    const levels = s.map((own) => decibels(own[i][0]));
    const cell = (db: number): string =>
      `${db.toFixed(2)} dB at ${formatQuantity(frequenciesHz[levels.indexOf(db)], 'Hz')}`;
    return [parameterName(i, 0), `at most ${cell(Math.max(...levels))}`, `at least ${cell(Math.min(...levels))}`];
  });

/** The bands of an ideal circuit's cells, and how nearly its stopbands close. */
function cellFigures({ spec, synthesis }: Subject, engine: AnyEngine) {
  if (!synthesis || engine !== 'circuit') return { cells: [] };
  const device = deviceOf(spec);
  return {
    cells: device.cells(spec, synthesis).map((cell) => ({ cell: cell.name, bands: bandsOf(cell, spec.sweep) })),
    stopbands: device.stopbandRatio?.(synthesis.elements),
  };
}

/** A board file gets its page unasked. */
function pageFor(file: string, { synthesis }: Subject, { page }: SimulateOptions): string | undefined {
  if (page === undefined) return !synthesis && namesBoard(file) ? `${defaultFolder(resolve(file))}.html` : undefined;
  if (synthesis) throw new InputError({ field: '--page', message: "is for artwork; build writes a design's page" });
  if (!/\.html?$/i.test(page))
    throw new InputError({ file: page, message: 'this is a web page, so the name must end in .html' });
  return page;
}

export async function simulate(file: string, options: SimulateOptions): Promise<void> {
  if (options.firstPort && options.output !== undefined) {
    throw new InputError({
      field: '--first-port',
      message: 'gives one column of S, and a Touchstone file needs them all; leave out -o',
    });
  }
  const subject = subjectOf(loadAnySpec(file, options));
  const { spec, notes, impedancesOhm: own } = subject;
  const { engine = defaultEngine(spec), mesh, firstPort } = options;
  const ports = own.length;
  // Readers take the number of ports from the name.
  if (options.output !== undefined && ![`.s${ports}p`, '.ts', '.snp'].includes(extname(options.output).toLowerCase())) {
    throw new InputError({
      file: options.output,
      message: `this design has ${ports} ports, so the name must end in .s${ports}p`,
    });
  }
  // Version 1 has one impedance for all ports, and older tools read nothing else.
  const common =
    options.impedance === undefined && /p$/i.test(options.output ?? '') && own.some((ohm) => ohm !== own[0]);
  const impedances = common
    ? own.map(() => 50)
    : options.impedance === undefined
      ? own
      : parseImpedances(options.impedance, ports);
  const note = `the file is referred to 50 ohm; a name that ends in .ts gives version 2 with ports of ${own.join(' and ')} ohm`;
  const warnings = [...subject.warnings, ...(common ? [note] : [])];
  warn(warnings);
  const page = pageFor(file, subject, options);
  for (const path of [options.output, page]) if (path !== undefined) checkWritable(path);

  // Said before the long work, in which a port on the wrong edge would be time lost.
  for (const line of notes ?? []) tell(line);
  const hasJobs = engine === 'openems';
  if (options.cluster && !hasJobs)
    tell(`Note: --engine ${engine} has no independent runs to send to the cluster, so it runs on this machine.`);
  const solved = await withCluster(hasJobs ? options : {}, (signal, cluster) =>
    solve(subject, engine, { mesh, store: diskStore, firstPortOnly: firstPort, cluster, signal, tell }),
  );
  const { network, model, assessment, sweepError, error, doubts = [] } = solved;
  warn(doubts);
  warnings.push(...doubts);
  if (page !== undefined && !subject.synthesis) {
    const { artworkPage } = await import('../../report/artwork-page.js');
    writeWhole(page, artworkPage(subject.spec, solved, assessment, warnings));
  }
  if (options.output !== undefined)
    writeWhole(options.output, touchstone(withImpedances(network, impedances), spec.name, model));

  const { cells, stopbands } = cellFigures(subject, engine);
  result(
    options,
    {
      name: spec.name,
      engine,
      file: options.output,
      page,
      ...assessment,
      sweepError,
      error,
      cells,
      stopbands,
      notes,
      warnings,
    },
    () => [
      ...assessmentLines(assessment),
      ...(notes && assessment.landmarks.length === 0 ? ['  no resonance in the sweep'] : []),
      ...(notes ? table(levelRows(network)) : []),
      ...errorLines(error),
      ...table(
        cells.flatMap(({ cell, bands }) =>
          bands.length > 0 ? [[cell, bands.map((band) => `${band.kind} ${bandText(band)}`).join(', ')]] : [],
        ),
      ),
      ...(stopbands ? [`  ${stopbands.condition} is ${stopbands.ratio.toFixed(4)}; the stopbands close at 1`] : []),
      ...[options.output, page].flatMap((path) => (path === undefined ? [] : `Wrote ${path}`)),
    ],
  );
}
