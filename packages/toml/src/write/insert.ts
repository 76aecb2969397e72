import {
  appendMember,
  editError,
  isValueObject,
  type Edit,
  type EditSite,
  type PathKey,
  type SequenceNode,
  type Value,
} from '@pathspan/core';
import { prependMember } from '@pathspan/core/adapter';
import { isInline, Table, TableArray } from '../parse/nodes.js';
import { bracesOf, bracketed, headersOf, keyIn } from './definitions.js';
import { LineEdits } from './line-edits.js';
import {
  fitsHeaders,
  spellHeader,
  spellKey,
  spellPair,
  spellTables,
  spellValue,
  type Style,
} from './spell.js';
import { spellLike, styleAt } from './style.js';

export const ONLY_TABLES =
  'an array with [[headers]] holds only tables; set the whole array to mix in other values';

export function pathOf({ trail }: EditSite): PathKey[] {
  return trail.map(({ key }) => key);
}

export function insert(site: EditSite, key: PathKey, value: Value): Edit[] {
  const { text, node } = site;
  if (node instanceof Table) {
    const braces = bracesOf(site);
    if (braces) return insertInBraces(site, braces, String(key), value);
  } else if (isInline(node)) {
    return appendItem(site, node as SequenceNode, value);
  }

  const lines = new LineEdits(text);
  const isTable = fitsHeaders(value) && !Array.isArray(value);
  if (node instanceof TableArray && !isTable) throw editError(ONLY_TABLES, node.start);
  if (fitsHeaders(value) && takesHeaders(site, value)) {
    addTables(lines, site, spellTables(value, styleAt(site), [...pathOf(site), key]));
  } else {
    addPair(lines, site, String(key), value);
  }
  return lines.finish();
}

export function insertBefore(site: EditSite, value: Value): Edit[] {
  const { text, node } = site;
  const { parent, key } = site.trail.at(-1)!;
  if (!(parent instanceof TableArray)) {
    const item = spellLike(site, node, value, pathOf(site));
    return prependMember(text, bracketed(parent as SequenceNode), Number(key), item);
  }
  if (!fitsHeaders(value) || Array.isArray(value)) throw editError(ONLY_TABLES, parent.start);
  const lines = new LineEdits(text);
  const tables = spellTables(value, styleAt(site), pathOf(site)).join('\n\n');
  const previous = parent.items[Number(key) - 1];
  if (previous) lines.addTables((previous.extent ?? previous).end, tables, previous.start);
  else lines.addBeforeTable(node.start, tables);
  return lines.finish();
}

function appendItem(site: EditSite, node: SequenceNode, value: Value): Edit[] {
  const path = [...pathOf(site), node.items.length];
  const last = node.items.at(-1);
  const item =
    last?.tag && typeof value === 'string'
      ? spellLike(site, last, value, path)
      : spellValue(value, styleAt(site), path);
  return appendMember(site.text, bracketed(node), item);
}

function insertInBraces(site: EditSite, braces: Table, key: string, value: Value): Edit[] {
  const pair = dottedLead(site) + spellPair(key, value, styleAt(site), pathOf(site));
  const { text } = site;
  const { start, end } = braces;
  if (/^\{[ \t]*\}$/.test(text.slice(start, end))) return [{ start, end, text: `{ ${pair} }` }];
  return appendMember(text, bracketed(braces), pair);
}

/** What the keys of a dotted table start with. */
function dottedLead(site: EditSite): string {
  const table = site.node as Table;
  if (table.form !== 'dotted') return '';
  const { start, end } = keyIn(table.pairs.at(-1)!, site);
  return `${site.text.slice(start, end)}.`;
}

/** A new table is written like the last one beside it, and else under a header. */
function takesHeaders({ node }: EditSite, value: Value): boolean {
  if (!(node instanceof Table)) return true;
  if (node.form === 'dotted') return false;
  const sibling = node.entries.findLast((entry) =>
    Array.isArray(value)
      ? entry.value.kind === 'sequence' && entry.value.items[0] instanceof Table
      : entry.value instanceof Table,
  )?.value;
  return (
    !sibling || !(isInline(sibling) || (sibling instanceof Table && sibling.form === 'dotted'))
  );
}

function addTables(lines: LineEdits, { node }: EditSite, blocks: readonly string[]): void {
  const { start, end } = node.extent ?? node;
  const model = node instanceof TableArray ? node.items.at(-1) : headersOf(node).at(-1);
  if (start === end) lines.addAtEnd(blocks.join('\n\n'));
  else lines.addTables(end, blocks.join('\n\n'), (model ?? node).start);
}

/** A pair for each value below an object, with dotted keys. */
function dottedPairs(key: string, value: Value, style: Style, path: PathKey[]): string[] {
  const entries = isValueObject(value) ? Object.entries(value) : [];
  if (entries.length === 0) return [spellPair(key, value, style, path)];
  return entries
    .flatMap(([inner, member]) => dottedPairs(inner, member, style, [...path, key]))
    .map((pair) => `${spellKey(key, path)}.${pair}`);
}

/** Adds `key = value` to a table that is not written in braces. */
export function addPair(lines: LineEdits, site: EditSite, key: string, value: Value): void {
  const table = site.node as Table;
  const style = styleAt(site);
  const path = pathOf(site);
  const last = table.pairs.at(-1);
  const followsDots = last !== undefined && last.keys.length > 1 && !(last.value instanceof Table);
  const pairs = followsDots
    ? dottedPairs(key, value, style, path)
    : [spellPair(key, value, style, path)];
  const block = pairs.map((pair) => dottedLead(site) + pair).join('\n');

  if (last) lines.addBelow(last.end, block, last.start);
  else if (table.form === 'header') lines.addBelow(table.start, block, table.start);
  else if (table.entries.length === 0) lines.addAtEnd(block);
  else if (table.form === 'root') lines.addBeforeTable(table.start, block);
  else lines.addBeforeTable(table.start, `${spellHeader(path)}\n${block}`);
}
