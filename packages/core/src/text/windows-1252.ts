// Node 20's TextDecoder reads this encoding as Latin-1, and no platform writes it.
import { checkMemory } from '../memory/check-memory.js';

/** Bytes 0x80 to 0x9F; all others are their own code points. Unassigned ones stay C1 controls. */
const HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CHUNK = 8192;

export function decodeWindows1252(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK) {
    checkMemory(Math.min(CHUNK, bytes.length));
    const latin1 = Reflect.apply(
      String.fromCharCode,
      null,
      bytes.subarray(at, at + CHUNK),
    ) as string;
    parts.push(latin1.replace(/[\x80-\x9f]/g, (char) => HIGH[char.charCodeAt(0) - 0x80]!));
  }
  checkMemory(bytes.length);
  return parts.join('');
}

/** The bytes of a text, or `undefined` if the encoding lacks one of its characters. */
export function windows1252Bytes(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isOwnByte = code < 0x80 || (code >= 0xa0 && code <= 0xff);
    const high = isOwnByte ? 0 : HIGH.indexOf(text[at]!);
    if (high < 0) return undefined;
    bytes[at] = isOwnByte ? code : 0x80 + high;
  }
  return bytes;
}
