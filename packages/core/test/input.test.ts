import { createLocator, encode } from '@pathspan/core';
import { json } from '@pathspan/json';
import { yaml } from '@pathspan/yaml';
import { errorOf, parse } from './sources.js';

const TEXT = 'a: "é€😀"\nb: 2\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('bytes', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16LE', utf16(TEXT)],
    ['UTF-16BE', utf16(TEXT).swap16()],
  ])('%s is read, and written back the same', (_, bytes) => {
    const source = parse(bytes);
    expect([source.text, source.diagnostics]).toEqual([TEXT, []]);
    expect(Buffer.from(encode(source.text, source))).toEqual(bytes);
  });

  test('what is not UTF-8 is Windows-1252, with a warning at the first such byte', () => {
    const bytes = Buffer.from('a: 1\nb: \x80\x93\xe9\n', 'latin1');
    const source = parse(bytes);
    expect(source.get('b')).toBe('€“é');
    expect(source.diagnostics).toMatchObject([
      { severity: 'warning', range: { start: { line: 2, column: 4 } } },
    ]);
    expect(Buffer.from(encode(source.text, source))).toEqual(bytes);
    expect(() => encode('→', source)).toThrow('Windows-1252 has no "→"');
  });

  test('UTF-8 cut inside a character stays UTF-8', () => {
    expect(parse(Buffer.from('a: é\nb: €').subarray(0, -1)).get('a')).toBe('é');
  });

  test.each([
    ['binary', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1')],
    ['binary', Buffer.from(Array.from({ length: 255 }, (_, i) => i + 1))],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
  ])('%s input is refused', (cause, bytes) => {
    const error = errorOf(() => parse(bytes));
    expect([error.code, error.message]).toEqual([
      'UNREADABLE_INPUT',
      expect.stringContaining(cause),
    ]);
  });

  test("a string's byte-order mark is dropped too", () => {
    expect(parse('\ufeffa: 1').locate('a').key.start.offset).toBe(0);
  });
});

test('mixed line ends each count as one', () => {
  const source = parse('a: 1\r\nb: 2\rc: 3\n\r\r\nd: 4');
  expect(['a', 'b', 'c', 'd'].map((key) => source.locate(key).line)).toEqual([1, 2, 3, 6]);
  expect([1, 2, 4, 6, 7].map((line) => source.lineText(line))).toEqual([
    'a: 1',
    'b: 2',
    '',
    'd: 4',
    undefined,
  ]);
});

describe('choosing the format', () => {
  const special = { name: 'special', files: ['*.special.json'], parse: () => ({ documents: [] }) };
  const locator = createLocator({ adapters: [yaml(), json(), special] });

  test.each([
    ['a: 1', { filename: 'a.json', format: 'YAML' }, 'yaml'],
    ['{}', { filename: 'C:\\x.json\\A.YML' }, 'yaml'],
    ['{}', { filename: 'a.special.json' }, 'special'],
    ['{"a": 1}', { filename: 'a.txt' }, 'json'],
    ['a: 1', {}, 'yaml'],
  ])('%j with %j is %s', (text, options, format) => {
    expect(locator.parse(text, options).format).toBe(format);
  });

  test('an empty file of no known format is no error', () => {
    expect(locator.parse(new Uint8Array(), { filename: 'a.txt' }).values()).toEqual([]);
  });

  test('an unknown one names the remedy and the formats', () => {
    const error = errorOf(() => locator.parse('Dear reader', { filename: 'a.txt' }));
    expect(error.code).toBe('UNKNOWN_FORMAT');
    expect(error.message).toMatch(/^a\.txt: .*--format.*yaml, json, special/);
  });

  test('a factory that was not called is pointed out', () => {
    expect(() => createLocator({ adapters: [yaml] })).toThrow('call it');
  });
});
