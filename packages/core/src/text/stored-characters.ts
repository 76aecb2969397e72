import { isUtf16 } from './detect-encoding.js';
import { characterLength } from './stray-bytes.js';

/** Hears of the next `units` UTF-16 units of the text, which are stored from `start` to `end`. */
type Visit = (units: number, start: number, end: number) => void;

function visitUtf8(bytes: Uint8Array, visit: Visit): void {
  for (let at = 0; at < bytes.length;) {
    const length = characterLength(bytes, at) || 1;
    visit(length === 4 ? 2 : 1, at, at + length);
    at += length;
  }
}

function visitUtf16(bytes: Uint8Array, text: string, visit: Visit): void {
  for (let offset = 0; offset < text.length;) {
    const units = text.codePointAt(offset)! > 0xffff ? 2 : 1;
    const start = 2 * offset;
    offset += units;
    visit(units, start, offset === text.length ? bytes.length : 2 * offset);
  }
}

/** Feeds a decoder one byte at a time, to see where each character ends. */
function visitLegacy(bytes: Uint8Array, encoding: string, visit: Visit): void {
  const decoder = new TextDecoder(encoding);
  // In ISO-2022-JP, escape sequences change what the bytes of ASCII mean.
  const keepsAscii = encoding !== 'iso-2022-jp';
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    const isAscii = keepsAscii && at === start && byte < 0x80;
    const text = isAscii ? ' ' : decoder.decode(bytes.subarray(at, at + 1), { stream: true });
    if (text === '') continue;
    // A byte that cannot continue a character ends it as broken, and then stands for itself.
    if (text.length > 1 && text.charCodeAt(text.length - 1) === byte) {
      visit(text.length - 1, start, at);
      visit(1, at, at + 1);
    } else {
      visit(text.length, start, at + 1);
    }
    start = at + 1;
  }
  if (start < bytes.length) visit(decoder.decode().length, start, bytes.length);
}

/** Goes through the characters of `text`, which is what `bytes` decode to. */
export function visitStoredCharacters(
  bytes: Uint8Array,
  text: string,
  encoding: string,
  visit: Visit,
): void {
  if (encoding === 'utf-8') visitUtf8(bytes, visit);
  else if (isUtf16(encoding)) visitUtf16(bytes, text, visit);
  else visitLegacy(bytes, encoding, visit);
}
