import { PathspanError } from '../error.js';
import type { Encoding, Storage } from './storage.js';

/** How many bytes of the start tell UTF-16. */
export const HEAD = 256;
/** How many characters of the start tell that a file is not text. */
export const SAMPLE = 8192;
/** Random bytes have one control character in ten; text has next to none. */
const BINARY_SHARE = 0.03;

export function unreadable(cause: string): PathspanError {
  return new PathspanError('UNREADABLE_INPUT', cause);
}

/** The standard name of the encoding that a label stands for: `shift_jis` for `SJIS`. */
export function encodingNamed(label: string): Encoding {
  try {
    return new TextDecoder(label).encoding as Encoding;
  } catch {
    const examples = 'utf-8, utf-16le, windows-1252, iso-8859-2, shift_jis, euc-kr or gbk';
    const message = `unknown encoding ${JSON.stringify(String(label))}; use a label that TextDecoder knows, such as ${examples}`;
    throw new PathspanError('INVALID_ARGUMENT', message);
  }
}

export function isUtf16(encoding: string): boolean {
  return encoding === 'utf-16le' || encoding === 'utf-16be';
}

export function markLength({ encoding, bom }: Storage): number {
  if (!bom) return 0;
  return isUtf16(encoding) ? 2 : 3;
}

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

/**
 * The encoding by the byte-order mark, else the one that was named, else by the first bytes.
 * Whether what seems to be UTF-8 is valid shows only in decoding.
 */
export function detectStorage(bytes: Uint8Array, named: Encoding | undefined): Storage {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw unreadable('the input is UTF-32; save it as UTF-8 or UTF-16');
  }
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return { encoding: 'utf-8', bom: true };
  if (startsWith(bytes, 0xff, 0xfe)) return { encoding: 'utf-16le', bom: true };
  if (startsWith(bytes, 0xfe, 0xff)) return { encoding: 'utf-16be', bom: true };
  if (named) return { encoding: named, bom: false };
  // Without a mark, UTF-16 shows in its ASCII: a zero in every second byte.
  const units = Math.min(bytes.length, HEAD) >> 1;
  let low = 0;
  let high = 0;
  for (let unit = 0; unit < units; unit++) {
    const first = bytes[2 * unit];
    const second = bytes[2 * unit + 1];
    if (first !== 0 && second === 0) low++;
    if (first === 0 && second !== 0) high++;
  }
  if (low > units / 2) return { encoding: 'utf-16le', bom: false };
  if (high > units / 2) return { encoding: 'utf-16be', bom: false };
  return { encoding: 'utf-8', bom: false };
}

/** A text that was valid in its encoding is allowed a few more control characters. */
export function refuseBinary(text: string, wasValid: boolean): void {
  const sample = text.slice(0, SAMPLE);
  // eslint-disable-next-line no-control-regex -- all controls but tab, line breaks, form feed, escape
  const controls = sample.match(/[\x00-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  const crowded = controls > (wasValid ? 8 : 1) && controls > sample.length * BINARY_SHARE;
  if (crowded) throw unreadable('the input is binary, not text');
  const zero = sample.indexOf('\0');
  if (zero < 0) return;
  const line = sample.slice(0, zero).split(/\r\n?|\n/).length;
  throw unreadable(`the input is binary, not text: line ${line} has a NUL character`);
}
