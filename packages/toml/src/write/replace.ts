import {
  editError,
  isValueObject,
  type Edit,
  type EditSite,
  type Value,
  type ValueObject,
} from '@pathspan/core';
import { isInline, Table, TableArray } from '../parse/nodes.js';
import { bracesOf, bracketed, headersOf, keyIn, parentSite, removeMembers } from './definitions.js';
import { addPair, ONLY_TABLES, pathOf } from './insert.js';
import { LineEdits } from './line-edits.js';
import { fitsHeaders, spellBody, spellRoot, spellTables, spellValue } from './spell.js';
import { spellLike, styleAt } from './style.js';

export function replace(site: EditSite, value: Value): Edit[] {
  const { text, node } = site;
  if (isInline(node)) {
    return [{ start: node.start, end: node.end, text: spellLike(site, node, value, pathOf(site)) }];
  }
  if (node instanceof Table && node.form === 'dotted') return replaceDotted(site, node, value);

  const lines = new LineEdits(text);
  if (site.trail.length === 0) replaceRoot(lines, site, value);
  else if (node instanceof Table && node.form === 'header' && isValueObject(value)) {
    replaceBody(lines, site, node, value);
  } else replaceHeaders(lines, site, value);
  return lines.finish();
}

/** The first of its pairs takes the value, and the others go. */
function replaceDotted(site: EditSite, table: Table, value: Value): Edit[] {
  const [first, ...others] = table.pairs;
  const style = styleAt(site);
  const span = { start: keyIn(first!, site).end, end: first!.end };
  const text = style.equals + spellValue(value, style, pathOf(site));
  const braces = bracesOf(site);
  if (braces) return [{ ...span, text }, ...removeMembers(site.text, bracketed(braces), others)];

  const lines = new LineEdits(site.text);
  lines.overwrite(span, text);
  for (const pair of others) lines.cut(pair);
  for (const header of headersOf(table)) lines.cutTable(header);
  return lines.finish();
}

function replaceRoot(lines: LineEdits, site: EditSite, value: Value): void {
  const { node } = site;
  const block = spellRoot(value, styleAt(site));
  if (node.start === node.end) return lines.addAtEnd(block);
  lines.addAbove(node.start, block);
  lines.cut(node);
}

/** The header stays, with its comment. */
function replaceBody(lines: LineEdits, site: EditSite, table: Table, value: ValueObject): void {
  const { pairs, blocks } = spellBody(value, styleAt(site), pathOf(site));
  const first = table.pairs[0];
  lines.addBelow(table.start, pairs.join('\n'), (first ?? table).start);
  for (const block of blocks) lines.addBelow(table.end, `\n${block}`, table.start);
  if (first) lines.cut({ start: first.start, end: table.end });
  for (const header of headersOf(table)) if (header !== table) lines.cutTable(header);
}

function replaceHeaders(lines: LineEdits, site: EditSite, value: Value): void {
  const { parent, key } = site.trail.at(-1)!;
  if (parent instanceof TableArray) throw editError(ONLY_TABLES, site.node.start);
  const [first, ...others] = headersOf(site.node);
  if (fitsHeaders(value)) {
    lines.addAbove(first!.start, spellTables(value, styleAt(site), pathOf(site)).join('\n\n'));
    lines.cut(first!);
  } else {
    addPair(lines, parentSite(site), String(key), value);
    lines.cutTable(first!);
  }
  for (const header of others) lines.cutTable(header);
}
