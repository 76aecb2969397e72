import { printable } from './printable.js';

/** One character of a line as a terminal shows it. */
export interface Cell {
  /** Where it starts in the line, in UTF-16 units. */
  readonly index: number;
  readonly text: string;
  /** In terminal columns. */
  readonly width: number;
}

const TAB = '    ';
const PLAIN_ASCII = /^[ -~]*$/;
const INVISIBLE = /^[\p{Mn}\p{Me}\p{Default_Ignorable_Code_Point}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;
/** The blocks that Unicode's East Asian Width calls wide or fullwidth. */
const WIDE =
  /^[\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f265}\u{20000}-\u{3fffd}]/u;

/** A character with its accents, or joined emoji. `Intl.Segmenter` took 2 ms for a frame. */
const CHARACTER = /\p{RI}\p{RI}|.(?:[\p{M}\p{Emoji_Modifier}]|\u200d\p{Extended_Pictographic})*/gsu;

export function isPlainAscii(text: string): boolean {
  return PLAIN_ASCII.test(text);
}

function toCell(character: string, index: number): Cell {
  if (character.length === 1 && character >= ' ' && character <= '~') {
    return { index, text: character, width: 1 };
  }
  if (character === '\t') return { index, text: TAB, width: TAB.length };
  const text = printable(character);
  if (text !== character) return { index, text, width: text.length };
  if (INVISIBLE.test(text)) return { index, text, width: 0 };
  return { index, text, width: WIDE.test(text) || EMOJI.test(text) ? 2 : 1 };
}

/** The characters of `line` from `from` to `to`. */
export function cellsOf(line: string, from: number, to: number): Cell[] {
  let index = from;
  return (line.slice(from, to).match(CHARACTER) ?? []).map((character) => {
    index += character.length;
    return toCell(character, index - character.length);
  });
}
