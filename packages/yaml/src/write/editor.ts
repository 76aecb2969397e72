import {
  appendMember,
  lineEnd,
  lineStart,
  newlineAt,
  nextLineStart,
  reindent,
  removeMember,
  setKey,
  skipBlanks,
  skipBlanksBack,
  startsLine,
  wholeLines,
} from '@pathspan/core';
import type {
  Bracketed,
  CollectionNode,
  Edit,
  Editor,
  EditSite,
  Link,
  PathKey,
  SequenceNode,
  Value,
  ValueObject,
} from '@pathspan/core';
import { prependMember } from '@pathspan/core/adapter';
import { isGap } from '../parse/characters.js';
import { habitsAt } from './habits.js';
import {
  columnOf,
  flowMembers,
  isBracketed,
  lastChild,
  lastLineEnd,
  memberStart,
} from './places.js';
import { admitsBlockScalar, isInFlow, replace } from './replace.js';
import { keepPlain } from './scalars.js';
import { spellValue } from './spell-value.js';
import { DEFAULT_STYLE } from './stringify.js';
import { keepBlocks, refuseConditional } from './template-blocks.js';
import { isLeftToLogic, refuseTemplated, startsWithLogic, templateTail } from './template-lines.js';

const COMMENT = /#[^\r\n]*/y;

/** Worked out once for all the members that one wildcard names. */
const flowLists = new WeakMap<CollectionNode, Bracketed>();

function bracketed(text: string, node: CollectionNode): Bracketed {
  const { start, end } = node;
  const list = flowLists.get(node) ?? {
    start,
    end,
    members: flowMembers(text, node),
    comment: COMMENT,
  };
  flowLists.set(node, list);
  return list;
}

/** A collection of just this member. */
function holding(key: PathKey, value: Value): Value {
  if (typeof key === 'number') return [value];
  const object: ValueObject = {};
  setKey(object, key, value);
  return object;
}

/** The end of the last line that belongs to a block collection's last member. */
function appendingPlace(site: EditSite, node: CollectionNode, column: number): number {
  const { text, trail } = site;
  const link = trail.at(-1);
  const start = link ? memberStart(text, link) : node.start;
  let end = templateTail(site, { start, end: node.end }, column) ?? lastLineEnd(text, node);
  for (let line = nextLineStart(text, end); line < text.length; line = nextLineStart(text, line)) {
    const first = skipBlanks(text, line);
    const isEmpty = isGap(text, first);
    if (!isEmpty && (text[first] !== '#' || first - line <= column)) break;
    if (!isEmpty) end = lineEnd(text, first);
  }
  return end;
}

function insert(site: EditSite, key: PathKey, value: Value): Edit[] {
  const { text } = site;
  const node = site.node as CollectionNode;
  const habits = habitsAt(site, node);
  if (isBracketed(text, node) || isInFlow(site)) {
    const member = spellValue(holding(key, value), { ...habits, flow: true })
      .slice(1, -1)
      .trim();
    if (isBracketed(text, node)) {
      refuseConditional(site, node.start, lastChild(node)?.end ?? node.start);
      return appendMember(text, bracketed(text, node), member, ' '.repeat(habits.indent));
    }
    // The pair in `[a: 1]` needs braces to hold a second key.
    const { start, end } = node;
    return [{ start, end, text: `{${text.slice(start, end)}, ${member}}` }];
  }
  const column = columnOf(text, node);
  const at = appendingPlace(site, node, column);
  const followsFlow = node.kind === 'sequence' && isBracketed(text, lastChild(node)!);
  const member = followsFlow
    ? `- ${spellValue(value, { ...habitsAt(site, lastChild(node)!), flow: true })}`
    : spellValue(holding(key, value), { ...habits, blocks: admitsBlockScalar(text, at, column) });
  return [
    { start: at, end: at, text: reindent(`\n${member}`, ' '.repeat(column), newlineAt(text, at)) },
  ];
}

function insertBefore(site: EditSite, value: Value): Edit[] {
  const { text, node } = site;
  const link = site.trail.at(-1)!;
  const list = link.parent as SequenceNode;
  const index = link.key as number;
  const habits = habitsAt(site, list);
  refuseConditional(site, site.trail.at(-2)?.entry?.keyEnd ?? list.start, node.start);
  if (isBracketed(text, list)) {
    const item = spellValue([value], { ...habits, flow: true })
      .slice(1, -1)
      .trim();
    return prependMember(text, bracketed(text, list), index, item);
  }
  const column = columnOf(text, list);
  const indent = ' '.repeat(column);
  const dash = memberStart(text, link);
  const newline = newlineAt(text, dash);
  const item = isBracketed(text, node)
    ? `- ${spellValue(value, { ...habitsAt(site, node), flow: true })}`
    : spellValue([value], habits);
  // The comments right above an item belong to it.
  let at = dash;
  while (startsLine(text, at) && at > column) {
    const above = lineStart(text, lineStart(text, at) - newline.length);
    if (above < (list.items[index - 1]?.end ?? 0) || !text.startsWith(`${indent}#`, above)) break;
    at = above + column;
  }
  return [{ start: at, end: at, text: reindent(`${item}\n`, indent, newline) }];
}

/** Takes out the first member of a collection that starts on its parent's line, as in `- a: 1`. */
function removeCompact(text: string, link: Link, start: number): Edit[] {
  const { parent } = link;
  const entry = parent.kind === 'mapping' ? parent.entries[1] : undefined;
  const node = parent.kind === 'mapping' ? entry!.value : parent.items[1]!;
  const next = memberStart(text, { parent, key: 1, entry, node });
  const end = lineEnd(text, link.node.end);
  if (text.slice(end, next).trim() === '') return [{ start, end: next, text: '' }];
  return [{ start: skipBlanksBack(text, start), end, text: '' }];
}

function remove(site: EditSite): Edit[] {
  const { text, trail, node } = site;
  const link = trail.at(-1)!;
  const { parent, entry } = link;
  const members = parent.kind === 'mapping' ? parent.entries : parent.items;
  if (isBracketed(text, parent)) {
    const index = entry ? (members as readonly unknown[]).indexOf(entry) : (link.key as number);
    return removeMember(text, bracketed(text, parent), index);
  }
  // Where a template's logic stands around the last member, `{}` would be in the way of what it prints.
  const above = trail.at(-2);
  const isInLogic = above && parent.logic && startsWithLogic(text, above);
  if (members.length === 1 && !isInLogic) {
    const outer = { ...site, trail: trail.slice(0, -1), node: parent };
    return replace(outer, parent.kind === 'mapping' ? {} : [], true);
  }
  const start = memberStart(text, link);
  refuseTemplated(site, start, columnOf(text, parent));
  if (startsLine(text, start))
    return [{ ...wholeLines(text, { start, end: lastLineEnd(text, node) }), text: '' }];
  // What stands before a member that shares its line is a dash, or a template's logic.
  if (text[skipBlanksBack(text, start) - 1] === '}') return [{ start, end: node.end, text: '' }];
  return removeCompact(text, link, start);
}

function create(text: string, value: Value): Edit[] {
  const newline = newlineAt(text, 0);
  const opening = text === '' || /[\r\n]$/.test(text) ? '' : newline;
  const written = reindent(`${spellValue(value, DEFAULT_STYLE)}\n`, '', newline);
  return [{ start: text.length, end: text.length, text: opening + written }];
}

export const editor: Editor = {
  replace: (site, value) => replace(site, value),
  insert,
  insertBefore,
  remove,
  create,
  review: keepPlain,
  check: keepBlocks,
  standsForEmpty: isLeftToLogic,
};
