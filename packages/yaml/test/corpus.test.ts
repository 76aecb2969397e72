import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { PathKey, Value } from '@pathspan/core';
import { isMap, isScalar, isSeq, parseAllDocuments } from 'yaml';
import { CORPUS, corpusFiles, describeCorpus } from '../../../test/corpus.js';
import { editMember, membersOf } from './random-edit.js';
import { errorsOf, outline, parse, secondRoute } from './reading.js';

/** Every key and item below a node of `yaml`'s, with its offset. */
function placesOf(node: unknown, path: PathKey[] = [], places: [PathKey[], number][] = []) {
  const members: [PathKey, { range: number[] }, unknown][] = [];
  if (isSeq(node)) node.items.forEach((item, index) => members.push([index, item as never, item]));
  for (const { key, value } of isMap(node) ? node.items : []) {
    if (isScalar(key)) members.push([String(key.value), key as never, value]);
  }
  for (const [key, { range }, value] of new Map(members.map((it) => [it[0], it])).values()) {
    places.push([[...path, key], range[0]]);
    placesOf(value, [...path, key], places);
  }
  return places;
}

describeCorpus('the YAML test suite', () => {
  const cases = () =>
    readFileSync(join(CORPUS, 'yaml-test-suite/cases.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));

  test('a valid case has no error, and the same tree on both routes', () => {
    for (const { id, yaml } of cases().filter(({ valid }) => valid)) {
      const source = parse(yaml);
      expect([id, errorsOf(source)]).toEqual([id, []]);
      expect([id, outline(source.documents)]).toEqual([id, outline(secondRoute(yaml))]);
    }
  });

  test('all expected values match', () => {
    const expected = cases().filter(({ valid, documents }) => valid && documents);
    expect(expected).toHaveLength(279);
    for (const { id, yaml, documents } of expected)
      expect([id, parse(yaml).values()]).toEqual([id, documents]);
  });

  test('every invalid case gets a diagnostic', () => {
    const invalid = cases().filter(({ valid }) => !valid);
    expect(invalid).toHaveLength(94);
    expect(invalid.filter(({ yaml }) => parse(yaml).diagnostics.length === 0)).toEqual([]);
  });
});

describeCorpus('real YAML files', () => {
  const files = (folder?: string) =>
    corpusFiles(/\.ya?ml$/, folder).map((name) => ({
      name,
      source: parse(readFileSync(name, 'utf8')),
    }));

  test("every key and item is exact at yaml's position, and pathAt leads back", () => {
    const faults: string[] = [];
    let checked = 0;
    for (const { name, source } of files()) {
      const documents = parseAllDocuments(source.text, { uniqueKeys: false });
      if (documents.some(({ errors }) => errors.length > 0)) continue;
      const isTemplate = /^[^"'#\n]*: \{\{/m.test(source.text);
      if (
        !isTemplate &&
        !isDeepStrictEqual(outline(source.documents), outline(secondRoute(source.text)))
      ) {
        faults.push(`${name}: the routes differ`);
      }
      documents.forEach(({ contents }, document) => {
        for (const [path, offset] of placesOf(contents)) {
          const found = source.locate(path, { document });
          const back = source.pathAt(found);
          // An item that is a mapping shares its place with its first key.
          const leadsBack =
            back.line === found.line &&
            back.column === found.column &&
            path.every((key, index) => back.path[index] === key);
          const isRight =
            found.match === 'exact' && (found.key ?? found.value).start.offset === offset;
          if (!isRight || !leadsBack) faults.push(`${name}: ${path.join('.')}`);
          checked++;
        }
      });
    }
    expect(faults).toEqual([]);
    expect(checked).toBeGreaterThan(50_000);
  });

  test('!GetAtt has the value that the JSON form of its template gives it', () => {
    let compared = 0;
    for (const { name, source } of files('cloudformation-templates')) {
      const twin = name.replace(/\.ya?ml$/, '.json');
      if (!existsSync(twin)) continue;
      const json = JSON.parse(readFileSync(twin, 'utf8'));
      for (const { path, node } of membersOf(source.documents[0])) {
        const expected = path.reduce((outer, key) => outer?.[key], json);
        if (node.tag?.name !== '!GetAtt' || !expected?.['Fn::GetAtt']) continue;
        expect([name, source.get(path)]).toEqual([name, expected]);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(200);
  });

  test('ordinary edits are not refused', () => {
    const values: Value[] = ['no', 7, 'a\nb\n', { a: [1, { b: 'c: d' }] }, null];
    files().forEach(({ source }, index) => {
      if (
        errorsOf(source).length > 0 ||
        source.text.length > 20_000 ||
        source.documents.length === 0
      )
        return;
      const members = membersOf(source.documents[0]);
      const member = members[(index * 7919) % members.length];
      const { text } = editMember(source, member, index % 3, values[index % values.length]);
      expect(errorsOf(parse(text))).toEqual([]);
    });
  });
});
