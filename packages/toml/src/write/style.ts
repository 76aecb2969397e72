import {
  editError,
  indentAt,
  newlineAt,
  reindent,
  startsLine,
  type EditSite,
  type Node,
  type PathKey,
  type Value,
} from '@pathspan/core';
import { canonicalDate, looksLikeDate } from '../parse/dates.js';
import { Table, TomlString } from '../parse/nodes.js';
import { dateKind } from '../parse/read-statement.js';
import { spellItems, spellLines, spellValue, spreadItems, type Style } from './spell.js';

const FLOAT = /^[+-]?(?:[\d_]+[.eE]|inf|nan)/;

/** How many of a collection's last members are looked at for its quotes. */
const MAX_NEIGHBOURS = 50;

function lastString(node: Node): Node | undefined {
  let near = [node];
  if (node.kind === 'sequence') near = node.items.slice(-MAX_NEIGHBOURS);
  if (node.kind === 'mapping') near = node.entries.slice(-MAX_NEIGHBOURS).map(({ value }) => value);
  return near.findLast((member) => member instanceof TomlString);
}

/** Takes each trait from the nearest node, on the way to the root, that shows it. */
export function styleAt({ text, node, trail }: EditSite): Style {
  let equals: string | undefined;
  let string: Node | undefined;
  for (const near of [node, ...trail.map(({ parent }) => parent).reverse()]) {
    // A new table goes beside the last one, and takes its style.
    const last = near.kind === 'sequence' ? near.items.at(-1) : undefined;
    const model = last instanceof Table ? last : near;
    const pair = model instanceof Table ? model.pairs.at(-1) : undefined;
    equals ??= pair && (text[pair.keys.at(-1)!.end] === '=' ? '=' : ' = ');
    string ??= lastString(model);
  }
  return { equals: equals ?? ' = ', literal: string !== undefined && text[string.start] === "'" };
}

/** Spells a value in the manner of `model`: its date type, decimal point, quotes or line breaks. */
export function spellLike(site: EditSite, model: Node, value: Value, path: PathKey[]): string {
  const { text } = site;
  const style = styleAt(site);
  const written = text.slice(model.start, model.end);
  if (typeof value === 'string' && model.tag) {
    if (looksLikeDate(value) && dateKind(value) === model.tag.name) {
      if (canonicalDate(value) === value) return value;
      throw editError(
        `as a date this reads back as ${canonicalDate(value)}; give that`,
        model.start,
      );
    }
  } else if (typeof value === 'string' && value.includes('\n') && /^(?:"""|''')/.test(written)) {
    return spellLines(value, style.literal, path).replaceAll('\n', newlineAt(text, model.start));
  } else if (Array.isArray(value) && value.length > 0 && model.kind === 'sequence') {
    const last = model.items.at(-1);
    if (last && startsLine(text, last.start)) {
      const indent = indentAt(text, model.start);
      const unit = indentAt(text, last.start).slice(indent.length);
      const block = spreadItems(spellItems(value, style, path), unit);
      return reindent(block, indent, newlineAt(text, model.start));
    }
  }
  const plain = spellValue(value, style, path);
  return typeof value === 'number' && FLOAT.test(written) && !FLOAT.test(plain)
    ? `${plain}.0`
    : plain;
}
