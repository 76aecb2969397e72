import { createLocator } from '@pathspan/core';
import { checkAdapter } from '@pathspan/core/testing';
import { json } from '@pathspan/json';
import { mark, unmark } from '../../../test/marked.js';
import { errors, locator, parse } from './sources.js';

test('the adapter passes the conformance check', () => {
  const samples = [
    { filename: 'a.json', text: '{\n  "a": [1, "x", {"b": null}],\n  "c": {}\n}\n' },
    { filename: 'a.jsonc', text: '// c\n{\n  "a": "x", /* d */\n  "b": [1,],\n}' },
    { format: 'json5', text: "{\n  a: 'x\\\ny',\n  b: [0x10, .5],\n}" },
    { filename: 'a.ndjson', text: '{"a":"x"}\n\n[2]\n', values: [{ a: 'x' }, [2]] },
  ];
  expect(checkAdapter(json(), { samples })).toEqual([]);
});

test.each([
  ['a key above its value', 'a.json', '{▶"a":\n 1}', 'a'],
  ['the last of two equal keys', 'a.json', '{"a": 1, ▶"\\u0061": 2}', 'a'],
  ['a key after comments', 'a.json', '{ // "a": 0\n /* "a" */ ▶"a": 1, }', 'a'],
  ['an item after lone CRs', 'a.json', '[\r1,\r// c\r▶2]', '[1]'],
  ['a bare key with an escape', 'a.json5', '{▶\\u0061b: 1}', 'ab'],
  ['a keyword as a key', 'a.json5', '{a: -.5, ▶null: 1}', 'null'],
  ['a key after a continued string', 'a.json5', "{a: 'x\\\r\ny', ▶b: 1}", 'b'],
  ['a key in a string', 'a.json', '{"p": "{\\n\\"\\u00e9\\": {▶\\"b\\": 1}}"}', 'p.é.b'],
  ['a key in a single-quoted string', 'a.json5', `{p: '{▶"a": 1}'}`, 'p.a'],
  ['a line after blank ones', 'A.JSONL', '1\r\n\r\n// c\r{▶"a": 1}', '[DocId: 1].a'],
  ['a key in a state file', 'terraform.tfstate', '{▶"version": 4}', 'version'],
])('it locates %s', (_, filename, marked, path) => {
  const { text } = unmark(marked);
  const source = parse(text, filename);
  expect(errors(source)).toEqual([]);
  expect(source.locate(path).match).toBe('exact');
  expect(mark(text, source.locate(path))).toBe(marked);
});

describe('values', () => {
  test('integers keep their digits', () => {
    expect(parse('[9007199254740993, -0, 1e2]').values()).toEqual([[9007199254740993n, -0, 100]]);
  });

  test('JSON5 numbers and escapes are decoded', () => {
    const text = "[-0xFF, +1, .5, 5., -Infinity, NaN, '\\x41\\v\\0\\q\\\n\\'']";
    expect(parse(text, 'a.json5').values()).toEqual([[-255, 1, 0.5, 5, -Infinity, NaN, "A\v\0q'"]]);
  });

  test('__proto__ is a key like any other', () => {
    expect(Object.keys(parse('{"__proto__": {"a": 1}}').get('') as object)).toEqual(['__proto__']);
  });

  test.each(['', ' \n', '// c\n/* d */'])('%j has no document and no error', (text) => {
    expect(parse(text)).toMatchObject({ documents: [], diagnostics: [] });
  });

  test.each(['', '// c\n'])('a repeated key is a warning after %j', (prefix) => {
    const { text, marks } = unmark(`${prefix}[{"a": {"a": 1}, "b": 2, ▶"\\u0061": 3}, {"a": 4}]`);
    expect(parse(text).diagnostics).toMatchObject([
      { severity: 'warning', code: 'duplicate-key', range: { start: marks[0] } },
    ]);
  });
});

