import type { Problem } from '../adapter/format-adapter.js';
import type { Encoding } from './storage.js';
import {
  brokenCharacterMessage,
  decode,
  decodeStrictly,
  detectStorage,
  NOT_UTF8_MESSAGE,
} from './encoding.js';
import { decodeWindows1252 } from './windows-1252.js';

/** Text, or a problem at the place that the text has reached. */
export type DecodedPiece = string | Pick<Problem, 'severity' | 'message'>;

/** The most that is decoded in one go. What a reader builds from larger pieces outlives more collections. */
export const PIECE = 1 << 13;
/** The bytes that tell UTF-16, and binary data. */
const HEAD = 256;
/** The bytes, from the first that is not ASCII, that tell UTF-8 from Windows-1252. */
const EVIDENCE = 1 << 16;

/** The end of the bytes, without a last UTF-8 character that may be unfinished. */
function endOfCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const size = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return size > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function brokenCharacter(encoding: Encoding): DecodedPiece {
  return { severity: 'warning', message: brokenCharacterMessage(encoding) };
}

/** Decodes as `decode` does, piece by piece, with a result that no cut between pieces changes. */
export class ByteDecoder {
  /** `ascii` is UTF-8 or Windows-1252: no byte has told them apart yet. */
  private state: 'head' | 'ascii' | 'undecided' | Encoding = 'head';
  /** Bytes wait in a copy, as the giver may use its buffer again. */
  private readonly buffer = new Uint8Array(EVIDENCE + PIECE);
  private length = 0;
  private utf16: { decode(bytes: Uint8Array, options: { stream: boolean }): string } | undefined;
  private hasWarned = false;

  /** `piece` has at most `PIECE` bytes. */
  *read(piece: Uint8Array, final: boolean): Generator<DecodedPiece> {
    this.buffer.set(piece, this.length);
    this.length += piece.length;
    if (this.state === 'head' && (final || this.length >= HEAD)) this.readHead();
    if (this.state === 'ascii') yield this.readAscii();
    if (this.state === 'undecided' && (final || this.length >= EVIDENCE)) yield* this.decide();
    if (this.state === 'utf-8') yield* this.readUtf8(final);
    if (this.state === 'windows-1252') yield decodeWindows1252(this.take(this.length));
    if (this.state === 'utf-16le' || this.state === 'utf-16be') {
      yield* this.readUtf16(this.state, final);
    }
  }

  private get held(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private take(count: number): Uint8Array {
    const taken = this.buffer.slice(0, count);
    this.buffer.copyWithin(0, count, this.length);
    this.length -= count;
    return taken;
  }

  private readHead(): void {
    const head = this.held.subarray(0, HEAD);
    // Throws for binary data.
    decode(head);
    const { encoding, bom } = detectStorage(head);
    if (bom) this.take(encoding === 'utf-8' ? 3 : 2);
    this.state = encoding === 'utf-8' ? 'ascii' : encoding;
  }

  private readAscii(): string {
    const text = decodeStrictly('utf-8', this.held);
    if (text?.length === this.length) {
      this.length = 0;
      return text;
    }
    this.state = 'undecided';
    return decodeStrictly('utf-8', this.take(this.held.findIndex((byte) => byte > 0x7f)))!;
  }

  private *decide(): Generator<DecodedPiece> {
    const isUtf8 = Boolean(decodeStrictly('utf-8', this.held.subarray(0, EVIDENCE), true));
    this.state = isUtf8 ? 'utf-8' : 'windows-1252';
    if (!isUtf8) yield { severity: 'warning', message: NOT_UTF8_MESSAGE };
  }

  private *readUtf8(final: boolean): Generator<DecodedPiece> {
    const bytes = this.take(endOfCharacters(this.held));
    const text = decodeStrictly('utf-8', bytes);
    if (text === undefined) {
      const lossy = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
      yield lossy.slice(0, lossy.indexOf('\ufffd'));
      const message = 'the input is UTF-8 up to here, but not here; save all of it as UTF-8';
      yield { severity: 'error', message };
    } else {
      yield text;
      if (final && this.length > 0) yield* [brokenCharacter('utf-8'), '\ufffd'];
    }
  }

  private *readUtf16(encoding: Encoding, final: boolean): Generator<DecodedPiece> {
    this.utf16 ??= new TextDecoder(encoding, { ignoreBOM: true });
    const text = this.utf16.decode(this.take(this.length), { stream: !final });
    const fault = this.hasWarned ? -1 : text.indexOf('\ufffd');
    this.hasWarned ||= fault >= 0;
    yield* fault < 0
      ? [text]
      : [text.slice(0, fault), brokenCharacter(encoding), text.slice(fault)];
  }
}
