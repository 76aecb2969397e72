import { inkOf, inkSize } from './ink.js';
import { isScalar, UNKNOWN } from './value.js';
import type { Piece, Site, Value } from './value.js';

/** Builds a text piece by piece. */
export class JoinedText {
  text = '';
  private readonly pieces: Piece[] = [];

  /** Adds a value that is a string. */
  add(value: Value, printedAt?: Site): void {
    const text = typeof value.data === 'string' ? value.data : '';
    this.text += text;
    const size = inkSize(text);
    // What an action printed is kept even if it is blank, because it may be an entry's empty value.
    if (size > 0 || printedAt || value.origin.kind !== 'text')
      this.push(size, { value, printedAt });
  }

  /** Adds a part of a value's text, which has `skipped` characters of ink before it. */
  addPart(value: Value, text: string, skipped: number): void {
    this.text += text;
    const last = this.pieces.at(-1);
    const continues = last?.value === value && last.skipped! + last.end - last.start === skipped;
    if (continues) this.pieces[this.pieces.length - 1] = { ...last, end: last.end + inkSize(text) };
    else this.push(inkSize(text), { value, skipped });
  }

  /** `site` is the function that joined the pieces, if one did. */
  toValue(site?: Site): Value {
    return { data: this.text, origin: { kind: 'joined', pieces: this.pieces, site } };
  }

  private push(size: number, { value, skipped, printedAt }: Omit<Piece, 'start' | 'end'>): void {
    const start = this.pieces.at(-1)?.end ?? 0;
    this.pieces.push({ start, end: start + size, value, skipped, printedAt });
  }
}

/** Whether Go may print a scalar as this text. Go writes a million as `1e+06`. */
export function spells(text: string, data: unknown): boolean {
  if (typeof data === 'number') return text.trim() !== '' && Number(text) === data;
  if (typeof data === 'string') return text === data || inkOf(text) === inkOf(data);
  return data === null
    ? /^(<nil>|<no value>|)$/.test(text)
    : typeof data === 'boolean' && text === String(data);
}

/** A value as the text that Go made of it. If the two disagree, the replay has lost the value. */
export function asText(value: Value, text: string): Value {
  const { data } = value;
  // Go prints a list as `[a b]`, which YAML reads as the same list if it has one item.
  if (Array.isArray(data)) return { data: text, origin: { kind: 'serialized', of: value, text } };
  const agrees = isScalar(data) ? spells(text, data) : data !== undefined;
  return { ...(agrees ? value : UNKNOWN), data: text };
}
