import { applyEdits, createLocator } from '@pathspan/core';
import type { Path, Value } from '@pathspan/core';
import { yaml } from '@pathspan/yaml';
import { parse } from './reading.js';

const locator = createLocator({ adapters: [yaml()] });
const set = (text: string, path: Path, value: Value) =>
  applyEdits(text, parse(text).set(path, value));
const remove = (text: string, path: Path) => applyEdits(text, parse(text).delete(path));

describe('stringify', () => {
  test.each<[Value, string]>([
    [{ a: [1, { b: null }], c: {} }, 'a:\n  - 1\n  - b: null\nc: {}\n'],
    [
      ['no', 'on', '1_000', '1:30', '0o7', '2001-01-01', '='],
      '- "no"\n- "on"\n- "1_000"\n- "1:30"\n- "0o7"\n- "2001-01-01"\n- "="\n',
    ],
    [['1.2.3', 'a:b', '-v', '100m'], '- 1.2.3\n- a:b\n- -v\n- 100m\n'],
    [
      [2n ** 64n, 1e21, 1e-7, -0, NaN],
      '- 18446744073709551616\n- 1.0e+21\n- 1.0e-7\n- -0.0\n- .nan\n',
    ],
    [{ '<<': { a: 1 } }, '"<<":\n  a: 1\n'],
    [{ a: 'b\nc\n', d: '\u2028\x7f' }, 'a: |\n  b\n  c\nd: "\\u2028\\u007f"\n'],
  ])('case %# gives the expected text', (value, text) => {
    expect(locator.stringify(value, { format: 'yaml' })).toBe(text);
  });

  test('parts documents with a marker, and takes an indent and an order', () => {
    const options = { format: 'yaml', indent: 4, sortKeys: true };
    expect(locator.stringifyAll([{ b: { 9: 1, 10: 2 }, a: 0 }, null], options)).toBe(
      'a: 0\nb:\n    "10": 2\n    "9": 1\n---\nnull\n',
    );
  });
});

describe('set', () => {
  test.each<[string, Path, Value, string]>([
    ['a:   true  # c\n', 'a', false, 'a:   false  # c\n'],
    ["a: 'x'\n", 'a', "it's", "a: 'it''s'\n"],
    ["a: x\nb: 'y'\n", 'a', 'no', "a: 'no'\nb: 'y'\n"],
    ['a: # c\nb:', '*', 1, 'a: 1 # c\nb: 1'],
    ['a: 1 # c\r\nb: 2\r\n', 'a', { x: [1] }, 'a: # c\r\n  x:\r\n    - 1\r\nb: 2\r\n'],
    ['a: # c\n  x: 1\n  y: 2\nb: 2\n', 'a', 5, 'a: 5 # c\nb: 2\n'],
    ['a:\n- 1\n', 'a', { x: 1 }, 'a:\n  x: 1\n'],
    ['- a: 1\n  b: 2\n- c\n', [0], [1, 2], '- - 1\n  - 2\n- c\n'],
    ['a: [1, 2]\n', 'a', ['x,y', { b: 1 }], 'a: ["x,y", {b: 1}]\n'],
    ['a: >- # c\n  old\n\nb: 1\n', 'a', 'x\ny\n', 'a: | # c\n  x\n  y\n\nb: 1\n'],
    ['a: |\n  old\nb: 1\n', 'a', 1, 'a: 1\nb: 1\n'],
    ['a: 1\n  # c\n', 'a', 'x\ny', 'a: "x\\ny"\n  # c\n'],
    ['a: &x !!str 1\n', 'a', 2, 'a: &x 2\n'],
    ['a: !secret x\n', 'a', 'z', 'a: !secret z\n'],
    ['a: &x 1\nb: *x\n', 'b', 2, 'a: &x 1\nb: 2\n'],
    ['Resources:\n  A: !Ref B\n', 'Resources.A', 'C', 'Resources:\n  A: C\n'],
    ['Resources:\n  A: !Ref B\n', 'Resources.A.Ref', 'C', 'Resources:\n  A: !Ref C\n'],
    [
      'Resources:\n  A: !GetAtt B.C\n',
      'Resources.A.Fn::GetAtt',
      ['D', 'E'],
      'Resources:\n  A: !GetAtt D.E\n',
    ],
    ['{a, b: }', '*', 1, '{a: 1, b: 1}'],
    ['? a\nb: 1\n', 'a', 2, '? a\n: 2\nb: 1\n'],
    ['--- # c\n', 'a', 1, '--- # c\na: 1\n'],
    ['# c', 'a.b', 1, '# c\na:\n  b: 1\n'],
    [
      'a:\n    b: 1 # c\n\n# d\ne:\n- 1\n',
      'a.f.g',
      [1],
      'a:\n    b: 1 # c\n    f:\n        g:\n        - 1\n\n# d\ne:\n- 1\n',
    ],
    ['- a: 1', '[0].b', 2, '- a: 1\n  b: 2'],
    ['a:\n  - "x"\n', 'a[1]', 'z', 'a:\n  - "x"\n  - "z"\n'],
    ['- { a: 1 }\n', '[1]', { a: 2 }, '- { a: 1 }\n- { a: 2 }\n'],
    ['a: |+\n  x\n\n', 'b', 1, 'a: |+\n  x\n\nb: 1\n'],
    ['{\n  "a": 1 # c\n}\n', 'b', 'x', '{\n  "a": 1, # c\n  "b": "x"\n}\n'],
    ['a: []\n', 'a[0]', 'x', 'a: [x]\n'],
    ['[a: 1]', '[0].b', 2, '[{a: 1, b: 2}]'],
    ['a: &a {x: 1}\nb:\n  <<: *a\n', 'b.x', 2, 'a: &a {x: 1}\nb:\n  <<: *a\n  x: 2\n'],
    ['a: [\n  1\n]\n', 'a[1]', 2, 'a: [\n  1,\n  2\n]\n'],
  ])('in %j, %j to %j', (text, path, value, expected) => {
    expect(set(text, path, value)).toBe(expected);
  });
});

