import { PathspanError } from '../error.js';
import { visitStoredCharacters } from './stored-characters.js';

/** The usual bytes of a text, or `undefined` if the encoding lacks one of its characters. */
export type Spell = (text: string) => Uint8Array | undefined;

export interface StoredText {
  readonly text: string;
  readonly bytes: Uint8Array;
  readonly encoding: string;
}

/** A character that is not stored in the usual way: an invalid byte, or the rarer of two spellings. */
interface Oddity {
  readonly offset: number;
  readonly character: string;
  readonly bytes: Uint8Array;
}

/** The stretch of the old text that holds every change, with the oddities in it. */
interface Changed {
  start: number;
  end: number;
  startByte: number;
  endByte: number;
  readonly oddities: Oddity[];
}

/** An oddity is recognised in the new text by this many equal characters on one side of it. */
const CONTEXT = 12;

export function sameBytes(a: Uint8Array, b: Uint8Array | undefined): boolean {
  return a.length === b?.length && a.every((byte, at) => byte === b[at]);
}

export function cannotKeepBytes(encoding: string): PathspanError {
  const cause = `this change cannot be written in ${encoding.toUpperCase()} so that all other bytes stay as they are`;
  return new PathspanError('UNWRITABLE_VALUE', `${cause}; save the file as UTF-8 first`);
}

function findChanged(old: StoredText, text: string, spell: Spell): Changed {
  const shorter = Math.min(old.text.length, text.length);
  let head = 0;
  while (head < shorter && old.text[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old.text.at(-1 - tail) === text.at(-1 - tail)) tail++;

  const changed: Changed = { start: 0, end: 0, startByte: 0, endByte: 0, oddities: [] };
  const usual = new Map<string, Uint8Array | undefined>();
  let offset = 0;
  visitStoredCharacters(old.bytes, old.text, old.encoding, (units, startByte, endByte) => {
    const start = offset;
    offset += units;
    if (offset <= head) {
      changed.start = offset;
      changed.startByte = endByte;
    } else if (start < old.text.length - tail) {
      const character = old.text.slice(start, offset);
      const bytes = old.bytes.subarray(startByte, endByte);
      if (!usual.has(character)) usual.set(character, spell(character));
      if (!sameBytes(bytes, usual.get(character))) {
        changed.oddities.push({ offset: start, character, bytes });
      }
    } else {
      return;
    }
    changed.end = offset;
    changed.endByte = endByte;
  });
  return changed;
}

/** Three views of the text around a character: before it, after it, and its two neighbours. */
function surroundings(text: string, offset: number, { length }: string): string[] {
  return [
    text.slice(Math.max(offset - CONTEXT, 0), offset),
    text.slice(offset + length, offset + length + CONTEXT),
    text.slice(Math.max(offset - 1, 0), offset + length + 1),
  ];
}

function occurrences(text: string, character: string, start: number, end: number): number[] {
  const found: number[] = [];
  let at = text.indexOf(character, start);
  for (; at >= 0 && at + character.length <= end; at = text.indexOf(character, at + 1))
    found.push(at);
  return found;
}

/** Gives each oddity its offset in the new text. Those that a change removed are left out. */
function moveOddities(old: StoredText, text: string, changed: Changed): Oddity[] {
  const end = changed.end + text.length - old.text.length;
  const byOffset = new Map(changed.oddities.map((oddity) => [oddity.offset, oddity]));
  const moved: Oddity[] = [];
  for (const character of new Set(changed.oddities.map((oddity) => oddity.character))) {
    const before = occurrences(old.text, character, changed.start, changed.end);
    const after = occurrences(text, character, changed.start, end);
    if (after.length === 0) continue;
    if (after.length !== before.length) throw cannotKeepBytes(old.encoding);
    for (const [index, offset] of after.entries()) {
      const oddity = byOffset.get(before[index]!);
      if (!oddity) continue;
      const known = surroundings(old.text, oddity.offset, character);
      if (surroundings(text, offset, character).some((side, which) => side === known[which])) {
        moved.push({ ...oddity, offset });
      } else if (before.length > 1) {
        // A lone character with new surroundings was written anew; one of several may have moved.
        throw cannotKeepBytes(old.encoding);
      }
    }
  }
  return moved.sort((a, b) => a.offset - b.offset);
}

/**
 * Cuts an edited text into the stored bytes that it keeps and the text that must be encoded.
 * Throws if it cannot tell which of several equal characters an odd spelling belongs to.
 */
export function keepBytes(old: StoredText, text: string, spell: Spell): (string | Uint8Array)[] {
  const changed = findChanged(old, text, spell);
  const parts: (string | Uint8Array)[] = [old.bytes.subarray(0, changed.startByte)];
  let done = changed.start;
  for (const { offset, character, bytes } of moveOddities(old, text, changed)) {
    parts.push(text.slice(done, offset), bytes);
    done = offset + character.length;
  }
  const end = changed.end + text.length - old.text.length;
  parts.push(text.slice(done, end), old.bytes.subarray(changed.endByte));
  return parts;
}
