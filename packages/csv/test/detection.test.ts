import { csv } from '@pathspan/csv';
import { parse, read } from './reading.js';

describe('the delimiter', () => {
  test.each([
    ['a\tb\n1,2\t3\n', { a: '1,2', b: '3' }],
    ['a|b\n1|2\n', { a: '1', b: '2' }],
    ['a,b\nx;y;z,2\np;q;r,3\n', { a: 'x;y;z', b: '2' }],
    ['"a,b";c\n"1,2";3\n', { 'a,b': '1,2', c: '3' }],
    ['a;b\n1,5;2,5\n', { a: '1,5', b: '2,5' }],
    ['a;price, EUR\nx;1,5\ny;1.002,5\n', { a: 'x', 'price, EUR': '1,5' }],
    ['sep=;\na,b;c\n1,2;3\n', { 'a,b': '1,2', c: '3' }],
    ['"SEP=~"\r\na~b\r\n1~2\r\n', { a: '1', b: '2' }],
    ['sep=;;\na;b\n1;2\n', { a: '1', b: '2' }],
    ['tags\nx;y\nz\nw\n', { tags: 'x;y' }],
  ])('of %j is plain to see', (text, row) => {
    const { rows, codes } = read(text);
    expect([rows[0], codes]).toEqual([row, []]);
  });

  test('is not a decimal comma in a file without a header', () => {
    expect(read('1,5;2,5\n3,5;4,5\n', { header: false })).toEqual({
      rows: [
        ['1,5', '2,5'],
        ['3,5', '4,5'],
      ],
      codes: [],
    });
  });

  test.each(['a,b;c\n1,2;3\n', 'price\n1,5\n2,75\n'])(
    'of %j is a guess that names the option',
    (text) => {
      expect(parse(text).diagnostics).toMatchObject([
        { code: 'ambiguous-delimiter', message: expect.stringContaining('--delimiter') },
      ]);
      expect(parse(text, { delimiter: ';' }).diagnostics).toEqual([]);
    },
  );

  test('follows the name of the file', () => {
    expect(read('a,b\tc\n1,2\t3\n', {}, 'a.TSV')).toEqual({
      rows: [{ 'a,b': '1,2', c: '3' }],
      codes: [],
    });
    expect(read('a,b\n1,2\n', {}, 'a.psv')).toEqual({
      rows: [{ 'a,b': '1,2' }],
      codes: ['ambiguous-delimiter'],
    });
  });
});

describe('a title', () => {
  const rows = [
    { sku: 'a', qty: '1', price: '2' },
    { sku: 'b', qty: '3', price: '4' },
  ];
  const table = 'sku,qty,price\na,1,2\nb,3,4\n';

  test.each([
    'Stock\n\n',
    'Stock report,,\n,,\n',
    ',Stock,\n\n',
    'Stock\nMay 2024\n\n',
    '"Stock, all\nshops",,\n\n',
    '"Stock","",""\n"","",""\n',
  ])('%j, set off by an empty row, is skipped', (title) =>
    expect(read(title + table)).toEqual({ rows, codes: [] }),
  );

  test.each([
    'Stock\n',
    'Stock report,,\n',
    'Stock, May\n',
    'Shop,7\nMonth,May\n\n',
    'Shop,7,\n,,\n',
  ])('%j, which might be data, is skipped with a warning', (title) =>
    expect(read(title + table)).toEqual({ rows, codes: ['ambiguous-title'] }),
  );

  test('with a comma does not hide the semicolons below it', () => {
    expect(read('Stock, May\n\nsku;price\na;1,5\nb;2,5\n').rows[1]).toEqual({
      sku: 'b',
      price: '2,5',
    });
  });

  test('may stand above years', () => {
    expect(read('Sales by year,,\n\nshop,2023,2024\nx,1,2\n').rows).toEqual([
      { shop: 'x', 2023: '1', 2024: '2' },
    ]);
  });

  test.each([
    ['id,,\n1,2,3\n4,5,6\n', 'id'],
    ['name,\nann,x\nbo,y\n', 'name'],
    ['a,b\nx,y,z\n1,2,3\n', 'a'],
    ['a,b\n\n1,2,3\n4,5,6\n', 'a'],
    ['a,b\nx,y,\np,1,\n', 'a'],
    ['name\nann\nbo\nSmith,John\nDoe,Jane\n', 'name'],
    ['name\nann,extra\n', 'name'],
  ])('is not what starts %j', (text, key) => {
    const { rows, codes } = read(text);
    expect(rows).toHaveLength(text.trim().split(/\n+/).length - 1);
    expect(rows[0]).toHaveProperty(key);
    expect(codes).not.toContain('ambiguous-title');
  });

  test('is not looked for when skipRows is 0, or without a header', () => {
    expect(read(`Stock\n\n${table}`, { skipRows: 0 }).rows).toHaveLength(3);
    expect(read(`Stock\n\n${table}`, { header: false }).rows).toHaveLength(4);
  });
});

test.each([
  ['a,b\n1,2\n', 0.25],
  ['a, b, c\n1, 2, 3\n', 0.25],
  ['Stock report\n\na;b\n1;2\n', 0.25],
  ['sep=;\na;b\n', 0.8],
  ['a,b\n', 0],
  ['', 0],
  ['Hello, world.\nGoodbye, world.\n', 0],
  ['x = 1;\ny = 2;\n', 0],
  ['\tone\n\ttwo\n', 0],
  ['one\ntwo\n', 0],
])('%j is recognised with the score %d', (text, score) => {
  expect(csv().recognize(text)).toBe(score);
});