describe('the dialect', () => {
  test('follows the format before the file name', () => {
    expect(errors(locator.parse('{a: 1}', { filename: 'a.json', format: 'json5' }))).toEqual([]);
    expect(errors(locator.parse('{a: 1}', { filename: 'a.json5', format: 'jsonc' }))).not.toEqual(
      [],
    );
  });

  test.each([
    ['{"a": 1}\n{"a": 2}\n', 2, 0],
    ['{"a": 1}\n{"a": \n{"a": 3}\n', 3, 1],
    ['{"a": \n{"a": 2}\n{"a": 3}\n', 3, 1],
    ['[\n{"a": 1}\n]', 1, 0],
    ['{"a": 1}\n// c\n', 1, 0],
    ["// c\n{a: 'b'}", 1, 0],
  ])('is taken from %j without a telling name', (text, documents, faults) => {
    const source = parse(text, 'out.log');
    expect(source.documents).toHaveLength(documents);
    expect(errors(source)).toHaveLength(faults);
  });

  test('several values in a .json file are located, with an error that names jsonl', () => {
    const source = parse('{"a": 1}\n{"b": 2}\n{"c": 3}\n');
    expect(source.locate('c')).toMatchObject({ match: 'exact', line: 3, document: 2 });
    expect(errors(source)).toMatchObject([{ message: expect.stringContaining('jsonl') }]);
  });
});

test.each([
  ['{"a": 1}', 0.9],
  ['\n[\n  [1, 2]]', 0.9],
  ['[]', 0.9],
  ['/* c */ {\n // d\n a: 1}', 0.9],
  ['{a: b}', 0.1],
  ['[a, b]', 0],
  ['[section]\na = 1', 0],
  ['[["quoted"]]\na = 1', 0],
  ['[2024-01-01] started', 0],
  ['{{ template }}', 0],
  ['42', 0],
  ['Some prose.', 0],
])('%j is recognised with %d', (text, score) => {
  expect(json().recognize!(text)).toBe(score);
});

describe('the depth limit', () => {
  const shallow = createLocator({ adapters: [json()], limits: { maxDepth: 3 } });

  test.each([
    ['strict', 'json', ''],
    ['commented', 'json', '/**/'],
    ['broken', 'json', '@ '],
    ['line by line', 'jsonl', '1\n'],
  ])('is exact in %s text', (_, format, prefix) => {
    expect(shallow.parse(`${prefix}[[{"a": 1}]]`, { format }).locate('[0][0].a').match).toBe(
      'exact',
    );
    for (const deep of ['[[{"a": []}]]', '['.repeat(1_000_000), '{"a":'.repeat(40_000)]) {
      expect(() => shallow.parse(prefix + deep, { format })).toThrow(/deeper than 3/);
    }
  });
});

test('a long run of comments, and a large commented file, are read', () => {
  expect(parse(`${'//\n'.repeat(50_000)}[1]`).values()).toEqual([[1]]);
  const source = parse(`/**/[${'{a: 0x1},\n'.repeat(40_000)}]`, 'a.json5');
  expect(source.diagnostics).toEqual([]);
  expect(source.locate('[39999].a')).toMatchObject({ match: 'exact', line: 40_000 });
});

describe('stringify', () => {
  const value = { b: [2n ** 64n], a: {} };

  test('indents by two unless told otherwise', () => {
    expect(locator.stringify({ a: [1] }, { format: 'json' })).toBe('{\n  "a": [\n    1\n  ]\n}\n');
    expect(locator.stringify(value, { format: 'json', indent: 0, sortKeys: true })).toBe(
      '{"a":{},"b":[18446744073709551616]}\n',
    );
  });

  test('writes one document a line for jsonl, and refuses several for json', () => {
    expect(locator.stringifyAll([{ a: 1 }, 2], { format: 'jsonl', indent: 4 })).toBe(
      '{"a":1}\n2\n',
    );
    expect(() => locator.stringifyAll([1, 2], { format: 'json' })).toThrow(/use jsonl/);
  });

  test('writes Infinity only as JSON5', () => {
    expect(locator.stringify(Infinity, { format: 'json5' })).toBe('Infinity\n');
    expect(() => locator.stringify({ a: Infinity }, { format: 'json' })).toThrow(/^a: /);
  });
});