describe('delete', () => {
  test.each<[string, Path, string]>([
    ['# c\na: 1 # own\n# d\nb: 2\n', 'a', '# c\n# d\nb: 2\n'],
    ['a: 1\nb: |\n  x', 'b', 'a: 1'],
    ['- a: 1\n  b: 2\n', '[0].a', '- b: 2\n'],
    ['- a: 1\n  # c\n  b: 2\n', '[0].a', '-\n  # c\n  b: 2\n'],
    ['- - 1\n  - 2\n', '[0][0]', '- - 2\n'],
    ['- 1\n- # c\n  &x b: 1\n- 3\n', '[1]', '- 1\n- 3\n'],
    ['a: # c\n  b: 1\nd: 2\n', 'a.b', 'a: {} # c\nd: 2\n'],
    ['a: !t\n- 1\n- 2\n', 'a[*]', 'a: !t []\n'],
    ['a: 1\n', 'a', '{}\n'],
    ['[&x 1, !t 2, 3]', '[1]', '[&x 1, 3]'],
    ['a: 1\nb: 2\na: 3\n', 'a', 'b: 2\n'],
    ['a: |+\n  x\nb: |+\n  y\n\n', 'b', 'a: |+\n  x\n'],
  ])('in %j, %j', (text, path, expected) => {
    expect(remove(text, path)).toBe(expected);
  });
});

describe('in a template', () => {
  const text =
    'a:\n  b: {{ .b }}\n  {{- if .c }}\n  c:\n    {{- toYaml .c | nindent 4 }}\n  {{- end }}\nd: 1\n';

  test('a value is replaced in place', () => {
    expect(set(text, 'a.b', 2)).toBe(text.replace('{{ .b }}', '2'));
  });

  test('a new key goes after the logic that belongs to the last one', () => {
    expect(set(text, 'a.e', 2)).toBe(text.replace('d: 1', '  e: 2\nd: 1'));
  });

  test('a new key lines up with one that follows logic', () => {
    const led = 'a:\n  {{ if b }}c: 1{{ end }}\n';
    expect(set(led, 'a.d', 2)).toBe(`${led}  d: 2\n`);
  });

  test('a new key joins what an action prints', () => {
    expect(set(text, 'a.c.e', 2)).toBe(text.replace('  c:\n', '  c:\n    e: 2\n'));
  });

  test.each([
    ['a', () => remove(text, 'a')],
    ['a.c', () => remove(text, 'a.c')],
    ['a.c', () => set(text, 'a.c', 1)],
    ['b', () => remove('{{ if a }}\nb: x{{ end }}y\nc: 1', 'b')],
  ])('an edit of %s that would drop or strand logic is refused', (_, edit) => {
    expect(edit).toThrow(/template's logic/);
  });
});
