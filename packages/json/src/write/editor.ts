import {
  appendMember,
  editError,
  hasMemberLines,
  indentAt,
  memberSpans,
  newlineAt,
  reindent,
  removeMember,
  startsLine,
  type Bracketed,
  type CollectionNode,
  type Edit,
  type Editor,
  type EditSite,
  type Entry,
  type MappingNode,
  type ParseContext,
  type PathKey,
  type Span,
  type Value,
} from '@pathspan/core';
import { prependMember } from '@pathspan/core/adapter';
import { namedDialect } from '../dialect.js';
import { joinMembers, spellEntry, spellValue } from './spell.js';
import { stringify } from './stringify.js';
import { isSpread, styleAt } from './style.js';

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;

// Kept for each collection, since many edits may concern its members.
const lists = new WeakMap<CollectionNode, Bracketed>();
const entryIndexes = new WeakMap<MappingNode, Map<Entry, number>>();

function bracketed(node: CollectionNode): Bracketed {
  const { start, end } = node;
  const list = lists.get(node) ?? { start, end, members: memberSpans(node), comment: COMMENT };
  lists.set(node, list);
  return list;
}

/** A collection keeps its layout; anything else takes its parent's. So a root on one line stays. */
function spreads({ text, node, trail }: EditSite): boolean {
  const parent = trail.at(-1)?.parent;
  return isSpread(text, node) ?? (parent !== undefined && isSpread(text, parent) === true);
}

function overwrite(text: string, { start, end }: Span, block: string): Edit[] {
  // Finding a line's start and end takes long on a minified file, where nothing needs them.
  if (!block.includes('\n')) return [{ start, end, text: block }];
  return [{ start, end, text: reindent(block, indentAt(text, start), newlineAt(text, start)) }];
}

function replace(site: EditSite, value: Value): Edit[] {
  return overwrite(site.text, site.node, spellValue(value, styleAt(site), spreads(site)));
}

function insert(site: EditSite, key: PathKey, value: Value): Edit[] {
  const { text, node } = site;
  if (node.kind !== 'mapping' && node.kind !== 'sequence') {
    throw editError('only an object or an array takes members', node.start);
  }
  const style = styleAt(site);
  const spell = (spread: boolean): string =>
    node.kind === 'mapping'
      ? spellEntry(String(key), value, style, spread)
      : spellValue(value, style, spread);

  const list = bracketed(node);
  const inside = { start: node.start + 1, end: node.end - 1 };
  if (/^[ \t]*$/.test(text.slice(inside.start, inside.end))) {
    const padding = node.kind === 'mapping' ? style.objectPadding : style.arrayPadding;
    const spread = spreads(site);
    return overwrite(text, inside, joinMembers([spell(spread)], padding, style, spread));
  }

  const last = list.members.at(-1);
  // A new item looks like the one before it, also in `[{` … `}, {` … `}]`.
  const lastItem = node.kind === 'sequence' ? node.items.at(-1) : undefined;
  const spread = (lastItem && isSpread(text, lastItem)) ?? hasMemberLines(text, list);
  if (last && !startsLine(text, last.start)) {
    return overwrite(text, { start: last.end, end: last.end }, style.comma + spell(spread));
  }
  return appendMember(text, list, spell(spread), style.indent);
}

function insertBefore(site: EditSite, value: Value): Edit[] {
  const { parent, key } = site.trail.at(-1)!;
  const item = spellValue(value, styleAt(site), spreads(site));
  return prependMember(site.text, bracketed(parent), Number(key), item);
}

function remove({ text, trail, node }: EditSite): Edit[] {
  const link = trail.at(-1);
  if (!link) throw editError('the root cannot be removed', node.start);
  const { parent, key, entry } = link;
  if (parent.kind === 'sequence') return removeMember(text, bracketed(parent), Number(key));
  const indexes =
    entryIndexes.get(parent) ?? new Map(parent.entries.map((each, index) => [each, index]));
  entryIndexes.set(parent, indexes);
  return removeMember(text, bracketed(parent), indexes.get(entry!)!);
}

/** Writes below the comments that the text may hold. */
function create(text: string, value: Value, context: ParseContext): Edit[] {
  const dialect = namedDialect(context) ?? 'json';
  const written = stringify([value], { format: dialect === 'lines' ? 'jsonl' : dialect });
  const block = startsLine(text, text.length) ? written : `\n${written}`;
  return [{ start: text.length, end: text.length, text: reindent(block, '', newlineAt(text, 0)) }];
}

export const editor: Editor = { replace, insert, insertBefore, remove, create };
