import { formatPath } from '@pathspan/core';
import { unmark } from '../../../test/marked.js';
import { parse } from './sources.js';

test.each([
  ['a:\n  ▶b: 1\n', 'a.b'],
  ['a:\n  b: he▶llo\n', 'a.b'],
  ['a:\n▶  b: 1\n', 'a.b'],
  ['a:\n  b: 1 # ▶why\nc: 2\n', 'a.b'],
  ['a:\n  b: 1▶\n', 'a.b'],
  ['a:\n  ▶- b: 1\n', 'a[0]'],
  ['a:\n  - ▶b: 1\n', 'a[0].b'],
  ['a: [1,▶ 2]\n', 'a'],
  ['a: [▶[1]]\n', 'a[0]'],
  ['a: |\n  b: 1\n  ▶c: 2\n', 'a'],
  ['a:\n  b: 1\n  # ▶note\n  c: 2\n', 'a'],
  ['a: &x {k: 1}\nb: ▶*x\n', 'b'],
])('%j is at %s', (marked, path) => {
  const { text, marks } = unmark(marked);
  const location = parse(text).pathAt(marks[0]);
  expect([location.match, formatPath(location.path)]).toEqual(['exact', path]);
});

test('without a column, the first entry of the line answers', () => {
  const source = parse('a: 1\n---\nb:\n  - c: 1\n  - x\n');
  expect(source.pathAt({ line: 4 })).toMatchObject({ document: 1, path: ['b', 0, 'c'] });
  expect(source.pathAt({ line: 5 }).path).toEqual(['b', 1]);
});

test('a position outside every document is no match', () => {
  const source = parse('# top\na: 1\n');
  expect([0, 1, 99].map((line) => source.pathAt({ line, column: 1 }).match)).toEqual([
    'none',
    'none',
    'none',
  ]);
});
