import { readFileSync } from 'node:fs';
import { createLocator } from '@pathspan/core';
import { checkAdapter } from '@pathspan/core/testing';
import { hcl } from '@pathspan/hcl';
import { json } from '@pathspan/json';
import fc from 'fast-check';
import { corpusFiles, describeCorpus } from '../../../test/corpus.js';
import { damaged, files, scraps } from './generate.js';
import { compare } from './reference.js';
import { errorsOf, expectPlace, locator, parse } from './support.js';
import { TERRAFORM } from './terraform.js';

test('passes the conformance check', () => {
  const samples = [
    { text: TERRAFORM, filename: 'main.tf' },
    { text: 'a = 1\nb "c" {\n  d = [true]\n}\n', values: [{ a: 1, b: { c: [{ d: [true] }] } }] },
  ];
  expect(checkAdapter(hcl(), { samples, with: [json()] })).toEqual([]);
});

describe('agrees with hcl2json', () => {
  const expectAgreement = async (text: string, valid: boolean) =>
    expect(await compare(text)).toMatchObject({ valid, faults: [] });

  test('on every path of ordinary Terraform', async () => {
    const { faults, paths } = await compare(TERRAFORM);
    expect(faults).toEqual([]);
    expect(paths).toBeGreaterThan(50);
  });

  // prettier-ignore
  test.each([
    '1.e3', '007', '- 1', '!true', '--1', '1e400', 'a.0.b', 'a.*.0', 'a[*][*]', 'a :: b()', 'f(1...)',
    '(f\n(1))', '1 /* \n */ + 2', 'a*/**/b', '゛', '{for in in in : in => in...}', '"${1}"', '"${{a=1}}"',
    '"a${1.50}${1e-7}${null}"', '"x${a ? "b" : ""}"', '"%{ if a }b%{ else }%{ endif }"', '"$${a}${b}"',
    '" %{~ for k,v in a ~} b %{~ endfor }"', '"e\\u0301"', '{a.b = 1, (c) = 2, 1e3 = 3, a[d] : 4}',
    '<<E\n${a}E\n E ', '<<-E\n  a\n   b\n\n \n  E', '<<-E\n  ${a~}\n    b\n  c\nE', '<<E\na\n${~b}\nE',
    '<<E\n${<<E\na\nE\n}\nE', '[<<E\na\nE\n, 1]',
  ])('that %j is valid, and on its value', (value) => expectAgreement(`x = ${value}\n`, true));

  // prettier-ignore
  test.each([
    '', '1.', '1.2.3', '0x1', '!1', '-null', 'a.0.1', 'a.*.b.*', 'a[*\n]', 'a::b', 'f(a...,)', '[a\nb]',
    '{a = 1 b = 2}', '{a = 1\n, b = 2}', '{for = 1}', '[for a in b : c...]', 'a ? b\n: c', "'a'", 'a & b',
    '"\\x"', '"\\ud800"', '"${}"', '"%{if a}"', '"%{for a in b}%{else}%{endfor}"', '<<E \nE', '1 /* a',
    'a\u200db', '1e1000000000',
  ])('that the value %j is invalid', (value) => expectAgreement(`x = ${value}\n`, false));

  // prettier-ignore
  test.each([
    'a { b = 1\n}', 'a { b {} }', 'a {\nb = 1 }', 'a {\n} b {\n}', 'a\n{\n}', 'a "${b}" {}', 'a = 1,',
    '"a" = 1', 'a = 1\na = 2', 'a {}\na "b" {}', 'a "b" "c" {}\na "b" {}', 'x = <<E\nE',
  ])('that the file %j is invalid', (text) => expectAgreement(text, false));

  test.each(['', 'a"b"c{}', 'a = 1\na {}', 'a { b = {\nc = 1\n} }', 'a "$${b}\\n" {}'])(
    'that the file %j is valid',
    (text) => expectAgreement(text, true),
  );

  test.each([
    ['generated', files, 100],
    ['damaged', damaged(files), 100],
    ['jumbled', scraps, 400],
  ])('on %s HCL', (_, texts, numRuns) =>
    fc.assert(
      fc.asyncProperty(texts, async (text) => expect((await compare(text)).faults).toEqual([])),
      { seed: 2, numRuns },
    ),
  );

  test('but for a lone CR, which only hcl2json refuses', async () => {
    const { faults } = await compare('a = 1\rb = 2');
    expect(faults).toEqual([expect.stringContaining('only hcl2json refuses')]);
  });

  describeCorpus('on the spec suite', () => {
    test('in validity, values and places', async () => {
      const suite = corpusFiles(/\.hcl$/, 'hcl-specsuite');
      expect(suite.length).toBeGreaterThan(10);
      for (const file of suite) {
        const { faults } = await compare(readFileSync(file, 'utf8'));
        expect({ file, faults }).toEqual({ file, faults: [] });
      }
    });
  });
});

