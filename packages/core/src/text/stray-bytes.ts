// A stray byte is one that belongs to no valid UTF-8 character, such as a quote pasted from a
// Windows-1252 file. It is read as Windows-1252, and the characters around it as UTF-8.
import { checkMemory } from '../memory/check-memory.js';
import { decodeWindows1252 } from './windows-1252.js';

/**
 * Windows-1252 text forms a valid UTF-8 character only by rare chance, as in `ß“`. So a file is
 * UTF-8 unless it has more than this many stray bytes for each such character.
 */
export const STRAYS_PER_CHARACTER = 4;

function announcedLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return lead < 0x80 ? 1 : 0;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

/** The length of the UTF-8 character that starts at `at`, or 0 if that byte is stray. */
export function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  const length = announcedLength(lead);
  if (length < 2) return length;
  // These bounds on the second byte exclude overlong forms, surrogates and what is beyond Unicode.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  const second = bytes[at + 1] ?? 0;
  if (second < lowest || second > highest) return 0;
  for (let next = 2; next < length; next++) if ((bytes[at + next] ?? 0) >> 6 !== 2) return 0;
  return length;
}

/** The end of the bytes, without a last UTF-8 character that is unfinished. */
export function endOfCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte >> 6 === 2) continue;
    return announcedLength(byte) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** The offset of the first stray byte from `from` on, or the end of the bytes. */
export function nextStray(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length) {
    const length = characterLength(bytes, at);
    if (length === 0) break;
    at += length;
  }
  return at;
}

/** Whether the bytes are valid UTF-8 but for an unfinished last character. */
export function isCutOff(bytes: Uint8Array): boolean {
  const end = endOfCharacters(bytes);
  return end < bytes.length && nextStray(bytes, 0) === end;
}

/** Counts the stray bytes, and the valid characters beyond ASCII. */
export function tally(bytes: Uint8Array): { strays: number; characters: number } {
  let strays = 0;
  let characters = 0;
  for (let at = 0; at < bytes.length;) {
    const length = characterLength(bytes, at);
    if (length === 0) strays++;
    if (length > 1) characters++;
    at += length || 1;
  }
  return { strays, characters };
}

export function decodeWithStrays(bytes: Uint8Array): string {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const parts: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const stray = nextStray(bytes, at);
    checkMemory();
    parts.push(
      decoder.decode(bytes.subarray(at, stray)),
      decodeWindows1252(bytes.subarray(stray, stray + 1)),
    );
    at = stray + 1;
  }
  return parts.join('');
}
