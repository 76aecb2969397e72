import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { notices } from '../packages/cli/notices.mjs';

const own = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Bundles the page from the libraries' source. Returns each file's bytes by its name. */
export async function bundle() {
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/index.html', 'src/main.ts', 'src/style.css'].map(own),
    loader: { '.html': 'copy' },
    outdir: own('dist'),
    tsconfig: own('tsconfig.json'),
    platform: 'browser',
    // Unlike a module, a plain script also runs when the page is opened straight from the disk.
    format: 'iife',
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  // esbuild also lists the modules that a package's `browser` field leaves out.
  const inputs = Object.keys(metafile.inputs).filter((file) => !file.startsWith('(disabled):'));
  const licences = notices(inputs, 'The pathspan playground');
  return new Map([
    ...outputFiles.map(({ path, contents }) => [basename(path), contents]),
    ['THIRD-PARTY-NOTICES.txt', Buffer.from(licences)],
  ]);
}

/** Writes the files of `bundle` into playground/dist, and returns that folder. */
export function writeSite(files) {
  const folder = own('dist');
  mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of files) writeFileSync(join(folder, name), bytes);
  return folder;
}
