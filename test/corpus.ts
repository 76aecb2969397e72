import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CORPUS } from '../scripts/corpus/folder.cjs';

/** Public files that are not part of the repository; see CONTRIBUTING.md. */
export { CORPUS };

/** `describe`, or a skipped one that says why where the corpus is absent. */
export function describeCorpus(name: string, body: () => void) {
  if (existsSync(CORPUS)) return describe(name, body);
  process.stderr.write(`skipping "${name}": it needs public files, which npm run corpus fetches\n`);
  describe(name, () => test.skip('needs the corpus', body));
}

/** The full paths of the files below a folder of the corpus whose names match. */
export function corpusFiles(pattern: RegExp, folder = '.') {
  return readdirSync(join(CORPUS, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(CORPUS, folder, name));
}
