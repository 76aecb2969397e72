import { formatPath, hasWildcard, parsePath } from '@pathspan/core';
import { errorOf, expectAt, parse } from './sources.js';

const paths = (text, path) =>
  parse(text)
    .locateAll(path)
    .map((location) => formatPath(location.path));

test.each([
  ['a[].b', ['a', { kind: 'any' }, 'b'], 'a[*].b'],
  ['.[]', [{ kind: 'any' }], '[*]'],
  ['a[-1]', ['a', -1], 'a[-1]'],
  ['a.-1', ['a', '-1'], 'a.-1'],
  ['a[-0]', ['a', { kind: 'name', name: '-0' }], 'a[-0]'],
  ['a[b^=c]', ['a', { kind: 'where', condition: 'b^=c' }], 'a[b^=c]'],
  [['a', -2], ['a', -2], 'a[-2]'],
])('%j is parsed and written back', (path, segments, written) => {
  expect(parsePath(path)).toEqual(segments);
  expect(formatPath(segments)).toBe(written);
  expect(parsePath(written)).toEqual(segments);
});

describe('empty brackets', () => {
  test('stand for every item', () => {
    expect(paths('a: [{b: 1}, {b: 2}]', 'a[].b')).toEqual(['a[0].b', 'a[1].b']);
    expect(hasWildcard('a[].b')).toBe(true);
  });

  test('join into a key that has them', () => {
    expectAt('x: 0\n▶tags[]: 1\n', 'tags[]');
  });

  test("stay a part of an array's key", () => {
    expect(parsePath(['tags[]'])).toEqual(['tags[]']);
    expect(paths('tags: [1]', ['tags[]'])).toEqual([]);
  });
});

describe('a negative index', () => {
  test.each([['a[-2].b'], [['a', -2, 'b']], [['a[-2]', 'b']]])(
    'counts from the end in %j',
    (path) => {
      expect(expectAt('a: [{b: 1}, {▶b: 2}, {b: 3}]', path).path).toEqual(['a', 1, 'b']);
      expect(paths('a: [{b: 1}, {b: 2}, {b: 3}]', path)).toEqual(['a[1].b']);
    },
  );

  test('before the start is missing', () => {
    expect(expectAt('▶a: [1]', ['a', -2], 'nearest').missing).toBe('[-2]');
    expectAt('▶a: []', 'a[-1]', 'nearest');
  });

  test.each([['a[-1]'], ['a.-1'], ['/a/-1'], [['a', -1]]])('%j is a key in a mapping', (path) => {
    expectAt('a: {▶-1: x, z: y}', path);
  });

  test('in quotes is a name, and in a pointer is nothing', () => {
    expectAt('a: [▶{name: -1}, {name: z}]', "a['-1']");
    expectAt('▶a: [1, 2]', '/a/-1', 'nearest');
  });
});

describe('a prefix condition', () => {
  const pod = `containers:
  - image: example/proxy:1
  - image: example/proxy-admin:1
  - image: example/proxy:2
job:
  image: example/proxy:3
`;

  test('finds items and mappings at any depth, once each', () => {
    expect(paths(pod, '**[image^=example/proxy:].image')).toEqual([
      'containers[0].image',
      'containers[2].image',
      'job.image',
    ]);
  });

  test('may have blanks and quotes', () => {
    expect(paths(pod, "containers[image ^= 'example/proxy-']")).toEqual(['containers[1]']);
  });

  test('picks from long lists and streams in order', () => {
    const items = Array.from({ length: 30 }, (_, i) => `{v: n${29 - i}}`);
    expect(paths(`[${items}]`, '[v^=n1]')).toEqual(
      [10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 28].map((index) => `[${index}]`),
    );
    expect(parse(items.join('\n---\n')).locate('[v^=n1].v').document).toBe(10);
  });

  test('is an equality where a field ends in a caret', () => {
    expect(paths('[{a: xy}, {a^: x}, {a^: xy}]', '[a^=x]')).toEqual(['[1]']);
    expect(paths('{a: xy, a^: z}', '[a^=x].a')).toEqual([]);
  });

  test('gets a suggestion', () => {
    expect(parse(pod).suggest('containers[image^=exmaple/proxy:]')).toBe('image^=example/proxy:');
  });
});

describe("an issue's path", () => {
  test('may have objects with a key, which is literal', () => {
    expectAt('a: [{▶b: 1}]', [{ key: 'a', type: 'object' }, { key: 0 }, 'b']);
    expectAt('▶a: [1]', [{ key: 'a[0]' }], 'none');
  });

  test('is the root where it is undefined', () => {
    expectAt('▶a: 1', undefined);
    expect(parse('a: 1').get(undefined)).toEqual({ a: 1 });
  });

  test('ends before a symbol', () => {
    expect(expectAt('▶a: {b: 1}', ['a', Symbol('b')], 'nearest').missing).toBe('Symbol(b)');
  });

  test('cannot be left out of an edit', () => {
    expect(errorOf(() => parse('a: 1').set(undefined, 2)).code).toBe('MALFORMED_PATH');
  });
});
