import { applyEdits, createLocator } from '@pathspan/core';
import { csv, writeRows } from '@pathspan/csv';
import fc from 'fast-check';
import { cut, gather, parse, stream } from './reading.js';

const RUNS = { seed: 7, numRuns: 400 };

const UNITS = [...'ab1,,;|\t"\'\\#: \n\r=é😀\ufeff', '\r\n', 'sep='];
const cell = fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 5 });
const dialect = fc.record(
  {
    delimiter: fc.constantFrom(',', ';', '\t', '|', '::'),
    quote: fc.constant("'"),
    escape: fc.constant('\\'),
    comment: fc.constant('#'),
    trim: fc.boolean(),
  },
  { requiredKeys: [] },
);
const table = fc.uniqueArray(cell, { minLength: 1, maxLength: 4 }).chain((names) => {
  const cells = fc.tuple(...names.map(() => cell));
  const row = cells.map((texts) => Object.fromEntries(names.map((name, at) => [name, texts[at]])));
  return fc.array(row, { minLength: 1, maxLength: 5 });
});

function stringify(rows, options) {
  return createLocator({ adapters: [csv(options)] }).stringify(rows, { format: 'csv' });
}

test('what is written reads back the same', async () => {
  const property = fc.asyncProperty(table, dialect, async (rows, options) => {
    const text = stringify(rows, options);
    expect(parse(text, options).values()).toEqual([rows]);
    expect((await gather(writeRows(rows, options))).join('')).toBe(text);
  });
  await fc.assert(property, RUNS);
});

test('every cell is found where it was put', () => {
  const spelled = fc.oneof(
    fc.constantFrom('x', '12', 'é😀'),
    cell.map((text) => `"${text.replaceAll('"', '""')}"`),
  );
  const row = fc.tuple(spelled, spelled, fc.constantFrom('\n', '\r\n', '\r', '\n\n', '\n,\r\n'));
  const property = fc.property(fc.array(row, { minLength: 1 }), (rows) => {
    let text = 'a,b\n';
    const expected = rows.map(([a, b, end]) => {
      const lines = `${text}${a},`.split(/\r\n|\r|\n/);
      text += `${a},${b}${end}`;
      return { line: lines.length, column: lines.at(-1).length + 1 };
    });
    expect(parse(text).locateAll('[*].b')).toMatchObject(expected);
  });
  fc.assert(property, RUNS);
});

test('the stream agrees with the adapter on any text, at any chunk size', async () => {
  const line = fc.oneof(
    {
      weight: 12,
      arbitrary: fc.constantFrom('a,b.c\n', '1;2,5\r\n', '"x\ry",1\r', '\n', 'A title\n'),
    },
    cell,
  );
  const text = fc.array(line, { maxLength: 70, size: 'max' }).map((lines) => lines.join(''));
  const shape = fc.record(
    { header: fc.boolean(), skipRows: fc.nat(3), typed: fc.boolean(), nested: fc.boolean() },
    { requiredKeys: [] },
  );
  const size = fc.integer({ min: 1, max: 30 });
  const property = fc.asyncProperty(
    text,
    dialect,
    shape,
    size,
    async (text, dialect, shape, size) => {
      const options = { ...dialect, ...shape };
      const source = parse(text, options);
      const streamed = stream(cut(text, size), options);
      const error = source.diagnostics.find(({ severity }) => severity === 'error');
      if (error) {
        return expect(streamed).rejects.toMatchObject({
          details: { offset: error.range.start.offset },
        });
      }
      const { rows, values, diagnostics } = await streamed;
      expect([values]).toEqual(source.values());
      expect(diagnostics).toHaveLength(source.diagnostics.length);
      expect(source.diagnostics).toEqual(expect.arrayContaining(diagnostics));
      expect(rows.map(({ range }) => range)).toEqual(
        source.locateAll('[*]').map(({ value }) => value),
      );
      for (const { start, end } of rows.flatMap(({ cells }) => cells)) {
        expect([start, end]).toEqual([start, end].map(({ offset }) => source.positionAt(offset)));
      }
    },
  );
  await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 2 });
});

test('setting a cell changes that cell and nothing else', () => {
  const property = fc.property(
    table,
    dialect,
    fc.nat(),
    fc.nat(),
    cell,
    (rows, options, y, x, value) => {
      const source = parse(stringify(rows, options), options);
      const index = y % rows.length;
      const keys = Object.keys(rows[index]);
      const key = keys[x % keys.length];
      const edits = source.set([index, key], value);
      const expected = rows.with(index, { ...rows[index], [key]: value });
      expect(parse(applyEdits(source.text, edits), options).values()).toEqual([expected]);
      const { start, end } = source.locate([index, key]).value;
      for (const edit of edits)
        expect(edit).toMatchObject({ start: start.offset, end: end.offset });
    },
  );
  fc.assert(property, RUNS);
});
