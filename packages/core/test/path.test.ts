import { formatPath, hasWildcard, parsePath, PathspanError } from '@pathspan/core';
import fc from 'fast-check';
import { errorOf, parse } from './sources.js';

test.each([
  ['', []],
  ['$', []],
  ['a.b[0]', ['a', 'b', 0]],
  ['$.a', ['a']],
  ['.a.[1]', ['a', 1]],
  ['$defs.a', ['$defs', 'a']],
  [`a['b.c']["d\\"\\n\\u00e9"]`, ['a', 'b.c', 'd"\né']],
  ['a."b.c"', ['a', 'b.c']],
  ['a[web]', ['a', { kind: 'name', name: 'web' }]],
  ['a[007]', ['a', { kind: 'name', name: '007' }]],
  ['a[k="x]"]', ['a', { kind: 'where', condition: 'k="x]"' }]],
  ['[DocId: 2].a', [{ kind: 'document', index: 2 }, 'a']],
  ['$..a[*]', [{ kind: 'descend' }, 'a', { kind: 'any' }]],
  ['#/a%20b/~01', ['a b', '~1'].map((token) => ({ kind: 'token', token }))],
])('%j is split into its segments', (text, segments) => {
  expect(parsePath(text)).toEqual(segments);
});

test.each([
  ['a.▶.b', 'expected a key'],
  ['a.▶', 'expected a key'],
  ['a▶[0', 'never closed'],
  ["a[▶'b]", 'quote is never closed'],
  ["a['b'▶c]", 'expected "]"'],
  ['a[ ▶]', 'expected an index'],
  ['a▶]', 'has no "["'],
  ['a[0]▶b', 'expected "." or "["'],
  ['[DocId: ▶x]', 'number of a document'],
])('the error for %s points at the fault', (marked, cause) => {
  const error = errorOf(() => parsePath(marked.replace('▶', '')));
  const offset = marked.indexOf('▶');
  expect(error).toMatchObject({ code: 'MALFORMED_PATH', details: { offset } });
  expect(error.message).toContain(cause);
  expect(error.message.endsWith(`\n  ${' '.repeat(offset)}^`)).toBe(true);
});

test.each([[null], [[{}]], [['a', undefined]]])('%j is no path', (path) => {
  expect(errorOf(() => parsePath(path)).code).toBe('MALFORMED_PATH');
});

test('a quoted star and a pointer token are no wildcards', () => {
  expect(["a['*']", '/a/*', 'a.*', '**.b'].map(hasWildcard)).toEqual([false, false, true, true]);
});

const pieces = [
  'a',
  '0',
  '.',
  '[',
  ']',
  "'",
  '"',
  '\\',
  '*',
  '=',
  '/',
  '~',
  '#',
  '$',
  ' ',
  '%',
  '\n',
];
const awkward = fc.string({
  unit: fc.constantFrom(...pieces, '[DocId: 1]', 'input'),
  maxLength: 9,
});

test('any keys and indexes survive formatPath and parsePath', () => {
  const keys = fc.array(fc.oneof(awkward, fc.string({ unit: 'binary' }), fc.nat()));
  fc.assert(
    fc.property(keys, (path) => expect(parsePath(formatPath(path))).toEqual(path)),
    { seed: 1, numRuns: 2000 },
  );
});

test('any text is refused as malformed, or round-trips and can be looked up', () => {
  const source = parse('a: [{a: {"0": 1}}, 2]\n"a.a": 3\n');
  fc.assert(
    fc.property(awkward, (text) => {
      let segments;
      try {
        segments = parsePath(text);
      } catch (error) {
        expect(error).toBeInstanceOf(PathspanError);
        return;
      }
      expect(parsePath(formatPath(segments))).toEqual(segments);
      expect(source.locate(text).value.end.offset).toBeLessThanOrEqual(source.text.length);
    }),
    { seed: 2, numRuns: 5000 },
  );
});
