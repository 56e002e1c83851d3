import { createHash } from 'node:crypto';
import { text } from './helpers.js';

export const digest = (content) =>
  createHash('sha256')
    .update(content.replace(/^.*GenerationSoftware.*\n/gm, ''))
    .digest('hex')
    .slice(0, 16);

/** A build's copper, outline and drill files, as `test/released/0.4/copper.json` holds them. */
export const copperOf = ({ manifest, files }) =>
  Object.fromEntries(
    [
      ...manifest.stackup.flatMap(({ gerber }) => gerber ?? []),
      manifest.outline,
      ...manifest.drills.map(({ file }) => file),
    ].map((path) => [path, digest(text(files.get(path)))]),
  );
