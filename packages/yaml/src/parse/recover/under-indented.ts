import { lineEnd, nextLineStart, skipBlanks } from '@pathspan/core';
import type { Limits, Problem, Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { endsLine, isBreak, isGap, isIndicator } from '../characters.js';
import { quotedEnd, readHead } from '../line-head.js';
import { Mask, replaceCharacters } from '../piece.js';
import type { Piece } from '../piece.js';
import { eventsOf } from '../read-events.js';

/** Giving up here keeps a file of many unclosed brackets from being searched once for each. */
const DEEPEST = 64;

interface Enclosed extends Span {
  readonly comments: readonly Span[];
}

/** The quoted scalar or flow collection at `start`, whatever its indentation, if it is closed. */
function findEnclosed(text: string, start: number): Enclosed | undefined {
  const comments: Span[] = [];
  let depth = 0;
  let startsToken = true;
  for (let at = start; at < text.length && depth < DEEPEST;) {
    const char = text[at]!;
    let next = at + 1;
    if (startsToken && (char === '"' || char === "'")) next = quotedEnd(text, at, false);
    else if (char === '[' || char === '{') depth++;
    else if (char === ']' || char === '}') depth--;
    else if (char === '#' && isGap(text, at - 1)) {
      checkMemory();
      comments.push({ start: at, end: (next = lineEnd(text, at)) });
    } else if (startsToken && (char === '!' || char === '&')) {
      while (!isGap(text, next) && !',]}'.includes(text[next]!)) next++;
    } else if (!isGap(text, at)) {
      startsToken = char === ':' && (startsToken || isGap(text, next));
    }
    if ('[{,'.includes(char)) startsToken = true;
    if (next === -1) return undefined;
    if (depth === 0) return { start, end: next, comments };
    at = next;
  }
  return undefined;
}

/** The first content inside a span on a line that has `column` spaces or fewer; -1 if none. */
function findShallowLine(text: string, { start, end }: Span, column: number): number {
  for (let line = nextLineStart(text, start); line < end; line = nextLineStart(text, line)) {
    const first = skipBlanks(text, line);
    const spaces = text.slice(line, first + 1).search(/[^ ]/);
    const isComment = text[first] === '#' && '[{'.includes(text[start]!);
    if (spaces <= column && !isBreak(text.charCodeAt(first)) && !isComment) return first;
  }
  return -1;
}

function onOneLine(text: string, { start, end, comments }: Enclosed): string {
  const mask = new Mask({ text: text.slice(start, end), offset: start, masked: true });
  for (const it of comments) mask.put(it.start - start, ' '.repeat(it.end - it.start));
  return replaceCharacters(mask.result().text, /[\r\n\t]/, ' ');
}

function warning(opening: string, start: number, end: number): Problem {
  const isFlow = opening === '[' || opening === '{';
  const code = isFlow ? 'under-indented-flow' : 'under-indented-string';
  const message = `this line of a ${isFlow ? 'flow collection' : 'quoted string'} should be indented more than the key or dash that it belongs to; strict YAML parsers refuse it`;
  return { severity: 'warning', code, message, start, end };
}

/**
 * Parsers derived from libyaml, as in Kubernetes, ignore indentation between brackets and quotes.
 * Such a value is masked as one long line, which js-yaml and `yaml` both take, and gets a warning.
 */
export function joinUnderIndented(piece: Piece, limits: Limits, problems: Problem[]): Piece {
  const { text, offset } = piece;
  const mask = new Mask(piece);
  let column = -1;
  let inScalar = false;
  for (let line = 0, at: number; line < text.length; line = nextLineStart(text, at)) {
    at = skipBlanks(text, line);
    if (endsLine(text, at) || (inScalar && at - line > column)) continue;
    const isExplicit = isIndicator(text, at, '?') || isIndicator(text, at, ':');
    if (isExplicit) column = at - line;
    const head = readHead(text, isExplicit ? skipBlanks(text, at + 1) : at);
    if (head.owner !== -1) column = head.owner - line;
    const opening = text.charAt(head.value);
    const encloses = !head.isOpen && '[{"\''.includes(opening);
    inScalar = !head.isOpen && !encloses && column !== -1;
    const value = encloses ? findEnclosed(text, head.value) : undefined;
    if (!value || !endsLine(text, skipBlanks(text, value.end))) continue;

    const shallow = findShallowLine(text, value, column);
    if (shallow !== -1) {
      const alone = {
        ...piece,
        // js-yaml wants the content after a tag or an anchor indented, even at the root.
        text: replaceCharacters(text.slice(value.start, value.end), /[\r\n]/, '\n '),
        offset: offset + value.start,
      };
      if (!Array.isArray(eventsOf(alone, limits))) continue;
      mask.put(value.start, onOneLine(text, value));
      const end = Math.min(lineEnd(text, shallow), value.end);
      problems.push(warning(opening, offset + shallow, offset + end));
    }
    at = value.end;
  }
  return mask.result();
}
