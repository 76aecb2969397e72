import { skipBlanks, skipBlanksBack, startsLine } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { isBreak, isGap } from '../characters.js';

/** A template's `{{ … }}`, `{% … %}` or `{# … #}`. */
export interface Action extends Span {
  /**
   * `if` is any action that opens a block, a loop included. `else` starts the block's next branch,
   * and `end` closes it. `silent` prints nothing, like a comment or an assignment.
   */
  readonly role: 'output' | 'silent' | 'if' | 'else' | 'end';
  /** For an `else` or an `end`: its `if`. */
  opener?: Action | undefined;
  /** For an `if`: its `end`. */
  closer?: Action | undefined;
}

const OPENING = /\{\{(?:-?\s{0,9}\/\*)?|\{%(?=[-+]?\s*[a-z])|(?<!\$)\{#/g;
const GO_WORD =
  /^\{\{-?\s*(?:(if|with)[\s(]|(range|define|block)\s+[^\s}|-]|(else)\b|(end)\s*-?\}\}|(\$\w*\s*:?=|(?:break|continue)\s*-?\}\}))/;
const JINJA_BLOCK = /^(?:if|for|macro|block|call|filter|with|autoescape|trans|raw|load_\w+)$/;

/** The end of the string at `start`. A quote that is not closed on its line is no string. */
function stringEnd(text: string, start: number): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === quote) return at + 1;
    if (quote === '`') continue;
    if (text[at] === '\\') at++;
    else if (isBreak(text.charCodeAt(at))) break;
  }
  return start + 1;
}

/** The end of the expression or statement at `start`; -1 if it is unclosed or a YAML mapping. */
export function actionEnd(text: string, start: number): number {
  const closing = text[start + 1] === '%' ? '%}' : '}}';
  let depth = 0;
  for (let at = start + 2; at < text.length;) {
    const char = text[at]!;
    if (depth <= 0 && text.startsWith(closing, at))
      return at > skipBlanks(text, start + 2) ? at + 2 : -1;
    if (char === '{' && (text[at + 1] === '{' || text[at + 1] === '%')) break;
    if (depth <= 0 && closing === '}}' && (char === '}' || (char === ':' && isGap(text, at + 1))))
      break;
    if ('([{'.includes(char)) depth++;
    else if (')]}'.includes(char)) depth--;
    at = '"\'`'.includes(char) ? stringEnd(text, at) : at + (char === '\\' ? 2 : 1);
  }
  return -1;
}

function roleOf(source: string): Action['role'] {
  if (source[1] === '{') {
    const [, branch, loop, otherwise, end, silent] = GO_WORD.exec(source) ?? [];
    if (branch ?? loop) return 'if';
    if (otherwise) return 'else';
    if (end) return 'end';
    return silent ? 'silent' : 'output';
  }
  const word = /\w+/.exec(source)![0];
  if (word.startsWith('end')) return 'end';
  if (word === 'else' || word === 'elif') return 'else';
  if (word === 'include') return 'output';
  return JINJA_BLOCK.test(word) || (word === 'set' && !source.includes('=')) ? 'if' : 'silent';
}

/** Finds the ends of template comments, and never searches the same text twice in vain. */
export class CommentEnds {
  private readonly text: string;
  private readonly exhausted = new Set<string>();

  constructor(text: string) {
    this.text = text;
  }

  /** The end of the comment that `opening` starts at `start`, or -1. */
  find(opening: string, start: number): number {
    const kind = opening === '{#' ? '#}' : '*/';
    if (this.exhausted.has(kind)) return -1;
    const closing = kind === '#}' ? /#\}/g : /\*\/\s{0,9}-?\}\}/g;
    closing.lastIndex = start + opening.length;
    if (closing.test(this.text)) return closing.lastIndex;
    this.exhausted.add(kind);
    return -1;
  }
}

/** Whether an action is a whole value. In `until: {{ end }}`, Jinja prints a variable named `end`. */
function isLoneWord(text: string, { start, end }: Span): boolean {
  return (
    !startsLine(text, start) &&
    text[skipBlanksBack(text, start) - 1] === ':' &&
    isGap(text, skipBlanks(text, end))
  );
}

export interface Actions {
  readonly actions: readonly Action[];
  /** A comment that the text leaves open: how and where it starts. */
  readonly openComment: { readonly opening: string; readonly start: number } | undefined;
}

/** The actions of a text, in order, with the parts of each block linked. */
export function findActions(text: string): Actions {
  const actions: Action[] = [];
  const open: Action[] = [];
  const comments = new CommentEnds(text);
  let openComment: Actions['openComment'];
  OPENING.lastIndex = 0;
  for (let match = OPENING.exec(text); match; match = OPENING.exec(text)) {
    checkMemory();
    const { index: start, 0: opening } = match;
    const isComment = opening !== '{{' && opening !== '{%';
    const end = isComment ? comments.find(opening, start) : actionEnd(text, start);
    OPENING.lastIndex = end === -1 ? start + 1 : end;
    if (end === -1) {
      if (isComment && startsLine(text, start)) openComment ??= { opening, start };
      continue;
    }
    let role = isComment ? 'silent' : roleOf(text.slice(start, end));
    if (role === 'end' && open.length === 0 && isLoneWord(text, { start, end })) role = 'output';
    const action: Action = { start, end, role };
    if (role === 'if') open.push(action);
    if (role === 'else') action.opener = open.at(-1);
    if (role === 'end') action.opener = open.pop();
    if (role === 'end' && action.opener) action.opener.closer = action;
    actions.push(action);
  }
  return { actions, openComment };
}
