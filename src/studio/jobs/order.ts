import { zipSync } from 'fflate';
import { buildFiles } from '../../build/build.js';
import { schematicOf } from '../../build/outputs.js';
import type { Manifest } from '../../checks/manifest.js';
import { synthesisOf } from '../../design/design.js';
import { readSpec } from '../../design/parse.js';
import { InputError } from '../../errors.js';
import { quoteLines } from '../../export/order.js';
import { adopt } from '../adopt.js';
import { bytesOf, fileStem, type Project, readerOf } from '../project.js';
import type { Kept, Order } from '../results.js';
import { MemoryStore } from './store.js';

/** The folder of an order that holds its spec and the files that the spec names. */
const SPEC_FOLDER = 'spec';

function nextSteps({ verdict, customQuote, parts, service, orderSheet }: Manifest): string[] {
  if (!verdict.ready) return ['It is for review only, as its order sheet and drawing say.'];
  const zips = parts.map(({ zip }) => zip).join(', ');
  return customQuote
    ? [...quoteLines(customQuote), `Unpack the download. For the quote, send ${zips} as ${orderSheet} says.`]
    : [`Unpack the download. Upload ${zips} to ${service}, and follow ${orderSheet}.`];
}

/** A whole build folder, and in it the spec from which the command builds the same. */
export async function order(input: { readonly project: Project; readonly kept: Kept }): Promise<Order> {
  const { project, problems } = adopt(input.project.text, input.project.files);
  if (problems.length > 0) throw new InputError(problems);
  const spec = readSpec(project.text, undefined, readerOf(project));
  const { files, manifest } = await buildFiles(spec, undefined, new MemoryStore(input.kept));
  const stem = fileStem(spec.name);
  const specName = project.files.has(`${stem}.yaml`) ? `${stem}.spec.yaml` : `${stem}.yaml`;
  const sources = [...project.files, [specName, bytesOf(project.text)] as const];
  const entries = [...files, ...sources.map(([path, bytes]) => [`${SPEC_FOLDER}/${path}`, bytes])];
  const { ready, reasons, status } = manifest.verdict;
  return {
    name: `${stem}${ready ? '' : '-DO-NOT-ORDER'}.zip`,
    bytes: zipSync(Object.fromEntries(entries)),
    reasons,
    needsTuning: status === 'untuned' || status === 'stale',
    steps: [...nextSteps(manifest), `Its spec is ${SPEC_FOLDER}/${specName}. Drop the zip here to open it again.`],
  };
}

/** As SVG. */
export async function schematic(project: Project): Promise<string> {
  const spec = readSpec(project.text, undefined, readerOf(project));
  return (await schematicOf({ spec, synthesis: synthesisOf(spec) })).svg;
}
