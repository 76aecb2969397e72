import { applyEdits, createLocator } from '@pathspan/core';
import { checkAdapter } from '@pathspan/core/testing';
import { frontMatter, hasFrontMatter, splitFrontMatter } from '@pathspan/front-matter';
import { json } from '@pathspan/json';
import { toml } from '@pathspan/toml';
import { yaml } from '@pathspan/yaml';
import fc from 'fast-check';
import { mark, unmark } from '../../../test/marked.js';

const locator = createLocator({ adapters: [frontMatter(), yaml(), toml(), json()] });
const parse = (text: string) => locator.parse(text, { filename: 'a.md' });

test('the adapter passes the conformance check', () => {
  const samples = [
    { filename: 'a.md', text: '---\ntitle: x\ntags: [a]\n---\n# Body\n' },
    { filename: 'a.mdx', text: '+++\ntitle = "x"\n[a]\nb = 1\n+++\n' },
    { format: 'markdown', text: '---json\n{"a": "x"}\n---', values: [{ a: 'x' }] },
  ];
  expect(checkAdapter(frontMatter(), { samples, with: [yaml(), toml(), json()] })).toEqual([]);
});

test.each([
  ['yaml', '---\nb: 1\n▶a: 2\n---\n'],
  ['yaml', '---yaml\r\n▶a: 2\r\n...\r\n'],
  ['yaml', '--- YAML \r▶a: 2\r--- \r'],
  ['yaml', '= yaml =\n▶a: 2\n= yaml =\n'],
  ['yaml', '---\nb: |\n  ---\n▶a: 2\n---\n'],
  ['toml', '+++\n\n▶a = 2\n+++\n'],
  ['toml', '---toml\n▶a = 2\n---\n'],
  ['toml', '= toml =\n▶a = 2\n= toml =\n'],
  ['json', '---json\n{ ▶"a": 2 }\n---\n'],
])('%s in %j is located by the lines of the file, and split off', (format, marked) => {
  const body = '\na: 3\n---\n';
  const text = unmark(marked).text + body.replace('\n', 'Body\n');
  const source = parse(text);
  expect([source.diagnostics, source.get('a')]).toEqual([[], 2]);
  expect(mark(text, source.locate('a'))).toBe(`${marked}Body${body}`);
  expect(splitFrontMatter(text)).toMatchObject({ format, body: `Body${body}` });
});

test('splitting keeps the lines as written, and drops a byte-order mark', () => {
  expect(splitFrontMatter('\ufeff---\r\na: 1\r\n---\r\n\r\nBody')).toEqual({
    format: 'yaml',
    frontMatter: 'a: 1\r\n',
    body: '\r\nBody',
  });
  expect(splitFrontMatter('\ufeffBody').body).toBe('Body');
});

test.each([
  '',
  '# Title\n---\na: 1\n---\n',
  '----\na\n----\n',
  '\n---\na: 1\n---\n',
  '--- a\n---\n',
])('%j has no front matter, no document and no error', (text) => {
  expect(hasFrontMatter(text)).toBe(false);
  expect(splitFrontMatter(text)).toEqual({ format: undefined, frontMatter: '', body: text });
  expect([parse(text).values(), parse(text).diagnostics]).toEqual([[], []]);
  expect(parse(text).locate('a')).toMatchObject({ match: 'none', line: 1, column: 1 });
});

test.each(['---\n---', '---\n# c\n---\n', '+++\n+++\n', '---json\n\n---\n'])(
  '%j is an empty mapping',
  (text) => {
    expect([hasFrontMatter(text), parse(text).values()]).toEqual([true, [{}]]);
    expect(parse(text).locate('a')).toMatchObject({ match: 'none', line: 2 });
  },
);

test('an unclosed fence is an error, and its first paragraph is still located', () => {
  const source = parse('---\na: 1\n\nb: a sentence of the body\n');
  expect(source.diagnostics).toMatchObject([{ severity: 'error', code: 'unclosed-front-matter' }]);
  expect([source.values(), hasFrontMatter(source.text)]).toEqual([[{ a: 1 }], false]);
});

