import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { namedPaths } from '../../design/named-files.js';
import { describeProblem, InputError } from '../../errors.js';
import { packageUrl } from '../../host/node.js';
import { LIMITS } from '../../limits.js';
import { isCircuit } from '../../read/circuit/is-circuit.js';
import { suggest } from '../../text/suggest.js';
import { namesBoard } from '../board-file.js';
import { onDisk, readBytes } from '../files.js';
import { shellWord } from '../flags.js';
import { type Options, result, tell, warn } from '../output.js';
import type { SpecFlags } from '../spec-file.js';

const TEMPLATES = fileURLToPath(packageUrl('templates/'));

type InitOptions = Options & SpecFlags;

/** The spec first. */
type Files = readonly (readonly [path: string, content: string])[];

function fromTemplate(name: string, file: string): Files {
  const text = readFileSync(join(TEMPLATES, `${name}.yaml`), 'utf8');
  const named = namedPaths(text).map(({ path }) => path);
  return [
    [file, text],
    ...named.map((path) => [join(dirname(file), path), readFileSync(join(TEMPLATES, path), 'utf8')] as const),
  ];
}

async function fromCircuit(source: string, file: string, options: InitOptions): Promise<Files> {
  const { circuitSpec } = await import('../spec-file.js');
  const bytes = readBytes(source, LIMITS.netlistBytes);
  if (!isCircuit(source, bytes))
    throw new InputError({
      file: source,
      message: 'this is a spec already; give a netlist, a schematic or a template',
    });
  const { text, spec } = circuitSpec(source, bytes, dirname(file), options);
  const { warnings, remarks = [] } = (await import('../../design/design.js')).synthesisOf(spec);
  for (const remark of remarks) tell(`note: ${remark}`);
  warn([...spec.warnings, ...warnings]);
  return [[file, text]];
}

/** A spec is written even where the board has faults, since it is the place to mend them. */
async function fromBoard(source: string, file: string, options: InitOptions): Promise<Files> {
  const { boardKeys, loadBoard } = await import('../spec-file.js');
  const { boardSpecText } = await import('../../design/board-spec.js');
  const keys = boardKeys(source, dirname(file), options);
  try {
    const spec = loadBoard(source, dirname(file), keys);
    for (const note of spec.notes) tell(`note: ${note}`);
    warn(spec.warnings);
    return [[file, boardSpecText(keys, spec)]];
  } catch (error) {
    if (!(error instanceof InputError) || !error.problems.some(({ field = 'pcb' }) => field !== 'pcb')) throw error;
    warn(error.problems.flatMap((problem) => (problem.file ? describeProblem(problem) : [])));
    return [[file, boardSpecText(keys)]];
  }
}

export async function init(source = 'coupler', target: string | undefined, options: InitOptions): Promise<void> {
  const names = readdirSync(TEMPLATES).flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? []);
  const template = names.find((name) => name === source.replace(/\.ya?ml$/, ''));
  if (!template && !existsSync(source))
    throw new InputError({
      message: `there is no template or file "${source}"; ${suggest(parse(source).name, names)}`,
    });
  if (template && (options.ports ?? options.ground ?? options.service))
    throw new InputError({ message: '--ports, --ground and --service are for a circuit file, not a template' });
  const file = target ?? `${parse(resolve(source)).name}.yaml`;
  const isBoard = !template && namesBoard(source);
  const files = template
    ? fromTemplate(template, file)
    : await (isBoard ? fromBoard : fromCircuit)(source, file, options);
  const taken = files.find(([path]) => existsSync(path));
  if (taken) throw new InputError({ file: taken[0], message: 'a file is already there; give another name or folder' });
  onDisk(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    for (const [path, content] of files) writeFileSync(path, content, { flag: 'wx' });
  });
  result(options, { [template ? 'template' : isBoard ? 'pcb' : 'netlist']: template ?? source, file }, () => [
    `Wrote ${files.map(([path]) => path).join(' and ')}. Edit it, then run: etchwave ${isBoard ? `simulate ${shellWord(file)}` : `build ${shellWord(file)} --tune`}`,
  ]);
}
