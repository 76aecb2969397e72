import fc from 'fast-check';
import { mark, unmark } from '../../../test/marked.js';
import { damaged, files, scraps } from './generate.js';
import { straySpans } from './soundness.js';
import { errorsOf, expectPlace, parse } from './support.js';
import { TERRAFORM } from './terraform.js';

describe.each([
  'x = = 1',
  'x =',
  'x',
  'x = 1 2',
  "x = 'a {'",
  'x = "abc',
  'x = "${a',
  'x = "${a"',
  'x = "%{ if a }"',
  'x = [1, 2',
  'x = [\n    1,',
  'x = [\n    { k = 1 },\n    {\n      k = 2\n  ]',
  'x = f(1,',
  'x = f({\n    k = 1\n  }',
  'x = f({\n    k = 1',
  'x = { k = 1',
  'x = {\n    k = 1',
  'x = {\n    k = = 1\n  }',
  'x =\n    k = 1\n  }',
  'x = = {\n    k = 1\n  }',
  'x = 1 /* note',
  'x = << EOF text',
  'x = << EOF\nk = 1\n}\nEOF',
  'x = <<EOF\n{\n  "k": 1\n}',
  'x {\n    k = 1',
  'x {',
  'x\n    k = 1\n  }',
  'x "l {\n    k = 1\n  }',
  'x { k = 1, l = 2 }',
  'x = 1\n  }',
  'x = 1\n  ]',
])('after %j', (broken) => {
  const file = (first: string, second: string) =>
    `resource "a" "b" {\n  before = 1\n  ${broken}\n  ${first}after = 2\n}\n\nresource "c" "d" {\n  ${second}z = 3\n}\n`;

  test('the following attributes and blocks are located, and nothing strays', () => {
    expectPlace(file('▶', ''), 'resource.a.b.after');
    expectPlace(file('', '▶'), 'resource.c.d.z');
    const source = parse(file('', ''));
    expect(errorsOf(source)).not.toEqual([]);
    expect(Object.keys(source.get(''))).toEqual(['resource']);
    const own = Object.keys(source.get('resource.a.b[0]')).filter((key) => key !== 'x');
    expect(own).toEqual(['before', 'after']);
    expect(source.locateAll('**.after')).toHaveLength(1);
  });
});

test.each([
  ['an indented file', 'resource "a" "b" {\n  x = 1\n\nresource "c" "d" {\n  ▶y = 2\n}\n'],
  ['a file without indents', 'resource "a" "b" {\nx = 1\nresource "c" "d" {\n▶y = 2\n}\n'],
  ['a file cut off', 'resource "c" "d" {\n  ▶y = 2\n'],
  ['a file with a careless block', 'resource "c" "d" {\n▶y = 2\n}\nlocals {\n  x = 1\n'],
])('an unclosed block in %s has its own code, and takes nothing in', (_, marked) => {
  expectPlace(marked, 'resource.c.d.y');
  const { diagnostics } = parse(unmark(marked).text);
  expect(diagnostics.map(({ code }) => code)).toEqual(['unclosed-block']);
});

test('a faulty heredoc does not end at the marker of a later one', () => {
  expectPlace('a = << EOF text\n▶b = <<EOF\nc = 1\nEOF\n', 'b');
});

test('the parts of a value before its error are located', () => {
  expectPlace('a = [1, ▶2 3]', 'a[1]');
  expectPlace('a = jsonencode({\n  b = [{ ▶c = 1', 'a.b[0].c');
  expectPlace('a = {\n  b = ?\n  ▶c = 1\n}', 'a.c');
});

test('an attribute with a quoted name is an error, but is located', () => {
  expectPlace('tags {\n  "a" = 1\n  ▶"b.c/d" = 2\n}', 'tags["b.c/d"]');
  expect(errorsOf(parse('"a" = 1'))).toHaveLength(1);
});

test('an unclosed tuple does not take the next attribute for an item', () => {
  expectPlace('▶a = [\n  1,\nb = 2', 'a[1]', 'nearest');
});

test('a merge that is cut off decides no key', () => {
  expectPlace('▶a = merge({ b = 1 },', 'a.b', 'nearest');
});

test.each([
  ['a = ▶= 1', 'expected a value, but found `=`'],
  ["a = ▶'b'", 'strings take double quotes'],
  ['a = ▶"b\nc = 1', 'this string has no closing `"`'],
  ['a = ▶[1,\nb = 2', 'this `[` has no closing `]`'],
  ['a = ▶<<E\nb', 'this heredoc has no line `E`'],
  ['a = "▶\\d"', 'invalid escape'],
  ['a = ▶10.0.0.1', 'put text in double quotes'],
  ['a = 1▶\u00a0', 'U+00A0'],
  ['a = 1\n▶}', 'this `}` closes nothing'],
  ['▶/* a', 'this comment has no closing'],
])('%j gets one error that says %j', (marked, message) => {
  const { text } = unmark(marked);
  const errors = errorsOf(parse(text)).map((error) => [
    mark(text, error.range.start),
    error.message,
  ]);
  expect(errors).toEqual([[marked, expect.stringContaining(message)]]);
});

test('whichever closing bracket or quote is lost, no attribute gets a wrong parent', () => {
  const attributes = (text: string) =>
    parse(text)
      .locateAll('**')
      .filter(({ key, value }) => key && key.end.offset < value.start.offset)
      .map(({ line, path }) => `${line} ${path.join('.')}`);
  const right = new Set(attributes(TERRAFORM));
  const closers = [...TERRAFORM.matchAll(/[\])}"](?=\n)/g)];
  expect(closers.length).toBeGreaterThan(30);
  for (const { index } of closers) {
    const found = attributes(`${TERRAFORM.slice(0, index)} ${TERRAFORM.slice(index + 1)}`);
    expect({ index, wrong: found.filter((place) => !right.has(place)) }).toEqual({
      index,
      wrong: [],
    });
    expect(found.length).toBeGreaterThan(right.size - 4);
  }
});

test.each(['a = = 1\n', 'a = [\n', 'a = "${\n', '}\n', 'a = 1 /*\n'])(
  'thousands of lines of %j each get an error',
  (line) => expect(errorsOf(parse(line.repeat(5000))).length).toBeGreaterThanOrEqual(5000),
);

test('every span of a damaged file lies inside its parent', () => {
  const texts = fc.oneof(damaged(files), damaged(fc.constant(TERRAFORM)), scraps);
  fc.assert(
    fc.property(texts, (text) => expect(straySpans(text)).toEqual([])),
    { seed: 3, numRuns: 500 },
  );
});
