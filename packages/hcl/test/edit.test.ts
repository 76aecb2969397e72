import { applyEdits } from '@pathspan/core';
import type { Path, Value } from '@pathspan/core';
import fc from 'fast-check';
import { files } from './generate.js';
import { compare } from './reference.js';
import { errorsOf, parse } from './support.js';
import { TERRAFORM } from './terraform.js';

const set = (text: string, path: Path, value: Value, filename?: string) =>
  applyEdits(text, parse(text, filename).set(path, value));
const remove = (text: string, path: Path) => applyEdits(text, parse(text).delete(path));
type Setting = [text: string, path: Path, value: Value, edited: string];

describe('replacing', () => {
  test.each<Setting>([
    ['a   = true # why\n', 'a', false, 'a   = false # why\n'],
    ['a = f(b)\n', 'a', '${x} %{y} "\n', 'a = "$${x} %%{y} \\"\\n"\n'],
    ['b { a = 1 }\n', 'b.a', { c: [1] }, 'b { a = { c = [1] } }\n'],
    ['a = [\n  1,\n]\n', 'a', [2, 3], 'a = [\n  2,\n  3,\n]\n'],
    [
      'b {\r\n\ta = 1\r\n}',
      'b.a',
      { c: 1, for: 2 },
      'b {\r\n\ta = {\r\n\t\tc     = 1\r\n\t\t"for" = 2\r\n\t}\r\n}',
    ],
    ['a = jsonencode({ b = 1 })\n', 'a.b', 2n ** 70n, `a = jsonencode({ b = ${2n ** 70n} })\n`],
    ['a = <<-E\n    old\n  E\n', 'a', 'x\n ${y}\n', 'a = <<-E\n    x\n     $${y}\n  E\n'],
    ['a = <<E\nold\nE\n', 'a', 'E\n', 'a = "E\\n"\n'],
    ['a = <<E\nold\nE\n', 'a', 'x', 'a = "x"\n'],
    ['b "l" {\n  c {}\n}\n', 'b.l[0]', { c: [{}], d: 1 }, 'b "l" {\n  d = 1\n\n  c {}\n}\n'],
    ['b {}\nx = 1\nb {}\n', 'b', [{ c: 1 }], 'b {\n  c = 1\n}\nx = 1\n'],
    ['r {\n  b {}\n}\n', 'r.b', [], 'r {\n  b = []\n}\n'],
    ['# note\na = 1\n', '', { b: 2 }, '# note\nb = 2\n'],
  ])('in %j, %j', (text, path, value, edited) => expect(set(text, path, value)).toBe(edited));
});

describe('adding', () => {
  const resource = (body: string) => `resource "t" "n" {\n${body}}\n`;

  test.each<Setting>([
    ['', 'a.b', 1, 'a = {\n  b = 1\n}\n'],
    ['# note', 'a', 1, '# note\na = 1\n'],
    ['a    = 1\nlong = 2 # why\n', 'bb', 3, 'a    = 1\nlong = 2 # why\nbb   = 3\n'],
    ['a = 1\nlong = 2\n', 'bb', 3, 'a = 1\nlong = 2\nbb = 3\n'],
    ['a = <<E\nE\n', 'b', 1, 'a = <<E\nE\nb = 1\n'],
    ['b {\n  a = 1\n\n  c {}\n}\n', 'b.d', 2, 'b {\n  a = 1\n  d = 2\n\n  c {}\n}\n'],
    ['b { # why\n}\n', 'b.a', 1, 'b { # why\n  a = 1\n}\n'],
    ['b {}\n', 'b.a', 1, 'b {\n  a = 1\n}\n'],
    ['b { a = 1 }\n', 'b.c', 2, 'b {\n  a = 1\n  c = 2\n}\n'],
    ['a = {}\n', ['a', 'b c'], 1, 'a = { "b c" = 1 }\n'],
    ['a = {\n  "b": 1,\n}\n', 'a.c', 2, 'a = {\n  "b": 1,\n  "c": 2,\n}\n'],
    ['a = { b = <<E\nE\n}\n', 'a.c', 2, 'a = { b = <<E\nE\nc = 2\n}\n'],
    ['a = [1]\n', 'a[1]', 2, 'a = [1, 2]\n'],
    ['a = [<<E\nE\n]\n', 'a[1]', 2, 'a = [<<E\nE\n, 2\n]\n'],
    ['a = merge(v, { b = 1 })\n', 'a.c', 2, 'a = merge(v, { b = 1, c = 2 })\n'],
    ['a = merge({ b = 1 }, v)\n', 'a.b', 2, 'a = merge({ b = 1 }, v, { b = 2 })\n'],
    ['a = concat([1], [2])\n', 'a[2]', 3, 'a = concat([1], [2, 3])\n'],
    ['b {}\n', 'b[1]', { a: 1 }, 'b {}\n\nb {\n  a = 1\n}\n'],
    [resource(''), 't.m.a', 1, `${resource('')}\nresource "t" "m" {\n  a = 1\n}\n`],
    ['', 'variable.v.default', 1, 'variable "v" {\n  default = 1\n}\n'],
    [resource(''), 't.n.tags.a', 1, resource('  tags = {\n    a = 1\n  }\n')],
    [resource(''), 't.n.rule[0].a', 1, resource('  rule {\n    a = 1\n  }\n')],
    [resource(''), 't.n.lifecycle.a', 1, resource('  lifecycle {\n    a = 1\n  }\n')],
    ['b {\n  c {}\n}\nb {\n}\n', 'b[1].c.a', 1, 'b {\n  c {}\n}\nb {\n  c {\n    a = 1\n  }\n}\n'],
  ])('to %j, %j', (text, path, value, edited) => expect(set(text, path, value)).toBe(edited));

  test('a .tfvars file gets no blocks', () => {
    expect(set('', 'locals.a', 1, 'x.tfvars')).toBe('locals = {\n  a = 1\n}\n');
  });
});

