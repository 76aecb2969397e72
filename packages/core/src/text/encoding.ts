import type { Problem } from '../adapter/format-adapter.js';
import { checkMemory } from '../memory/check-memory.js';
import {
  detectStorage,
  encodingNamed,
  isUtf16,
  markLength,
  refuseBinary,
  SAMPLE,
} from './detect-encoding.js';
import { brokenCharacter, NOT_UTF8, STRAY_BYTE } from './encoding-warnings.js';
import type { DecodeOptions, Storage } from './storage.js';
import {
  decodeWithStrays,
  isCutOff,
  nextStray,
  STRAYS_PER_CHARACTER,
  tally,
} from './stray-bytes.js';
import { decodeWhole } from './whole-text.js';
import { decodeWindows1252 } from './windows-1252.js';

export interface Decoded extends Storage {
  readonly text: string;
  readonly diagnostics: readonly Problem[];
}

function warning(message: string, start: number): Problem[] {
  return [{ severity: 'warning', code: 'encoding', message, start, end: start + 1 }];
}

/** The text of UTF-8 that has stray bytes, or that is cut off inside its last character. */
export function decodeFaultyUtf8(bytes: Uint8Array): string {
  // The parts and the joined text are held at once.
  checkMemory(2 * bytes.length);
  return isCutOff(bytes) ? decodeWhole('utf-8', bytes, false) : decodeWithStrays(bytes);
}

/** For bytes that were taken for UTF-8 and are not valid as that. */
function decodeNotUtf8(bytes: Uint8Array, bom: boolean, isNamed: boolean): Decoded {
  const firstStray = nextStray(bytes, 0);
  const start = decodeWhole('utf-8', bytes.subarray(0, firstStray), false).length;
  const { strays, characters } = tally(bytes);
  if (!isNamed && !bom && strays > characters * STRAYS_PER_CHARACTER) {
    const text = decodeWindows1252(bytes);
    return { encoding: 'windows-1252', bom, text, diagnostics: warning(NOT_UTF8, firstStray) };
  }
  const message = isCutOff(bytes) ? brokenCharacter('utf-8') : STRAY_BYTE;
  return {
    encoding: 'utf-8',
    bom,
    original: new Uint8Array(bytes),
    text: decodeFaultyUtf8(bytes),
    diagnostics: warning(message, start),
  };
}

/**
 * Reads the encoding that is named, or else UTF-8, UTF-16 or Windows-1252, whichever the bytes show.
 * Invalid bytes get a warning, and binary data is refused.
 */
export function decode(input: Uint8Array, options?: DecodeOptions): Decoded {
  const named = options?.encoding === undefined ? undefined : encodingNamed(options.encoding);
  const storage = detectStorage(input, named);
  const { encoding, bom } = storage;
  const bytes = input.subarray(markLength(storage));
  const text =
    encoding === 'windows-1252' ? decodeWindows1252(bytes) : decodeWhole(encoding, bytes, true);
  if (text !== undefined) {
    refuseBinary(text, true);
    const isReversible = encoding === 'utf-8' || encoding === 'windows-1252' || isUtf16(encoding);
    if (isReversible) return { encoding, bom, text, diagnostics: [] };
    return { encoding, bom, original: new Uint8Array(bytes), text, diagnostics: [] };
  }
  refuseBinary(decodeWhole(encoding, bytes.subarray(0, SAMPLE), false), false);
  if (encoding === 'utf-8') return decodeNotUtf8(bytes, bom, named === 'utf-8');
  const lossy = decodeWhole(encoding, bytes, false);
  const diagnostics = warning(brokenCharacter(encoding), lossy.indexOf('\ufffd'));
  return { encoding, bom, original: new Uint8Array(bytes), text: lossy, diagnostics };
}
