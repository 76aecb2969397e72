import { errorsOf, located, notesOf, parse } from './reading.js';

describe('a broken document', () => {
  test.each<[string, unknown, string, RegExp]>([
    ['a:\n  b 1\n  c: 2\nd: 3', { a: { c: 2 }, d: 3 }, '2:3', /add the colon/],
    ['a\n  b: 1\nc: 2', { c: 2 }, '1:1', /add the colon/],
    ['a: 1\n  b: 2\nc: 3', { a: 1, c: 3 }, '2:3', /already has a value/],
    ['a:\n    b: 1\n  c: 2\nd: 3', { a: { b: 1 }, d: 3 }, '3:3', /line up/],
    ['a:\n    b: 1\n  c: 2\n  d: 3', { a: { b: 1, c: 2, d: 3 } }, '2:5', /line up/],
    ['a:\n  b: 1\n c:\n  d: 2\ne: 3', { a: { b: 1 }, e: 3 }, '3:2', /line up/],
    ['a:\n  - b\n - c\n  - d', { a: ['b', 'c', 'd'] }, '3:2', /line up/],
    ['- a:\n  - b\n - c\n- d', [{ a: ['b'] }], '3:2', /line up/],
    ['-a\n- b: 1', ['-a', { b: 1 }], '1:1', /list item/],
    ['- a: 1\n - b: 2\n- c: 3', [{ a: 1 }, { b: 2 }, { c: 3 }], '2:2', /line up/],
    ['a:\n- b: 1\n c:\n- d: 2\ne: 3', { a: [{ b: 1 }], e: 3 }, '3:2', /line up/],
    ['a:\n  b\n  - c\n  d: 1', { a: { d: 1 } }, '2:3', /add the colon/],
    ['- a: 1\n-b\n- c', [{ a: 1 }, '-b', 'c'], '2:1', /list item/],
    ['a: "open\nb: "x"\n', { a: 'open', b: 'x' }, '1:4', /missing "/],
    ['a: [1, 2\nb: [3]\n', { a: [1, 2], b: [3] }, '1:4', /missing \]/],
    ['a: {x: 1 y: 2}\nb: 3', { a: { x: '1 y: 2' }, b: 3 }, '1:8', /comma/],
    ['a: b: c\nd: 1', { a: 'b: c', d: 1 }, '1:4', /needs quotes/],
    ['a: !Sub b: c\nd: 1', { a: 'b: c', d: 1 }, '1:9', /needs quotes/],
    ['a: @b\nc: 1', { a: '@b', c: 1 }, '1:4', /in quotes/],
    ['a: "C:\\dir"\nb: 1', { a: 'C:\\dir', b: 1 }, '1:7', /double the backslash/],
    ['a:\n\tb: 1\nc: 2', { a: { b: 1 }, c: 2 }, '2:1', /use spaces/],
    ['a:\n  b:\n    c: 1\n\td:\n    e: 2\nf: 3', { a: { b: { c: 1 } }, f: 3 }, '4:2', /use spaces/],
    ['- a\nb: 1\n- c', ['a', 'c'], '2:1', /list item/],
    ['a: 1\n- b\nc: 2', { a: 1, c: 2 }, '2:1', /key of its own/],
    ['a: &x\n  b: @\nc: *x', { a: { b: '@' }, c: { b: '@' } }, '2:6', /in quotes/],
    ['a: *.txt', { a: null }, '1:4', /no anchor &\.txt/],
  ])('%j keeps %j, with an error at %s', (text, value, place, message) => {
    for (const newline of ['\n', '\r\n', '\r']) {
      const source = parse(text.replaceAll('\n', newline));
      expect(source.values()).toEqual([value]);
      expect(
        errorsOf(source).map(({ range: { start } }) => `${start.line}:${start.column}`),
      ).toEqual([place]);
      expect(source.diagnostics[0].message).toMatch(message);
    }
  });

  test('leaves the other documents whole, and their numbers', () => {
    const source = parse('a: "open\n---\n]\n---\nb: [1\n...\n---\nc: "x"\n');
    expect(source.locate('c')).toMatchObject({ match: 'exact', document: 3, line: 8 });
    expect(errorsOf(source)).toHaveLength(3);
  });

  test('is not taken for deep nesting where it is flat', () => {
    const text = Array.from({ length: 600 }, (_, index) => `k${index}: a: b\n`).join('');
    expect(errorsOf(parse(text))).toHaveLength(600);
  });

  test('gets one error a fault, however many there are', () => {
    const text = Array.from({ length: 2000 }, (_, index) => `k${index}: [1\n`).join('');
    expect(errorsOf(parse(text))).toHaveLength(2000);
    expect(parse(text).locate('k1999[0]')).toMatchObject({ match: 'exact', line: 2000 });
  });
});

describe('what common tools accept', () => {
  test.each<[string, unknown, string[]]>([
    ['a: [\n  1\n]\n', { a: [1] }, ['3:1 warning under-indented-flow']],
    [
      "a:\n  - {\nb: x\ny, # ]\nc: it's }",
      { a: [{ b: 'x y', c: "it's" }] },
      ['3:1 warning under-indented-flow'],
    ],
    ['a: {\n\t"b": 1\n}', { a: { b: 1 } }, ['2:2 warning under-indented-flow']],
    [
      'a:\n  b: "x\n# y\n\nz"\n  c: 1',
      { a: { b: 'x # y\nz', c: 1 } },
      ['3:1 warning under-indented-string'],
    ],
    ["a: |\n  b: '\nc: 'x\ny'", { a: "b: '\n", c: 'x y' }, ['4:1 warning under-indented-string']],
    ['a: x\x1by\x02', { a: 'x\x1by\x02' }, ['1:5 warning control-character']],
    ['a: [1,\t2]', { a: [1, 2] }, []],
  ])('%j is %j, with at most a warning', (text, value, notes) => {
    expect(parse(text).values()).toEqual([value]);
    expect(notesOf(parse(text))).toEqual(notes);
  });

  test('is still located beside an error', () => {
    const text = 'a: @\nb:\n  c: [\n1,\n▶2]\n';
    expect(located(text, 'b.c[1]')).toBe(text);
  });
});
