// Replaces the compiler's dist/studio with the static files of the studio.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { BUNDLED, lean } from './bundles.js';

const OUT = 'dist/studio';
const SPLIT = {
  ...BUNDLED,
  format: 'esm',
  splitting: true,
  target: 'es2022',
  charset: 'utf8',
  outdir: OUT,
  write: false,
};

export async function buildStudio() {
  const { galleryFiles } = await import('../dist/studio/gallery.js');
  const bundling = Promise.all([
    build({
      ...SPLIT,
      entryPoints: { page: 'src/studio/page/main.tsx', style: 'src/studio/page/style/index.css' },
      chunkNames: 'page/[name]-[hash]',
    }),
    // From dist, where the "browser" field of package.json applies, as it does for anyone who bundles the library.
    build({
      ...SPLIT,
      entryPoints: { worker: `${OUT}/jobs/worker.js` },
      chunkNames: 'worker/[name]-[hash]',
      plugins: [lean('./tscircuit.js')],
    }),
  ]);
  const gallery = galleryFiles(readdirSync('templates'), (name) => readFileSync(`templates/${name}`));
  const bundled = (await bundling).flatMap(({ outputFiles }) => outputFiles);

  rmSync(OUT, { recursive: true });
  const files = [...bundled, ...gallery.map(({ name, bytes }) => ({ path: `${OUT}/${name}`, contents: bytes }))];
  for (const { path, contents } of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }
  copyFileSync('src/studio/page/index.html', `${OUT}/index.html`);
  for (const name of ['tscircuit.js', 'tscircuit.js.LEGAL.txt'])
    copyFileSync(`dist/export/schematic/${name}`, `${OUT}/worker/${name}`);
}
