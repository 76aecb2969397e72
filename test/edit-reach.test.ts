import { applyEdits, planEdit } from '@pathspan/core';
import { locator } from './all-formats.js';

const parse = (text, type = 'yaml') => locator.parse(text, { filename: `a.${type}` });
const set = (text, path, value, type) => applyEdits(text, parse(text, type).set(path, value));

test('a lone input is a key to an edit, and never the whole document', () => {
  expect(set('a: 1\n', 'input', 2)).toBe('a: 1\ninput: 2\n');
  const request = { path: 'input', set: 2, existingOnly: true };
  expect(planEdit(parse('a: 1\n'), request).entries).toEqual([]);
});

describe('a wildcard over an anchor', () => {
  const shared = 'base: &b\n  image: a\nweb:\n  <<: *b\njobs:\n  db: *b\n';

  test('sets it once if it matches every use', () => {
    expect(set(shared, '**.image', 'x')).toBe(shared.replace('image: a', 'image: x'));
  });

  test.each([
    [shared, '*.image'],
    ['base: &b\n  image: &i a\nweb: *b\nother: *i\n', '**.image'],
  ])('is refused if it misses a use: %j', (text, path) => {
    expect(() => set(text, path, 'x')).toThrow(/alias/);
  });
});

describe('setting a collection', () => {
  test('leaves no comment beside another value when items move', () => {
    const text = 'd: &d x\nl:\n  - *d # one\n  - b # two\n  - c # three\n';
    expect(set(text, 'l', ['c', 'b', 'x'])).toBe('d: &d x\nl:\n  - c # three\n  - b\n  - *d\n');
  });

  test('removes the last block of a type, and leaves the other blocks alone', () => {
    const kept = 'resource "z" "y" {\n  v = var.v # c\n}\n';
    const value = { a: {}, z: { y: [{ v: '${var.v}' }] } };
    expect(set(`resource "a" "b" {\n}\n${kept}`, 'resource', value, 'tf')).toBe(kept);
  });

  test('keeps its own members when a merged key is left out', () => {
    const base = 'd: &d { a: 1, z: 2 }\n';
    expect(set(`${base}x:\n  <<: *d\n  b: 0x2 # c\n`, 'x', { z: 2, b: 2 })).toBe(
      `${base}x:\n  b: 0x2 # c\n  z: 2\n`,
    );
  });
});

test("setting one instance's attribute warns that all of them change", () => {
  const source = parse('resource "a" "b" {\n  count = 2\n  x = 1\n}\n', 'tf');
  const warnings = (path) => planEdit(source, { path, set: 2 }).warnings.map((it) => it.message);
  expect(warnings('a.b[1].x')).toEqual([expect.stringContaining('all instances')]);
  expect(warnings('a.b.x')).toEqual([]);
});

test('an edited entry is named as its key is written', () => {
  const { entries } = planEdit(parse('v:\n  3.10: a\n'), { path: 'v.3.10', set: 'b' });
  expect(entries).toMatchObject([{ path: ['v', '3.10'] }]);
});

test('infinity that replaces a number stays a number', () => {
  const { edits } = planEdit(parse('a: 1\n'), { path: 'a', set: '.inf', unquoted: true });
  expect(applyEdits('a: 1\n', edits)).toBe('a: .inf\n');
});

test.each([
  '----\ntitle: Old\n----\n',
  '--- # note\ntitle: Old\n---\n',
  '\n---\ntitle: Old\n',
  '<!-- a -->\n<!-- b -->\n---\ntitle: Old\n---\n',
])('no second front matter is put above %j', (text) => {
  expect(() => set(text, 'title', 'New', 'md')).toThrow(/cannot be edited/);
});

describe("a document's number in a template", () => {
  const conditional = '{{- if .a }}\nx: 1\n---\n{{- end }}\nx: 2\n';

  test('is in doubt where a condition may move the documents', () => {
    const doubt = parse(conditional).doubt('[DocId: 0].x');
    expect(doubt).toMatchObject({ reason: 'order', others: [{ line: 5 }] });
  });

  test('is settled by the option, and where one condition holds all documents', () => {
    expect(parse(conditional).doubt('x', { document: 0 })).toBeUndefined();
    const whole = '{{- if .a }}\nx: 1\n---\nx: 2\n{{- end }}\n';
    expect(parse(whole).doubt('[DocId: 1].x')).toBeUndefined();
  });
});
