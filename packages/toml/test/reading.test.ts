import { readFileSync } from 'node:fs';
import { createLocator, integerValue } from '@pathspan/core';
import { checkAdapter } from '@pathspan/core/testing';
import { json } from '@pathspan/json';
import { toml } from '@pathspan/toml';
import fc from 'fast-check';
import { describeCorpus } from '../../../test/corpus.js';
import { mark, unmark } from '../../../test/marked.js';
import { locator, parse, paths, suite, table } from './sources.js';

test('the adapter passes the conformance check', () => {
  const text = `a.b = "x" # c
s = """
one\\
  two
"""
t = { u.v = [1, { w = 1979-05-27 }] }

[p.q]
r = 'y'

[[bin]]
name = "a"

[p]
[[bin.sub]]
[[bin]]
`;
  expect(checkAdapter(toml(), { samples: [{ filename: 'Cargo.lock', text }] })).toEqual([]);
});

test.each([
  ['a table at its key in the header', '[a.▶b]\nc = 1', 'a.b'],
  ['an implied table at its first mention', '[▶a.b]\n[a.c]', 'a'],
  ['a table at its own header, even a later one', '[a.b]\n[▶a]', 'a'],
  ['an array of tables at its first key', '[[▶a]]\n[[a]]', 'a'],
  ['an item at its header', '[[a]]\n[b]\n  ▶[[a]]\nname = "x"', 'a[x]'],
  ['a table of the latest item', '[[a]]\n[a.b]\n[[a]]\n[a.▶b]', 'a[1].b'],
  ['a part of a dotted key', 'a.b = 1\na . ▶"c.d" = 2', ['a', 'c.d']],
  ['a key in a multi-line inline table', 'a = {\nb = 1, # c\n▶c = 2,\n}', 'a.c'],
  ['an item that looks like a header', 'a = [\n["b"],\n▶["c"]\n]', 'a[1]'],
  ['a key after a string that looks like a table', "a = '''\n[b]\n'''\n▶c = 1", 'c'],
  ['a key after lone CRs', 'a = [\r1,\r] # c\r▶b = 2', 'b'],
  ['JSON in an escaped string', 'a = "{\\"\\u00e9\\": {▶\\"b\\": 1}}"', 'a.é.b'],
  ['JSON in a multi-line string', 'a = """\r\n{ \\\r\n  ▶"b": 1\r\n}"""', 'a.b'],
  ['TOML in a string', "a = '''\n[b]\n▶c = 1\n'''", 'a.b.c'],
])('it locates %s', (_, marked, path) => {
  const { text } = unmark(marked);
  const source = createLocator({ adapters: [toml(), json()] }).parse(text, { format: 'toml' });
  expect(source.diagnostics).toEqual([]);
  expect(source.locate(path).match).toBe('exact');
  expect(mark(text, source.locate(path))).toBe(marked);
});

test('dates are RFC 3339 strings, and losses names their types', () => {
  const source = parse('a = [1979-05-27 07:32z, 1979-05-27t07:32:00.5, 1979-05-27, 07:32]');
  expect(source.get('a')).toEqual([
    '1979-05-27T07:32:00Z',
    '1979-05-27T07:32:00.5',
    '1979-05-27',
    '07:32:00',
  ]);
  expect(source.losses().map(({ message }) => message.split(' ').at(-1))).toEqual([
    'offset-date-time',
    'local-date-time',
    'local-date',
    'local-time',
  ]);
});

test('a very long array is read whole, and up to an error', () => {
  const row = (length: number) => Array.from({ length }, (_, i) => (i % 9 ? i : `${i},]`));
  const value = [row(5000), [[row(5000)], 1], ...row(5000)];
  const text = `a.b = ${JSON.stringify(value)}\nc = 1`;
  const source = parse(text);
  expect([source.diagnostics, source.values()]).toEqual([[], [{ a: { b: value }, c: 1 }]]);
  expect(source.locate('a.b').value.end.offset).toBe(text.indexOf('\n'));
  expect(source.locate('a.b[1][1]').column).toBe(text.indexOf(']],1]') + 4);

  const broken = parse(text.replace(']],1]', ']],?]'));
  expect(broken.diagnostics).toMatchObject([
    { range: { start: { offset: text.indexOf(']],1]') + 3 } } },
  ]);
  expect(broken.values()).toEqual([{ a: { b: [row(5000), [[row(5000)]]] }, c: 1 }]);
});

test('a very long string is read, and checked', () => {
  const long = 'x'.repeat(500_000);
  const source = parse(`a = ["""\n${long}\\t\r\n""", 2]\nb = '${long}'`);
  expect(source.values()).toEqual([{ a: [`${long}\t\n`, 2], b: long }]);
  expect(source.locate('a[1]')).toMatchObject({ line: 3, column: 6 });
  expect(parse(`a = "${long}\\q"`).diagnostics).toMatchObject([{ severity: 'error' }]);
});

