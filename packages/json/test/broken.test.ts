import fc from 'fast-check';
import { unmark } from '../../../test/marked.js';
import { data, errors, parse, places } from './sources.js';

test.each([
  ['{"a": {"b": 1, "c": [1,▶', 'ends inside an array', { a: { b: 1, c: [1] } }],
  ['{"a": 1, "b":▶', 'cut short', { a: 1, b: null }],
  ['{"a": ▶"x', 'ends inside a string', { a: 'x' }],
  ['{"a": 1▶\n "b": [2]}', "',' is missing", { a: 1, b: [2] }],
  ['[1▶ 2, 3]', "',' is missing", [1, 2, 3]],
  ['[1,▶, 2]', "unexpected ','", [1, 2]],
  ['[1, ▶@ 2]', "unexpected '@'", [1, 2]],
  ['[1, ▶oops, 3]', 'put it in double quotes', [1, 'oops', 3]],
  ['[▶01, 2]', 'is not a number', [1, 2]],
  ['[▶NaN]', 'json5', [NaN]],
  ['{"a"▶ 1, "b": 2}', "':' is missing", { a: 1, b: 2 }],
  ['{"a":▶ , "b": 2}', 'value is missing', { a: null, b: 2 }],
  ['{▶a: 1}', 'needs double quotes', { a: 1 }],
  ['{"a": ▶\'x\'}', 'take double quotes', { a: 'x' }],
  ['{"a": ▶"C:\\qux", "b": 2}', "unexpected character 'q'", { a: 'C:qux', b: 2 }],
  ['{"a": ▶"x\ty"}', 'must be escaped', { a: 'x\ty' }],
  ['{"a": "say "▶hi" now", "b": 2}', "unexpected 'hi'", { a: 'say ', b: 2 }],
  ['{\n "a": ▶"x,\n "b": "y"\n}', 'not closed on its line', { a: 'x,', b: 'y' }],
  ['{"z":1,"a":▶"x,"b":"k:v"}', 'quote is missing', { z: 1, a: 'x,"b":"k:v"}' }],
  ['{\n ▶# note\n "a": 1\n}', "starts with '//'", { a: 1 }],
  ['{"a": 1} ▶/* note', 'not closed', { a: 1 }],
  ['[1,▶\u00a02]', 'U+00A0', [1, 2]],
  ['{"a": 1}▶;', 'after the end', { a: 1 }],
  ['{\n "a": {\n  "b": 1,▶\n "c": 2\n}', "'}' is missing", { a: { b: 1 }, c: 2 }],
  ['{\n "a":\n  ▶"b": 1\n },\n "c": 2\n}', "'{' is missing", { a: { b: 1 }, c: 2 }],
  ['{\n "a": {"b": 1}▶},\n "c": 2\n}', "unexpected '}'", { a: { b: 1 }, c: 2 }],
  ['{\n "a": [1▶},\n "c": 2\n}', "expected ']'", { a: [1], c: 2 }],
  ['{"a": [1, ▶"b": {"c": 2}}', 'cannot stand in an array', { a: [1] }],
  ['{"a": 1, ▶{"b": 2}, "c": 3}', 'expected a key', { a: 1, c: 3 }],
])('%j gets one error, "%s", and keeps the rest', (marked, message, value) => {
  const { text, marks } = unmark(marked);
  const source = parse(text);
  expect(source.diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringContaining(message), range: { start: marks[0] } },
  ]);
  expect(source.values()).toEqual([value]);
});

test('a broken line of JSON Lines leaves the others and their numbers alone', () => {
  const source = parse('{"a": [1,\n}\n{"a": "x\n1 [2]\n{"a": 5}\n', 'a.jsonl');
  expect(errors(source).map(({ range }) => range.start.line)).toEqual([1, 2, 3, 4]);
  expect(source.locate('[DocId: 4].a')).toMatchObject({ match: 'exact', line: 5, column: 2 });
  expect(source.get('[DocId: 0].a[0]')).toBe(1);
});

test('JSON5 that is cut after a backslash is an error', () => {
  expect(errors(parse("{a: 'x\\", 'a.json5'))).toHaveLength(1);
});

test('a flood of errors is cut off at 100, and reading goes on', () => {
  const source = parse(`[\n${'1\n'.repeat(100_000)}]`);
  expect(source.diagnostics).toHaveLength(100);
  expect(source.locate('[99999]')).toMatchObject({ match: 'exact', line: 100_001 });
});

const objects = fc.dictionary(fc.constantFrom(...'abcd'), data, { minKeys: 1 });
const pathsByOffset = (text: string) =>
  new Map(
    parse(text)
      .documents.flatMap((root) => places(root))
      .map(({ offset, path }) => [offset, path]),
  );

test('a text that is cut anywhere keeps every entry before the cut, and gains none', () => {
  const property = fc.property(objects, fc.nat(2), fc.nat(), (value, indent, place) => {
    const text = JSON.stringify(value, null, indent);
    const cut = 1 + (place % (text.length - 1));
    const [whole, left] = [pathsByOffset(text), pathsByOffset(text.slice(0, cut))];
    expect(errors(parse(text.slice(0, cut)))).toHaveLength(1);
    // Only the entry that the cut goes through may be lost.
    const due = [...whole].filter(([offset]) => offset < cut);
    expect([...left]).toEqual(due.slice(0, Math.max(left.size, due.length - 1)));
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
});

test('an indented text that loses or gains punctuation puts no entry under a wrong parent', () => {
  // A damaged key has another name, but an item must keep its index.
  const parentOf = (path) =>
    JSON.stringify(path.slice(0, typeof path.at(-1) === 'string' ? -1 : Infinity));
  const damage = fc.constantFrom(' ', '}', ']', ',', ':', '@');
  const property = fc.property(objects, fc.nat(), damage, (value, place, char) => {
    const text = JSON.stringify(value, null, 2);
    const spots = [...text.matchAll(/"(?:[^"\\]|\\.)*"|[{}[\],:]/g)].map(
      ({ 0: token, index }) => index + token.length - 1,
    );
    const at = spots[1 + (place % (spots.length - 1))];
    const damaged = text.slice(0, at) + char + text.slice(at + 1);
    const whole = pathsByOffset(text);
    for (const [offset, path] of pathsByOffset(damaged)) {
      if (whole.has(offset) && parentOf(path) !== parentOf(whole.get(offset))) return false;
    }
  });
  fc.assert(property, { seed: 4, numRuns: 1500 });
});
