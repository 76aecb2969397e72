import { applyEdits, createLocator, planEach, planEdit, planTogether } from '@pathspan/core';
import { json } from '@pathspan/json';
import { yaml } from '@pathspan/yaml';
import { checkTarget } from '../packages/core/src/edit/check-target.js';
import { readPath } from '../packages/core/src/path/parse-path.js';
import { Cursor } from '../packages/core/src/resolve/cursor.js';
import { locator } from './all-formats.js';

const parse = (type, text) => locator.parse(text, { filename: `a.${type}` });
const set = (type, text, path, value) => applyEdits(text, parse(type, text).set(path, value));
const remove = (type, text, path) => applyEdits(text, parse(type, text).delete(path));

describe('the target of an edit', () => {
  const stages = 'stages:\n  - name: 1\n  - name: 2\n';
  const counted = 'resource "a" "b" {\n  count = 3\n}\n';
  const keyed = 'resource "a" "b" {\n  for_each = toset(["name"])\n  name = 1\n}\n';

  test('is named by a quoted number, and never by a bare index', () => {
    expect(set('yaml', stages, 'stages[2]', { name: 3 })).toBe(`${stages}  - name: 3\n`);
    expect(remove('yaml', stages, "stages['2']")).toBe('stages:\n  - name: 1\n');
  });

  test('is the key as it is spelled', () => {
    expect(remove('yaml', '3.1: a\n3.10: b\n', '["3.10"]')).toBe('3.1: a\n');
    expect(remove('yaml', '3.1: a\n3.10: b\n', '["3.1"]')).toBe('3.10: b\n');
  });

  test("is the key that a location's path names", () => {
    expect(remove('yaml', '3.10: a\nb: 1\n', ['3.1'])).toBe('b: 1\n');
    expect(remove('yaml', '3.1: a\n3.10: b\n', ['3.1'])).toBe('3.10: b\n');
  });

  test.each([
    ['tf', counted, 'a.b[0]', /one instance/],
    ['tf', keyed, 'a.b["name"]', /one instance/],
    ['yaml', '3.10: a\nb: 1\n', '["3.1"]', /only as a number/],
  ])('in %s %j cannot be %s', (type, text, path, reason) => {
    expect(() => remove(type, text, path)).toThrow(reason);
    expect(() => set(type, text, path, { x: 1 })).toThrow(reason);
  });

  test.each([
    ['l[2]', ['l', 1]],
    ['l[0]', ['l', 1]],
    ['a.b', ['a.b']],
  ])('%s is refused if a faulty search leads it to %j', (path, route) => {
    const { documents, text } = parse('yaml', 'l: [{name: 1}, {name: 2}]\na: {b: 1}\na.b: 2\n');
    const cursor = Cursor.root(documents[0], { text, adapter: yaml() }, 0).follow(route);
    const { steps } = readPath(path);
    expect(() => checkTarget({ cursor, taken: steps.length }, readPath(path), true)).toThrow(
      /not what/,
    );
  });

  test('is told to the caller', () => {
    const { entries } = planEdit(parse('yaml', 'a: 1\nb.c: {}\n'), { path: 'input.b.c.d', set: 1 });
    expect(entries).toEqual([
      { action: 'add', document: 0, path: ['b.c', 'd'], line: 2, column: 1, literal: false },
    ]);
  });

  test.each(['\n---\na: 1\n---\n', '\n\n+++\na = 1\n+++\n', '{\n  "a": 1\n}\nText.\n'])(
    'is no second front matter above %j',
    (text) => expect(() => set('md', text, 'a', 2)).toThrow(/front matter.*cannot be edited/),
  );

  test('is new front matter above an expression of MDX', () => {
    expect(set('mdx', '{props.a}\n', 'a', 2)).toBe('---\na: 2\n---\n{props.a}\n');
  });
});

describe('get, a small change, then set', () => {
  test.each([
    ['tf', 'v = {\n  a = var.a # c\n  b = 1\n}\n', (v) => (v.b = 2), ['b = 1', 'b = 2']],
    ['tf', 'v = [\n  var.a, # c\n]\n', (v) => v.unshift(0), ['[\n', '[\n  0,\n']],
    [
      'tf',
      'v = [var.a, 1, "${var.b}x"]\n',
      (v) => v.reverse(),
      [/\[.*\]/, '["${var.b}x", 1, var.a]'],
    ],
    ['tf', 'v = { a = var.a }\n', (v) => ((v.b = v.a), delete v.a), ['a =', 'b =']],
    ['tf', '# c\nv {\n  a = var.a\n}\n', (v) => v.unshift({}), [/^/, 'v {}\n\n']],
    ['yaml', 'v:\n  # c\n  - !x a\n', (v) => v.unshift('b'), ['v:\n', 'v:\n  - b\n']],
    [
      'yaml',
      'v:\n  - a: 1\n  - a: 0x2 # c\n    b: 1\n',
      (v) => (v.shift(), (v[0].b = 2)),
      [/ {2}- a: 1\n([^]*)1/, '$12'],
    ],
    ['yaml', 'a: &a {x: 1}\nv:\n  <<: *a # c\n', (v) => (v.x = 2), [/$/, '  x: 2\n']],
    ['toml', '[v]\nd = 1979-05-27 # c\nn = 1\n', (v) => delete v.n, ['n = 1\n', '']],
    ['toml', '[[v]]\nn = 0x1 # c\n', (v) => v.unshift({ m: 0 }), [/^/, '[[v]]\nm = 0\n\n']],
    ['jsonc', '{"v": [1.0, /* c */ 2]}', (v) => v.push(3), ['2]', '2, 3]']],
  ])('keeps the rest of %s %j', (type, text, change, [old, written]) => {
    const value = parse(type, text).get('v');
    change(value);
    expect(set(type, text, 'v', value)).toBe(text.replace(old, written));
  });

  test('says so where the collection has to be written anew', () => {
    const source = parse('yaml', 'v:\n  a: &a 1 # c\n  b: *a\n');
    const { edits, warnings } = planEdit(source, { path: 'v', set: { a: 2, b: 1 } });
    expect(applyEdits(source.text, edits)).toBe('v:\n  a: 2\n  b: 1\n');
    expect(warnings).toMatchObject([{ message: expect.stringContaining('written anew') }]);
  });
});

