import { editError, lineEnd, nextLineStart, skipBlanks } from '@pathspan/core';
import type { EditSite, Link, Node, ScalarNode, Span } from '@pathspan/core';
import { skipTrivia } from '../parse/characters.js';
import { outputColumn } from '../parse/template/lines.js';
import { ActionIndex } from './template-blocks.js';

// A template's lines of logic are in no value, so core's check of an edit cannot see them harmed.

function startsAction(text: string, offset: number): boolean {
  return /^\{[{%#]/.test(text.slice(offset, offset + 2));
}

/**
 * The end of the lines of actions that go on with a value after `end`: those that print at `column`
 * or deeper, and those that close a block which was opened after `start`.
 */
export function templateTail(
  site: EditSite,
  { start, end }: Span,
  column: number,
): number | undefined {
  const { text } = site;
  const from = nextLineStart(text, end);
  if (!startsAction(text, skipTrivia(text, from))) return undefined;
  let tail: number | undefined;
  for (const line of ActionIndex.of(site).linesFrom(from)) {
    if (text[line.first] === '#') continue;
    if (line.literal < line.end) break;
    const { role, opener } = line.actions.at(-1)!;
    if (opener && opener.start < start) break;
    const prints = line.actions.some((action) => action.role === 'output');
    if (prints && outputColumn(text, line) < column) break;
    if (prints || (role === 'end' && opener && opener.start < (tail ?? end))) tail = line.end;
  }
  return tail;
}

/** The first action from `start` to the end of `node` that is part of no key or scalar. */
function findLogic(text: string, start: number, node: Node): number | undefined {
  let at = start;
  const passTo = ({ start: next, end }: Span): number | undefined => {
    for (at = skipTrivia(text, at); at < next; at = skipTrivia(text, at + 1)) {
      if (startsAction(text, at)) return at;
    }
    at = end;
    return undefined;
  };
  const visit = (inner: Node): number | undefined => {
    if (inner.kind === 'scalar' || inner.kind === 'alias') return passTo(inner);
    const members =
      inner.kind === 'mapping' ? inner.entries : inner.items.map((value) => ({ value }));
    for (const member of members) {
      const key = 'keyStart' in member ? { start: member.keyStart, end: member.keyEnd } : undefined;
      const found = (key && passTo(key)) ?? visit(member.value);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  return visit(node);
}

/** Whether a value is empty, and a template's action follows it. */
export function isLeftToLogic(text: string, node: ScalarNode): boolean {
  return node.start === node.end && startsAction(text, skipTrivia(text, node.end));
}

/** Whether a template's action is the first thing after an entry's colon. */
export function startsWithLogic(text: string, { entry }: Link): boolean {
  const colon = entry ? skipTrivia(text, entry.keyEnd) : -1;
  return text[colon] === ':' && startsAction(text, skipTrivia(text, colon + 1));
}

/** Refuses to take away a value, written from `start` on, that a template's logic is part of. */
export function refuseTemplated(site: EditSite, start: number, column: number): void {
  const { text, node } = site;
  const rest = skipBlanks(text, node.end);
  const onLastLine = rest < lineEnd(text, rest) && startsAction(text, rest) ? rest : undefined;
  const isOpenEnded = node.kind !== 'scalar' || node.start === node.end;
  const found =
    findLogic(text, start, node) ??
    (isOpenEnded
      ? (onLastLine ?? templateTail(site, { start, end: node.end }, column + 1))
      : undefined);
  if (found === undefined) return;
  throw editError(
    "the template's logic is part of this value and would be lost; edit the entries inside it instead",
    start,
  );
}
