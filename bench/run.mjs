// npm run bench -- [FOLDER...] [--only SECTION,...] [--seconds N]
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { CORPUS } from '../scripts/corpus/folder.cjs';

const SECTIONS = [
  'formats',
  'growth',
  'memory',
  'startup',
  'folders',
  'annotate',
  'bulk',
  'csv',
  'trace-helm',
  'trace-kustomize',
  'trace-terraform',
];
const ROOT = fileURLToPath(new URL('..', import.meta.url));

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, seconds: { type: 'string', default: '5' } },
});
const chosen = values.only?.split(',') ?? SECTIONS;
const folders = positionals.map((folder) => resolve(process.env.INIT_CWD ?? '.', folder));
const faults = [
  ...chosen
    .filter((name) => !SECTIONS.includes(name))
    .map((name) => `no section ${name}; there are ${SECTIONS.join(', ')}`),
  ...folders.filter((folder) => !existsSync(folder)).map((folder) => `no folder ${folder}`),
  ...(Number(values.seconds) > 0 ? [] : ['--seconds takes a number above 0']),
];
if (faults.length > 0) {
  console.error(faults.join('\n'));
  process.exit(2);
}

const setting = {
  folders,
  corpus: CORPUS,
  command: join(ROOT, 'packages/cli/dist/pathspan.cjs'),
  /** How long one comparison is timed. */
  seconds: Number(values.seconds),
  scratch: mkdtempSync(join(tmpdir(), 'pathspan-bench-')),
};

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model.trim()}`);
try {
  for (const name of chosen) {
    const section = await import(`./sections/${name}.mjs`);
    await section.default(setting);
  }
} finally {
  rmSync(setting.scratch, { recursive: true, force: true });
}
