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
  if (existsSync(file)) throw new InputError({ file, message: 'a file is already there; give another name' });
  onDisk(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, readFileSync(join(TEMPLATES, `${name}.yaml`)), { flag: 'wx' });
  });
  result(options, { template: name, file }, () => [`Wrote ${file}. Edit it, then run: etchwave build ${file}`]);
}
