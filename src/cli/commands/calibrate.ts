import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FILE_BYTES } from '../../checks/manifest.js';
import { PANEL_FILE, type PanelEntry, readPanelIndex } from '../../checks/panel-index.js';
import { type Design, designOf } from '../../design/design.js';
import { drawnFor } from '../../devices/spec.js';
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { verdictCells } from '../../network/goals.js';
import { bestFirst, type Prospect, prospectOf } from '../../optimise/calibrate/best-board.js';
import { type Finding, calibrate as fitProcess } from '../../optimise/calibrate/calibrate.js';
import { matchFiles } from '../../optimise/calibrate/match-files.js';
import { processText } from '../../optimise/calibrate/write-process.js';
import { copperPrint } from '../../optimise/panel/boards.js';
import { causesOf } from '../../process/causes.js';
import { fabricationOf, processKeys } from '../../process/fabrication.js';
import { isProcessFile } from '../../process/process-file.js';
import { readTouchstone } from '../../read/touchstone/touchstone.js';
import { diskStore } from '../disk-store.js';
import { interruptible } from '../engines.js';
import { checkWritable, readBytes, sameFile, writeWhole } from '../files.js';
import { awaitWhole } from '../folder/swap.js';
import { type Options, result, table, tell, warn } from '../output.js';
import { loadSpec } from '../spec-file.js';

function amount({ key }: Finding, value: number, signed = false): string {
  const [factor, digits, unit] = key === 'er' ? [1, 3, ''] : key.endsWith('Mm') ? [1e3, 1, ' µm'] : [100, 1, ' %'];
  return `${signed ? (value < 0 ? '−' : '+') : '±'}${Math.abs(factor * value).toFixed(digits)}${unit}`;
}

const findingRow = (own: Finding): string[] => [
  own.name,
  amount(own, own.value, true),
  amount(own, own.uncertainty),
  amount(own, own.tolerance),
  own.measured
    ? own.uncertainty >= own.tolerance
      ? 'known no better than by its tolerance'
      : ''
    : 'not measured; held near nominal',
];

function prospectRow({ label, met, tightest }: Prospect): string[] {
  const [target, limit, value] = verdictCells(tightest);
  return [label, met ? 'met' : 'MISSED', `${target} is ${value}, for ${limit}`];
}

function orderedDesign(folder: string, entry: PanelEntry): Design {
  const file = join(folder, entry.spec);
  const spec = loadSpec(file);
  // The coupons show errors against the stack as it was ordered, whatever its service says now.
  const design = designOf({ ...spec, stackup: drawnFor(spec).stackup });
  if (copperPrint(design) === entry.copper) return design;
  throw new InputError({
    file,
    message:
      'this no longer gives the copper and the stack that were ordered; restore it, with the files that it names',
  });
}

export async function calibrate(
  folder: string,
  files: readonly string[],
  options: Options & { readonly output: string },
): Promise<void> {
  const [{ output }, indexFile] = [options, join(folder, PANEL_FILE)];
  awaitWhole(folder);
  if (!existsSync(indexFile))
    throw new InputError({ file: folder, message: `there is no ${PANEL_FILE} here; give the folder that panel wrote` });
  const index = readPanelIndex(readBytes(indexFile, BUILD_FILE_BYTES), indexFile);
  const planned = processKeys.safeParse(index.process).data;
  if (!planned)
    throw new InputError({ file: indexFile, field: 'process', message: 'this is no process; restore the file' });
  if (!/\.ya?ml$/i.test(output))
    throw new InputError({ file: output, message: 'a process file is YAML, so the name must end in .yaml' });
  checkWritable(output);
  const isOrdered = index.files.some((path) => sameFile(join(folder, path), output));
  if (isOrdered || (existsSync(output) && !isProcessFile(readBytes(output, LIMITS.specBytes))))
    throw new InputError({
      file: output,
      message: `this ${isOrdered ? 'belongs to the panel' : 'is not a process file'}, and will not be replaced; choose another name with -o`,
    });
  const [boards, coupons] = [index.boards, index.coupons].map((entries) =>
    entries.map((entry) => ({ title: '', ...entry, design: orderedDesign(folder, entry) })),
  );
  const { measured, notes } = matchFiles(files, coupons, boards, (file) =>
    readTouchstone(readBytes(file, LIMITS.touchstoneBytes), file),
  );

  const { found, prospects } = await interruptible(async (signal) => {
    const own = await fitProcess(measured, fabricationOf(planned), { store: diskStore, signal, tell });
    const solved: Prospect[] = [];
    for (const { label, design } of boards) {
      tell(`Solving ${label} with these errors`);
      solved.push(await prospectOf(label, design, own.process, { mesh: 'normal', store: diskStore, signal }));
    }
    return { found: own, prospects: solved };
  });
  const { layout } = boards[0].design;
  writeWhole(output, processText(found, layout.stackup, index.name));

  const { model, findings, connectorDelayPs } = found;
  const [best] = bestFirst(prospects);
  const notMeasured = causesOf(layout).flatMap(({ name, key }) =>
    findings.some((own) => own.key === key && own.measured) ? [] : name,
  );
  const beside =
    index.orders.find(({ pieces }) => pieces.some(({ label }) => label === coupons[0].label))?.pieces ?? [];
  const elsewhere = boards.flatMap(({ label }) => (beside.some((piece) => piece.label === label) ? [] : label));
  const warnings = [
    ...notes,
    ...findings.flatMap((own) =>
      own.withinTolerance
        ? []
        : `${own.name} is outside its tolerance of ${amount(own, own.tolerance)}; check that these are this panel's coupons, and the stack that was delivered`,
    ),
    ...(elsewhere.length > 0
      ? [`the verdict on ${elsewhere.join(', ')} holds only if that order shared the coupons' lot`]
      : []),
  ];
  warn(warnings);
  const values = findings.map(({ key, ...rest }) => ({
    key: key.replace(/Mm$/, ''),
    unit: key === 'er' ? '' : key.endsWith('Mm') ? 'mm' : 'share',
    ...rest,
  }));
  const data = { name: index.name, file: output, model, values, notMeasured, best: best.label, met: best.met };
  result(options, { ...data, boards: prospects, coupons: found.coupons, connectorDelayPs, warnings }, () => [
    `By the ${model}, with its own error in each uncertainty:`,
    ...table([['Error', 'Found', 'At 95 %', 'Tolerance', ''], ...findings.map(findingRow)]),
    ...(notMeasured.length > 0 ? [`Not measured: ${notMeasured.join('; ')}.`] : []),
    `Each connector delays by ${connectorDelayPs} ps. The worst coupon is fitted to ${Math.max(...found.coupons.map(({ misfit }) => misfit))} rms in S, beyond its noise.`,
    'With these errors, by the same solver:',
    ...table([['Board', 'Targets', 'The tightest'], ...prospects.map(prospectRow)]),
    best.met ? `${best.label} should be best.` : `${best.label} should be best, but no board should meet every target.`,
    `Wrote ${output}. Name it as "process" in your spec and tune, to centre the next order on it.`,
  ]);
}
