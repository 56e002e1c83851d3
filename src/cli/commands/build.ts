import { buildFiles, GROUPS, type Group } from '../../build/build.js';
import type { Manifest } from '../../checks/manifest.js';
import { elementUnit } from '../../circuit/elements.js';
import { synthesisOf } from '../../design/design.js';
import type { Spec } from '../../devices/spec.js';
import { DesignError, InputError } from '../../errors.js';
import { quoteLines } from '../../export/order.js';
import { solderLines } from '../../export/parts-list.js';
import { groupBy } from '../../math/arrays.js';
import { suggest } from '../../text/suggest.js';
import { formatQuantity } from '../../text/units.js';
import { BUILD_FOLDER, writeBuildFolder } from '../build-folder.js';
import { diskStore } from '../disk-store.js';
import { defaultFolder } from '../files.js';
import { type Options, result, table, tell, warn } from '../output.js';
import { loadSpec } from '../spec-file.js';
import { checkLines } from './check.js';

function parseGroups(list: string): Group[] {
  return list.split(',').map((word) => {
    const group = GROUPS.find((name) => name === word.trim());
    if (!group) throw new InputError({ field: '--only', message: `"${word}" is not known; ${suggest(word, GROUPS)}` });
    return group;
  });
}

function explain(spec: Spec): void {
  warn(spec.warnings);
  if (spec.device !== 'netlist') return;
  const { circuit = [], warnings } = synthesisOf(spec);
  warn(warnings);
  tell(circuit.join('\n'));
}

function orderLines({ customQuote, service, parts, orderSheet }: Manifest): string[] {
  const zips = parts.map(({ zip, name }) => (parts.length > 1 ? `${zip} (${name})` : zip)).join(', ');
  if (customQuote)
    return [...quoteLines(customQuote), ...(orderSheet ? [`For the quote, send ${zips} as ${orderSheet} says.`] : [])];
  return orderSheet ? [`To order from ${service}, upload ${zips} and follow ${orderSheet}.`] : [];
}

export async function build(
  file: string,
  options: Options & { readonly output?: string; readonly only?: string },
): Promise<void> {
  const groups = options.only === undefined ? undefined : parseGroups(options.only);
  const inputs = [file];
  const spec = loadSpec(file, (path) => inputs.push(path));
  const { manifest, files } = await buildFiles(spec, groups, diskStore).catch((error) => {
    // A refusal may come of a default, or of how the circuit was read.
    if (error instanceof DesignError) explain(spec);
    throw error;
  });
  const folder = options.output ?? defaultFolder(file);
  const kept = writeBuildFolder(folder, files, BUILD_FOLDER, inputs);

  warn(manifest.warnings);
  const ok = manifest.checks.length === 0;
  const rows = manifest.printed.map(({ element, asked, drawn, model }) => [
    element,
    ...[asked, drawn].map((value) => formatQuantity(value, elementUnit(element), 3)),
    model,
  ]);
  result(options, { ok, folder, kept, ...manifest }, () => [
    ...(manifest.circuit ?? []),
    `${manifest.name}: ${manifest.parts[0].to.join(' × ')} mm`,
    `Modelled as ${manifest.copperModel}.`,
    ...(rows.length > 0 ? table([['element', 'asked', 'as drawn', 'by the model of'], ...rows]) : []),
    ...table(
      [...groupBy(manifest.printed, ({ part }) => part)].flatMap(([part, own]) =>
        part ? [[own.map(({ element }) => element).join(' '), part]] : [],
      ),
    ),
    ...(manifest.sonnetShift === undefined
      ? []
      : [`In the Sonnet project, edges moved by up to ${manifest.sonnetShift} mm to reach its grid.`]),
    ...(manifest.outlook ? [manifest.outlook] : []),
    ...checkLines(manifest.checks),
    ...orderLines(manifest),
    ...solderLines(manifest.chips ?? []),
    ...(manifest.partsList ? [`The parts list is ${manifest.partsList}.`] : []),
    `Wrote ${files.size} files to ${folder}${ok ? '' : ', with no fabrication zip'}.`,
  ]);
  process.exitCode = ok ? 0 : 1;
}
