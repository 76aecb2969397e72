import { createLocator } from '@pathspan/core';
import type { Path } from '@pathspan/core';
import { checkAdapter } from '@pathspan/core/testing';
import { yaml } from '@pathspan/yaml';
import { located, notesOf, parse } from './reading.js';

test('the adapter passes the conformance check', () => {
  const samples = [
    { text: 'a:\n  - b: "c"\n    d: [1, {e: f}]\n---\ng: |\n  h\n', filename: 'two.YML' },
    {
      text: 'base: &b\n  x: one\nuse:\n  <<: *b\n  z: two\n',
      values: [{ base: { x: 'one' }, use: { x: 'one', z: 'two' } }],
    },
    { text: 'name: app\n{{- if .x }}\nport: {{ .port }}\n{{- end }}\n', filename: 'a.yaml.j2' },
  ];
  expect(checkAdapter(yaml(), { samples })).toEqual([]);
});

describe('places', () => {
  test.each<[string, Path]>([
    ['- &a !t ▶x', [0]],
    ['- &a ▶k: 1', [0]],
    ['- !t\n  ▶k: 1', [0]],
    ['-\n- ▶\n- c', [1]],
    ['- # |\n  ▶>-\n  x', [0]],
    ['[a, ▶b: 1]', [1]],
    ['? ▶a\n: 1', ['a']],
  ])('%j is marked at %j', (text, path) => {
    expect(located(text, path)).toBe(text);
  });

  test.each([
    ['a: "x"  # c', '"x"'],
    ['a: !t &b [1, # ]\n  2, ]  # c', '[1, # ]\n  2, ]'],
    ['a:\n  b: 1\n  # c\n\nd: 2', 'b: 1'],
    ['a: |+ # c\n  x\n\n\nb: 1', '|+ # c\n  x'],
    ['a: >-\n\nb: 1', '>-'],
    ['a:\nb: 1', ''],
  ])('the value in %j spans %j', (text, expected) => {
    const { start, end } = parse(text).locate('a').value;
    expect(text.slice(start.offset, end.offset)).toBe(expected);
  });
});

describe('documents', () => {
  test.each([
    ['', []],
    ['# c\n', []],
    ['...\n', []],
    ['# c\n---\n1\n', [1]],
    ['1\n---\n---\n2\n---\n', [1, null, 2, null]],
    ['1\n...\n# c\n...\n%YAML 1.2\n---\n2', [1, 2]],
    ['a: |\n  ---\n---x: 1\n', [{ a: '---\n', '---x': 1 }]],
    ['1\n\ufeff---\n2\n', [1, 2]],
  ])('%j holds %j', (text, values) => {
    expect(parse(text).values()).toEqual(values);
    expect(notesOf(parse(text))).toEqual([]);
  });

  test('an anchor does not reach into the next document', () => {
    expect(notesOf(parse('a: &x 1\n---\nb: *x\n'))).toEqual(['3:4 error unknown-alias']);
  });

  test('an alias takes the last anchor of its name before it', () => {
    expect(parse('[&x 1, *x, &x 2, *x]').values()).toEqual([[1, 1, 2, 2]]);
  });
});

describe('keys', () => {
  const text = '3.10: a\n~: b\n0x10: c\n"1.0": d\n[x, y]: e\nf: &k name\n*k : g\n__proto__: h\n';

  test('are named as in a JavaScript object, and collections by their text', () => {
    expect(Object.keys(parse(text).get('')).sort()).toEqual(
      ['3.1', 'null', '16', '1.0', '[x, y]', 'f', 'name', '__proto__'].sort(),
    );
  });

  test.each<[Path, number]>([
    [['3.1'], 1],
    [['3.10'], 1],
    ['3.10', 1],
    [['~'], 2],
    [['0x10'], 3],
    [['16'], 3],
  ])('%j is found on line %d', (path, line) => {
    expect(parse(text).locate(path)).toMatchObject({ match: 'exact', line });
  });

  test('a spelling that the file does not have is not found', () => {
    expect(parse(text).locate(['0o20']).match).toBe('none');
  });

  test('a repeated one is a warning, and so is a repeated merge', () => {
    const source = parse('a: &a {x: 1}\nb:\n  <<: *a\n  <<: *a\n  y: 1\n  "y": 2\n');
    expect(notesOf(source)).toEqual(['4:3 warning duplicate-key', '6:3 warning duplicate-key']);
  });

  test.each([
    ['<<: {a: 1}', { a: 1 }],
    ['<<: [{a: 1}, {a: 2, b: 2}]', { a: 1, b: 2 }],
    ['"<<": {a: 1}', { '<<': { a: 1 } }],
    ['<<: text', { '<<': 'text' }],
    ['<<: [{a: 1}, 2]', { '<<': [{ a: 1 }, 2] }],
  ])('%j is %j', (merging, value) => {
    expect(parse(merging).values()).toEqual([value]);
  });
});