test.each([
  ['a = ▶oops\nb = 1', 'strings need quotes', { a: null, b: 1 }],
  ['a = 1.2▶.3\nb = 1', 'end of the line', { a: null, b: 1 }],
  ['a = "x▶\nb = 1', 'string is not closed', { a: null, b: 1 }],
  ['a = [1, 2▶\nb = 1\n[c]', 'array is not closed', { a: [1, 2], b: 1, c: {} }],
  ['a = [1,▶\n["c"]\nb = 1', 'value is missing', { a: [1], c: { b: 1 } }],
  ['a = [\n  "x"\n  ▶"y",\n]\nb = 1', "','", { a: ['x'], b: 1 }],
  ['a = { x = 1,▶\nb = 1\nc = 2', 'not closed', { a: { x: 1 }, b: 1, c: 2 }],
  ['a = {\n  x = 1\n  ▶y = 2\n}\nb = 1', "','", { a: { x: 1 }, b: 1 }],
  ['[a]\n[b▶\nc = 1', 'header is not closed', { a: {}, b: { c: 1 } }],
  ['[a]\n[b ▶c]\nd = 1\n[e]', 'header is not closed', { a: {}, e: {} }],
  ['[a]\nb▶]\nc = 1\n[d]', "expected '='", { a: {}, d: {} }],
  ['a = 1\n▶a = 2', 'already defined', { a: 2 }],
  ['[a]\nb = 1\n[▶a]\nc = 2', 'already defined', { a: { b: 1, c: 2 } }],
  ['a = 1\n[▶a.b]\nc = 2', 'already defined', { a: 1 }],
  ['a = {}\n▶a.b = 1', 'already defined', { a: { b: 1 } }],
  ['a.b = 1\n[▶a]', 'already defined', { a: { b: 1 } }],
  ['a = []\n[[▶a]]', 'already defined', { a: [] }],
])('%j gets one error, "%s", and keeps the rest', (marked, message, value) => {
  const { text, marks } = unmark(marked);
  const source = parse(text);
  expect(source.diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringContaining(message), range: { start: marks[0] } },
  ]);
  expect(source.values()).toEqual([value]);
});

test.each([
  ['arrays', (n: number) => `a = ${'['.repeat(n)}${']'.repeat(n)}`],
  ['inline tables', (n: number) => `a = ${'{a='.repeat(n)}1${'}'.repeat(n)}`],
  ['dotted keys', (n: number) => `${'a.'.repeat(n)}a = 1`],
  ['headers', (n: number) => `[${'a.'.repeat(n - 1)}a]`],
])('the depth limit holds for %s', (_, nest) => {
  expect(parse(nest(499)).diagnostics).toEqual([]);
  for (const n of [500, 20_000]) expect(() => parse(nest(n))).toThrow(/deeper than 500/);
});

test.each([
  ['# c\n[a]\nb = 1', 0.7],
  ['a = [\n1]\n[[b]]\nc = 1', 0.7],
  ['a = 1', 0.3],
  ["a = 1\nb = 'x'", 0.45],
  ['a.b = 1', 0.45],
  ['[1]', 0],
  ['[ini]\na = plain words', 0],
  ['Some prose.\na = 1', 0],
])('%j is recognised with %d', (text, score) => {
  expect(toml().recognize!(text)).toBe(score);
});

describe('stringify', () => {
  const format = 'toml';

  test('writes pairs before tables, and no header that is implied', () => {
    const value = { t: { u: { v: 1 } }, 'a b': [1, { c: 2 }], l: [{ m: {} }] };
    expect(locator.stringify(value, { format, sortKeys: true })).toBe(
      '"a b" = [1, { c = 2 }]\n\n[[l]]\n\n[l.m]\n\n[t.u]\nv = 1\n',
    );
  });

  test('spreads a long array at the indent', () => {
    const item = 'x'.repeat(50);
    expect(locator.stringify({ a: [item, item] }, { format, indent: 4 })).toBe(
      `a = [\n    "${item}",\n    "${item}",\n]\n`,
    );
  });

  test.each([
    [[{ a: [{ b: null }] }], /^a\[0\]\.b: TOML has no null/],
    [[{ a: [2n ** 63n] }], /^a\[0\]: .* 64 bits/],
    [[{ a: '\ud800' }], /^a: .* half a character/],
    [[[1]], /must be a table/],
    [[{}, {}], /one document/],
  ])('refuses what TOML cannot hold (%#)', (documents, message) => {
    expect(() => locator.stringifyAll(documents, { format })).toThrow(message);
  });

  test('writes what reads back the same', () => {
    const property = fc.property(table, (value) => {
      const source = parse(locator.stringify(value, { format }));
      expect([source.diagnostics, source.values()]).toEqual([[], [value]]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

/** The suite pads fractions of a second with zeros. */
const withoutPadding = (value: unknown) =>
  typeof value === 'string' ? value.replace(/(:\d\d\.\d+?)0+(?!\d)/, '$1') : value;

function plain(value, leaf) {
  if (Array.isArray(value)) return value.map((item) => plain(item, leaf));
  if (typeof value !== 'object' || (leaf === untag && typeof value.value === 'string')) {
    return leaf(value);
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item, leaf)]));
}

function untag({ type, value }) {
  if (type === 'integer') return integerValue(value);
  if (type === 'float') return Number(value.replace('inf', 'Infinity'));
  return type === 'bool' ? value === 'true' : withoutPadding(value);
}

describeCorpus('toml-test', () => {
  test('every valid file gives the expected values', () => {
    expect(suite().length).toBeGreaterThan(200);
    for (const { file, text } of suite()) {
      const source = parse(text);
      const tagged = JSON.parse(readFileSync(file.replace(/toml$/, 'json'), 'utf8'));
      const value = plain(source.values()[0], withoutPadding);
      expect([file, source.diagnostics, value]).toEqual([file, [], plain(tagged, untag)]);
    }
  });

  test('every key is located at its text, and pathAt leads back', () => {
    for (const { file, text } of suite()) {
      const source = parse(text);
      for (const path of paths(source.documents[0])) {
        const location = source.locate(path);
        expect([file, location.match, source.pathAt(location).path]).toEqual([file, 'exact', path]);
        if (!location.key) continue;
        const written = source.text.slice(location.key.start.offset, location.key.end.offset);
        expect(Object.keys(parse(`${written} = 1`).values()[0])).toEqual([path.at(-1)]);
      }
    }
  });
});
