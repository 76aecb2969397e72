import { applyEdits } from '@pathspan/core';
import { parse } from './reading.js';

test.each([
  ['a,b\r\n1,2\r\n', '[0].b', 5, 'a,b\r\n1,5\r\n', {}],
  ['a;b\n1;2\n', '[0].a', 'x;"y"', 'a;b\n"x;""y""";2\n', {}],
  ['a,b\n"1",2\n', '[0].*', 'x', 'a,b\n"x",x\n', {}],
  ['a,b\n1,"x"\n2,\n', '[a=2].b', 'y', 'a,b\n1,"x"\n2,"y"\n', {}],
  ['a,b\n1,\n', '[0].a', '', 'a,b\n"",\n', {}],
  ['a,b\n1,2\n3\n', '[1].b', 'x', 'a,b\n1,2\n3,x\n', {}],
  ['a,b\n1,  2 \n', '[0].b', 'x', 'a,b\n1,  x \n', { trim: true }],
  ['a,b\n1,2\n', '[0].a', '#x', 'a,b\n"#x",2\n', { comment: '#' }],
  ['a;b\n1,5;2\n', '[0].b', 2.5, 'a;b\n1,5;2,5\n', { typed: true }],
  ['n,u.a\n1\n', '[0].u.a', 'x', 'n,u.a\n1,x\n', { nested: true }],
  ['1,2\n3\n', '[1][1]', 'x', '1,2\n3,x\n', { header: false }],
  ['a,b\r\n1,"x"\r\n', '[1]', { b: 'y', a: 2 }, 'a,b\r\n1,"x"\r\n2,"y"\r\n', {}],
  ['a,b', '[0]', { a: 1, b: 2 }, 'a,b\n1,2', {}],
])('in %j, %s is set to %j', (text, path, value, edited, options) => {
  expect(applyEdits(text, parse(text, options).set(path, value))).toBe(edited);
});

test('a row is deleted with its lines', () => {
  const text = 'a,b\n1,"x\ny"\n# kept\n2,z';
  expect(applyEdits(text, parse(text, { comment: '#' }).delete('[0]'))).toBe('a,b\n# kept\n2,z');
});

test.each([
  ['[0].d', 1, 'no column "d"'],
  ['[0].c', 1, 'earlier column "b"'],
  ['[0].a', [1], 'holds text'],
  ['[0]', { a: 1 }, 'only a cell'],
  ['[1]', 'x', 'must be an object'],
])('setting %s to %j is refused', (path, value, words) => {
  const message = expect.stringContaining(words);
  expect(() => parse('a,b,c\n1\n').set(path, value)).toThrow(
    expect.objectContaining({ code: 'IMPOSSIBLE_EDIT', message }),
  );
});

test('a cell cannot be deleted', () => {
  expect(() => parse('a,b\n1,2\n').delete('[0].a')).toThrow('only a whole row');
});
