import { readFileSync } from 'node:fs';
import { parse as momoa, type ValueNode } from '@humanwhocodes/momoa';
import { DEFAULT_LIMITS, type PathKey } from '@pathspan/core';
import fc from 'fast-check';
import { corpusFiles, describeCorpus } from '../../../test/corpus.js';
import { readWithMomoa } from '../src/parse/read-momoa.js';
import { readStrict } from '../src/parse/read-strict.js';
import { recover } from '../src/parse/recover/recover.js';
import { Tape } from '../src/parse/tape.js';
import { data, errors, parse } from './sources.js';

/** The slots that a reader writes, or `undefined` if it finds an error. */
function slots(text: string, read: (tape: Tape) => boolean) {
  const tape = new Tape(text);
  if (!read(tape) || tape.length === 0) return undefined;
  const row = (slot: number) => [
    tape.kind(slot),
    tape.start(slot),
    tape.end(slot),
    tape.after(slot),
  ];
  return Array.from({ length: tape.length }, (_, slot) => row(slot)).join(' ');
}

const strict = (text: string) => slots(text, (tape) => readStrict(text, tape, DEFAULT_LIMITS));
const byMomoa = (text: string, json5 = false) =>
  slots(text, (tape) => readWithMomoa(tape, json5, DEFAULT_LIMITS));
const recovered = (text: string, json5 = false) =>
  slots(text, (tape) => recover(text, tape, json5 ? 'json5' : 'json', DEFAULT_LIMITS).length === 0);

function isJson(text: string) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const written = fc
  .tuple(data, fc.constantFrom('', ' ', '\t'), fc.constantFrom('\n', '\r\n', '\r'))
  .map(([value, indent, newline]) => JSON.stringify(value, null, indent).replaceAll('\n', newline));
const splinter = fc.constantFrom(...'{}[],:"\'\\/*\n\t -+.0e1xa', '', '//c\n', '/*c*/', '\u00a0');
const mutated = fc
  .tuple(written, fc.nat(), fc.nat(2), splinter)
  .map(([text, place, cut, added]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + cut);
  });

test('the three readers agree on generated JSON, which gives the values of JSON.parse', () => {
  const property = fc.property(written, (text) => {
    expect(strict(text)).toBeDefined();
    expect([byMomoa(text), recovered(text)]).toEqual([strict(text), strict(text)]);
    expect(JSON.stringify(parse(text).values())).toBe(JSON.stringify([JSON.parse(text)]));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('on mutated JSON, the strict reader agrees with JSON.parse, and the others with each other', () => {
  const property = fc.property(mutated, (text) => {
    expect(strict(text) !== undefined).toBe(isJson(text));
    expect(recovered(text)).toBe(byMomoa(text));
    // momoa refuses some valid JSON5, so only what it accepts is compared.
    if (byMomoa(text, true)) expect(recovered(text, true)).toBe(byMomoa(text, true));
  });
  fc.assert(property, { seed: 2, numRuns: 1500 });
});

test('recovery gives the same from the start as from where the strict reader stopped', () => {
  const outcome = (text: string, resumes: boolean) => {
    let problems;
    const written = slots(text, (tape) => {
      const progress = { offset: 0, slots: 0 };
      if (readStrict(text, tape, DEFAULT_LIMITS, progress)) return true;
      problems = recover(text, tape, 'json', DEFAULT_LIMITS, resumes ? progress : undefined);
      return true;
    });
    return [written, problems];
  };
  const property = fc.property(mutated, fc.nat(300), (whole, cut) => {
    for (const text of [whole, whole.slice(0, cut)]) {
      expect(outcome(text, true)).toEqual(outcome(text, false));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

function* momoaPlaces(node: ValueNode, path: PathKey[] = []) {
  const children =
    node.type === 'Object'
      ? new Map(node.members.map((member) => [(member.name as { value: string }).value, member]))
      : node.type === 'Array'
        ? node.elements.entries()
        : [];
  for (const [key, { loc, value }] of children) {
    yield { path: [...path, key], start: loc.start, end: value.loc.end };
    yield* momoaPlaces(value, [...path, key]);
  }
}

describeCorpus('the corpus', () => {
  const texts = (folder?: string) =>
    corpusFiles(/\.json$/, folder).map((file) => ({ file, text: readFileSync(file, 'utf8') }));

  test('the 95 texts of the JSON suite give the values of JSON.parse', () => {
    expect(texts('json-test-suite')).toHaveLength(95);
    for (const { text } of texts('json-test-suite')) {
      expect(errors(parse(text))).toEqual([]);
      expect(parse(text).values()).toEqual([JSON.parse(text)]);
    }
  });

  test('the three readers agree', () => {
    const differing = texts().filter(
      ({ text }) =>
        recovered(text) !== byMomoa(text) || (isJson(text) && strict(text) !== byMomoa(text)),
    );
    expect(differing.map(({ file }) => file)).toEqual([]);
  });

  test("every key and item is exact at momoa's position, and pathAt leads back", () => {
    const misses: string[] = [];
    let checked = 0;
    for (const { file, text } of texts().filter(({ text }) => isJson(text))) {
      const source = parse(text);
      for (const { path, start, end } of momoaPlaces(momoa(text).body)) {
        const { match, line, column, value } = source.locate(path);
        const found = [match, line, column, value.end.offset, source.pathAt(start).path];
        const due = ['exact', start.line, start.column, end.offset, path];
        if (JSON.stringify(found) !== JSON.stringify(due))
          misses.push(`${file}: ${path.join('.')}`);
        checked++;
      }
    }
    expect(misses).toEqual([]);
    expect(checked).toBeGreaterThan(10_000);
  });
});
