import { indentAt, newlineAt } from '@pathspan/core';
import type { Edit } from '@pathspan/core';
import { escapeSigils } from '../parse/escapes.js';
import type { Tape } from '../parse/tape.js';
import { contentSpan } from '../tree/template-parts.js';

/** Gives a heredoc new lines, if it can hold exactly `value`. */
export function refillHeredoc(tape: Tape, record: number, value: string): Edit | undefined {
  const { text } = tape;
  if (!value.endsWith('\n') || /(?![\n\t])[\p{Cc}\p{Cs}]/u.test(value)) return undefined;
  const { start, end } = contentSpan(tape, record);
  const marker = text.slice(end, tape.end(record)).trim();
  const lines = escapeSigils(value).slice(0, -1).split('\n');
  if (lines.some((line) => line.trim() === marker)) return undefined;

  let indent = '';
  if (text[tape.start(record) + 2] === '-') {
    // `<<-` would take away an indent that all lines share.
    if (!lines.some((line) => /^\S/.test(line))) return undefined;
    indent = smallestIndent(text.slice(start, end)) ?? indentAt(text, end);
  }
  const newline = newlineAt(text, tape.start(record));
  const written = lines.map((line) => (/\S/.test(line) ? indent : '') + line + newline);
  return { start, end, text: written.join('') };
}

function smallestIndent(content: string): string | undefined {
  let smallest: string | undefined;
  for (const [indent] of content.matchAll(/^[ \t]*(?=\S)/gm)) {
    if (smallest === undefined || indent.length < smallest.length) smallest = indent;
  }
  return smallest;
}
