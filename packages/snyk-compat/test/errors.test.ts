import * as original from '@snyk/cloud-config-parser';
import { unmark } from '../../../test/marked.js';
import * as compat from '../src/index.js';

const { YAML, JSON: JSON_FILE, TF } = compat.CloudConfigFileTypes;
const COMPOSE = 'failed to compose_all for given yaml';
const END = 'unexpected end of JSON input';
const block = (body: string) => `resource "t" "a" {\n${body}\n}\n`;

function errorOf(library, type, text: string) {
  try {
    library.getTrees(type, text);
    return undefined;
  } catch (error) {
    return { name: error.name, message: error.message };
  }
}

// prettier-ignore
const REFUSED = [
  ['Unknown format', 4, ['a: 1']],
  ['Unknown format', '1', ['a: 1']],
  ['Unknown format', undefined, ['a: 1']],
  ['failed to create trees', YAML, ['', ' ', '# c\n', '---\n---\n', 'null']],
  ['Invalid tree - cannot build from map', YAML, ['just words']],
  [COMPOSE, YAML, ['"', "'", '{', '[', '}', ']', 'a: *none', 'a:\n\tb: 1', 'a: \x01']],
  [COMPOSE, YAML, ['a:\n  - b: 1\n    c', 'a: 1\n---\nb: [', 'a: b: c']],
  [COMPOSE, YAML, ['{{- if .x }}\na: 1\n{{- end }}', 'a: {{ .x }}-y', '{% if x %}\na: 1\n{% endif %}']],
  [END, JSON_FILE, ['', ' ', '{', '[', '{"a"', '// c\n{"a": [1,']],
  ['failed to find type Punctuator', JSON_FILE, ['}', ']', '{"a":}', '[1,,2]', '[+1]']],
  ['failed to find type Identifier', JSON_FILE, ['a: 1', '[NaN]']],
  ['Line 1: Unexpected token ILLEGAL', JSON_FILE, ['"', "'", '# c', '/*', '[1e]', '["\\u1"]', '} "']],
  ['Line 2: Unexpected token ILLEGAL', JSON_FILE, ['{\n"a": "b\n}']],
  ['Unexpected value "b"', JSON_FILE, ['{"a": 1 "b": 2}']],
  ['Unexpected type Identifier', JSON_FILE, ['{a: 1}']],
  ['Invalid TF input', TF, ['', '# c', 'just words', 'resource "t" "a" {\n  x = 1', 'b {\n  x = 1']],
  ['Invalid TF input', TF, ['  x = [', '  x = f(', '  x = {', '  x = <<EOF', '  word', '}'].map(block)],
].flatMap(([message, type, texts]) => texts.map((text) => [message, text, type]));

test.each(REFUSED)('both throw "%s" for %j', (message, text, type) => {
  const theirs = errorOf(original, type, text);
  expect(theirs.message).toContain(message);
  const expected = { name: theirs.name, message: expect.stringContaining(message) };
  expect(errorOf(compat, type, text)).toEqual(expected);
});

test('JSON with any one character removed, or cut short, gets the error of the original', () => {
  const text = '{"a": [1, -2.5e3, {"b": null}],\n "c\\n": "d\\"", "e": true}';
  const damaged = [...text].flatMap((_, at) => [
    text.slice(0, at),
    text.slice(0, at) + text.slice(at + 1),
  ]);
  for (const json of damaged) {
    const theirs = errorOf(original, JSON_FILE, json);
    // Where a value should start, the original reads past its last token.
    const expected = theirs?.name === 'TypeError' ? { name: 'SyntaxError', message: END } : theirs;
    expect([json, errorOf(compat, JSON_FILE, json)]).toEqual([json, expected]);
  }
});

test.each([
  [YAML, 'a: {{ .Values.a }}\n▶b: 1'],
  [YAML, 'a: "x"#c\n▶b: 1'],
  [YAML, 'a: [\n1,\n]\nc: "{{ x }}\ny"\n▶b: 1'],
  [JSON_FILE, `{"a": ['x', 0x10, .5, "\\d\t"],\n▶"b": 1,}`],
  [JSON_FILE, '{"a": {\n"b": 1},\n▶"b": 1}\n}\n{"b": 2}'],
])('both answer for the slightly invalid (%d) %j', (type, marked) => {
  const { text, marks } = unmark(marked);
  expect(original.issuesToLineNumbers(text, type, ['b'])).toBe(marks[0].line);
  expect(compat.issuesToLineNumbers(text, type, ['b'])).toBe(marks[0].line);
});

test.each([
  '  x = << EOF text\n    y = {\n    EOF',
  '  x = << EOF text\nb {\ny = 0\nthe end EOF',
  '  x = <<EOF \n{\nEOF',
  '  x = <<EOF\n  the end EOF',
  '  x =',
  '  x = "open',
  "  x = 'single'",
  '  x = 10.0.0.0/16',
  '  x = ${var.x}',
  '  x = a.[0]',
  '  x = 1\n  x = 2',
  '  x = [\n    1\n    2\n  ]',
])('both answer after the slightly invalid Terraform %j, and in later blocks', (fault) => {
  const { text, marks } = unmark(`${block(`${fault}\n  ▶y = 1`)}resource "t" "b" {\n  ▶y = 2\n}`);
  for (const library of [original, compat]) {
    const lineIn = (name) => library.issuesToLineNumbers(text, TF, ['resource', name, 'y']);
    expect(['t[a]', 't[b]'].map(lineIn)).toEqual(marks.map(({ line }) => line));
  }
});

test.each([
  [YAML, 'a: 1\nb: *c', 'line 2'],
  [YAML, 'a: 1\nb: c: d', 'line 2'],
  [TF, '\nlocals {', 'no closing `}` at line 2'],
])('the cause of an error says what is wrong (%d, %j)', (type, text, cause) => {
  const error = expect.objectContaining({ cause: expect.stringContaining(cause) });
  expect(() => compat.getTrees(type, text)).toThrow(error);
});

test('an argument of the wrong type is named', () => {
  const trees = compat.getTrees(YAML, 'a: 1');
  expect(() => compat.getTrees(YAML, Buffer.from('a: 1'))).toThrow('content must be a string');
  expect(() => compat.getLineNumber(undefined, YAML, trees)).toThrow('path must be an array');
  expect(() => compat.getLineNumber(['a'], 0, trees)).toThrow('Unknown format');
  expect(() => compat.getLineNumber(['a'], YAML, undefined)).toThrow('what getTrees returns');
  expect(() => compat.getLineNumber(['a'], YAML, { 0: {} })).toThrow('array of nodes');
});
