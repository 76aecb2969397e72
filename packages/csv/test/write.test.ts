import { createLocator } from '@pathspan/core';
import { collectColumns, csv, writeRows } from '@pathspan/csv';
import { gather } from './reading.js';

const written = async (rows, options?) => (await gather(writeRows(rows, options))).join('');
const stringify = (documents, options = {}, format = 'csv') =>
  createLocator({ adapters: [csv(options)] }).stringifyAll(documents, { format });

describe('writeRows', () => {
  test.each([
    [
      [{ a: 'x,y', b: 'say "hi"', c: ' z', d: 'p;q' }],
      {},
      'a,b,c,d\n"x,y","say ""hi"""," z",p;q\n',
    ],
    [[{ a: null, b: true, c: 1.5 }, { c: 1 }], {}, 'a,b,c\n,true,1.5\n,,1\n'],
    [[{ u: { name: 'x' }, tags: ['a', 1], e: {} }], {}, 'u.name,tags,e\nx,"[""a"",1]",{}\n'],
    [[{ a: '' }], {}, 'a\n""\n'],
    [[{ b: 1, a: 2 }], { sortKeys: true, newline: '\r\n' }, 'a,b\r\n2,1\r\n'],
    [[{ b: 1 }, [2, 3]], { columns: ['a', 'b'] }, 'a,b\n,1\n2,3\n'],
    [
      [{ a: 1.5, b: "it's" }],
      { header: false, delimiter: ';', quote: "'", decimal: ',' },
      "'1,5';'it''s'\n",
    ],
    [[], { columns: ['a'] }, 'a\n'],
    [[], { columns: [] }, ''],
    [[{ a: '=1' }], {}, 'a\n=1\n'],
  ])('writes %j with %j', async (rows, options, text) => {
    expect(await written(rows, options)).toBe(text);
  });

  test('keeps the digits of a large integer', async () => {
    expect(await written([[9007199254740993n]])).toBe('9007199254740993\n');
  });

  test('guards formulas in cells and names, and leaves numbers alone', async () => {
    const cells = ['=1+1', '@x', '-2+3', '+x', ' =1', '\tx', -5, '-5', '+1.5e3', 'a=b'];
    const text = await written(
      cells.map((cell) => ({ '=a': cell })),
      { guardFormulas: true },
    );
    expect(text).toBe("'=a\n'=1+1\n'@x\n'-2+3\n'+x\n' =1\n\"'\tx\"\n-5\n-5\n+1.5e3\na=b\n");
  });

  test.each([
    [[{ a: 1 }, { a: 1, b: 2 }], {}, /row 2: the key "b".*columns \(--columns\)/],
    [[{ 'a.b': 1, a: { b: 2 } }], {}, /share the column "a.b"/],
    [[{ a: new Date(0) }], {}, /row 1, key "a": only plain data/],
    [[{ a: 1 }, [1]], {}, /objects and lists/],
    [[[1, 2]], { columns: ['a'] }, /more cells/],
    [[1], {}, /an object or a list/],
    [[{}], {}, /without cells/],
    [[['x,y']], { quote: '' }, /needs quotes/],
  ])('refuses %j with %j', async (rows, options, message) => {
    await expect(written(rows, options)).rejects.toMatchObject({
      code: 'UNWRITABLE_VALUE',
      message: expect.stringMatching(message),
    });
  });

  test('gives text before the rows end', async () => {
    async function* endless() {
      for (;;) yield { a: 1 };
    }
    expect((await writeRows(endless()).next()).value).toMatch(/^a\n1\n/);
  });
});

test('collectColumns finds every column', async () => {
  const rows = [{ b: 1 }, { a: { x: 1 }, b: 2 }];
  expect(await collectColumns(rows)).toEqual(['b', 'a.x']);
  expect(await collectColumns(rows, { sortKeys: true })).toEqual(['a.x', 'b']);
});

describe('stringify', () => {
  test('takes the keys of all rows, from a list or from several documents', () => {
    expect(stringify([[{ a: 1 }, { b: 2 }]])).toBe('a,b\n1,\n,2\n');
    expect(stringify([{ a: 1 }, { b: 2 }])).toBe('a,b\n1,\n,2\n');
  });

  test('follows the format and the options of the adapter', () => {
    expect(stringify([{ a: 'x,y', b: '=1' }], { guardFormulas: true }, 'tsv')).toBe(
      "a\tb\nx,y\t'=1\n",
    );
  });

  test('refuses what is no table, and names the place', () => {
    expect(() => stringify([[{ a: 1 }], [{ a: 2 }]])).toThrow('one list of rows');
    expect(() => stringify([[{ a: 1 }, 2]])).toThrow('[1]: a CSV row');
    expect(() => stringify([[[1], { a: 1 }]])).toThrow('all objects or all lists');
  });
});
