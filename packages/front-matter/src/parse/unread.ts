import { lineEnd, type Problem, type Span } from '@pathspan/core';
import { findBlock } from './fences.js';

/** Blank lines, indentation and HTML comments, which some site generators skip before front matter. */
const PREAMBLE = /^\s*(?:<!--[^]*?-->\s*)*/;

/** How other kinds of front matter start, each with its description. */
const FOREIGN: readonly (readonly [RegExp, (opener: string) => string])[] = [
  [/^(?:---[a-z]+|;;;)(?=[ \t]*[\r\n])/i, (opener) => `front matter after '${opener}'`],
  // A longer fence, one with a comment, or one that is never closed, with a key on the next line.
  [
    /^(?:-{3,}|\+{3,})[ \t]*(?:#[^\r\n]*)?(?=\r?\n[\w-]+(?::\s| *=))/,
    (opener) => `front matter after '${opener.trimEnd()}'`,
  ],
  // In MDX and in templates a brace starts an expression, but then no quoted key follows.
  [/^\{(?=\s*(?:"[^\r\n]*"\s*:|\}[ \t]*(?:[\r\n]|$)))/, () => 'JSON front matter without fences'],
  [/^#\+\w+:/, () => "Org mode's front matter"],
];

/** Front matter that a site generator may read and this adapter does not. */
export interface Unread extends Problem {
  /** The subject of a sentence about it. */
  readonly subject: string;
  /** The end of such a sentence, from its semicolon on. */
  readonly advice: string;
}

function unread(subject: string, advice: string, span: Span): Unread {
  const message = `${subject} is not read${advice}`;
  return { severity: 'warning', code: 'foreign-front-matter', message, subject, advice, ...span };
}

/** For a text that does not start with a known fence: the front matter that it seems to have anyway. */
export function findUnread(text: string): Unread | undefined {
  const start = PREAMBLE.exec(text)![0].length;
  const rest = text.slice(start);
  if (findBlock(rest)?.bodyStart !== undefined) {
    const subject = 'front matter that does not start on the first line';
    const span = { start, end: lineEnd(text, start) };
    return unread(subject, '; remove what stands before it', span);
  }
  for (const [pattern, describe] of FOREIGN) {
    const opener = pattern.exec(rest)?.[0];
    if (opener === undefined) continue;
    const advice =
      opener === '{'
        ? "; put it between the lines '---json' and '---'"
        : '; use YAML, TOML or JSON between the usual fences';
    return unread(describe(opener), advice, {
      start,
      end: start + opener.length,
    });
  }
  return undefined;
}
