import { createLocator, PathspanError, writeJson } from '@pathspan/core';
import { json } from '@pathspan/json';
import { errorOf, parse } from './sources.js';

const BOMB = Array.from({ length: 30 }, (_, level) =>
  level === 0 ? 'l0: &l0 [x, x]' : `l${level}: &l${level} [*l${level - 1}, *l${level - 1}]`,
).join('\n');

test('get answers only for an exact match', () => {
  const source = parse('a: {b: null}');
  expect([source.get('a.b'), source.get('a.c')]).toEqual([null, undefined]);
});

test('own keys beat merged ones wherever they stand', () => {
  expect(parse('a: &a {x: 1, y: 1}\nb: {x: 2, <<: *a}').get('b')).toEqual({ x: 2, y: 1 });
});

test('__proto__ is a key like any other', () => {
  const value = parse('__proto__: {polluted: 1}').get('');
  expect(Object.keys(value)).toEqual(['__proto__']);
  expect(value.polluted).toBeUndefined();
});

test('a dropped tag is a loss, with its place', () => {
  const source = parse('a: 1\nb: !secret x\n');
  expect(source.losses()).toMatchObject([{ range: { start: { line: 2, column: 4 } } }]);
  expect(source.losses('a')).toEqual([]);
});

test.each(['0.1234567890123456789012', '1e400', '1e-400', '0644'])('%s is a loss', (number) => {
  expect(parse(`a: ${number}`).losses()).toMatchObject([{ code: 'changed-number' }]);
});

test('numbers that are only spelled another way are no loss', () => {
  const numbers = '[1.10, 1e3, -0.0, 0x1f, 007, 0.30000000000000004, .inf, 12345678901234567890]';
  expect(parse(numbers).losses()).toEqual([]);
});

describe('limits', () => {
  test('a wildcard pays for the merges that it looks through', () => {
    const chain = Array.from({ length: 100 }, (_, n) => `m${n + 1}: &m${n + 1} {<<: *m${n}}`);
    const source = parse(`m0: &m0 {k: 1}\n${chain.join('\n')}`, { limits: { maxAliasNodes: 50 } });
    expect(errorOf(() => source.locateAll('*.z')).code).toBe('LIMIT_EXCEEDED');
    expect(source.locate('m100.k').line).toBe(1);
  });

  test('aliases that multiply stop get, values and locateAll, but not locate', () => {
    const source = parse(BOMB, { limits: { maxAliasNodes: 10_000 } });
    for (const work of [
      () => source.get('l29'),
      () => source.values(),
      () => source.locateAll('**.z'),
    ]) {
      expect(errorOf(work)).toMatchObject({
        code: 'LIMIT_EXCEEDED',
        details: { limit: 'maxAliasNodes' },
      });
    }
    expect(source.get('l1')).toEqual([
      ['x', 'x'],
      ['x', 'x'],
    ]);
    expect(source.locate(`l29${'[1]'.repeat(30)}`)).toMatchObject({ match: 'exact', line: 1 });
    expect(source.locate('**.z').match).toBe('none');
  });

  test('long strings behind aliases count by their length', () => {
    const source = parse(`a: &a ${'x'.repeat(6400)}\nb: [*a, *a]`, {
      limits: { maxAliasNodes: 150 },
    });
    expect(errorOf(() => source.get('b')).code).toBe('LIMIT_EXCEEDED');
  });

  test('an alias cycle is refused where it would be expanded', () => {
    const source = parse('a: &a {b: *a}');
    expect(errorOf(() => source.values()).message).toMatch(/^line 1:11: .*inside its own anchor/);
    expect(errorOf(() => source.locateAll('**.z')).code).toBe('LIMIT_EXCEEDED');
    expect(source.locate('a.b.b.b').match).toBe('exact');
  });

  test('the size limit names the file', () => {
    const locator = createLocator({ adapters: [json()], limits: { maxBytes: 3 } });
    const error = errorOf(() => locator.parse(new Uint8Array(4), { filename: 'a.json' }));
    expect(error.message).toMatch(/^a\.json: .*larger than 3 bytes.*maxBytes/);
  });

  test('a depth beyond the call stack is a limit too', () => {
    const deep = '['.repeat(200_000) + ']'.repeat(200_000);
    const work = () => parse(deep, { format: 'json', limits: { maxDepth: Infinity } }).values();
    expect(errorOf(work)).toBeInstanceOf(PathspanError);
  });

  test('an unknown limit is refused', () => {
    expect(errorOf(() => parse('', { limits: { depth: 3 } })).code).toBe('INVALID_ARGUMENT');
  });
});

describe('writing', () => {
  const locator = createLocator({ adapters: [json()] });

  test('JSON keeps big integers and sorts keys on request', () => {
    expect(writeJson({ b: 2n ** 64n, a: [-0, {}] }, { sortKeys: true })).toBe(
      '{"a":[-0,{}],"b":18446744073709551616}',
    );
  });

  test('what a format cannot hold is named by its path', () => {
    expect(() => locator.stringify({ a: [NaN] }, { format: 'json' })).toThrow(/^a\[0\]: .*NaN/);
    expect(() => locator.stringify({ a: new Map() }, { format: 'json' })).toThrow(/^a: Map/);
  });

  test('a cycle is refused', () => {
    const cycle = [];
    cycle.push(cycle);
    expect(errorOf(() => locator.stringify(cycle, { format: 'json' })).code).toBe('LIMIT_EXCEEDED');
  });
});
