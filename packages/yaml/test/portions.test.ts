import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '@pathspan/core';
import fc from 'fast-check';
import { CORPUS, corpusFiles, describeCorpus } from '../../../test/corpus.js';
import { parseWhole } from '../src/parse/events.js';
import { resultOf } from '../src/parse/parse-stream.js';
import { LARGEST_UNCUT } from '../src/parse/portions/event-runs.js';
import { portionsOf } from '../src/parse/portions/portions.js';
import { EventReader } from '../src/parse/read-events.js';
import { schemaNamed } from '../src/parse/tree/schema.js';
import { Tape } from '../src/parse/tree/tape.js';
import { generated } from './generated.js';
import { notesOf, outline, parse } from './reading.js';

/** The tree that a text gives in portions of `size`, or whole if there is no size. */
function read(text, size?) {
  const piece = { text, offset: 0, masked: false };
  const runs = [];
  if (size === undefined) {
    const events = parseWhole(piece, DEFAULT_LIMITS);
    if (!Array.isArray(events)) return { tree: 'refused', count: 0 };
    runs.push(() => events);
  } else {
    const portions = portionsOf(piece, DEFAULT_LIMITS, size);
    let step = portions.next();
    for (; !step.done; step = portions.next()) runs.push(step.value.again);
    if (step.value) return { tree: 'refused', count: 0 };
  }
  const tape = new Tape(text, DEFAULT_LIMITS);
  new EventReader(tape, piece, runs).readDocuments();
  return { tree: outline(resultOf(tape, schemaNamed('core')).documents), count: runs.length };
}

function expectSameTree(text, size) {
  expect([text, read(text, size).tree]).toEqual([text, read(text).tree]);
}

describe('a document in tiny portions', () => {
  test.each([
    ['a list', '- a\n- b: 1\n  c: 2\n- - d\n  - e\n', 5],
    ['a mapping', 'a: 1\n"b":\n? c\n: d\n&e f: !t\n  g: 1\n', 5],
    ['a list under keys', 'a:\n  b: &l\n  - c\n  - d\n  e: *l\nf: 1\n', 6],
    ['a declared tag handle', '%TAG !e! tag:e,2020:\n---\n- !e!a 1\n- !e!b 2\n', 3],
    ['scalars that look like members', '- |\n  - a\n- "b\n  - c"\n- d\n  - e\n', 3],
    ['JSON', '{"a":[1,{"b":2,"c":"x,y"},3],"d":null}', 2],
    ['a long flow list', `a:\n  - k: [b: [${'1, '.repeat(2000)}2]]\n`, 6],
    ['collections as keys', '[a, b]: c\n? - d\n  - e\n: f\n{g, h}: [[i, j]: k]\n', 3],
  ])('%s is cut, and has the tree of the whole', (_, text, fewest) => {
    expectSameTree(text, 1);
    expect(read(text, 1).count).toBeGreaterThanOrEqual(fewest);
  });

  test('has the tree of the whole, or is refused as the whole is', () => {
    const damage = fc.tuple(
      fc.nat(),
      fc.nat(2),
      fc.constantFrom(...' \n:,"\'[]{}|&!*#', '', '- ', '? ', '\n  '),
    );
    const property = fc.property(
      generated,
      fc.array(damage, { maxLength: 2 }),
      fc.integer({ min: 1, max: 40 }),
      (document, damages, size) => {
        const text = damages.reduce((whole, [place, cut, added]) => {
          const at = place % (whole.length + 1);
          return whole.slice(0, at) + added + whole.slice(at + cut);
        }, document.text);
        expectSameTree(text, size);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});

describeCorpus('real YAML in tiny portions', () => {
  test('every case of the YAML test suite has the tree of the whole', () => {
    const lines = readFileSync(join(CORPUS, 'yaml-test-suite/cases.jsonl'), 'utf8').trim();
    for (const line of lines.split('\n')) expectSameTree(JSON.parse(line).yaml, 1);
  });

  test('so have real files, JSON among them', () => {
    const names = corpusFiles(/\.(ya?ml|json)$/, 'cloudformation-templates');
    expect(names.length).toBeGreaterThan(100);
    for (const name of names.filter((_, index) => index % 5 === 0))
      expectSameTree(readFileSync(name, 'utf8'), 200);
  });
});

describe('a document that is too large to be parsed whole', () => {
  const count = Math.ceil(LARGEST_UNCUT / 16);
  const items = Array.from({ length: count }, (_, index) => `- id: ${index}\n  on: !t true\n`);
  const list = `first: &a 1\nlist:\n${items.join('')}`;
  const lastLine = 2 * count + 3;

  test.each([
    ['an alias of its first line', 'last: *a\n', 1, []],
    ['an error', 'last: @\n', '@', [`${lastLine}:7 error syntax`]],
    ['nonstandard syntax', 'last: [-]\n', ['-'], [`${lastLine}:8 warning nonstandard-syntax`]],
    ["a template's action", 'last: {{ b }}\n', '{{ b }}', []],
  ])('may end with %s', (_, ending, value, notes) => {
    const source = parse(`${list}${ending}---\nnext: 2\n`);
    expect(source.get('last')).toEqual(value);
    expect(notesOf(source)).toEqual(notes);
    expect(source.locate(['list', count - 1, 'on'])).toMatchObject({ line: lastLine - 1 });
    expect(source.locate('next')).toMatchObject({ match: 'exact', document: 1 });
  });
});

describe('a very long collection', () => {
  const count = 60_000;
  const lines = (line) => Array.from({ length: count }, (_, index) => line(index)).join('');

  test('that is a list answers by index, by name and by place, and gives its value', () => {
    const source = parse(lines((index) => `- name: item-${index}\n`));
    expect(source.locate([count - 1, 'name'])).toMatchObject({ match: 'exact', line: count });
    expect(source.locate([count]).match).toBe('none');
    expect(source.locate('[item-777]')).toMatchObject({ match: 'exact', line: 778 });
    expect(source.pathAt({ line: 500, column: 3 }).path).toEqual([499, 'name']);
    expect(source.documents[0].items[5]).toBe(source.documents[0].items[5]);
    expect(JSON.stringify(source.get(''))).toBe(
      `[${lines((index) => `{"name":"item-${index}"},`).slice(0, -1)}]`,
    );
  });

  test('that is a mapping has its one repeated key found', () => {
    const source = parse(`${lines((index) => `key${index}: 1\n`)}"key777": 2\n`);
    expect(notesOf(source)).toEqual([`${count + 1}:1 warning duplicate-key`]);
  });
});