test('a syntax error has its line in the file', () => {
  expect(parse('+++\na = 1\nb = ?\n+++\n').diagnostics).toMatchObject([
    { severity: 'error', range: { start: { line: 3, column: 5 } } },
  ]);
});

test('front matter in another language gets a warning, and no edit', () => {
  const source = parse('---js\n{ a: f() }\n---\n');
  expect(source.diagnostics).toMatchObject([{ severity: 'warning' }]);
  expect(() => source.set('a', 1)).toThrow(/cannot be edited/);
});

test('a missing adapter is named', () => {
  const bare = createLocator({ adapters: [frontMatter()] });
  expect(() => bare.parse('+++\n+++\n')).toThrow(
    expect.objectContaining({
      code: 'UNKNOWN_FORMAT',
      message: expect.stringContaining('@pathspan/toml'),
    }),
  );
  expect(() => bare.parse('Body').set('a', 1)).toThrow('@pathspan/yaml');
});

test.each([
  ['---\na: 1\n---\n# Title\n\nSome prose: here.\n', 'front-matter'],
  ['+++\na = 1\n+++\n', 'front-matter'],
  ['---\na: 1\n---\n# c\nb: 2\n', 'yaml'],
  ['---\na: 1\n...\n', 'yaml'],
])('%j without a name is read as %s', (text, format) => {
  expect(locator.parse(text).format).toBe(format);
});

describe('editing', () => {
  test.each([
    ['---\na: 1 # c\n---\na: 1\n', 'a', 'no', /^---\na: (['"])no\1 # c\n---\na: 1\n$/],
    ['+++\n[t]\n+++\n', 'a', 1, /^\+\+\+\na = 1\n\n\[t\]\n\+\+\+\n$/],
    ['---\n# c\n---\nBody', 'a.b', 1, /^---\n# c\na:\n {2}b: 1\n---\nBody$/],
    ['# Title\r\n', 'a', 1, /^---\r\na: 1\r\n---\r\n# Title\r\n$/],
  ])('set in %j writes %s between the fences', (text, path, value, expected) => {
    expect(applyEdits(text, parse(text).set(path, value))).toMatch(expected);
  });

  test('deleting the last key leaves the fences', () => {
    const text = '+++\na = 1\n+++\nBody';
    expect(applyEdits(text, parse(text).delete('a'))).toBe('+++\n+++\nBody');
  });

  test('new front matter is in a format that the locator holds', () => {
    const source = createLocator({ adapters: [frontMatter(), toml()] }).parse('', { format: 'md' });
    expect(applyEdits('', source.set('a', 1))).toBe('+++\na = 1\n+++\n');
    expect(() => source.set('a', null)).toThrow(
      expect.objectContaining({ code: 'IMPOSSIBLE_EDIT' }),
    );
  });

  test('any series of edits changes the named values, and leaves the body', () => {
    const body = '# Title\n\n---\na: 1\n';
    const head = fc.constantFrom('', '---\n---\n', '+++\n+++\n', '---json\n---\n');
    const scalar = fc.constantFrom(1, true, 'no', '---', '+++', 'x\n---\n+++\n...\n', '');
    const value = fc.oneof(
      scalar,
      fc.array(scalar),
      fc.record({ k: scalar }),
      fc.constant(undefined),
    );
    const steps = fc.array(fc.tuple(fc.constantFrom('a', 'b', '---'), value), { maxLength: 6 });
    const property = fc.property(head, steps, (fences, changes) => {
      let text = fences + body;
      const expected = {};
      for (const [key, given] of changes) {
        if (given === undefined && expected[key] === undefined) continue;
        const source = parse(text);
        text = applyEdits(
          text,
          given === undefined ? source.delete([key]) : source.set([key], given),
        );
        expected[key] = given;
        expect([parse(text).values(), splitFrontMatter(text).body]).toEqual([[expected], body]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
