import { applyEdits, createLocator } from '@pathspan/core';
import { json } from '@pathspan/json';
import fc from 'fast-check';
import { composeEdits } from '../src/edit/compose-edits.js';
import { errorOf, parse } from './sources.js';

const set = (text, path, value) => applyEdits(text, parse(text).set(path, value));
const remove = (text, path, format = 'yaml') =>
  applyEdits(text, parse(text, { format }).delete(path));

describe('applyEdits', () => {
  test('takes edits in any order', () => {
    const edits = [
      { start: 2, end: 3, text: 'C' },
      { start: 0, end: 0, text: '>' },
    ];
    expect(applyEdits('abc', edits)).toBe('>abC');
  });

  test('refuses overlaps and offsets outside the text', () => {
    const edit = (start, end) => ({ start, end, text: '' });
    expect(() => applyEdits('abc', [edit(0, 2), edit(1, 3)])).toThrow('overlap');
    expect(errorOf(() => applyEdits('abc', [edit(2, 4)])).code).toBe('IMPOSSIBLE_EDIT');
  });
});

test('composed edits do what both lists do in turn', () => {
  const drafts = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.constantFrom('', 'X', 'YZ')));
  const editsFor = (text, draft) => {
    let end = 0;
    return draft
      .map(([gap, length, added]) => ({
        start: end + gap,
        end: (end += gap + length),
        text: added,
      }))
      .filter((edit) => edit.end <= text.length);
  };
  fc.assert(
    fc.property(drafts, drafts, (a, b) => {
      const text = 'abcdefghijklmnop';
      const first = editsFor(text, a);
      const between = applyEdits(text, first);
      const second = editsFor(between, b);
      expect(applyEdits(text, composeEdits(first, second, between))).toBe(
        applyEdits(between, second),
      );
    }),
    { seed: 3, numRuns: 1000 },
  );
});

describe('set', () => {
  test.each([
    ['a: 1\n', 'b.c[0].d', 2, { a: 1, b: { c: [{ d: 2 }] } }],
    ['a:\n', 'a.b', 2, { a: { b: 2 } }],
    ['a: [1]\n', 'a[1]', 2, { a: [1, 2] }],
    ['a: [1]\n', '/a/-', 2, { a: [1, 2] }],
    ['a: [{x: 1}, {y: 1}, {x: 2}]\n', 'a[*].x', 0, { a: [{ x: 0 }, { y: 1 }, { x: 0 }] }],
    ['x: {x: 1}\n', '**.x', 0, { x: 0 }],
    ['a: &a {x: 1}\nb:\n  <<: *a\n', 'b.x', 2, { a: { x: 1 }, b: { x: 2 } }],
    ['a: &a {x: 1}\nb: *a\n', 'b', 2, { a: { x: 1 }, b: 2 }],
    ['a: 1\n', '/b/0/c', 2, { a: 1, b: [{ c: 2 }] }],
    ['', 'a.b', 2, { a: { b: 2 } }],
  ])('in %j, %s', (text, path, value, result) => {
    expect(parse(set(text, path, value)).values()).toEqual([result]);
  });

  test('to the value that is there changes nothing', () => {
    expect(parse('a: 1\n').set('a', 1)).toEqual([]);
  });

  test.each([
    ['a: &a {x: 1}\nb: *a\n', 'b.x', /^line 2:4: .*through the alias/],
    ['a: &a {x: {y: 1}}\nb: {<<: *a}\n', 'b.x.y', /^line 2:9: .*through the alias/],
    ['a: &a {x: 1}\nb: *a\n', 'a.x', /anchor is used by the alias \*a on line 2/],
    ['a: {x: &x 1}\nb: *x\n', 'a', /anchor is used/],
    ['a: 1\n---\na: 2\n', 'a', /several documents \(lines 1, 3\)/],
    ['- {name: a}\n- {name: a}\n', '[a].x', /several blocks or items/],
    ['a: 1\nb: [\n', 'a', /syntax error/],
    ['a: \'{"b": 1}\'\n', 'a.b', /inside a string/],
    ['a: text\n', 'a.b', /a is no mapping or list/],
    ['a: [1]\n', 'a[5]', /a has no item \[5\]; \[1\] appends/],
    ['a: 1\n', 'b[2]', /only keys and a first item/],
    ['a: 1\n', 'env[MODE].value', /new key or a new item/],
    ['labels: {}\n', 'labels.app.io/name', /in quotes/],
    ['a: 1\n---\na: 2\n', '[a=3].b', /nothing meets \[a=3\]/],
    ['a: 1\n', '*.z', /nothing matches/],
    ['a: 1\n', '[DocId: 3].a', /no document 3/],
  ])('refuses, in %j, %s', (text, path, reason) => {
    const error = errorOf(() => parse(text).set(path, 9));
    expect([error.code, error.message]).toEqual(['IMPOSSIBLE_EDIT', expect.stringMatching(reason)]);
  });

  test('catches an editor that changes something else', () => {
    const editor = { ...json().editor, replace: () => [{ start: 1, end: 2, text: '7' }] };
    const source = createLocator({ adapters: [{ ...json(), editor }] }).parse('[1, 2]');
    expect(() => source.set('[1]', 7)).toThrow('no other value changes');
  });
});

describe('delete', () => {
  test('takes every duplicate of a key', () => {
    expect(remove('a: 1\nb: 2\na: 3\na: 4\n', 'a')).toBe('b: 2\n');
  });

  test('takes neighbours without leaving a comma behind', () => {
    expect(remove('[0, {"k": 1}, {"k": 1}, {"k": 1}]', '[*][k=1]', 'json')).toBe('[0]');
    expect(remove('{"a": [1, 2, 3], "b": [4]}', '*[*]', 'json')).toBe('{"a": [], "b": []}');
  });

  test.each([
    ['a: 1\n', 'b', /no b to delete/],
    ['a: 1\n', '', /whole document/],
    ['a: &a {x: 1}\nb: {<<: *a}\n', 'b.x', /through the alias/],
    ['a: &a {x: 1}\nb: {<<: *a, x: 2}\n', 'b.x', /uncover a value/],
  ])('refuses, in %j, %j', (text, path, reason) => {
    expect(() => remove(text, path)).toThrow(reason);
  });
});
