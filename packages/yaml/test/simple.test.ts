import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '@pathspan/core';
import fc from 'fast-check';
import { CORPUS, corpusFiles, describeCorpus } from '../../../test/corpus.js';
import { resultOf } from '../src/parse/parse-stream.js';
import { EventReader, eventsOf } from '../src/parse/read-events.js';
import { readSimple } from '../src/parse/simple/read-simple.js';
import { schemaNamed } from '../src/parse/tree/schema.js';
import { Tape } from '../src/parse/tree/tape.js';
import { generated } from './generated.js';
import { outline } from './reading.js';

const treeOf = (tape) => outline(resultOf(tape, schemaNamed('core')).documents).join('\n');

/** Whether the simple reader takes a text. If it does, js-yaml must give the same tree. */
function check(text) {
  const piece = { text, offset: 0, masked: false };
  const [simple, full] = [new Tape(text, DEFAULT_LIMITS), new Tape(text, DEFAULT_LIMITS)];
  if (!readSimple(simple, piece)) {
    expect(simple.documents).toHaveLength(0);
    return false;
  }
  const events = eventsOf(piece, DEFAULT_LIMITS);
  if (Array.isArray(events)) new EventReader(full, piece, events).readDocuments();
  expect([text, treeOf(simple)]).toEqual([text, treeOf(full)]);
  return true;
}

const SAMPLES = [
  "# a\n---\nb: c d # e\nf:\n- g\n-\n- h: -1\n  \"i\": # j\n- - k\n  - 'l''m'\n",
  'a: !Sub |-\n  b\n\n   # c\n\nd: >\n e\n# f\ng:\n  h\n\n  i\nj: "k\\n"',
  'a: [b, !Ref c, {d: e, "f":[]}, g:h,]\r\ni: !If\r\n  - j#k\r\n  - {}\r\nl:\r\n',
  '{"a": [1, "b"]}',
];

test.each(SAMPLES)('the simple reader takes %j', (text) => {
  expect(check(text)).toBe(true);
});

test("whatever the simple reader takes has js-yaml's tree", () => {
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.constantFrom(
      ...' \n\r\t:,"\'[]{}|>&!*#-+?%\\\0\x85\ufeffé',
      ...['', '- ', ': ', ' #', '\n ', '\n  ', '\n--- ', '\n... ', '!t '],
    ),
  );
  const texts = fc.oneof(
    { arbitrary: fc.constantFrom(...SAMPLES), weight: 9 },
    generated.map(({ text }) => text),
  );
  let taken = 0;
  const property = fc.property(texts, fc.array(damage, { maxLength: 3 }), (whole, damages) => {
    const text = damages.reduce((text, [place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, whole);
    if (check(text)) taken++;
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
  expect(taken).toBeGreaterThan(1000);
});

describeCorpus('the simple reader', () => {
  test("agrees with js-yaml on the YAML test suite's cases", () => {
    const lines = readFileSync(join(CORPUS, 'yaml-test-suite/cases.jsonl'), 'utf8').trim();
    const taken = lines.split('\n').filter((line) => check(JSON.parse(line).yaml));
    expect(taken.length).toBeGreaterThan(40);
  });

  test('takes most real files, and agrees with js-yaml on them', () => {
    const names = corpusFiles(/\.ya?ml$/);
    const taken = names.filter((name) => check(readFileSync(name, 'utf8')));
    expect(taken.length / names.length).toBeGreaterThan(0.7);
  });
});
