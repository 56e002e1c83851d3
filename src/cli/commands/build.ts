import { basename, join } from 'node:path';
import { buildFiles, GROUPS, type Group } from '../../build/build.js';
import { TUNED_SPEC } from '../../checks/manifest.js';
import { synthesisOf } from '../../design/design.js';
import type { Spec } from '../../devices/spec.js';
import { DesignError, InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { suggest } from '../../text/suggest.js';
import { BUILD_FOLDER, writeBuildFolder } from '../build-folder.js';
import { summaryLines } from '../build-summary.js';
import type { ClusterOptions } from '../cluster.js';
import { diskStore } from '../disk-store.js';
import { defaultFolder, snapshotOf } from '../files.js';
import { shellWord, wholeNumber } from '../flags.js';
import { type Options, result, tell, warn } from '../output.js';
import { openSpec, type SpecFlags } from '../spec-file.js';
import type { Opened, TunedOrder } from '../tuned-order.js';
import { checkLines } from './check.js';

interface BuildOptions extends Options, ClusterOptions, SpecFlags {
  readonly output?: string;
  readonly only?: string;
  readonly tune?: boolean;
  readonly verify?: boolean;
  readonly effort?: string;
}

/** As many as `tune --verify` takes by default. */
const VERIFY_RUNS = 5;

function parseGroups(list: string): Group[] {
  return list.split(',').map((word) => {
    const group = GROUPS.find((name) => name === word.trim());
    if (!group) throw new InputError({ field: '--only', message: `"${word}" is not known; ${suggest(word, GROUPS)}` });
    return group;
  });
}

/** A refusal may come of a default, or of how the circuit was read. */
function explain(spec: Spec): void {
  warn(spec.warnings);
  if (spec.device !== 'netlist') return;
  const { circuit = [], warnings } = synthesisOf(spec);
  tell([...circuit, ...(spec.remarks ?? [])].join('\n'));
  warn(warnings);
}

/** The command that tunes and builds a file with these flags. */
function tuneCommand(file: string, options: BuildOptions, flags: readonly (keyof BuildOptions)[]): string {
  const words = flags.flatMap((flag) => {
    const value = options[flag];
    return typeof value === 'string' ? [`--${flag}`, value] : value ? [`--${flag}`] : [];
  });
  return `etchwave build ${[file, ...words, '--tune'].map(shellWord).join(' ')}`;
}

async function tuned(opened: Opened, folder: string, options: BuildOptions): Promise<TunedOrder | undefined> {
  const { verify, effort = '1', cluster } = options;
  return (await import('../tuned-order.js')).tunedOrder(opened, folder, {
    verifyRuns: verify ? VERIFY_RUNS : undefined,
    effort: wholeNumber('--effort', effort, 0, LIMITS.effort),
    cluster,
    command: tuneCommand(basename(opened.file), options, ['verify', 'effort']),
    tell,
  });
}

async function buildOpened(opened: Opened, groups: Group[] | undefined, options: BuildOptions): Promise<void> {
  const { file, source, others } = opened;
  const folder = options.output ?? defaultFolder(file);
  const order = options.tune ? await tuned(opened, folder, options) : undefined;
  if (options.tune && !order) throw new DOMException('Stopped.', 'AbortError');
  const { manifest, files } = await buildFiles(order?.spec ?? source.spec, groups, diskStore, order?.files);
  const precious = order?.files.map(([path]) => path);
  const kept = writeBuildFolder(folder, files, BUILD_FOLDER, [file, ...others], precious);

  const { checks, verdict } = manifest;
  const ok = checks.length === 0 && !(order && (!verdict.ready || order.failure));
  // The last lines give the reasons not to order.
  const told = manifest.warnings.filter((warning) => !verdict.reasons.includes(warning));
  if (!options.json && manifest.circuit) result(options, undefined, () => manifest.circuit ?? []);
  warn(options.json ? manifest.warnings : told);
  if (order?.failure) tell(`error: ${order.failure}`);
  const again = tuneCommand(file, options, ['service', 'ports', 'ground', 'output']);
  result(options, { ok, folder, kept, ...manifest }, () => [
    ...checkLines(checks),
    `Wrote ${files.size} files to ${folder}${checks.length === 0 ? '' : ', with no fabrication zip'}.` +
      (order ? ` The tuned spec is ${TUNED_SPEC}.` : '') +
      (files.has('report.html') ? ' The curves, the defaults and the detail are in report.html.' : ''),
    ...(order?.binding.length ? [`Limits that bind: ${order.binding.join('; ')}.`] : []),
    '',
    ...summaryLines(manifest, folder, again, shellWord(order ? join(folder, TUNED_SPEC) : file)),
  ]);
  process.exitCode = ok ? 0 : 1;
}

export async function build(file: string, options: BuildOptions): Promise<void> {
  const groups = options.only === undefined ? undefined : parseGroups(options.only);
  const stray = (['verify', 'effort', 'cluster'] as const).find((flag) => options[flag] !== undefined);
  if (stray && !options.tune) throw new InputError({ field: `--${stray}`, message: 'is for tuning; add --tune' });
  const before = options.tune ? snapshotOf(file) : undefined;
  const others: string[] = [];
  const source = openSpec(file, (path) => others.push(path), options);
  await buildOpened({ file, source, before, others }, groups, options).catch((error) => {
    if (error instanceof DesignError) explain(source.spec);
    throw error;
  });
}
