import * as original from '@snyk/cloud-config-parser';
import fc from 'fast-check';
import { unmark } from '../../../test/marked.js';
import { CloudConfigFileTypes, getLineNumber, getTrees, parsePath } from '../src/index.js';
import { issuesToLineNumbers } from '../src/index.js';

const { YAML, JSON: JSON_FILE, TF } = CloudConfigFileTypes;

function originalLine(text, type, path) {
  try {
    return original.issuesToLineNumbers(text, type, path);
  } catch {
    return 'throws';
  }
}

/** Expects the line of the `▶`, or -1 without one, and says whether the original agrees. */
function expectLine(type, marked: string, written: string | string[], agrees: boolean) {
  const { text, marks } = unmark(marked);
  const line = marks[0]?.line ?? -1;
  const path = typeof written === 'string' ? parsePath(written) : written;
  expect(issuesToLineNumbers(text, type, Object.freeze([...path]))).toBe(line);
  expect(originalLine(text, type, path) === line).toBe(agrees);
}

const LIST = 'spec:\n  ports:\n    - name: web\n      port: 80\n    - name: dns\n      port: 53\n';
const at = (line: number, text = LIST) =>
  text.replace(new RegExp(`^(?:.*\\n){${line - 1}}`), '$&▶');

// prettier-ignore
describe.each([
  ['as the original does', true, [
    ['an item by index', YAML, at(6), 'spec.ports[1].port'],
    ['an item by name', YAML, at(6), '[DocId: 0].spec.ports[dns].port'],
    ['a leading input', YAML, at(3), '[DocId: 0].input.spec.ports[0]'],
    ['a leading input beside a key of that name', YAML, 'input:\n  a: 1\n▶a: 2', 'input.a'],
    ['a second input', YAML, '▶input:\n  b: 1\na: 2', 'input.input.a'],
    ['a missing key', YAML, at(5), 'spec.ports[dns].protocol.name'],
    ['a missing name, at the parent of the list', YAML, at(1), 'spec.ports[ssh].port'],
    ['an index past the end', YAML, at(1), 'spec.ports[2]'],
    ['a missing first step', YAML, LIST, 'status.ports'],
    ['a missing item as the first step', YAML, 'a:\n  - 1', 'a[1]'],
    ['a list without an index', YAML, at(3), 'spec.ports'],
    ['a path on into the first item', YAML, at(4), 'spec.ports.port'],
    ['a key that only a later item has', YAML, 'a:\n  b:\n▶  - x: 1\n  - y: 2', 'a.b.y'],
    ['two lists without an index', YAML, 'a:\n b:\n - x: 1\n   c:\n   - y: 1\n▶     z: 2', 'a.b.c.z'],
    ['a list behind an alias', YAML, 'a: &x\n▶  - 1\nb:\n  c: *x', 'b.c'],
    ['an item at its anchor', YAML, 'a:\n  b:\n▶  - &x # first\n    c: 1', 'a.b[0]'],
    ['a string that holds a list', YAML, 'a:\n▶  b: |\n    - 1', 'a.b'],
    ['a star as a key', YAML, '▶a:\n  b: 1', 'a.*'],
    ['a key as it is written', YAML, 'a:\n  1.1: x\n▶  0x10: y', ['a', '0x10']],
    ['document 0 by default', YAML, 'a: 1\n---\nb: 1', 'b'],
    ['a document after an empty one', YAML, '---\n---\n▶a: 1', '[DocId: 1].a'],
    ['a leading comment as document 0', YAML, '# c\n---\n▶a: 1\n---\na: 2', '[DocId: 1].a'],
    ['a comment without dashes', YAML, '# c\na: 1\n---\n▶a: 2', '[DocId: 1].a'],
    ['a comment after a blank line', YAML, '\n# c\n---\na: 1\n---\n▶a: 2', '[DocId: 1].a'],
    ['a JSON list without an index', JSON_FILE, '{"a": {"b": [\n▶{\n"c": 1}]}}', 'a.b'],
    ['a JSON list in a list', JSON_FILE, '{"a": {"b": [\n[\n▶1,\n2]]}}', 'a.b[0]'],
    ['a JSON list in a list at the top', JSON_FILE, '{"a": [0,\n[\n[\n▶1]]]}', 'a[1]'],
    ['a JSON list of lists without an index', JSON_FILE, '{"a": {"b": [\n[],\n[\n▶1]]}}', 'a.b'],
    ['a path on into a JSON list in a list', JSON_FILE, '{"a": [\n[\n{\n▶"c": 1}]]}', 'a[0].c'],
    ['a key that a JSON list in a list lacks', JSON_FILE, '{"a": [\n[\n▶{\n"c": 1}]]}', 'a[0].d'],
    ['a JSON list as the root', JSON_FILE, '[{\n▶"a": 1},\n{"a": 2}]', 'a'],
    ['a key that a root list lacks', JSON_FILE, '[{"a": 1}]', 'b'],
    ['a resource', TF, 'resource "t" "a" {\n}\nresource "t" "b" {\n▶x = 1\n}', 'resource.t[b].x'],
    ['a missing resource', TF, '▶resource "s" "a" {\n}\nresource "t" "b" {\n}', 'resource.t[c].x'],
    ['a resource without its name', TF, 'resource "t" "a" {\n▶x = 1\n}', 'resource.t.x'],
    ['a block past the end', TF, '▶resource "t" "a" {\nb {\n}\n}', 'resource.t[a].b[1]'],
    ['a Terraform list at its key', TF, 'module "m" {\n▶x = [\n1,\n]\n}', 'module.m.x'],
    ['a key of an object in a list', TF, 'module "m" {\nx = [\n{\n▶y = [\n{\n}\n]\n}\n]\n}', 'module.m.x.y'],
    ['a key that no such object has', TF, 'module "m" {\n▶x = [\n{\ny = 1\n}\n]\n}', 'module.m.x.z'],
    ['a key that a later argument may override', TF, 'module "m" {\nt = merge({\n▶A = 1\n}, var.t)\n}', 'module.m.t.A'],
    ['a key in nested calls', TF, 'variable "v" {\ntype = list(object({\n▶a = string\n}))\n}', 'variable.v.type.a'],
    ['the empty key of an object in a list', TF, 'module "m" {\nx = [\n{\n▶y = 1\n},\n]\n}', 'module.m.x..y'],
    ['the empty label of locals', TF, 'locals {\n▶x = 1\n}', 'locals..x'],
    ['a header as one step', TF, 'module "m" {\n▶dynamic "d" {\n}\n}', 'module.m.dynamic "d"'],
    ['a key with its quotes', TF, 'module "m" {\nt = {\n▶"A" = 1\n}\n}', 'module.m.t."A"'],
  ]],
  ['where the original does not', false, [
    ['a static block after a dynamic one', TF, 'resource "a" "b" {\nx {\n}\ndynamic "x" {\nfor_each = v\n}\nx {\n▶p = 1\n}\n}', 'resource.a[b].x[1].p'],
    ['document 0 below a comment', YAML, '# c\n---\n▶a: 1', '[DocId: 0].a'],
    ['no DocId below a comment', YAML, '# c\n---\n▶a: 1\n---\na: 2', 'a'],
    ['a document that a comment shifts off a free number', YAML, '#\n---\n---\n▶a: 1', '[DocId: 1].a'],
    ['an empty document', YAML, '---\n---\na: 1', '[DocId: 0].a'],
    ['a document past the end', YAML, 'a: 1', '[DocId: 1].a'],
    ['a list at the top', YAML, 'a:\n▶- name: x', 'a'],
    ['a name at the top', YAML, 'a:\n- name: x\n▶- name: y', 'a[y]'],
    ['a name of another list with the same start', YAML, 'a:\n bc:\n - name: x\n b:\n▶ - name: x', 'a.b[x]'],
    ['an empty list', YAML, 'a:\n▶  b: []', 'a.b'],
    ['a list in a list', YAML, 'a:\n- - 1\n▶  - 2', 'a[0][1]'],
    ['a list as the root', YAML, '- a: 1\n▶- a: 2', '[1].a'],
    ['a tagged value', YAML, 'a:\n▶  b: !Ref c', 'a.b'],
    ['a key in brackets', YAML, 'Resources:\n  B:\n▶    Type: x', 'Resources[B].Type'],
    ['a quoted key', YAML, 'a:\n  b:\n▶    c.d/e: 1', "a.b['c.d/e']"],
    ['a missing quoted key', YAML, 'a:\n▶  b:\n    c: 1', "a.b['c.d/e']"],
    ['a quoted key split at its dots', YAML, 'a:\n  b:\n▶    c.d.e: 1', 'a.b["c.d.e"]'.split('.')],
    ['a key split at its dots', YAML, 'a:\n▶  c.d: 1', 'a.c.d'],
    ['the last of duplicate keys', YAML, 'a: 1\n▶a: 2', 'a'],
    ['a merged list', YAML, 'x: &x\n  b:\n▶  - 1\na:\n  <<: [*x]', 'a.b'],
    ['a document in a string', YAML, 'a: |\n  b:\n▶    c: 1', 'a.b.c'],
    ['a JSON key above its value', JSON_FILE, '{▶"a":\n{}}', 'a'],
    ['an item after a nested JSON list', JSON_FILE, '{"a": [[1,\n2],\n▶3]}', 'a[1]'],
    ['a DocId in JSON', JSON_FILE, '{\n▶"a": 1}', '[DocId: 0].a'],
    ['a local', TF, 'locals {\n}\nlocals {\n▶x = 1\n}', 'locals.x'],
    ['a repeated block', TF, 'module "m" {\nb {\n}\n▶b {\n}\n}', 'module.m.b[1]'],
    ['an attribute of a later block', TF, 'module "m" {\nb {\n}\nb {\n▶x = 1\n}\n}', 'module.m.b.x'],
    ['a name after a dot', TF, 'resource "t" "a" {\n}\n▶resource "t" "b" {\n}', 'resource.t.b'],
    ['an address', TF, 'resource "t" "a" {\n▶x = 1\n}', 't[a].x'],
    ['a call', TF, 'module "m" {\n▶x = f(1)\n}', 'module.m.x'],
    ['a key that no argument has', TF, 'module "m" {\n▶t = f(\n{ a = 1 },\ng(2))\n}', 'module.m.t.b'],
    ['attributes alone', TF, 'a = 1\n▶b = 2', 'b'],
  ]],
])('answers %s', (_, agrees, cases) => {
  test.each(cases)('for %s', (_, type, marked, path) => expectLine(type, marked, path, agrees));
});

