import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../errors.js';
import { suggest } from '../../spec/suggest.js';
import { onDisk } from '../files.js';
import { type Options, result } from '../output.js';

const TEMPLATES = fileURLToPath(new URL('../../../templates/', import.meta.url));

export function init(template = 'coupler', target: string | undefined, options: Options): void {
  const names = readdirSync(TEMPLATES).flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? []);
  const name = template.replace(/\.ya?ml$/, '');
  if (!names.includes(name))
    throw new InputError({ message: `there is no template "${template}"; ${suggest(name, names)}` });
  const file = target ?? `${name}.yaml`;
  const text = readFileSync(join(TEMPLATES, `${name}.yaml`), 'utf8');
  const netlists = /^netlist: (\S+)/m.exec(text)?.slice(1) ?? [];
  const files = [
    [file, text],
    ...netlists.map((netlist) => [join(dirname(file), netlist), readFileSync(join(TEMPLATES, netlist), 'utf8')]),
  ];
  const taken = files.find(([path]) => existsSync(path));
  if (taken) throw new InputError({ file: taken[0], message: 'a file is already there; give another name or folder' });
  onDisk(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    for (const [path, content] of files) writeFileSync(path, content, { flag: 'wx' });
  });
  result(options, { template: name, file }, () => [
    `Wrote ${files.map(([path]) => path).join(' and ')}. Edit it, then run: etchwave build ${file}`,
  ]);
}