describe('values', () => {
  test('a large integer keeps its digits', () => {
    expect(parse('a = -12345678901234567891').get('a')).toBe(-12345678901234567891n);
  });

  test('a literal string loses the escape of ${, and a template keeps it', () => {
    expect(parse('a = "$${x}"\nb = "$${x}${y}"').values()).toEqual([{ a: '${x}', b: '$${x}${y}' }]);
  });

  test('__proto__ is a key like any other', () => {
    const [value] = parse('__proto__ "__proto__" {\n}').values();
    expect(JSON.stringify(value)).toBe('{"__proto__":{"__proto__":[{}]}}');
  });

  test.each(['\r\n', '\r'])('line ends %j give the same values and places', (newline) => {
    const places = (text: string) =>
      parse(text)
        .locateAll('**')
        .map(({ line, column, path }) => [line, column, path]);
    const text = TERRAFORM.replaceAll('\n', newline);
    expect(parse(text).diagnostics).toEqual([]);
    expect(parse(text).values()).toEqual(parse(TERRAFORM).values());
    expect(places(text)).toEqual(places(TERRAFORM));
  });
});

describe('repeated names', () => {
  const kinds = (text: string) => parse(text).diagnostics.map((d) => [d.severity, d.code]);

  test('an attribute is an error, and the last one is located', () => {
    expect(kinds('a = 1\na = 2')).toEqual([['error', 'duplicate-key']]);
    expectPlace('a = 1\n▶a = 2', 'a');
  });

  test('an object key is a warning, also inside a call', () => {
    expect(kinds('a = f({ b = 1, "b" = 2 })')).toEqual([['warning', 'duplicate-key']]);
  });

  test('an attribute hides blocks of its name, with a warning', () => {
    expect(kinds('a = 1\na {}')).toEqual([['warning', 'duplicate-key']]);
    expectPlace('▶a = 1\na {}', 'a');
  });
});

describe('limits', () => {
  test.each([
    ['tuples', 'a = ', '['],
    ['objects', 'a = ', '{b='],
    ['parentheses', 'a = ', '('],
    ['calls', 'a = ', 'f('],
    ['indexes', 'a = ', 'b['],
    ['interpolations', 'a = ', '"${'],
    ['directives', 'a = "', '%{if b}'],
    ['conditions', 'a = ', 'b?'],
    ['blocks', '', 'a {\n'],
    ['labels', 'a', ' b'],
  ])('%s nest only as deep as maxDepth', (_, start, opener) => {
    expect(() => parse(start + opener.repeat(50_000))).toThrow(
      expect.objectContaining({ details: expect.objectContaining({ limit: 'maxDepth' }) }),
    );
  });

  test('the body of the file is the first level', () => {
    const shallow = createLocator({ adapters: [hcl()], limits: { maxDepth: 3 } });
    expect(shallow.parse('a = [[1]]', { format: 'hcl' }).get('a')).toEqual([[1]]);
    expect(() => shallow.parse('a = [[[1]]]', { format: 'hcl' })).toThrow(/deeper than 3/);
  });

  test.each(['b + ', '!', 'b ? c : ', 'b.'])('a long chain of %j is no nesting', (link) => {
    const source = parse(`a = "x\${${link.repeat(50_000)}z}"\nlast = 1`);
    expect(errorsOf(source)).toEqual([]);
    expect(source.values()).toEqual([{ a: expect.stringContaining('z'), last: 1 }]);
  });
});

describe('choosing the adapter', () => {
  test.each(['a.tf', 'A.TFVARS', '.terraform.lock.hcl', 'a.tofu'])('%s is claimed', (filename) => {
    expect(locator.adapterFor({ filename }).name).toBe('hcl');
  });

  test.each([
    ['# note\n/* more */\nresource "a" "b" {\n', 0.7],
    ['locals { a = 1 }', 0.7],
    ['a = 1\n\nb "c" {\n}', 0.7],
    ['a = 1', 0.4],
    ['a: 1', 0],
    ['Use braces { like these } with care.', 0],
    ['', 0],
  ])('%j scores %d', (text, score) => expect(hcl().recognize(text)).toBe(score));
});
