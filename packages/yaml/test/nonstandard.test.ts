import { applyEdits } from '@pathspan/core';
import { errorsOf, located, notesOf, parse } from './reading.js';

describe('syntax that only lenient parsers accept', () => {
  test.each<[string, unknown[], string]>([
    ['a: [tar, -xf, -, -C, {b: -}]', [{ a: ['tar', '-xf', '-', '-C', { b: '-' }] }], '1:15'],
    ['a: "app:1"# pinned\nb: [1]#c', [{ a: 'app:1', b: [1] }], '1:11'],
    ['a: [1,#c\n  2]', [{ a: [1, 2] }], '1:7'],
    ['a: {b: C:, d: 1}', [{ a: { b: 'C:', d: 1 } }], '1:9'],
    ['a: |-#c\n  b', [{ a: 'b' }], '1:6'],
    ['a: &n web\nb:\n  *n: 80', [{ a: 'web', b: { web: 80 } }], '3:3'],
    ['a: &n web\nb:\n  *n:', [{ a: 'web', b: { web: null } }], '3:3'],
    ['- &n web\n- {*n: 1}', [['web', { web: 1 }]], '2:4'],
    ['a:\n  b: # c\n  |\n    d\n  e: 1', [{ a: { b: 'd\n', e: 1 } }], '3:3'],
    ['-\n>-\n b\n c', [['b c']], '2:1'],
    ['a: "it\\\'s \\\\\'"', [{ a: "it's \\'" }], '1:7'],
    ['a: !list[int] b', [{ a: 'b' }], '1:4'],
    ['a: >\n    \n  # c\nb: 1', [{ a: '', b: 1 }], '3:3'],
    ['a: 1\n\ufeff# c\nb: 2', [{ a: 1, b: 2 }], '2:1'],
    ['a: |\n  b\n\ufeff\nc: 2', [{ a: 'b\n', c: 2 }], '3:1'],
    ['- a\n\ufeff- b', [['a', 'b']], '2:1'],
    ['a: 1\n%YAML 1.1\n---\nb: 2', [{ a: 1 }, { b: 2 }], '2:1'],
    [
      '%TAG !y! tag:yaml.org,2002:\n--- !y!int "1"\n--- !y!int "2"\n--- !y!int "3"',
      [1, 2, 3],
      '3:5',
    ],
  ])('%j is %j, with a warning at %s', (text, values, place) => {
    for (const newline of ['\n', '\r\n']) {
      const source = parse(text.replaceAll('\n', newline));
      expect(source.values()).toEqual(values);
      expect(notesOf(source)).toEqual([`${place} warning nonstandard-syntax`]);
    }
  });

  test.each([
    ['a: [b, ▶-, c]', 'a[1]'],
    ['a: &n web\nb:\n  ▶*n: 80', 'b.web'],
    ['a:\n|\n  b\n▶c: "d"#e', 'c'],
    ['# licence\n\ufeff▶a: 1\nb: 2', 'a'],
    ['%TAG !u! tag:u,2011:\n--- !u!1 &1\na: 1\n--- !u!4 &2\n▶b: 2', 'b'],
  ])('is located exactly in %j', (text, path) => {
    expect(located(text, path)).toBe(text);
  });

  test('a byte-order mark after a comment is no part of the first key', () => {
    const source = parse('# licence\n\ufeffa: 1\nb: 2\n');
    expect([source.values(), source.diagnostics]).toEqual([[{ a: 1, b: 2 }], []]);
  });

  test('an anchor whose name ends with a colon keeps its aliases', () => {
    expect(parse('a: &n: 1\nb: *n:\nc: [-]').get('b')).toBe(1);
  });

  test('text that only looks like it is left alone', () => {
    const source = parse('a: |\n  [-] "b"#c\nd: e,#f "g"#h\n  *i\nj: \'\\\'\nk: [-]');
    expect(source.get('')).toEqual({ a: '[-] "b"#c\n', d: 'e,#f "g"#h *i', j: '\\', k: ['-'] });
  });

  test('a handle that no document has declared is an error', () => {
    expect(errorsOf(parse('a: !u!1 b'))).toHaveLength(1);
  });

  test('stays as it is written through an edit', () => {
    const text = 'a: [-, 1]\nb: "c\\\'"# d\ne: 1\n';
    expect(applyEdits(text, parse(text).set('e', 2))).toBe(text.replace('e: 1', 'e: 2'));
    expect(applyEdits(text, parse(text).set('a[1]', 2))).toBe(text.replace('1]', '2]'));
  });
});

test.each([
  ['a: [b]: c\n', '1:7'],
  ['a: {b: c}:\n', '1:10'],
  ['a:\n  b: c\n : d\n', '3:2'],
  ['a: b\nc\n  : d\n', '3:3'],
])('the colon without a key in %j is an error', (text, place) => {
  expect(notesOf(parse(text))).toEqual([`${place} error syntax`]);
});
