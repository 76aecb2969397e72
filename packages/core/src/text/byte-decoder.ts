import type { Problem } from '../adapter/format-adapter.js';
import { detectStorage, HEAD, markLength } from './detect-encoding.js';
import { brokenCharacter, LATE_STRAY_BYTE, NOT_UTF8, STRAY_BYTE } from './encoding-warnings.js';
import { decode } from './encoding.js';
import type { Encoding } from './storage.js';
import {
  decodeWithStrays,
  endOfCharacters,
  nextStray,
  STRAYS_PER_CHARACTER,
  tally,
} from './stray-bytes.js';
import { decodeWhole } from './whole-text.js';
import { decodeWindows1252 } from './windows-1252.js';

/** Text, or a problem at the place that the text has reached. */
export type DecodedPiece = string | Pick<Problem, 'severity' | 'message'>;

/** The most that is decoded in one go. What a reader builds from larger pieces outlives more collections. */
export const PIECE = 1 << 13;
/** How many bytes, from the first that is not ASCII, tell UTF-8 from Windows-1252. */
const EVIDENCE = 1 << 16;

/** Decodes as `decode` does, piece by piece. The result does not depend on where the pieces are cut. */
export class ByteDecoder {
  private readonly named: Encoding | undefined;
  /** In the states `ascii` and `undecided`, the input may yet be UTF-8 or Windows-1252. */
  private state: 'head' | 'ascii' | 'undecided' | Encoding = 'head';
  /** Bytes wait in a copy, as the caller may use its buffer again. */
  private readonly buffer = new Uint8Array(EVIDENCE + PIECE);
  private length = 0;
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private hasWarned = false;
  private readonly allowsLateStrays: boolean;
  /** UTF-8 was guessed from bytes that were all valid, so a stray byte puts the guess in doubt. */
  private refusesStrays = false;

  constructor(named: Encoding | undefined, allowsLateStrays: boolean) {
    this.named = named;
    this.allowsLateStrays = allowsLateStrays;
  }

  /** `piece` has at most `PIECE` bytes. */
  *read(piece: Uint8Array, final: boolean): Generator<DecodedPiece> {
    this.buffer.set(piece, this.length);
    this.length += piece.length;
    if (this.state === 'head' && (final || this.length >= HEAD)) this.readHead();
    if (this.state === 'ascii') yield this.readAscii();
    if (this.state === 'undecided' && (final || this.length >= EVIDENCE)) yield* this.decide(final);
    const { state } = this;
    if (state === 'head' || state === 'ascii' || state === 'undecided') return;
    if (state === 'utf-8') yield* this.readUtf8(final);
    else if (state === 'windows-1252') yield decodeWindows1252(this.take(this.length));
    else yield* this.readOther(state, final);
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

  /** Only the first fault gets a warning. */
  private *warn(message: string): Generator<DecodedPiece> {
    if (!this.hasWarned) yield { severity: 'warning', message };
    this.hasWarned = true;
  }

  private readHead(): void {
    const head = this.held.subarray(0, HEAD);
    // This throws for binary data.
    decode(head, { encoding: this.named });
    const storage = detectStorage(head, this.named);
    this.take(markLength(storage));
    const isGuess = storage.encoding === 'utf-8' && !storage.bom && this.named !== 'utf-8';
    this.state = isGuess ? 'ascii' : storage.encoding;
  }

  private readAscii(): string {
    const text = decodeWhole('utf-8', this.held, true);
    if (text?.length === this.length) {
      this.length = 0;
      return text;
    }
    this.state = 'undecided';
    return decodeWindows1252(this.take(this.held.findIndex((byte) => byte > 0x7f)));
  }

  private *decide(final: boolean): Generator<DecodedPiece> {
    const { strays, characters } = tally(this.held.subarray(0, EVIDENCE));
    // While more is to come, a few stray bytes must not spoil the UTF-8 that may follow them.
    const isWhole = final && this.length < EVIDENCE;
    const isUtf8 = strays <= Math.max(characters, isWhole ? 0 : 1) * STRAYS_PER_CHARACTER;
    this.state = isUtf8 ? 'utf-8' : 'windows-1252';
    // The evidence may end inside a character.
    const evidence = this.held.subarray(0, endOfCharacters(this.held.subarray(0, EVIDENCE)));
    this.refusesStrays = !this.allowsLateStrays && nextStray(evidence, 0) === evidence.length;
    if (isUtf8) return;
    yield decodeWindows1252(this.take(nextStray(this.held, 0)));
    yield* this.warn(NOT_UTF8);
  }

  private *readUtf8(final: boolean): Generator<DecodedPiece> {
    const bytes = this.take(endOfCharacters(this.held));
    const text = decodeWhole('utf-8', bytes, true);
    if (text === undefined) {
      const stray = nextStray(bytes, 0);
      yield decodeWithStrays(bytes.subarray(0, stray));
      if (this.refusesStrays) yield { severity: 'error', message: LATE_STRAY_BYTE };
      else yield* this.warn(STRAY_BYTE);
      yield decodeWithStrays(bytes.subarray(stray));
    } else {
      yield text;
    }
    if (!final || this.length === 0) return;
    // After other stray bytes, an unfinished last character is more likely one of them.
    const last = this.hasWarned ? decodeWindows1252(this.held) : '\ufffd';
    yield* this.warn(brokenCharacter('utf-8'));
    yield last;
  }

  private *readOther(encoding: Encoding, final: boolean): Generator<DecodedPiece> {
    this.decoder ??= new TextDecoder(encoding, { ignoreBOM: true });
    const text = this.decoder.decode(this.take(this.length), { stream: !final });
    const fault = text.indexOf('\ufffd');
    yield fault < 0 ? text : text.slice(0, fault);
    if (fault < 0) return;
    yield* this.warn(brokenCharacter(encoding));
    yield text.slice(fault);
  }
}
