import { isCloser, type Token } from './lexer.js';
import type { Frame } from './nesting.js';

/*
 * Where a bracket is missing or one too many, indentation tells which collection a line belongs
 * to. A depth here is the number of collections that stay open around a token.
 */

const NEXT_LINE = /[ \t,]*[\r\n]+([ \t]*)([}\]]?)/y;

/** The depth of the collection whose members stand at a line's indent; 0 if there is none. */
export function memberDepth(frames: readonly Frame[], { indent }: Token): number {
  return frames.findLastIndex((frame) => frame.memberIndent === indent) + 1;
}

/** The depth of the collection that a closer ends at the start of its line; 0 if there is none. */
export function closerDepth(frames: readonly Frame[], { indent, type }: Token): number {
  const encloses = (frame: Frame): boolean => indent < (frame.memberIndent ?? frame.indent + 1);
  const inner = frames.findLastIndex((frame) => frame.indent <= indent);
  if (inner < 0 || !encloses(frames[inner]!)) return 0;
  // One line may open several, as in `[{`. With no match, the wrong bracket was typed.
  for (let at = inner; frames[at]?.indent === frames[inner]!.indent; at--) {
    if (frames[at]!.closer === type) return at + 1;
  }
  return inner + 1;
}

/** Whether what follows a closer inside a line shows that the collection goes on. */
export function goesOnAfter(text: string, closer: Token, ahead: Token, frame: Frame): boolean {
  if (frame.memberIndent === undefined) return false;
  NEXT_LINE.lastIndex = closer.end;
  const [, blanks, bracket] = NEXT_LINE.exec(text) ?? [];
  if (blanks === undefined) return ahead.type !== ',' && !isCloser(ahead) && ahead.type !== 'end';
  if (bracket === frame.closer && blanks.length === frame.indent) return true;
  return blanks.length >= frame.memberIndent;
}
