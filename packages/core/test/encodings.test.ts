import { applyEdits, createLocator, decode, decodeChunks, encode } from '@pathspan/core';
import { readRows } from '@pathspan/csv';
import { yaml } from '@pathspan/yaml';
import { errorOf } from './sources.js';

const { parse } = createLocator({ adapters: [yaml()] });

/** Strings are UTF-8, and numbers are single bytes. */
const bytesOf = (...parts) =>
  Buffer.concat(parts.map((part) => Buffer.from(typeof part === 'string' ? part : [part])));

function edited(bytes, encoding, path, value) {
  const source = parse(bytes, { format: 'yaml', encoding });
  const edits = value === undefined ? source.delete(path) : source.set(path, value);
  return Buffer.from(encode(applyEdits(source.text, edits), source));
}

async function streamed(bytes, size, options) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  let text = '';
  const diagnostics = [];
  for await (const piece of decodeChunks(chunks, options)) {
    if (typeof piece === 'string') text += piece;
    else diagnostics.push({ ...piece, start: text.length });
  }
  return { text, diagnostics };
}

describe('a named encoding', () => {
  test.each([
    ['SJIS', [0x95, 0x5c], '表'],
    ['euc-jp', [0x8f, 0xb0, 0xa1], '丂'],
    ['euc-kr', [0xc7, 0xd1], '한'],
    ['big5', [0xa4, 0xa4], '中'],
    ['gbk', [0xd6, 0xd0], '中'],
    ['gb18030', [0x94, 0x39, 0xfc, 0x36], '😀'],
    ['latin2', [0xb3], 'ł'],
    ['koi8-r', [0xd6], 'ж'],
    ['latin1', [0x80, 0xc3, 0xa9], '€Ã©'],
  ])('%s is read, streamed and written', async (encoding, spelling, text) => {
    const bytes = bytesOf('a: ', ...spelling, '\nb: x\n');
    const source = parse(bytes, { format: 'yaml', encoding });
    expect([source.get('a'), source.diagnostics]).toEqual([text, []]);
    expect(source.encoding).toBe(new TextDecoder(encoding).encoding);
    expect(await streamed(bytes, 1, { encoding })).toEqual({ text: source.text, diagnostics: [] });
    const written = Buffer.from(encode(source.text.replace('x', text), source));
    expect(written).toEqual(bytesOf('a: ', ...spelling, '\nb: ', ...spelling, '\n'));
  });

  test('reaches the rows of a CSV stream', async () => {
    const rows = readRows(bytesOf('k\n', 0x95, 0x5c, '\n'), { encoding: 'shift_jis' });
    expect((await rows.next()).value.value).toEqual({ k: '表' });
  });

  test('gives way to a byte-order mark', () => {
    expect(decode(bytesOf('\ufeffé'), { encoding: 'shift_jis' }).text).toBe('é');
  });

  test('must be known', () => {
    const error = errorOf(() => parse(bytesOf('a: 1'), { encoding: 'klingon' }));
    expect(error).toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('"klingon"'),
    });
  });

  test('is the remedy that the warning names', () => {
    expect(decode(bytesOf('a', 0x95, 0x5c)).diagnostics[0].message).toContain('--encoding');
  });

  test('refuses a character that it lacks', () => {
    const error = errorOf(() => edited(bytesOf('a: 1\n'), 'shift_jis', 'a', 'ł'));
    expect(error.message).toContain('SHIFT_JIS has no "ł"');
  });
});

describe('a stray byte in UTF-8', () => {
  test.each([
    ['after the letters', bytesOf('é a', 0x92, 's'), 'é a’s', 3],
    ['before them', bytesOf('a', 0x92, 's é😀'), 'a’s é😀', 1],
    ['far before them', bytesOf(0xe9, ' '.repeat(70_000), 'ü'), `é${' '.repeat(70_000)}ü`, 0],
  ])('%s spoils none', async (_, bytes, text, start) => {
    const expected = { text, diagnostics: [{ severity: 'warning', start }] };
    expect(decode(bytes)).toMatchObject(expected);
    expect(await streamed(bytes, 7)).toMatchObject(expected);
  });

  test('does not overrule a byte-order mark', () => {
    const decoded = decode(bytesOf('\ufeffa', 0x92));
    expect(Buffer.from(encode('a’ é', decoded))).toEqual(bytesOf('\ufeffa', 0x92, ' é'));
  });

  test('is not what Windows-1252 is taken for when two of its letters happen to be UTF-8', () => {
    const bytes = Buffer.from(
      '\x84Gru\xdf\x93 aus K\xf6ln, Z\xfcrich, M\xfcnchen, F\xfcrth',
      'latin1',
    );
    expect(decode(bytes).text).toBe('„Gruß“ aus Köln, Zürich, München, Fürth');
  });
});

describe('an edit keeps every other byte', () => {
  test.each([
    ['a stray byte beside the same letter in UTF-8', undefined, ['é', 0xe9, 'é']],
    ['both spellings of a Shift_JIS character', 'shift_jis', [0x81, 0xe0, 0x87, 0x90]],
    ['an invalid byte in Shift_JIS', 'shift_jis', [0x95, 0x5c, 0x81, ' x']],
    ['escape sequences', 'iso-2022-jp', ['\x1b$BI=\x1b(Bx']],
  ])('%s', (_, encoding, odd) => {
    const file = (first, last) => bytesOf(`a:\n  v: ${first}\nb: `, ...odd, `\nc:\n  v: ${last}\n`);
    expect(edited(file(1, 2), encoding, 'a.v', 30)).toEqual(file(30, 2));
    expect(edited(file(1, 2), encoding, 'c.v', 30)).toEqual(file(1, 30));
    expect(edited(file(1, 2), encoding, '*.v', 30)).toEqual(file(30, 30));
    expect(edited(file(1, 2), encoding, 'b')).toEqual(bytesOf('a:\n  v: 1\nc:\n  v: 2\n'));
  });

  test('half a surrogate pair in UTF-16', () => {
    const file = (value) => Buffer.from(`\ufeffa: ${value} # \ud800 😀\n`, 'utf16le');
    expect(edited(file(1), undefined, 'a', 22)).toEqual(file(22));
  });

  test('or is refused, where the file is cut off inside a character', () => {
    const file = bytesOf('a: 1\nb: é # ', 0xe2, 0x82);
    expect(errorOf(() => edited(file, undefined, 'a', 22)).code).toBe('UNWRITABLE_VALUE');
  });

  test('or is refused, where bytes would join into another character', () => {
    const decoded = decode(bytesOf('ü', 0xc3, ' ', 0xa9));
    expect(errorOf(() => encode('üÃ©', decoded)).code).toBe('UNWRITABLE_VALUE');
  });
});
