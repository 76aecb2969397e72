import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileSchema, type DraftName } from '@pathspan/schema';
import { CORPUS } from '../../../test/corpus.js';

const SUITE = join(CORPUS, 'json-schema-test-suite');
const REMOTE = 'http://localhost:1234/';
const read = (...steps: string[]) => JSON.parse(readFileSync(join(SUITE, ...steps), 'utf8'));

/** The suite's remote schemas are read from its folder; nothing is fetched. */
const load = (address: string) => ({
  address,
  schema: read('remotes', address.slice(REMOTE.length)),
});

function failures(draft: DraftName, formats: boolean) {
  const folder = join('tests', `draft${draft}`);
  const files = readdirSync(join(SUITE, folder)).filter((name) => name.endsWith('.json'));
  expect(files.length).toBeGreaterThan(25);
  return files.flatMap((file) =>
    read(folder, file).flatMap((group) => {
      const schema = compileSchema(group.schema, { draft, load, formats });
      return group.tests
        .filter(({ data, valid }) => (schema.check(data)!.length === 0) !== valid)
        .map(({ description }) => `${file}: ${group.description}: ${description}`);
    }),
  );
}

if (!existsSync(SUITE)) {
  process.stderr.write('skipping the JSON Schema Test Suite, which npm run corpus fetches\n');
}

(existsSync(SUITE) ? describe : describe.skip)('the JSON Schema Test Suite', () => {
  test.each(['4', '6', '7', '2019-09', '2020-12'] as const)('draft %s passes', (draft) => {
    expect(failures(draft, false)).toEqual([]);
  });

  test.each([
    ['4', 0],
    ['6', 0],
    ['7', 0],
    ['2019-09', 0],
    ['2020-12', 15],
  ] as const)('with formats checked, draft %s fails %d tests that forbid it', (draft, count) => {
    expect(failures(draft, true)).toEqual(
      Array(count).fill(expect.stringMatching(/^format.json: .* only an annotation by default$/)),
    );
  });
});
