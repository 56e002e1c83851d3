import { join, resolve } from 'node:path';
import { checkLayout } from '../../build/review.js';
import { designOnService } from '../../build/service-advice.js';
import { describeViolation } from '../../checks/violation.js';
import { forTuning } from '../../design/retune.js';
import { tuningWarnings } from '../../design/tuning.js';
import { DesignError, InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { couponsFor } from '../../optimise/panel/coupons.js';
import { panelFiles, worthItsRoom } from '../../optimise/panel/panel.js';
import { chooseVariants } from '../../optimise/variants.js';
import { boardRows, chanceLine, couponRows, orderLine } from '../../report/panel-page.js';
import { ownFiles, PANEL_FOLDER, writeBuildFolder } from '../build-folder.js';
import { diskStore } from '../disk-store.js';
import { interruptible } from '../engines.js';
import { checkWritable, readBytes, sameFile } from '../files.js';
import { wholeNumber } from '../flags.js';
import { type Options, result, table, tell, warn } from '../output.js';
import { openSpec } from '../spec-file.js';
import { carriedTo } from '../spec-paths.js';
import { checkLines } from './check.js';

/** A label has one digit. */
const MOST_BOARDS = 9;
const USUAL_BOARDS = '5';

export async function panel(
  file: string,
  options: Options & { readonly output: string; readonly boards?: string },
): Promise<void> {
  const [folder, boards] = [options.output, wholeNumber('--boards', options.boards ?? USUAL_BOARDS, 1, MOST_BOARDS)];
  const opened: string[] = [];
  const { spec: stored, text } = openSpec(file, (path) => opened.push(path));
  if (stored.device === 'coupon')
    throw new InputError({ file, field: 'device', message: 'a coupon has no targets; give the spec of your design' });

  // Whatever can fail is found out before the long work, and not after it.
  checkWritable(join(folder, PANEL_FOLDER.file));
  const replaced = ownFiles(folder, PANEL_FOLDER, ['B1.yaml', 'fab.zip', 'order.txt', 'panel.html']);
  const lost = [file, ...opened].find((input) => replaced.some((path) => sameFile(input, join(folder, path))));
  if (lost)
    throw new InputError({
      file: lost,
      message: 'this file belongs to the panel that would be replaced; choose another folder with -o',
    });
  const spec = forTuning(stored);
  const design = designOnService(spec, checkLayout);
  const broken = checkLayout(design);
  if (broken.length > 0)
    throw new DesignError(
      [
        'the design itself fails its checks, so no panel was written:',
        ...broken.slice(0, 5).map(describeViolation),
      ].join('\n'),
    );
  const coupons = couponsFor(design);
  const mayAdd = options.boards === undefined ? worthItsRoom(design, coupons) : undefined;
  const carried = carriedTo(folder, file, text, opened);
  const early = [...spec.warnings, ...tuningWarnings(spec), ...carried.warnings];
  warn(early);

  const read = (path: string): Uint8Array =>
    carried.files.get(path) ?? readBytes(resolve(folder, path), LIMITS.netlistBytes);
  const { summary, files } = await interruptible(async (signal) => {
    const variants = await chooseVariants(spec, { boards, mayAdd, signal, tell });
    tell('Solving each board for its record, and drawing the order');
    return panelFiles({ spec, text: carried.text, read }, variants, [...carried.files], {
      mesh: 'normal',
      store: diskStore,
      signal,
    });
  });
  const kept = writeBuildFolder(folder, files, PANEL_FOLDER);

  warn(summary.warnings.filter((warning) => !early.includes(warning)));
  const ok = summary.checks.length === 0;
  result(options, { ok, folder, kept, ...summary, warnings: [...summary.warnings, ...carried.warnings] }, () => [
    chanceLine(summary),
    ...table(boardRows(summary)),
    ...table(couponRows(summary)),
    ...checkLines(summary.checks),
    ...summary.orders.map(orderLine),
    `Wrote ${files.size} files to ${folder}; ${summary.page} says what to measure.`,
  ]);
  process.exitCode = ok ? 0 : 1;
}
