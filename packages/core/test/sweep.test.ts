import { createLocator } from '@pathspan/core';
import { yaml } from '@pathspan/yaml';
import fc from 'fast-check';

const fast = createLocator({ adapters: [yaml()] });
// A format that may overrule is asked at every node, so the search takes no fast path in it.
const slow = createLocator({ adapters: [{ ...yaml(), overrule: () => undefined }] });

const KEYS = ['a', 'b', 'ab', 'a.b', '"**.a"', 'name', '0', '3.10', 'True', '<<', 'Ref'];
const { mapping } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', '*x', '!Ref a', '\'{"a": 1}\''),
    tie('mapping'),
    tie('mapping'),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
  ),
  mapping: fc
    .array(fc.tuple(fc.constantFrom(...KEYS), tie('value')), { maxLength: 4 })
    .map((entries) => `{ ${entries.map((entry) => entry.join(': ')).join(', ')} }`),
}));
const PATHS = ['**.a', '**.a.b', '**.a.*', 'r.**.b', '**.True', '**.3.1', '**.Ref', '**.a.**.b'];

test('the fast path of ** finds what the search finds without it', () => {
  let matches = 0;
  fc.assert(
    fc.property(mapping, (written) => {
      const text = `x: &x { a: { b: 1 } }\nr: ${written}\n`;
      const [one, other] = [fast, slow].map((locator) => locator.parse(text, { format: 'yaml' }));
      for (const path of PATHS) {
        const found = one.locateAll(path);
        expect(found).toEqual(other.locateAll(path));
        matches += found.filter(({ line }) => line === 2).length;
      }
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(matches).toBeGreaterThan(100);
});