describe('schemas', () => {
  const text = '[no, ~, True, 010, 0o10, 1_000, 1:30, 1e3, 2001-01-01, {<<: {a: 1}}]';
  const old = [false, null, true, 8, '0o10', 1000, 90, '1e3', '2001-01-01', { a: 1 }];

  test.each([
    ['core', ['no', null, true, 10, 8, '1_000', '1:30', 1000, '2001-01-01', { a: 1 }]],
    ['yaml-1.1', old],
    ['1.1', old],
    [
      'json',
      ['no', '~', 'True', '010', '0o10', '1_000', '1:30', 1000, '2001-01-01', { '<<': { a: 1 } }],
    ],
    [
      'failsafe',
      [
        'no',
        '~',
        'True',
        '010',
        '0o10',
        '1_000',
        '1:30',
        '1e3',
        '2001-01-01',
        { '<<': { a: '1' } },
      ],
    ],
  ] as const)('%s decides what plain scalars mean', (schema, values) => {
    expect(parse(text, { schema }).get('')).toEqual(values);
  });

  test('an unknown one is refused', () => {
    expect(() => yaml({ schema: 'toString' as never })).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
    );
  });

  test('large numbers keep their digits', () => {
    const huge = '9'.repeat(400);
    expect(parse(`[-9007199254740993, 0x20000000000001, ${huge}, 1e999]`).get('')).toEqual([
      -9007199254740993n,
      2n ** 53n + 1n,
      BigInt(huge),
      Infinity,
    ]);
    expect(
      parse('[-9_007_199_254_740_993, 0400000000000000001, .]', { schema: '1.1' }).get(''),
    ).toEqual([-9007199254740993n, 2n ** 53n + 1n, '.']);
  });
});

describe('tags', () => {
  test('standard ones resolve and lose nothing', () => {
    const source = parse('!!seq [!!str 1, !!int "2", !!float 3, !!null "", ! 4, !!set {a}]');
    expect(source.get('')).toEqual(['1', 2, 3, null, '4', { a: null }]);
    expect(source.losses()).toEqual([]);
  });

  test.each([
    '!vault 12',
    '!!binary aGk=',
    '!!timestamp 2001-01-01',
    '%TAG !! tag:x,2000:\n--- !!int 12',
  ])('%j is a string that has lost its tag', (text) => {
    expect(typeof parse(text).get('')).toBe('string');
    expect(parse(text).losses()).toHaveLength(1);
  });

  test('one that does not fit its value is a warning', () => {
    expect(notesOf(parse('a: !!int ten\nb: !!map [1]'))).toEqual([
      '1:4 warning tag-mismatch',
      '2:4 warning tag-mismatch',
    ]);
  });

  test('short ones become their long form in a CloudFormation template', () => {
    const source = parse('Resources:\n  A: [!Ref B, !Not [!Condition C], !GetAtt D.E.F, !GetAZs ]');
    expect(source.get('Resources.A')).toEqual([
      { Ref: 'B' },
      { 'Fn::Not': [{ Condition: 'C' }] },
      { 'Fn::GetAtt': ['D', 'E.F'] },
      { 'Fn::GetAZs': '' },
    ]);
    expect(source.losses()).toEqual([]);
  });

  test('a path leads into the parts of !GetAtt', () => {
    const text = 'Resources:\n  A: !GetAtt "Queue.▶Arn"';
    expect(located(text, 'Resources.A.Fn::GetAtt[1]')).toBe(text);
  });

  test('elsewhere a short one answers to its long form, but is lost in values', () => {
    const text = 'a: !If [b, ▶c]';
    expect(located(text, 'a.Fn::If[1]')).toBe(text);
    expect(parse('a: !GetAtt b.c').get('a')).toBe('b.c');
  });
});

describe('a document in a string', () => {
  test.each([
    'a: |\n  b:\n    ▶c: 1\n',
    'a: |2-\r\n  b:\r\n    ▶c: 1\r\n',
    'a: >\n  b: {x: 1,\n  ▶c: 1}\n',
    'a: "b:\\n  \\"x\\": \\u00e9\\n  \\\n  ▶c: 1"',
    "a: 'b: {''x'': 1,\n  ▶c: 1}'",
    'a: !t "b: {▶c: 1}"',
  ])('is located in %j', (text) => {
    expect(located(text, 'a.b.c')).toBe(text);
  });

  test('a plain scalar maps its folded lines', () => {
    const [root] = parse('one\n  two\n\n  three').documents;
    const content = root.kind === 'scalar' && root.content();
    expect(content.text).toBe('one two\nthree');
    expect([content.startOf(4), content.startOf(8)]).toEqual([6, 13]);
  });
});

describe('recognition', () => {
  test.each([
    ['# c\nkey: 1', 0.6],
    ['"a b c d e": 1', 0.6],
    ['- a', 0.6],
    ['%YAML 1.2\n---', 0.6],
    ['{{- if .x }}\nkind: Pod', 0.6],
    ['[a, b]', 0.2],
    ['a = "b: c"', 0],
    ['Here is what you should know: nothing.', 0],
    ['https://example.com', 0],
    ['', 0],
  ])('%j scores %d', (text, score) => {
    expect(yaml().recognize(text)).toBe(score);
  });

  test('a text without a file name is read by its content', () => {
    expect(createLocator({ adapters: [yaml()] }).parse('a: 1').format).toBe('yaml');
  });
});

describe('nesting', () => {
  const nests: [string, (depth: number) => string][] = [
    ['brackets', (depth) => `${'['.repeat(depth)}x${']'.repeat(depth)}`],
    ['dashes', (depth) => `${'- '.repeat(depth)}x`],
    ['braces', (depth) => `${'{a: '.repeat(depth)}x${'}'.repeat(depth)}`],
    [
      'brackets that only yaml reads',
      (depth) => `a: [\t${'['.repeat(depth - 2)}x${']'.repeat(depth - 1)}`,
    ],
    ['dashes after an error', (depth) => `- @\n${'- '.repeat(depth)}@`],
  ];

  test.each(nests)('of %s may reach the limit and no further', (_, nest) => {
    expect(parse(nest(500)).values()).toHaveLength(1);
    for (const depth of [501, 1_000_000]) {
      expect(() => parse(nest(depth))).toThrow(
        expect.objectContaining({ details: expect.objectContaining({ limit: 'maxDepth' }) }),
      );
    }
  });

  test('beyond the call stack is a limit too', () => {
    expect(() => parse('['.repeat(100_000), {}, { maxDepth: Infinity })).toThrow(
      expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
    );
  });
});
