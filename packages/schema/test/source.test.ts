import { readFileSync } from 'node:fs';
import { createLocator } from '@pathspan/core';
import { compileDefinitions, compileSchema, namedSchemas, validateSource } from '@pathspan/schema';
import { yaml } from '@pathspan/yaml';
import { corpusFiles, describeCorpus } from '../../../test/corpus.js';

const locator = createLocator({ adapters: [yaml()] });
const parse = (text: string) => locator.parse(text, { filename: 'a.yaml' });

test('findings name their document and path, and documents are counted', () => {
  const schema = compileSchema({ additionalProperties: { type: 'integer' } });
  expect(validateSource(parse('a: 1\n---\n---\na/b: x\n---\na: [\n'), { schema })).toMatchObject({
    findings: [
      { rule: 'syntax', document: 3 },
      { file: 'a.yaml', path: '/a~1b', rule: 'type', document: 2 },
    ],
    checked: 2,
    withoutSchema: 0,
    broken: 1,
  });
});

test.each([
  ['# nothing\n', () => compileSchema(true), ['no-document']],
  ['# nothing\n', undefined, []],
  ['a: 1\n', () => undefined, ['no-schema']],
  ['- dest: {{ root }}/app.conf\n', undefined, ['template']],
  ['{{- if .a }}\na: 1\n{{- end }}\n', undefined, ['template']],
  ['a: ${{ github.ref }}\nb: "{{ c }}"\n', undefined, []],
])('%j with the schema %p gets the warnings %j', (text, schema, rules) => {
  const { findings } = validateSource(parse(text), { schema });
  expect(findings.map(({ rule, severity }) => [rule, severity])).toEqual(
    rules.map((rule) => [rule, 'warning']),
  );
});

test.each([
  ['# yaml-language-server: $schema=s.json\r\n$schema: t.json\r\n', ['s.json']],
  [
    '# $schema: s.json\n---\na: 1\n---\na: 2\n---\n$schema: t.json\n',
    ['s.json', 's.json', 't.json'],
  ],
  ['# $schema: s.json\na: 1\n---\n# $schema: none\na: 2\n', ['s.json', undefined]],
  ['a: 1\n# yaml-language-server: $schema=s.json\n', ['s.json']],
  ['a: |\n  # yaml-language-server: $schema=s.json\nb: 1\n', [undefined]],
  ['a:\n  $schema: s.json\n', [undefined]],
])('%j names %j', (text, references) => {
  expect(namedSchemas(parse(text)).map((named) => named?.reference)).toEqual(references);
});

describeCorpus('kube-prometheus', () => {
  test('its resources pass their own definitions', () => {
    const sources = corpusFiles(/\.yaml$/, 'kube-prometheus').map((file) =>
      parse(readFileSync(file, 'utf8')),
    );
    const schema = compileDefinitions(sources.flatMap((source) => source.values()));
    const results = sources
      .map((source) => validateSource(source, { schema }))
      .filter(({ checked }) => checked > 0);
    // A copy of the corpus may leave out the largest definitions, and so check fewer resources.
    expect(results.length).toBeGreaterThanOrEqual(21);
    expect(results.flatMap(({ findings }) => findings)).toEqual([]);
  });
});
