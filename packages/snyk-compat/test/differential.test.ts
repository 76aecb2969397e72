// Both libraries against lines that `yaml`, momoa and hcl2json give. Ours must be right every time,
// so each answer that the original gets right is unchanged.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as original from '@snyk/cloud-config-parser';
import { corpusFiles, describeCorpus } from '../../../test/corpus.js';
import * as compat from '../src/index.js';
import { FORMATS, REAL_FOLDERS, treesOf } from './oracle/index.js';
import type { Question } from './oracle/question.js';

const [YAML, JSON_FORMAT, TERRAFORM] = FORMATS;
/** Of a long file, this many entries are also asked for in other spellings and in cloned trees. */
const SAMPLE = 25;

/** Other spellings that Snyk's rules print, which lead to the same line. */
function spellings({ path, named }: Question) {
  const first = path[0].startsWith('[DocId') ? 1 : 0;
  const [parent, key] = path.slice(first).slice(-2);
  const all = [path.toSpliced(first, 0, 'input'), [...path, 'no-such-key', 'x']];
  if (named) all.push(named);
  if (/^[\w./-]+$/.test(key ?? '') && /^\w+$/.test(parent)) {
    const quoted = [...path.slice(0, -2), `${parent}['${key}']`];
    all.push(quoted, quoted.join('.').split('.'));
  }
  return all;
}

async function compareLines({ type, questions }, files: string[]) {
  const faults: string[] = [];
  const counts = { kept: 0, mended: 0 };
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    const all: Question[] = (await questions(text)) ?? [];
    if (all.length === 0) continue;
    const ours = compat.getTrees(type, text);
    const theirs = treesOf(original, type, text);
    const check = (path: string[], line: number, trees = ours) => {
      const found = compat.getLineNumber(path, type, trees);
      if (found !== line) faults.push(`${file}: ${path.join('.')} is at ${line}, not ${found}`);
    };
    const cloned = structuredClone(ours);
    for (const [index, question] of all.entries()) {
      const { path, line } = question;
      check(path, line);
      counts[theirs && original.getLineNumber(path, type, theirs) === line ? 'kept' : 'mended']++;
      if (type !== TERRAFORM.type && index % Math.ceil(all.length / SAMPLE) !== 0) continue;
      for (const spelling of spellings(question)) check(spelling, line);
      // In nodes, top-level blocks with one header are merged.
      if (type !== TERRAFORM.type || !/\[\d+\]/.test(path.slice(0, 2).join()))
        check(path, line, cloned);
    }
  }
  expect(faults.slice(0, 10)).toEqual([]);
  expect(counts.kept).toBeGreaterThan(0);
  expect(counts.mended).toBeGreaterThan(0);
}

test('every entry of the Terraform samples is at its line', async () => {
  const folder = join(__dirname, 'terraform');
  await compareLines(
    TERRAFORM,
    readdirSync(folder).map((name) => join(folder, name)),
  );
});

describeCorpus('over the corpus', () => {
  const filesOf = ({ files }) => REAL_FOLDERS.flatMap((folder) => corpusFiles(files, folder));

  test.each([YAML, JSON_FORMAT])('every entry in $name is at its line', async (format) => {
    await compareLines(format, filesOf(format));
  });

  describe.each([YAML, JSON_FORMAT])(
    'the Kubernetes examples in $name',
    ({ name, type, files }) => {
      const texts = () =>
        corpusFiles(files, 'kubernetes-examples').map((file) => readFileSync(file, 'utf8'));

      /** Each node as one line. Templates' values and the ends of block scalars differ by design. */
      const flatten = (nodes, parent = '') =>
        nodes.flatMap(({ key, lineLocation, values }) => {
          if (typeof key !== 'string') return [];
          const place = `${parent}/${key} ${Object.values(lineLocation)}`;
          if (typeof values !== 'string') return [place, ...flatten(values, `${parent}/${key}`)];
          return values.startsWith('{{') ? place : `${place} ${values.trimEnd()}`;
        });

      test('have every node of the original, and are refused where it refuses them', () => {
        for (const text of texts()) {
          const [theirs, ours] = [original, compat].map((library) => treesOf(library, type, text));
          expect(Object.keys(ours ?? {})).toEqual(Object.keys(theirs ?? {}));
          for (const docId in theirs) {
            const known = new Set(flatten(ours[docId].nodes));
            expect(flatten(theirs[docId].nodes).filter((node) => !known.has(node))).toEqual([]);
          }
        }
      });

      test('have the values of the original', () => {
        const valuesOf = (library, text) => {
          try {
            return library.parseFileContent(text, name.toLowerCase());
          } catch ({ message }) {
            return message;
          }
        };
        for (const text of texts())
          expect(valuesOf(compat, text)).toEqual(valuesOf(original, text));
      });
    },
  );
});