test.each(['\r\n', '\r'])('lines that end in %j count like any others', (newline) => {
  const text = `\ufeff${LIST}x: "{{ y }}"\n`.replaceAll('\n', newline);
  expect(issuesToLineNumbers(text, YAML, ['spec', 'ports[dns]', 'port'])).toBe(6);
});

test('a path may be empty, hold numbers or be one string', () => {
  const trees = getTrees(YAML, LIST);
  const paths = [[], ['[DocId: 0]'], ['input'], ['spec', 'ports', 1], 'spec.ports[1].port'];
  expect(paths.map((path) => getLineNumber(path, YAML, trees))).toEqual([-1, -1, -1, 5, 6]);
});

test('any steps after an entry give a line in that entry, never an error', () => {
  const pieces = [
    'ports',
    'port',
    '[',
    ']',
    '0',
    "'",
    '"',
    '.',
    '*',
    '$',
    '/',
    '=',
    'DocId: ',
    '\\',
  ];
  const step = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((it) => it.join(''));
  const trees = getTrees(YAML, `a: 1\n${LIST}z: 1\n`);
  const holds = (steps: string[]) => {
    const line = getLineNumber(['spec', ...steps], YAML, trees);
    return line >= 2 && line <= 7;
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 4 }), holds), { seed: 1, numRuns: 5000 });
});
