import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readAnySpec } from '../../design/parse.js';
import { unlessInvalid } from '../../errors.js';
import { packageUrl } from '../../host/node.js';
import { LIMITS } from '../../limits.js';
import { isCircuit } from '../../read/circuit/is-circuit.js';
import { adopt } from '../../studio/adopt.js';
import { fromBoard } from '../../studio/jobs/starters.js';
import { packed } from '../../studio/link.js';
import { type Project, plainPath } from '../../studio/project.js';
import { decodeText } from '../../text/decode.js';
import { boardBytes, namesBoard } from '../board-file.js';
import { readBytes } from '../files.js';
import { portOf, send, serveLocally } from '../local-server.js';
import { tell, warn } from '../output.js';
import { circuitSpec, reader } from '../spec-file.js';

/** With these a page may share memory between threads, so that the solver takes every core. */
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const DESIGN = 'design.zip';

function specAndFiles(file: string): Project {
  const bytes = readBytes(file, LIMITS.netlistBytes);
  if (isCircuit(file, bytes)) {
    const source = circuitSpec(file, bytes, dirname(file));
    warn(source.spec.warnings);
    return source;
  }
  const { text } = decodeText(bytes, LIMITS.specBytes, file);
  const { read, files } = reader(dirname(file));
  // A spec with faults opens too, and the studio shows them at their lines.
  unlessInvalid(() => readAnySpec(text, file, read));
  return { text, files };
}

function projectOf(file: string): Project {
  if (namesBoard(file)) return fromBoard(basename(resolve(file)), boardBytes(file)).project;
  const { text, files } = specAndFiles(file);
  return adopt(text, new Map([...files].map(([path, bytes]) => [plainPath(path), bytes]))).project;
}

/** Held in memory: there is no path from a request to the disk. */
function studioFiles(): Map<string, Uint8Array | string> {
  const folder = fileURLToPath(packageUrl('dist/studio'));
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => extname(path));
  return new Map(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path))]));
}

export async function studio(file: string | undefined, options: { readonly port?: string }): Promise<void> {
  const port = portOf(options.port);
  const files = studioFiles();
  if (file !== undefined) {
    files.set(DESIGN, packed(projectOf(file)));
    files.set('index.html', String(files.get('index.html')).replace('<html', `<html data-design="${DESIGN}"`));
  }
  const address = await serveLocally(port, (given, response) => {
    const path = given || 'index.html';
    const content = files.get(path);
    for (const [name, value] of Object.entries(ISOLATION)) response.setHeader(name, value);
    if (content === undefined) send(response, 404, 'This is not part of the studio.');
    else send(response, 200, content, extname(path));
  });
  process.stdout.write(`${address}\n`);
  tell(
    `Open this address.${file === undefined ? '' : ` The studio works on a copy, and never changes ${file}.`} Ctrl-C stops.`,
  );
}
