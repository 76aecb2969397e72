import { lineEnd } from '@pathspan/core';

export function isBreak(code: number): boolean {
  return code === 10 || code === 13;
}

/** A blank, a line break or the end of the text stands at `offset`. */
export function isGap(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code === 32 || code === 9 || isBreak(code) || offset >= text.length;
}

/** `indicator` stands at `offset` as a token of its own, as the `-` of a list item does. */
export function isIndicator(text: string, offset: number, indicator: string): boolean {
  return text.startsWith(indicator, offset) && isGap(text, offset + indicator.length);
}

/** Skips blanks, line breaks and comments, from a place between two tokens. */
export function skipTrivia(text: string, offset: number): number {
  let at = offset;
  for (;;) {
    const code = text.charCodeAt(at);
    if (code === 32 || code === 9 || isBreak(code) || code === 0xfeff) at++;
    else if (code === 35) at = lineEnd(text, at);
    else return at;
  }
}

/** Only a comment, if anything, is left of the line at `offset`, where no blank stands. */
export function endsLine(text: string, offset: number): boolean {
  return offset >= text.length || isBreak(text.charCodeAt(offset)) || text[offset] === '#';
}
