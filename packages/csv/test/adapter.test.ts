import { createLocator } from '@pathspan/core';
import { checkAdapter } from '@pathspan/core/testing';
import { csv } from '@pathspan/csv';
import { json } from '@pathspan/json';
import { mark } from '../../../test/marked.js';
import { parse, read } from './reading.js';

test('the adapter passes the conformance check', () => {
  const samples = [
    { text: 'a,b\n1,"x ""y""\nz"\n', filename: 'A.CSV', values: [[{ a: '1', b: 'x "y"\nz' }]] },
    { text: 'Stock report\n\nsku;price\na;1,5\n;\nb;\n' },
    { text: 'a\tb\n1,2\t3\n', filename: 'a.tsv', format: 'tsv' },
    { text: 'a|b\n1|2', filename: 'a.psv' },
  ];
  expect(checkAdapter(csv(), { samples })).toEqual([]);
  const nested = [{ text: 'u.a,n,u.b\n x ,1,"y"\n' }];
  expect(checkAdapter(csv({ nested: true, typed: true, trim: true }), { samples: nested })).toEqual(
    [],
  );
  expect(checkAdapter(csv({ header: false }), { samples: nested })).toEqual([]);
});

describe('locations', () => {
  test.each([
    ['[1].b', 'a,b\n"x\r\ny",1\r2,▶3\n', {}],
    ['[0].b', 'a,b\n"x\ny",▶"z"\n', {}],
    ['[sku=A7].price', 'sku,price\nA1,1\nA7,▶2\n', {}],
    ['[1]', 'a,b\n1,2\n\n,\n▶3,4\n', {}],
    ['[0].b', 'a,b,c\n1,▶,3\n', {}],
    ['[0].b', 'a,b\n1,▶', {}],
    ['[0].b', 'sep=;\na;b\n1;▶2', {}],
    ['[0].b', 'a, b\n1,  ▶"x" \n', { trim: true }],
    ['[1][1]', '1,2\n3,▶4\n', { header: false }],
    ['[0].user.name', 'id,user.name\n1,▶ann\n', {}],
    ['[0].user.name', 'user.id,n,user.name\n1,2,▶ann\n', { nested: true }],
  ])('%s points at the mark in %j', (path, marked, options) => {
    const text = marked.replace('▶', '');
    const location = parse(text, options).locate(path);
    expect([location.match, mark(text, location)]).toEqual(['exact', marked]);
  });

  test('a cell that a short row lacks is nearest at the row', () => {
    const location = parse('a,b\n1,2\n3\n').locate('[1].b');
    expect(location).toMatchObject({ match: 'nearest', line: 3, column: 1 });
  });

  test('a position leads back to its cell', () => {
    expect(parse('a,b\n1,"x\ny"\n').pathAt({ line: 3, column: 1 }).path).toEqual([0, 'b']);
  });

  test('a path goes on into JSON in a cell, past its doubled quotes', () => {
    const text = 'id,data\n1,"{""a"": 1, ""b"": 2}"\n';
    const source = createLocator({ adapters: [csv(), json()] }).parse(text, { format: 'csv' });
    expect(mark(text, source.locate('[0].data.b'))).toBe('id,data\n1,"{""a"": 1, ▶""b"": 2}"\n');
  });
});

describe('options', () => {
  test.each([
    ['a::b\n1:2::3\n', { delimiter: '::' }, [{ a: '1:2', b: '3' }]],
    ['a\tb,c\n1\t2,3\n', { delimiter: '\\t' }, [{ a: '1', 'b,c': '2,3' }]],
    ["a,b\n'x,''y',\"\n", { quote: "'" }, [{ a: "x,'y", b: '"' }]],
    ['a,b\n"x,y"\n', { quote: '' }, [{ a: '"x', b: 'y"' }]],
    ['a\n"x\\"\\\\\\n"\n', { escape: '\\' }, [{ a: 'x"\\\\n' }]],
    ['# "x;y\na,b\n#1,2\n"\n#",#\n', { comment: '#' }, [{ a: '\n#', b: '#' }]],
    [
      'a,b\n1,2\n',
      { header: false },
      [
        ['a', 'b'],
        ['1', '2'],
      ],
    ],
    ['1,2\n', { columns: ['x', 'y'] }, [{ x: '1', y: '2' }]],
    ['a,b\n1,2\n', { columns: ['x', 'y'], header: true }, [{ x: '1', y: '2' }]],
    ['x,"y\n\na,b\n1,2\n', { skipRows: 2 }, [{ a: '1', b: '2' }]],
    [' a\t b \n" x " \t\n', { trim: true }, [{ a: ' x ', b: '' }]],
    ['u.a,n,u.b.c\n1,2,3\n', { nested: true }, [{ u: { a: '1', b: { c: '3' } }, n: '2' }]],
  ])('%j with %j', (text, options, rows) => {
    expect(read(text, options)).toEqual({ rows, codes: [] });
  });

  test.each([
    [{ delimiter: '' }, 'delimiter (--delimiter)'],
    [{ delimiter: '"' }, 'cannot both hold'],
    [{ quote: '<<' }, 'quote (--quote)'],
    [{ header: 'no' }, 'header (--no-header)'],
    [{ columns: ['a', 'a'] }, 'columns (--columns)'],
    [{ skipRows: -1 }, 'skipRows (--skip-rows)'],
    [{ separator: ';' }, 'unknown CSV option separator'],
    [null, 'must be an object'],
  ])('%j is refused', (options, words) => {
    const message = expect.stringContaining(words);
    expect(() => csv(options)).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT', message }),
    );
  });
});

