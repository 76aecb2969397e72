import type { Problem } from '../adapter/format-adapter.js';
import type { Encoding, Storage } from './storage.js';
import { PathspanError } from '../error.js';
import { decodeWindows1252, windows1252Byte } from './windows-1252.js';

export interface Decoded extends Storage {
  readonly text: string;
  readonly diagnostics: readonly Problem[];
}

/** How much of the start tells an encoding, or that a file is no text. */
const SAMPLE = 8192;
/** Random bytes have one control character in ten; text has next to none. */
const BINARY_SHARE = 0.03;

export const NOT_UTF8_MESSAGE =
  'not valid UTF-8, so read as Windows-1252; save the file as UTF-8 to be sure';

export function brokenCharacterMessage(encoding: Encoding): string {
  return `not valid ${encoding.toUpperCase()}: a broken character is read as U+FFFD`;
}

function unreadable(cause: string): PathspanError {
  return new PathspanError('UNREADABLE_INPUT', cause);
}

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

/** Tells UTF-16 from UTF-8 by the first bytes. Whether UTF-8 is valid, only `decode` can tell. */
export function detectStorage(bytes: Uint8Array): Storage {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw unreadable('the input is UTF-32; save it as UTF-8 or UTF-16');
  }
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return { encoding: 'utf-8', bom: true };
  if (startsWith(bytes, 0xff, 0xfe)) return { encoding: 'utf-16le', bom: true };
  if (startsWith(bytes, 0xfe, 0xff)) return { encoding: 'utf-16be', bom: true };
  // Without a mark, UTF-16 shows in its ASCII: a zero in every second byte.
  const units = Math.min(bytes.length, 256) >> 1;
  let [low, high] = [0, 0];
  for (let unit = 0; unit < units; unit++) {
    const [first, second] = [bytes[2 * unit], bytes[2 * unit + 1]];
    if (first !== 0 && second === 0) low++;
    if (first === 0 && second !== 0) high++;
  }
  if (low > units / 2) return { encoding: 'utf-16le', bom: false };
  if (high > units / 2) return { encoding: 'utf-16be', bom: false };
  return { encoding: 'utf-8', bom: false };
}

function refuseBinary(text: string, trusted: boolean): void {
  const sample = text.slice(0, SAMPLE);
  // eslint-disable-next-line no-control-regex -- all controls but tab, line breaks, form feed, escape
  const controls = sample.match(/[\x00-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  const crowded = controls > (trusted ? 8 : 1) && controls > sample.length * BINARY_SHARE;
  if (crowded || sample.includes('\0')) throw unreadable('the input is binary, not text');
}

/** `undefined` if the bytes are not valid. With `stream`, the last character may be unfinished. */
export function decodeStrictly(
  encoding: string,
  bytes: Uint8Array,
  stream = false,
): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes, { stream });
  } catch (error) {
    if ((error as Error).name === 'TypeError') return undefined;
    throw unreadable(`the input cannot be held as one text: ${(error as Error).message}`);
  }
}

function warning(message: string, start: number): Problem[] {
  return [{ severity: 'warning', code: 'encoding', message, start, end: start + 1 }];
}

/** For bytes that are not valid in the encoding that they seemed to have. */
function decodeFaulty(bytes: Uint8Array, storage: Storage): Decoded {
  const lossy = new TextDecoder(storage.encoding, { ignoreBOM: true }).decode(bytes);
  const fault = lossy.indexOf('\ufffd');
  const isCutUtf8 = /[^\0-\x7f]/.test(decodeStrictly('utf-8', bytes, true) ?? '');
  if (storage.encoding !== 'utf-8' || isCutUtf8) {
    const message = brokenCharacterMessage(storage.encoding);
    return { ...storage, text: lossy, diagnostics: warning(message, fault) };
  }
  return {
    encoding: 'windows-1252',
    bom: storage.bom,
    text: decodeWindows1252(bytes),
    diagnostics: warning(NOT_UTF8_MESSAGE, new TextEncoder().encode(lossy.slice(0, fault)).length),
  };
}

/** Reads UTF-8, UTF-16 or, failing those, Windows-1252. Refuses binary data. */
export function decode(input: Uint8Array): Decoded {
  const storage = detectStorage(input);
  const bytes = input.subarray(!storage.bom ? 0 : storage.encoding === 'utf-8' ? 3 : 2);
  const text = decodeStrictly(storage.encoding, bytes);
  if (text !== undefined) {
    refuseBinary(text, true);
    return { ...storage, text, diagnostics: [] };
  }
  refuseBinary(new TextDecoder(storage.encoding).decode(bytes.subarray(0, SAMPLE)), false);
  return decodeFaulty(bytes, storage);
}

function encodeWindows1252(text: string, bom: boolean): Uint8Array {
  const marked = bom ? `ï»¿${text}` : text;
  return Uint8Array.from(marked, (char) => {
    const byte = windows1252Byte(char.charCodeAt(0));
    if (byte >= 0) return byte;
    const cause = `Windows-1252 has no ${JSON.stringify(char)}; save the file as UTF-8 first`;
    throw new PathspanError('UNWRITABLE_VALUE', cause);
  });
}

/** The reverse of `decode`: a text as bytes, stored as a source was. */
export function encode(text: string, { encoding, bom }: Storage): Uint8Array {
  if (encoding === 'windows-1252') return encodeWindows1252(text, bom);
  const marked = bom ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return new TextEncoder().encode(marked);
  const bytes = new Uint8Array(marked.length * 2);
  const view = new DataView(bytes.buffer);
  for (let at = 0; at < marked.length; at++) {
    view.setUint16(2 * at, marked.charCodeAt(at), encoding === 'utf-16le');
  }
  return bytes;
}
