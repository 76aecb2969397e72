import { read } from './reading.js';

test.each([
  ['tags', ['red|blue', 'green|grey'], []],
  ['user tags', ['red|blue', 'green|grey'], []],
  ['Product tags', ['red;blue', 'green;grey'], []],
  ['tags', ['a;b;c', 'd;e;f'], []],
  ['tags', ['red', 'blue\tgreen', 'grey\tpink'], []],
  ['mail to', ['a@example.org;b@example.org', 'c@example.org;d@example.org'], []],
  ['name', ['Doe,Jane', 'Roe,Rick'], ['ambiguous-delimiter']],
  ['full name', ['Doe, Jane', 'Roe, Rick'], ['ambiguous-delimiter']],
])('the one column %j is not split in %j', (name, cells, codes) => {
  const rows = cells.map((cell) => ({ [name]: cell }));
  expect(read([name, ...cells].join('\n'))).toEqual({ rows, codes });
});

test('a delimiter that is given still splits the rows', () => {
  expect(read('name\nDoe,Jane\n', { delimiter: ',' }).rows).toEqual([
    { name: 'Doe', column2: 'Jane' },
  ]);
});

test.each(['Staff list', '#export', '```csv'])(
  '%j above a table of text is still a title',
  (title) => {
    const rows = [{ name: 'ann', city: 'Oslo' }];
    expect(read(`${title}\nname,city\nann,Oslo\n`)).toEqual({ rows, codes: ['ambiguous-title'] });
  },
);
