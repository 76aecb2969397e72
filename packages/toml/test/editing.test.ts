import { applyEdits, isValueObject, setKey } from '@pathspan/core';
import fc from 'fast-check';
import { describeCorpus } from '../../../test/corpus.js';
import { data, locator, parse, paths, suite, table } from './sources.js';

test.each([
  ['a scalar, and nothing else', 'a  =  1 # c\n', 'a', 'no', 'a  =  "no" # c\n'],
  ['a string in its quotes', "a = 'x'", 'a', 'C:\\y', "a = 'C:\\y'"],
  ['a string that needs other quotes', "a = 'x'", 'a', "it's", 'a = "it\'s"'],
  ['a multi-line string', 'a = """\r\nx"""', 'a', 'y "z"\n', 'a = """\r\ny "z"\r\n"""'],
  ['a float as a float', 'a = 1.5', 'a', 2, 'a = 2.0'],
  ['a date as a date', 'a = 1979-05-27', 'a', '2024-02-29', 'a = 2024-02-29'],
  ['an impossible date as a string', 'a = 1979-05-27', 'a', '2023-02-29', 'a = "2023-02-29"'],
  ['a date for a string as a string', 'a = "x"', 'a', '2024-02-29', 'a = "2024-02-29"'],
  ['an array in its layout', 'a = [\n\t1,\n]', 'a', [2, 3], 'a = [\n\t2,\n\t3,\n]'],
  ['an item', 'a = [\n  1, # c\n]', 'a[1]', 2, 'a = [\n  1, # c\n  2,\n]'],
  ['a key in its table', '[a]\r\n  b=1 # c\r\n[d]', 'a.e', 2, '[a]\r\n  b=1 # c\r\n  e=2\r\n[d]'],
  ['a key above the first table', '# c\n[a]\n', 'b', 1, 'b = 1\n\n# c\n[a]\n'],
  ['a key in an empty file', '', 'a', 1, 'a = 1\n'],
  ['a key in a dotted table', 'a.b = 1\nc = 2', 'a.d.e', 3, 'a.b = 1\na.d.e = 3\nc = 2'],
  ['a key in an inline table', 'a = { b.c = 1 }', 'a.b.d', 2, 'a = { b.c = 1, b.d = 2 }'],
  ['a key in an implied table', '[a.b]\n', 'a.c', 1, '[a]\nc = 1\n\n[a.b]\n'],
  ['a new table', '[a]\nb = 1\n# c\n', 'd.e.f', 2, '[a]\nb = 1\n# c\n\n[d.e]\nf = 2\n'],
  [
    'a table like its neighbour',
    '[d]\na = { v = 1 }',
    'd.b.v',
    2,
    '[d]\na = { v = 1 }\nb = { v = 2 }',
  ],
  [
    'a table in an array',
    '[[a]]\n[a.b]\n\n[c]',
    'a[1].d',
    1,
    '[[a]]\n[a.b]\n\n[[a]]\nd = 1\n\n[c]',
  ],
  ['a whole table', '[a] # c\nb = 1\n\n[a.d]\n\n[e]', 'a', { f: 2 }, '[a] # c\nf = 2\n\n[e]'],
  ['a scalar for a table', 'x = 1\n\n[a]\nb = 1\n', 'a', 2, 'x = 1\na = 2\n'],
])('set writes %s', (_, text, path, value, expected) => {
  expect(applyEdits(text, parse(text).set(path, value))).toBe(expected);
});

test.each([
  ['a = 1 # c\nb = 2', 'a', 'b = 2'],
  ['a = 1\nb = 2', 'b', 'a = 1'],
  ['a.b = 1\nc = 2\na.d = 3\n', 'a', 'c = 2\n'],
  ['a.b = 1', 'a.b', 'a = {}'],
  ['a = { b.c = 1, b.d = 2, e = 3 }', 'a.b', 'a = { e = 3 }'],
  ['[a]\nb = 1\n\n# c\n[c]\n\n[a.d]\n', 'a', '# c\n[c]\n'],
  ['[[a]]\nb = 1\n\n[[a]]\nb = 2\n', 'a[0]', '[[a]]\nb = 2\n'],
  ['[[a]]\nb = 1\n\n[[a]]\nb = 2\n', 'a[*]', 'a = []\n'],
])('delete in %j takes %s', (text, path, expected) => {
  expect(applyEdits(text, parse(text).delete(path))).toBe(expected);
});

test.each([
  ['a = 1', 'a', null, /no null/],
  ['a = 1', '', [], /must be a table/],
  ['[[a]]', 'a[1]', 1, /only tables/],
  ['a = 07:32:00', 'a', '08:15', /reads back as 08:15:00/],
])('in %j, setting %j to %j is refused', (text, path, value, message) => {
  expect(() => parse(text).set(path, value)).toThrow(
    expect.objectContaining({ code: 'IMPOSSIBLE_EDIT', message: expect.stringMatching(message) }),
  );
});

const change = fc.record({
  place: fc.nat(),
  action: fc.constantFrom('replace', 'add', 'delete'),
  value: data,
});

/** Makes one change in the text and in its plain value, and expects both to agree. */
function expectChange(body: string, { place, action, value }) {
  const text = `# first\n\n${body}\n\n[last] # last`;
  const source = parse(text);
  const all = paths(source.documents[0]).slice(0, -1);
  let path = all[place % all.length] ?? ['new key'];
  const old = source.get(path);
  if (action === 'add' && typeof old === 'object') {
    path = [...path, Array.isArray(old) ? old.length : 'new key'];
  }
  const [expected] = parse(text).values();
  const parent = path.slice(0, -1).reduce((outer, key) => outer[key], expected);
  const key = path.at(-1);
  const deletes = action === 'delete' && old !== undefined;
  const amongTables = Array.isArray(parent) && parent.every(isValueObject);
  const given = amongTables && !isValueObject(value) ? { value } : value;
  if (!deletes) setKey(parent, key, given);
  else if (Array.isArray(parent)) parent.splice(key, 1);
  else delete parent[key];

  const edited = parse(applyEdits(text, deletes ? source.delete(path) : source.set(path, given)));
  expect([edited.diagnostics, edited.values()]).toEqual([[], [expected]]);
  expect(edited.text).toMatch(/^# first$[^]*^\[last\] # last$/m);
}

test('any edit of a written table is accepted, changes one value and keeps the comments', () => {
  const property = fc.property(table, change, (value, edit) =>
    expectChange(locator.stringify(value, { format: 'toml' }), edit),
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});

describeCorpus('toml-test', () => {
  test('random edits are accepted, change one value and keep the comments', () => {
    const bodies = suite().map(({ text }) => parse(text).text);
    const property = fc.property(fc.constantFrom(...bodies), change, expectChange);
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});
