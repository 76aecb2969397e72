import * as original from '@snyk/cloud-config-parser';
import fc from 'fast-check';
import { YAMLParseError } from 'yaml';
import * as compat from '../src/index.js';

const { parseFileContent, parsePath } = compat;

test('the exports and the enum are those of the original', () => {
  expect(Object.keys(compat).sort()).toEqual(Object.keys(original).sort());
  expect(compat.CloudConfigFileTypes).toEqual(original.CloudConfigFileTypes);
});

test.each([
  ['a.b[c.d].e', ['a', 'b[c.d]', 'e']],
  [`a['b."c'].d["e.['f']"]`, [`a['b."c']`, `d["e.['f']"]`]],
  ["a[b.c.d['e']", ['a[b', 'c', "d['e']"]],
  ['', ['']],
])('parsePath splits %j', (path, segments) => {
  expect(parsePath(path)).toEqual(segments);
});

test('parsePath splits any text as the original does', () => {
  const pieces = ['a', 'b', '.', '.c', '[', ']', "'", '"', '\n', '[d.e]', "['f.g']", '["h.i"]'];
  const path = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((it) => it.join(''));
  const same = (text: string) => expect(parsePath(text)).toEqual(original.parsePath(text));
  fc.assert(fc.property(path, same), { seed: 1, numRuns: 5000 });
});

test.each([
  ['', 'yaml', []],
  ['# c\n---\na: 1\n---\n---\nb: 2', 'yml', [{ a: 1 }, null, { b: 2 }]],
  ['a: 1\n"a": 2', undefined, [{ a: 2 }]],
  ['a: !GetAtt b.c\n<<: {d: 1}', 'yaml', [{ a: 'b.c', '<<': { d: 1 } }]],
  ['{"a": "\\/"}', 'json', [{ a: '/' }]],
])('parseFileContent reads %j as the original does', (text, type, values) => {
  expect(parseFileContent(text, type)).toEqual(values);
  expect(original.parseFileContent(text, type)).toEqual(values);
});

test.each([
  ['a:\n  b: [\n  1, # c\n"x\ny"\n]\n  c: 2', [{ a: { b: [1, 'x y'], c: 2 } }]],
  ['a: 1\r\n---\r\n- b: {\r\nc: 1\r\n}', [{ a: 1 }, [{ b: { c: 1 } }]]],
])('parseFileContent takes the under-indented %j', (text, values) => {
  expect(parseFileContent(text)).toEqual(values);
});

test.each([
  ['{"a": 1', 'yaml'],
  ['a: 1\n---\nb: c: d', 'yaml'],
  ['{{- if .x }}\na: 1', 'yaml'],
  ['{"a": 1,}', 'json'],
  ['', 'json'],
])('parseFileContent throws what the original throws for %j', (text, type) => {
  const [theirs, ours] = [original, compat].map((library) => {
    try {
      return library.parseFileContent(text, type);
    } catch ({ name, message }) {
      return `${name}: ${message}`;
    }
  });
  expect(ours).toMatch(/^(YAMLParse|Syntax)Error: /);
  expect(ours).toBe(theirs);
});

test.each(['a: 1\na: 2\nb: c: d', 'a: [\n1]\nb: c: d'])(
  'a fault that parseFileContent accepts does not hide a later one in %j',
  (text) => {
    expect(() => parseFileContent(text)).toThrow(YAMLParseError);
    expect(() => parseFileContent(text)).toThrow('at line 3');
  },
);