describe('in Terraform', () => {
  const variable = (type) => `variable "v" {\n  type = ${type}\n}\n`;

  test('a type or a reference gets no quotes', () => {
    expect(set('tf', variable('any'), 'var.v.type', 'list(bool)')).toBe(variable('list(bool)'));
    expect(set('tf', '', 'variable.v.type', 'string')).toBe(variable('string'));
    const text = 'module "m" {\n  depends_on = [a.b]\n}\n';
    expect(set('tf', text, 'module.m.depends_on[1]', 'a.c')).toBe(text.replace('a.b', 'a.b, a.c'));
  });

  test.each(['text', 'list(', 'list(a)\nb = (c)'])('%j is refused as a type', (type) => {
    expect(() => set('tf', variable('any'), 'var.v.type', type)).toThrow(/type|quotes/);
  });

  test('text that looks like an expression gets a warning', () => {
    const { warnings } = planEdit(parse('tf', 'a = "${b}-1"\n'), { path: 'a', set: '${b}-2' });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('plain text') }]);
  });
});

test.each([
  ['a: [tar, -, x]\nb: 1\n', 'a[2]', 'x]', '5]'],
  ['a: "x"# c\n', 'a', '"x"', '5 '],
  ['n: &n k\na:\n  *n: 1\n', 'a.k', ': 1', ': 5'],
  ['a: "it\\\'s"\nb: 1\n', 'b', '1', '5'],
  ['a:\n  |\n  text\nb: 1\n', 'b', '1', '5'],
  ['# c\n\ufeffa: 1\n', 'a', '1', '5'],
])('an edit of the unusual YAML %j keeps every other byte', (text, path, old, written) => {
  expect(set('yaml', text, path, 5)).toBe(text.replace(old, written));
});

describe('many edits', () => {
  function counting(adapter, text) {
    const parse = jest.fn(adapter.parse);
    const source = createLocator({ adapters: [{ ...adapter, parse }] }).parse(text, {
      format: adapter.name,
    });
    return { source, parses: () => parse.mock.calls.length - 1 };
  }
  const indexes = [...Array(200).keys()];
  const text = JSON.stringify(
    indexes.map(() => ({ a: 1, b: 2 })),
    null,
    2,
  );

  test.each([
    ['replacements', (index) => ({ path: [index, 'a'], set: 0 })],
    ['additions', (index) => ({ path: [index, 'c', 'd'], set: 0 })],
    ['removals', (index) => ({ path: [index, 'a'], delete: true })],
  ])('%s are checked with one parse', (_, requestFor) => {
    const { source, parses } = counting(json(), text);
    expect(
      planEach(source, indexes.map(requestFor)).map(({ edits }) => edits.length),
    ).not.toContain(0);
    expect(parses()).toBe(1);
    expect(planTogether(source, indexes.map(requestFor)).refusals.size).toBe(0);
    expect(parses()).toBe(2);
  });

  test('the one that fails its check is found and left out', () => {
    const { editor } = json();
    const replace = (site, value) => editor.replace(site, site.trail[0].key === 77 ? 9 : value);
    const { source, parses } = counting({ ...json(), editor: { ...editor, replace } }, text);
    const requests = indexes.map((index) => ({ path: [index, 'a'], set: 0 }));
    const { edits, refusals } = planTogether(source, requests);
    expect([edits.length, [...refusals.keys()]]).toEqual([199, [77]]);
    const plans = planEach(source, requests);
    expect(indexes.filter((index) => plans[index] instanceof Error)).toEqual([77]);
    expect(parses()).toBeLessThan(50);
  });

  test('one inside another is left out', () => {
    const source = parse('yaml', 'a:\n  b: 1\nc: 2\n');
    const { edits, refusals } = planTogether(source, [
      { path: 'a.b', set: 2 },
      { path: 'a', delete: true },
    ]);
    expect(applyEdits(source.text, edits)).toBe('a:\n  b: 2\nc: 2\n');
    expect(refusals.get(1).message).toMatch(/cannot be combined/);
  });
});