describe('typing', () => {
  const typed = (cell: string) => parse(`a,b\n${cell},x\n`, { typed: true }).get('[0].a');

  test.each([
    ['-12', -12],
    ['9.50', 9.5],
    ['"5"', 5],
    ['1.5e3', 1500],
    ['0.30000000000000004', 0.30000000000000004],
    ['TRUE', true],
    ['', null],
  ])('%j is %j', (cell, value) => expect(typed(cell)).toBe(value));

  test('a large integer keeps its digits', () => {
    expect(typed('9007199254740993')).toBe(9007199254740993n);
  });

  test.each([
    '007',
    '00.5',
    '+4712345678',
    '0.12345678901234567891',
    '1e999',
    '1e-999',
    '0x1F',
    'NaN',
    ' 1',
  ])('%j stays a string', (cell) => expect(typed(cell)).toBe(cell));

  test('a file with semicolons shows its decimal mark', () => {
    const { rows } = read('a;b;c\n1,5;1,234;1.234\n', { typed: true });
    expect(rows).toEqual([{ a: 1.5, b: 1.234, c: '1.234' }]);
  });

  test('a mark that may group thousands is not guessed', () => {
    const text = 'a;b\nx;1.234\n';
    expect(read(text, { typed: true })).toEqual({
      rows: [{ a: 'x', b: '1.234' }],
      codes: ['ambiguous-number'],
    });
    expect(read(text, { typed: true, decimal: '.' })).toEqual({
      rows: [{ a: 'x', b: 1.234 }],
      codes: [],
    });
  });
});

describe('untidy files', () => {
  test.each([
    ['', [], []],
    ['a,b\n', [], []],
    [',\na,b\n \n,,\n"",\n', [{ a: '', b: '' }], []],
    ['a,b\n5" nail,x\n', [{ a: '5" nail', b: 'x' }], []],
    ['a,b\n"5" nail,x\n', [{ a: '"5" nail', b: 'x' }], ['stray-quote']],
    [
      'a,column3\n1\n1,2,3\n',
      [{ a: '1' }, { a: '1', column3: '2', column3_2: '3' }],
      ['ragged-row', 'ragged-row'],
    ],
    ['a,a,a_2\n1,2,3\n', [{ a: '1', a_3: '2', a_2: '3' }], ['duplicate-header']],
    [',a,\n1,2,3\n', [{ column1: '1', a: '2', column3: '3' }], ['empty-header', 'empty-header']],
    ['a, b\n1, 2\n', [{ a: '1', ' b': ' 2' }], ['padded-header']],
  ])('%j loses no cell', (text, rows, codes) => expect(read(text)).toEqual({ rows, codes }));

  test('a column that is also a parent keeps its child flat', () => {
    expect(read('a.b,a\n1,2\n', { nested: true })).toEqual({
      rows: [{ 'a.b': '1', a: '2' }],
      codes: ['nesting-conflict'],
    });
  });

  test.each(['a,b\n1,"x\n2,y\n', 'a,b\n1,"x\n2,"y"\n'])(
    'the rows after the unclosed quote in %j are read',
    (text) => {
      const source = parse(text);
      expect(source.diagnostics).toMatchObject([
        { severity: 'error', range: { start: { line: 2, column: 3 } } },
      ]);
      expect(source.locate('[a=2].b')).toMatchObject({ match: 'exact', line: 3, column: 3 });
    },
  );

  test('a header with an unclosed quote does not pass for a title', () => {
    expect(read('"the name,b\nx,y\n1,2\n').codes).toContain('unclosed-quote');
  });

  test('a flood of warnings is cut short, and hides no error', () => {
    const { diagnostics } = parse(`a,b\n${'1\n'.repeat(5000)}"`);
    expect(diagnostics).toHaveLength(101);
    expect(diagnostics[99].message).toContain('further ones are not reported');
    expect(diagnostics[100].severity).toBe('error');
  });

  test('nested names are held to the limit on depth', () => {
    expect(() => parse(`${'a.'.repeat(600)}a\n1\n`, { nested: true })).toThrow(
      expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
    );
  });
});
