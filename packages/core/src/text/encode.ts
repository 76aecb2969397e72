import { PathspanError } from '../error.js';
import { encodingNamed, isUtf16 } from './detect-encoding.js';
import { decodeFaultyUtf8 } from './encoding.js';
import { cannotKeepBytes, keepBytes, type Spell } from './keep-bytes.js';
import { legacyEncoder } from './legacy-encoder.js';
import type { Storage } from './storage.js';
import { isCutOff } from './stray-bytes.js';
import { decodeWhole } from './whole-text.js';
import { windows1252Bytes } from './windows-1252.js';

const UTF8_MARK = Uint8Array.of(0xef, 0xbb, 0xbf);
/** No encoding takes more bytes than this for one UTF-16 unit. */
const WIDEST = 4;

function utf16Bytes(text: string, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(text.length * 2);
  const view = new DataView(bytes.buffer);
  for (let at = 0; at < text.length; at++)
    view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
  return bytes;
}

function spellerFor(encoding: string): Spell {
  if (encoding === 'utf-8') return (text) => new TextEncoder().encode(text);
  if (isUtf16(encoding)) return (text) => utf16Bytes(text, encoding === 'utf-16le');
  if (encoding === 'windows-1252') return windows1252Bytes;
  const bytesOf = legacyEncoder(encoding);
  return (text) => {
    const bytes = new Uint8Array(WIDEST * text.length);
    let length = 0;
    for (const character of text) {
      const spelling = bytesOf(character);
      if (!spelling) return undefined;
      bytes.set(spelling, length);
      length += spelling.length;
    }
    return bytes.subarray(0, length);
  };
}

function missingCharacter(text: string, encoding: string, spell: Spell): PathspanError {
  // Its characters beyond ASCII need escape sequences, which are not written.
  if (encoding === 'iso-2022-jp') return cannotKeepBytes(encoding);
  const missing = [...new Set(text)].find((character) => !spell(character));
  const name = encoding.startsWith('windows-') ? `W${encoding.slice(1)}` : encoding.toUpperCase();
  const cause = `${name} has no ${JSON.stringify(missing)}; save the file as UTF-8 first`;
  return new PathspanError('UNWRITABLE_VALUE', cause);
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function textOf(bytes: Uint8Array, encoding: string): string {
  if (encoding !== 'utf-8') return decodeWhole(encoding, bytes, false);
  return decodeWhole(encoding, bytes, true) ?? decodeFaultyUtf8(bytes);
}

/**
 * The reverse of `decode`: a text as bytes, stored as a source was. What the text shares with that
 * source keeps its bytes, invalid ones included. Throws `UNWRITABLE_VALUE` if that cannot be done,
 * or if the encoding lacks a character.
 */
export function encode(
  text: string,
  storage: Omit<Storage, 'encoding'> & { readonly encoding: string },
): Uint8Array {
  const { bom, original } = storage;
  const encoding = encodingNamed(storage.encoding);
  const spell = spellerFor(encoding);
  const toBytes = (part: string | Uint8Array): Uint8Array => {
    if (typeof part !== 'string') return part;
    const bytes = spell(part);
    if (bytes) return bytes;
    throw missingCharacter(part, encoding, spell);
  };

  let body: Uint8Array;
  if (original) {
    if (encoding === 'utf-8' && isCutOff(original)) {
      const cause = 'the file ends in bytes that are not text, so it may have been cut off';
      throw new PathspanError('UNWRITABLE_VALUE', `${cause}; mend its last character first`);
    }
    const old = { text: textOf(original, encoding), bytes: original, encoding };
    body = concatenate(keepBytes(old, text, spell).map(toBytes));
    // Bytes that have become neighbours could read as another character.
    if (textOf(body, encoding) !== text) throw cannotKeepBytes(encoding);
  } else {
    body = toBytes(text);
  }
  return bom ? concatenate([isUtf16(encoding) ? toBytes('\ufeff') : UTF8_MARK, body]) : body;
}
