// Parse a file and get the lines of 20 paths, beside the peers.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONTENDERS } from '../contenders.mjs';
import { lockEntry, repeat } from '../inputs/generated.mjs';
import { questionsFor } from '../inputs/questions.mjs';
import { terraform } from '../inputs/terraform.mjs';
import { interleave } from '../measure.mjs';
import { atLeast, figure, megabytes, printTable, times } from '../table.mjs';

const ENDINGS = { yaml: /\.ya?ml$/i, json: /\.json$/i, hcl: /\.tf$/i, toml: /\.toml$/i };
/** The corpus's other folders are test suites of tiny files, which no scanner meets. */
const REAL_FILES = ['kubernetes-examples', 'kube-prometheus', 'cloudformation-templates'];
/** In bytes. In a file this small, the lookups weigh as much as the parsing. */
const SMALL = 2000;
const TIERS = [1, 1, 2, 2, 3, 4, 6, 8, 12, 20, 40];

function filesUnder(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .flatMap((name) => {
      const format = Object.keys(ENDINGS).find((key) => ENDINGS[key].test(name));
      return format ? { name, format, text: readFileSync(name, 'utf8') } : [];
    });
}

/** The file with each contender's paths, or nothing if a peer refuses it. */
async function prepare(file, contenders) {
  try {
    const questions = await questionsFor(file.format, file.text);
    const paths = contenders.map(({ prepare }) => (prepare ? questions.map(prepare) : questions));
    for (const [index, peer] of contenders.entries())
      if (index > 0) await peer.run(file, paths[index]);
    return [{ file, paths }];
  } catch {
    return [];
  }
}

async function compare(title, files, contenders, seconds) {
  const accepted = [];
  for (const file of files) accepted.push(...(await prepare(file, contenders)));
  if (accepted.length === 0) return console.log(`\n${title}: no file that all contenders accept`);

  const jobs = contenders.map(({ name, run }, index) => [
    name,
    async () => {
      for (const { file, paths } of accepted) {
        const pending = run(file, paths[index]);
        if (pending) await pending;
      }
    },
  ]);
  const time = await interleave(Object.fromEntries(jobs), seconds);
  const bytes = accepted.reduce((sum, { file }) => sum + Buffer.byteLength(file.text), 0);
  printTable(
    `${title}: ${accepted.length} of ${files.length} files, ${megabytes(bytes)}`,
    ['contender', 'MB/s', 'pathspan is', 'target'],
    contenders.map(({ name, floor, ceiling }) => {
      const ratio = time[name] / time.pathspan;
      const target = floor ? atLeast(ratio, floor) : ceiling ? 'ceiling: finds no lines' : '';
      return [
        name,
        figure(bytes / 1000 / time[name]),
        name === 'pathspan' ? '' : times(ratio),
        target,
      ];
    }),
  );
}

export default async function formats({ corpus, folders, seconds }) {
  const hasCorpus = existsSync(corpus);
  if (!hasCorpus) console.log(`\nNo corpus at ${corpus} (npm run corpus fetches it); skipping it.`);
  const corpusFolders = hasCorpus ? REAL_FILES.map((name) => join(corpus, name)) : [];
  const real = [...corpusFolders, ...folders].flatMap(filesUnder);
  const generated = TIERS.flatMap((size) => [
    { name: `${size}.tf`, format: 'hcl', text: terraform(size) },
    { name: `${size}.toml`, format: 'toml', text: repeat(10 * size, lockEntry) },
  ]);
  const sets = {
    'real files': real,
    'real files under 2 kB': real.filter(({ text }) => text.length < SMALL),
    generated,
  };
  for (const [format, contenders] of Object.entries(CONTENDERS)) {
    for (const [name, all] of Object.entries(sets)) {
      const files = all.filter((file) => file.format === format);
      if (files.length === 0) continue;
      await compare(`${format.toUpperCase()}, ${name}`, files, contenders, seconds);
    }
  }
}
