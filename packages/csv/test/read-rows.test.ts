import { readFileSync } from 'node:fs';
import { encode } from '@pathspan/core';
import { readRowBatches, readRows } from '@pathspan/csv';
import { corpusFiles, describeCorpus } from '../../../test/corpus.js';
import { cut, gather, parse, stream } from './reading.js';

const utf8 = (text: string) => new TextEncoder().encode(text);
const failure = (code: string, words: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });

test('a row tells where it and its cells are', async () => {
  const [row] = await gather(readRows(['a,b\r', '\n"x\ny",2']));
  const at = (line, column, offset) => ({ line, column, offset });
  expect(row).toEqual({
    index: 0,
    value: { a: 'x\ny', b: '2' },
    line: 2,
    range: { start: at(2, 1, 5), end: at(3, 5, 12) },
    cells: [
      { key: 'a', start: at(2, 1, 5), end: at(3, 3, 10) },
      { key: 'b', start: at(3, 4, 11), end: at(3, 5, 12) },
    ],
  });
});

test.each([
  ['utf-8', false, 'é€😀'],
  ['utf-8', true, 'é€😀'],
  ['utf-16le', true, 'é€😀'],
  ['utf-16le', false, 'é€😀'],
  ['utf-16be', true, 'é€😀'],
  ['windows-1252', false, '“café” €'],
] as const)('%s (mark: %s) may be cut anywhere', async (encoding, bom, word) => {
  const bytes = encode(`a,b\r\n${'1,2\r\n'.repeat(60)}${word},${word}`, { encoding, bom });
  const source = parse(bytes);
  for (const size of [1, 2, 3, 7, 1000]) {
    const { rows, diagnostics } = await stream(cut(bytes, size));
    expect(rows[60].value).toEqual({ a: word, b: word });
    expect(rows[60].range).toEqual(source.locate('[60]').value);
    expect(diagnostics).toEqual(source.diagnostics);
  }
});

test.each([
  ['UTF-8', utf8('a\né€').slice(0, -1)],
  ['UTF-16', encode('a\né€', { encoding: 'utf-16le', bom: true }).slice(0, -1)],
])('%s that ends inside a character gets a warning', async (_, bytes) => {
  const { values, diagnostics } = await stream(cut(bytes, 1));
  expect(values).toEqual([{ a: 'é\ufffd' }]);
  expect(diagnostics).toMatchObject([{ code: 'encoding' }]);
});

test('UTF-8 that turns into something else far on is an error', async () => {
  const chunks = [utf8(`a\n${'é\n'.repeat(30_000)}`), Uint8Array.of(0xe9, 10)];
  await expect(stream(chunks)).rejects.toEqual(failure('UNREADABLE_INPUT', 'line 30002, column 1'));
});

test.each([{ allowStrayBytes: true }, { encoding: 'utf-8' }])(
  'with %j, a stray byte far on gets a warning there',
  async (options) => {
    const chunks = [utf8(`a\n${'é\n'.repeat(30_000)}`), Uint8Array.of(0xe9, 10)];
    const { values, diagnostics } = await stream(chunks, options);
    expect(values.slice(-2)).toEqual([{ a: 'é' }, { a: 'é' }]);
    expect(diagnostics).toMatchObject([
      { code: 'encoding', range: { start: { line: 30002, column: 1 } } },
    ]);
  },
);

test('a buffer may be filled again for each chunk', async () => {
  function* chunks() {
    const buffer = new Uint8Array(1);
    for (const byte of utf8('a\né\n')) yield buffer.fill(byte);
  }
  expect((await stream(chunks())).values).toEqual([{ a: 'é' }]);
});

test('a whole string is one chunk, without its byte-order mark', async () => {
  expect((await stream('\ufeffa\n1')).values).toEqual([{ a: '1' }]);
});

test('__proto__ is a key like any other', async () => {
  const { values } = await stream('__proto__.x,constructor.y\n1,2\n', { nested: true });
  expect(JSON.stringify(values)).toBe('[{"__proto__":{"x":"1"},"constructor":{"y":"2"}}]');
});

test('rows come before the input ends, and leaving closes it', async () => {
  let isClosed = false;
  async function* endless() {
    try {
      for (yield 'a,b\n'; ;) yield '1,2\n';
    } finally {
      isClosed = true;
    }
  }
  for await (const row of readRows(endless())) if (row.index === 100) break;
  expect(isClosed).toBe(true);
});

test('one huge chunk comes in several batches, and rows may be longer than one', async () => {
  const long = 'x\n'.repeat(200_000);
  const batches = await gather(readRowBatches(`a;b\n"${long}";1\n${'1;2\n'.repeat(100_000)}`));
  expect(batches.length).toBeGreaterThan(1);
  expect(batches[0][0].value).toEqual({ a: long, b: '1' });
  expect(batches.at(-1).at(-1)).toMatchObject({ index: 100_000, line: 300_002 });
});

test('an unclosed quote is thrown after the rows before it', async () => {
  const rows = readRows('a,b\n1,2\n3,"x\n', { filename: 'a.csv' });
  expect((await rows.next()).value.value).toEqual({ a: '1', b: '2' });
  await expect(rows.next()).rejects.toEqual(failure('UNREADABLE_INPUT', 'a.csv:3:3: the quote'));
});

test.each(['1,2\n', 'x'])(
  'a row that goes on with %j for ever stops at maxRowLength',
  async (more) => {
    function* endless() {
      for (yield 'a,b\n1,"'; ;) yield more.repeat(100);
    }
    await expect(stream(endless(), { maxRowLength: 1000 })).rejects.toEqual(
      failure('LIMIT_EXCEEDED', 'line 2, column 1: this row is longer than 1000'),
    );
  },
);

test('binary data and wrong arguments are refused', async () => {
  await expect(stream([Uint8Array.of(80, 75, 3, 4, 0, 0, 8, 8)])).rejects.toEqual(
    failure('UNREADABLE_INPUT', 'binary'),
  );
  await expect(stream(['a', utf8('b')])).rejects.toEqual(
    failure('INVALID_ARGUMENT', 'all strings'),
  );
  expect(() => readRows(undefined)).toThrow(failure('INVALID_ARGUMENT', 'iterable'));
});

describeCorpus('csv-spectrum', () => {
  test('every file gives its rows, whole and at every chunk size', async () => {
    const files = corpusFiles(/\.csv$/, 'csv-spectrum');
    expect(files).toHaveLength(11);
    for (const file of files) {
      const bytes = readFileSync(file);
      const expected = JSON.parse(
        readFileSync(file.replace(/csvs(.\w+)\.csv$/, 'json$1.json'), 'utf8'),
      );
      expect(parse(bytes).values()).toEqual([expected]);
      for (let size = 1; size <= bytes.length; size++) {
        for (const input of [bytes, bytes.toString()]) {
          const { values, diagnostics } = await stream(cut(input, size));
          expect([values, diagnostics]).toEqual([expected, []]);
        }
      }
    }
  });
});
