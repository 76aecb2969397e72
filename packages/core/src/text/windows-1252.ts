// Node 20's TextDecoder reads this encoding as Latin-1, and no platform writes it.

/** Bytes 0x80 to 0x9F; all others are their own code points. Unassigned ones stay C1 controls. */
const HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CHUNK = 8192;

export function decodeWindows1252(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK) {
    const latin1 = Reflect.apply(
      String.fromCharCode,
      null,
      bytes.subarray(at, at + CHUNK),
    ) as string;
    parts.push(latin1.replace(/[\x80-\x9f]/g, (char) => HIGH[char.charCodeAt(0) - 0x80]!));
  }
  return parts.join('');
}

/** The byte for a UTF-16 unit, or -1. */
export function windows1252Byte(code: number): number {
  if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
  const high = HIGH.indexOf(String.fromCharCode(code));
  return high < 0 ? -1 : 0x80 + high;
}
