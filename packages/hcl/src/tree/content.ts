import { TextMap } from '@pathspan/core';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';
import { templateParts } from './template-parts.js';
import { isTemplate, unwrap } from './values.js';

/**
 * A string's content, for paths into a document inside it. A directive can add, drop or repeat any
 * part of that document, so the text decides nothing if one stands outside the document's strings.
 */
export function stringContent(tape: Tape, expression: number): TextMap | undefined {
  let record = expression;
  while (tape.kind(record) === Kind.Parentheses && tape.first(record) < tape.after(record)) {
    record = unwrap(tape, tape.first(record));
  }
  if (!isTemplate(tape, record)) return undefined;

  const map = new TextMap(tape.text);
  let inQuotes = false;
  let depth = 0;
  let holeStart = 0;
  for (const part of templateParts(tape, record)) {
    if (typeof part !== 'number') {
      const line = part.map(({ text }) => text).join('');
      if (depth > 0 && /["\n]/.test(line)) return undefined;
      inQuotes = endsInQuotes(line, inQuotes);
      if (depth === 0) for (const { text, start, end } of part) map.put(text, start, end);
      continue;
    }
    const kind = tape.kind(part);
    if (kind !== Kind.Interpolation && !inQuotes) return undefined;
    if (depth === 0) holeStart = tape.start(part);
    if (kind === Kind.If || kind === Kind.For) depth++;
    else if (kind === Kind.EndIf || kind === Kind.EndFor) depth--;
    if (depth === 0) map.hole(holeStart, tape.end(part));
  }
  return map;
}

/** Whether a double quote is open after `text`. None stays open across a line break. */
function endsInQuotes(text: string, startsInQuotes: boolean): boolean {
  let isOpen = startsInQuotes;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') isOpen = !isOpen;
    else if (text[at] === '\n') isOpen = false;
    else if (text[at] === '\\' && isOpen) at++;
  }
  return isOpen;
}
