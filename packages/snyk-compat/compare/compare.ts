// The share of entries whose line each library gets right, as a Markdown table.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import * as original from '@snyk/cloud-config-parser';
import { CORPUS } from '../../../scripts/corpus/folder.cjs';
import * as compat from '../src/index.js';
import { FORMATS, REAL_FOLDERS, treesOf } from '../test/oracle/index.js';

const HEADINGS = [
  'folder',
  'format',
  'files',
  'entries',
  'original: files refused',
  'right',
  'right in the other files',
  'snyk-compat: files refused',
  'right',
];

/** Rounded down, so that 100% means all. */
const share = (part: number, all: number) =>
  all === 0 ? '-' : `${(Math.floor((part / all) * 1000) / 10).toFixed(1)}%`;

async function measure(folder: string, { name, type, files, questions }: (typeof FORMATS)[number]) {
  const tallies = [original, compat].map((library) => ({
    library,
    refused: 0,
    asked: 0,
    right: 0,
  }));
  let fileCount = 0;
  let entries = 0;
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!files.test(file) || !statSync(join(folder, file)).isFile()) continue;
    const text = readFileSync(join(folder, file), 'utf8');
    const all = (await questions(text)) ?? [];
    if (all.length === 0) continue;
    fileCount++;
    entries += all.length;
    for (const tally of tallies) {
      const trees = treesOf(tally.library, type, text);
      if (!trees) tally.refused++;
      for (const { path, line } of trees ? all : []) {
        tally.asked++;
        if (tally.library.getLineNumber(path, type, trees) === line) tally.right++;
      }
    }
  }
  if (fileCount === 0) return undefined;
  const [theirs, ours] = tallies;
  return [
    [basename(folder), name, fileCount, entries.toLocaleString('en')],
    [theirs.refused, share(theirs.right, entries), share(theirs.right, theirs.asked)],
    [ours.refused, share(ours.right, entries)],
  ].flat();
}

export async function compare(given: string[]) {
  const hasCorpus = existsSync(CORPUS);
  if (!hasCorpus) console.error(`no corpus at ${CORPUS} (npm run corpus fetches it)`);
  const folders = [
    ...(hasCorpus ? REAL_FOLDERS.map((name) => join(CORPUS, name)) : []),
    ...given.map((folder) => resolve(process.env.INIT_CWD ?? '.', folder)),
  ];
  const absent = folders.find((it) => !statSync(it, { throwIfNoEntry: false })?.isDirectory());
  if (absent || folders.length === 0) {
    console.error(absent ? `${absent} is not a folder` : 'name a folder to measure');
    process.exitCode = 2;
    return;
  }
  const print = (cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);
  print(HEADINGS);
  print(HEADINGS.map(() => '---'));
  for (const folder of folders) {
    for (const format of FORMATS) {
      const row = await measure(folder, format);
      if (row) print(row);
    }
  }
}