describe('removing', () => {
  test.each([
    ['# above\na = 1 # own\nb = 2\n', 'a', '# above\nb = 2\n'],
    ['a = <<E\nE\nb = 2', 'b', 'a = <<E\nE\n'],
    ['a = 1 /* one\ntwo */\n', 'a', ' /* one\ntwo */\n'],
    ['b { a = 1 }\n', 'b.a', 'b {}\n'],
    ['a = [1, 2, 3]\n', 'a[1]', 'a = [1, 3]\n'],
    ['a = {\n  b = 1\n  c = 2\n}\n', 'a.c', 'a = {\n  b = 1\n}\n'],
    ['a = merge({ b = 1, c = 2 }, { b = 3 })\n', 'a.b', 'a = merge({ c = 2 }, {})\n'],
    ['b {\n  a = 1\n}\nb {}\n', 'b[0]', 'b {}\n'],
    ['r "a" "b" {}\nr "c" "d" {}\nr "a" "e" {}\n', 'r.a', 'r "c" "d" {}\n'],
  ])('from %j, %j', (text, path, edited) => expect(remove(text, path)).toBe(edited));
});

describe('refusals', () => {
  test('one block of a dynamic block cannot be deleted', () => {
    expect(() => remove(TERRAFORM, 'aws_security_group.edge.egress[1]')).toThrow('one instance');
    expect(() => remove(TERRAFORM, 'aws_security_group.edge.egress')).toThrow('dynamic.egress');
  });

  test('a block is not deleted or replaced for the sake of one instance', () => {
    const text = 'resource "a_b" "c" {\n  count = 2\n}\n';
    expect(() => remove(text, 'a_b.c[1]')).toThrow('one instance');
    expect(() => set(text, 'a_b.c[1]', {})).toThrow('one instance');
    expect(() => remove(text, "a_b.c['nope']")).toThrow('to delete');
  });

  test.each<Setting>([
    ['b {}\n', ['b', 'c d'], 1, 'no identifier'],
    ['b {}\n', 'b[0]', 1, 'a block takes an object'],
    ['b "l" {}\n', 'b.m', 1, 'these are blocks'],
    ['a = 1\n', 'a', NaN, 'no way to write NaN'],
    ['a = 1\n', 'a', '\ud800', 'surrogate'],
    ['a = {}\n', ['a', '${b}'], 1, '"$${b}"'],
    ['a = concat(v, [1])\n', 'a[0]', 1, 'does not show'],
    ['a = merge(v...)\n', 'a.b', 1, '`...`'],
    ['locals {}\n', 'aws_x.y.z', 1, 'resource.aws_x'],
  ])('in %j, setting %j', (text, path, value, reason) => {
    expect(() => set(text, path, value)).toThrow(
      expect.objectContaining({
        code: 'IMPOSSIBLE_EDIT',
        message: expect.stringContaining(reason),
      }),
    );
  });
});

describe('random edits', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a "\\\n\r\t${}%#é😀\0') });
  const { value } = fc.letrec<{ value: Value }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(
        text,
        fc.integer(),
        fc.double({ min: -1e9, max: 1e9, noNaN: true }),
        fc.constantFrom(null, true),
      ),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'for', 'b c', '1', ''), tie('value'), {
        noNullPrototype: true,
      }),
    ),
  }));
  const notes = (text: string) => text.match(/note: .*/g);

  test('any value set anywhere reads back, and hcl2json agrees', () => {
    const source = parse(TERRAFORM);
    const paths = source.locateAll('**').flatMap(({ path, value: { start } }) => {
      const old = source.get(path);
      if (typeof old !== 'object' || old === null)
        return /^[a-z]+\(/.test(String(old).slice(2)) ? [] : [path];
      if (Array.isArray(old)) return TERRAFORM[start.offset] === '[' ? [[...path, old.length]] : [];
      const takesKeys = typeof path.at(-1) === 'number' || TERRAFORM[start.offset] === '{';
      return takesKeys ? [[...path, 'added', 'key']] : [];
    });
    return fc.assert(
      fc.asyncProperty(fc.constantFrom(...paths), value, async (path, given) => {
        const edited = set(TERRAFORM, path, given);
        expect(parse(edited).get(path)).toEqual(given);
        expect(notes(edited)).toEqual(notes(TERRAFORM));
        expect((await compare(edited)).faults).toEqual([]);
      }),
      { seed: 8, numRuns: 80 },
    );
  });

  test('every entry can be removed, and comments elsewhere stay', () => {
    const source = parse(TERRAFORM);
    const count = (text: string) => parse(text).locateAll('**').length;
    for (const { path } of source.locateAll('**').slice(1)) {
      if (path.at(-2) === 'content') continue;
      const edited = remove(TERRAFORM, path);
      expect(count(edited)).toBeLessThan(count(TERRAFORM));
      expect(edited).toContain('/* note: who may read */');
    }
  });

  test('no scalar of generated HCL refuses a new value', () => {
    fc.assert(
      fc.property(files, fc.nat(), value, (text, pick, given) => {
        const source = parse(text);
        const scalars = source
          .locateAll('**')
          .filter(({ path }) => typeof source.get(path) !== 'object');
        fc.pre(scalars.length > 0 && errorsOf(source).length === 0);
        const { path } = scalars[pick % scalars.length];
        expect(parse(set(text, path, given)).get(path)).toEqual(given);
      }),
      { seed: 8, numRuns: 150 },
    );
  });
});
