import { readFileSync } from 'node:fs';
import { applyEdits, setKey, type Path, type Source, type Value } from '@pathspan/core';
import fc from 'fast-check';
import { corpusFiles, describeCorpus } from '../../../test/corpus.js';
import { data, errors, parse, places } from './sources.js';

function set(text: string, path: Path, value: Value, filename?: string) {
  return applyEdits(text, parse(text, filename).set(path, value));
}

test.each([
  ['a scalar, and nothing else', '{ "a" : 1 /* c */ }', 'a', 'x"', '{ "a" : "x\\"" /* c */ }'],
  ['a key on one line', '{ "a": 1 }', 'b.c', [1, 2], '{ "a": 1, "b": { "c": [1, 2] } }'],
  ['a key in minified text', '{"a":1}', 'b', { c: 1, d: 2 }, '{"a":1,"b":{"c":1,"d":2}}'],
  ['a key in an empty root', '{}\n', 'a', 1, '{"a": 1}\n'],
  [
    'a key with tabs and CRLF',
    '{\r\n\t"a": 1 // c\r\n}',
    'b.c',
    2,
    '{\r\n\t"a": 1, // c\r\n\t"b": {\r\n\t\t"c": 2\r\n\t}\r\n}',
  ],
  ['a key with a trailing comma', '{\n "a": 1,\n}', 'b', [2], '{\n "a": 1,\n "b": [\n  2,\n ],\n}'],
  ['a key in an empty object', '{\n "a": {}\n}', 'a.b', 1, '{\n "a": {\n  "b": 1\n }\n}'],
  ['a key below a comment', '{\n  // c\n}', 'a', 1, '{\n  // c\n  "a": 1\n}'],
  ['a list on one line', '{\n "a": [1]\n}', 'a', [2, 3], '{\n "a": [2, 3]\n}'],
  [
    'an item like the last',
    '[\n { "a": 1 }\n]',
    '[1]',
    { a: 2 },
    '[\n { "a": 1 },\n { "a": 2 }\n]',
  ],
  ['an item after hugging ones', '[{\n "a": 1\n}]', '[1].a', 2, '[{\n "a": 1\n}, {\n "a": 2\n}]'],
  ['the first document', '// c', 'a', 1, '// c\n{\n  "a": 1\n}\n'],
])('set writes %s', (_, text, path, value, expected) => {
  expect(set(text, path, value)).toBe(expected);
});

test('JSON5 gets its bare keys, its quotes and its numbers', () => {
  expect(set("{a: 'x'}", 'b', { 'c-d': `'"`, e: NaN }, 'a.json5')).toBe(
    `{a: 'x', b: {'c-d': '\\'"', e: NaN}}`,
  );
  expect(() => set('{"a": 1}', 'a', NaN)).toThrow(/only JSON5/);
});

test('JSON Lines stay on their line', () => {
  expect(set('{"a":1}\n{"a":{}}\n', '[DocId: 1].a.b', [{}], 'a.jsonl')).toBe(
    '{"a":1}\n{"a":{"b":[{}]}}\n',
  );
  expect(set('', 'a.b', 1, 'a.jsonl')).toBe('{"a":{"b":1}}\n');
});

test.each([
  ['{\n "a": 1, // c\n "b": 2\n}', 'b', '{\n "a": 1 // c\n}'],
  ['[1, 2, 3]', '[1]', '[1, 3]'],
  ['{"a": 1, "b": 2, "a": 3}', 'a', '{"b": 2}'],
  ['[{"a": 1}, {"a": 2, "b": 3}]', '[*].a', '[{}, {"b": 3}]'],
])('delete in %j takes %s with its comma', (text, path, expected) => {
  expect(applyEdits(text, parse(text).delete(path))).toBe(expected);
});

const change = fc.record({
  place: fc.nat(),
  action: fc.constantFrom('replace', 'add', 'delete'),
  value: data,
});

/** Makes one change in the text and in its plain value, and expects both to agree. */
function expectChange(source: Source, { place, action, value }) {
  const all = places(source.documents[0]);
  if (all.length === 0) return source.text;
  let { path } = all[place % all.length];
  const old = source.get(path);
  if (old === undefined) return source.text;
  if (action === 'add' && typeof old === 'object' && old !== null) {
    path = [...path, Array.isArray(old) ? old.length : 'new key'];
  }
  const [expected] = parse(source.text, source.filename).values();
  const parent = path.slice(0, -1).reduce((outer, key) => outer[key], expected);
  const key = path.at(-1);
  if (action !== 'delete') setKey(parent, key, value);
  else if (Array.isArray(parent)) parent.splice(key, 1);
  else delete parent[key];

  const edits = action === 'delete' ? source.delete(path) : source.set(path, value);
  const edited = parse(applyEdits(source.text, edits), source.filename);
  expect(errors(edited)).toEqual([]);
  expect(edited.values()).toEqual([expected]);
  return edited.text;
}

test('any edit in any layout is accepted, changes one value and keeps the comments elsewhere', () => {
  const layout = fc.constantFrom<(text: string) => string>(
    (text) => text,
    (text) => text.replaceAll('\n', '\r\n'),
    (text) => text.replace(/\n */g, ''),
    (text) => text.replace(/\n */g, ' /* c */ '),
    (text) => text.replaceAll('\n', ' // c\n'),
    (text) => text.replace(/,\n( *)/g, '\n$1, '),
    (text) => text.replace(/\n(?= *[}\]])/g, ',\n'),
    (text) => text.replace(/^( *)"([a-z]+)":/gm, '$1$2:'),
  );
  const property = fc.property(data, layout, change, (value, lay, edit) => {
    const text = lay(`{\n  "a": /*first*/ ${JSON.stringify([value], null, 2)}\n} /*last*/`);
    const edited = expectChange(parse(text, 'a.json5'), edit);
    expect(edited).toContain('/*last*/');
    if (edit.action !== 'delete') expect(edited).toContain('/*first*/');
  });
  fc.assert(property, { seed: 5, numRuns: 400 });
});

describeCorpus('the corpus', () => {
  test('random edits are accepted and change one value', () => {
    const sources = corpusFiles(/\.json$/)
      .map((file) => parse(readFileSync(file, 'utf8')))
      .filter((source) => source.diagnostics.length === 0 && source.documents.length > 0);
    const changes = fc.sample(change, { seed: 6, numRuns: sources.length });
    expect(sources.length).toBeGreaterThan(100);
    sources.forEach((source, index) => expectChange(source, changes[index]));
  });
});
