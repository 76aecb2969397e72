import { expectAt, parse } from './sources.js';

describe('ambiguous paths', () => {
  test('the literal reading wins a tie', () => {
    expectAt('a.b: 1\na:\n  ▶b: 2\n', 'a.b');
  });

  test('the reading that gets furthest wins', () => {
    expectAt('a:\n  b: 1\na.b:\n  ▶c: 2\n', 'a.b.c');
  });

  test('of equally literal readings the first in the file wins', () => {
    expectAt('a.b:\n  ▶c: 1\na:\n  b.c: 2\n', 'a.b.c');
  });

  test('a literal reading in a later document beats a joined one', () => {
    expectAt('a.b: 1\n---\na:\n  ▶b: 2\n', 'a.b');
  });

  test('quoted steps are never joined', () => {
    expectAt('▶a.b: 1\n', "['a']['b']", 'none');
  });

  test('brackets join into a key too', () => {
    expectAt('x: 0\n▶a[0]: 1\n', 'a[0]');
  });

  test('a trailing slash is the empty key where there is one', () => {
    expectAt('a:\n  ▶"": 1\n', '/a/');
  });

  test('input is dropped when the own key gets less far', () => {
    expectAt('input:\n  x: 1\n▶name: a\n', 'input.name');
    expectAt('a: 1\n▶input:\n  x: 1\n', 'input.nope', 'nearest');
    expectAt('▶a: 1\n', 'input.nope', 'none');
  });

  test('of items with one name, the one that has the rest is found', () => {
    expectAt('- name: a\n- name: a\n  ▶x: 1\n', '[a].x');
  });

  test('quoted digits are a name where the index gets less far', () => {
    expectAt('- name: x\n- name: "0"\n  ▶v: 1\n', "['0'].v");
  });

  test("an array's star is a key, not a guess at the first child", () => {
    expectAt('▶a:\n  b: 1\n', ['a', '*'], 'nearest');
    expectAt('a:\n  ▶b: 1\n', 'a.*');
  });

  test('the search stays small where every split of the path is possible', () => {
    const source = parse('&m {a: *m, a.a: *m, a.a.a: *m}');
    const path = `${'a.'.repeat(200)}z`;
    expect(source.locate(path)).toMatchObject({ match: 'nearest', missing: 'z' });
  });
});

describe('conditions', () => {
  test('a number equals its value and its spelling', () => {
    expectAt('- v: 1\n- ▶v: 1.10\n', '[v=1.10]');
    expectAt('- v: 1\n- ▶v: 1.10\n', '[v=1.1]');
  });

  test('a value may be quoted, and a field may have dotted keys', () => {
    expectAt('- x: 1\n- ▶l:\n    a.io/n: b c\n', "[l.a.io/n='b c']");
  });

  test('on a mapping, one that fails stops there', () => {
    expect(expectAt('▶a:\n  k: v\n', 'a[k=w].k', 'nearest').missing).toBe('[k=w].k');
  });

  test('long lists and streams answer like short ones', () => {
    const items = Array.from({ length: 100 }, (_, i) => `{name: n${i}, odd: ${i % 2}}`);
    const rows = JSON.stringify(items.map((_, i) => ({ odd: i % 2 })));
    expect(parse(rows, { format: 'json' }).locateAll('[odd=1]')).toHaveLength(50);
    expect(parse(`[${items}]`).locate('[n70].odd').path).toEqual([70, 'odd']);
    const stream = parse(items.join('\n---\n'));
    expect(stream.locate('[odd=1][name=n71].odd')).toMatchObject({ match: 'exact', document: 71 });
    expect(stream.locate('[odd=1][name=n70].odd').match).toBe('none');
  });
});

describe('aliases and merges', () => {
  test('via lists them outermost first', () => {
    const text = 'a: &a {▶k: 1}\nb: &b\n  <<: *a\nc: &c\n  x: *b\nd: *c\n';
    expect(expectAt(text, 'd.x.k').via.map(({ start }) => start.line)).toEqual([6, 5, 3]);
  });

  test('the first of several merged mappings wins', () => {
    expectAt('a: &a {k: 1}\nb: &b {▶k: 2}\nc:\n  <<: [*b, *a]\n', 'c.k');
  });

  test('a miss behind an alias is nearest at the key that was named', () => {
    expect(expectAt('a: &a {k: 1}\n▶b: *a\n', 'b.z', 'nearest').via).toEqual([]);
  });

  test('a mapping that merges itself is no trap', () => {
    expectAt('▶a: &a\n  <<: *a\n', 'a.z', 'nearest');
  });
});

describe('documents in strings', () => {
  test('a path goes through several, and gives their values', () => {
    const text = 'a: |\n  b: \'{"c": {▶"d": 1}}\'\n';
    expectAt(text, 'a.b.c.d');
    expect(parse(text.replace('▶', '')).get('a.b.c')).toEqual({ d: 1 });
  });

  test('a broken one is a plain string', () => {
    expectAt('▶a: \'{"b": 1, "c": [\'\n', 'a.b', 'nearest');
  });
});

describe('a location', () => {
  test('has the ranges of key and value', () => {
    expect(parse('a:\r\n  "b": [1]\r\n').locate('a.b')).toEqual({
      match: 'exact',
      line: 2,
      column: 3,
      key: { start: { line: 2, column: 3, offset: 6 }, end: { line: 2, column: 6, offset: 9 } },
      value: {
        start: { line: 2, column: 8, offset: 11 },
        end: { line: 2, column: 11, offset: 14 },
      },
      document: 0,
      path: ['a', 'b'],
      missing: '',
      via: [],
    });
  });

  test.each([
    ['a.x.y[0]', 'x.y[0]'],
    ['/a/x/0', '/x/0'],
    [['a', 'x.y', 0], "['x.y'][0]"],
    ['[DocId: 4].a', '[DocId: 4].a'],
  ])('of %j says that %s is missing', (path, missing) => {
    expect(parse('a: {b: 1}').locate(path).missing).toBe(missing);
  });

  test('is printable even in an empty text', () => {
    expect(parse('').locate('a')).toMatchObject({
      match: 'none',
      line: 1,
      column: 1,
      missing: 'a',
    });
  });

  test('stays in the document that was named', () => {
    const location = parse('a: 1\n---\nb: 2\n').locate('a', { document: 1 });
    expect(location).toMatchObject({ match: 'none', line: 3, document: 1 });
  });
});

test.each([
  ['spec.contianers', 'containers'],
  ['spec.Containers[0]', 'containers'],
  ['spec.containers[porxy]', 'proxy'],
  ['[kind=Pd].spec', undefined],
  ['[kind=pod].spec', 'kind=Pod'],
  ['spec.volumes', undefined],
])('%s suggests %s', (path, suggestion) => {
  expect(parse('kind: Pod\nspec:\n  containers: [{name: proxy}]\n').suggest(path)).toBe(suggestion);
});

test('a large mapping answers the same before and after it has an index', () => {
  const filler = Array.from({ length: 100 }, (_, n) => `  k${n}: ${n}\n`).join('');
  const source = parse(`base: &base {lent: 1}\nbig:\n  <<: *base\n  a.b.c: 1\n${filler}  k0: 2\n`);
  const paths = ['big.k0', 'big.k50', 'big.lent', 'big.a.b.c', 'big.gone'];
  for (let round = 0; round < 50; round++) {
    const answers = paths.map((path) => source.locate(path));
    expect(answers.map(({ match, line }) => `${match} ${line}`)).toEqual([
      'exact 105',
      'exact 55',
      'exact 1',
      'exact 4',
      'nearest 2',
    ]);
  }
});
