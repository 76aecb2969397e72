import { formatPath } from '@pathspan/core';
import { parse } from './sources.js';

const paths = (text, path) =>
  parse(text)
    .locateAll(path)
    .map((location) => formatPath(location.path));

test('a star stands for every item and every key', () => {
  expect(paths('a: [{x: 1}, {y: 2}, {x: 3}]', 'a[*].x')).toEqual(['a[0].x', 'a[2].x']);
  expect(paths('a: {p: {x: 1}, q: {x: 2}}', ['a', '*', 'x'])).toEqual(['a.p.x', 'a.q.x']);
});

test('two stars find each entry once, in source order', () => {
  const text = 'a: {b: {x: 1}, x: {x: 2}}\nx: 3\n';
  expect(paths(text, '**.x')).toEqual(['a.b.x', 'a.x', 'a.x.x', 'x']);
  expect(paths(text, '**.**.*.**.x')).toEqual(['a.b.x', 'a.x', 'a.x.x']);
});

test('every document and every item that meets a condition counts', () => {
  const found = parse('a: [{k: v}, {k: v}]\n---\na: [{k: v}]\n').locateAll('a[k=v]');
  expect(found.map(({ document, path }) => [document, path[1]])).toEqual([
    [0, 0],
    [0, 1],
    [1, 0],
  ]);
});

test('merged keys count and the merge key does not', () => {
  expect(paths('a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\n', 'b.*')).toEqual(['b.x', 'b.y']);
});

test('a less literal reading counts only where the literal one finds nothing', () => {
  expect(paths('- {a: {b: 1}, a.b: 2}\n- {a.b: 3}\n', '[*].a.b')).toEqual([
    '[0].a.b',
    "[1]['a.b']",
  ]);
});

test('wildcards enter a string only where the path names it or something in it', () => {
  const text = 'd:\n  s: \'{"x": 1}\'\n';
  expect(paths(text, '**.x')).toEqual([]);
  expect(paths(text, '*.*.*')).toEqual([]);
  expect(paths(text, 'd.*.x')).toEqual(['d.s.x']);
  expect(paths(text, 'd.s.*')).toEqual(['d.s.x']);
});

test('many double stars do not make the search exponential', () => {
  const text = `${'{a: '.repeat(40)}1${'}'.repeat(40)}`;
  expect(paths(text, `${'**.a.'.repeat(20)}z`)).toEqual([]);
});
