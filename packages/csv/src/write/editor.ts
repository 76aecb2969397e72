import { editError, isValueObject, newlineAt, nextLineStart } from '@pathspan/core';
import type { Edit, Editor, EditSite, PathKey, PathspanError, Value } from '@pathspan/core';
import type { CsvOptions } from '../options.js';
import { CellNode, RowNode } from '../parse/nodes.js';
import type { TableNode } from '../parse/nodes.js';
import { quoted } from '../parse/problems.js';
import { isBlank } from '../parse/scanner.js';
import { typedValue } from '../parse/typing.js';
import { flatten } from './flatten.js';
import { NEEDS_QUOTES, Speller, textOf } from './spelling.js';

export function createEditor(options: CsvOptions): Editor {
  const readBack = (value: Value): Value => {
    if (Array.isArray(value)) return value.map(readBack);
    if (isValueObject(value)) {
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, readBack(item)]));
    }
    const text = textOf(value, options.decimal);
    return options.typed ? typedValue(text, options.decimal ?? '.') : text;
  };
  return { replace, insert, remove, readBack };
}

function tableOf(site: EditSite): TableNode {
  return site.root as TableNode;
}

function rowOf(site: EditSite): RowNode | undefined {
  const row = site.trail[0]?.node;
  return row instanceof RowNode ? row : undefined;
}

/** The text for the cell at `index` of a row, in quotes if it needs them or `model` has them. */
function spell(
  site: EditSite,
  value: Value,
  index: number,
  model?: CellNode,
  force = false,
): string {
  const { reader, items } = tableOf(site);
  if (typeof value === 'object' && value !== null) {
    throw editError('a CSV cell holds text, not a list or an object', site.node.start);
  }
  const text = textOf(value, reader.decimal);
  const speller = new Speller(reader.scanner.dialect);
  const isExposed = reader.width === 1 || (!reader.hasHeader && rowOf(site) === items[0]);
  const isQuoted =
    force ||
    (model !== undefined && model.form !== 'plain') ||
    speller.needsQuotes(text, { startsRow: index === 0, isExposed });
  const spelled = isQuoted ? speller.enclose(text) : text;
  if (spelled !== undefined) return spelled;
  throw editError(`${quoted(text)} cannot be written: ${NEEDS_QUOTES}`, site.node.start);
}

/** The cell at `index` of the row above or below, whose quotes a new cell follows. */
function neighbour(table: TableNode, row: number, index: number): CellNode | undefined {
  const cells = [row - 1, row + 1].map((near) => table.items[near]?.cells[index]);
  return cells.find((cell) => cell !== undefined && cell.end > cell.start);
}

function replace(site: EditSite, value: Value): Edit[] {
  const { node } = site;
  if (!(node instanceof CellNode)) {
    throw editError('in CSV only a cell can be set; name its row and its column', node.start);
  }
  const table = tableOf(site);
  const { cells } = rowOf(site)!;
  const { index } = node;
  const model =
    node.end > node.start ? node : neighbour(table, site.trail[0]!.key as number, index);
  // Quotes keep a row that is left with empty cells from being skipped.
  const isLastText = cells.every(
    (cell, at) => at === index || isBlank(site.text.slice(cell.start, cell.end)),
  );
  const text = spell(site, value, index, model, isLastText && isBlank(textOf(value)));
  return [{ start: node.start, end: node.end, text }];
}

function insert(site: EditSite, key: PathKey, value: Value): Edit[] {
  const row = rowOf(site);
  if (row === undefined) return appendRow(site, value);
  const table = tableOf(site);
  const { cells } = row;
  const prefix = site.trail.slice(1).map((link) => `${link.key}.`);
  const name = prefix.join('') + key;
  const values = table.reader.columns
    ? inColumnOrder(site, { [name]: value }, cells.length)
    : [value];
  const added = values.map((item, at) => {
    const index = cells.length + at;
    const model = neighbour(table, site.trail[0]!.key as number, index) ?? cells.at(-1);
    return table.reader.scanner.dialect.delimiter + spell(site, item, index, model);
  });
  return [{ start: row.end, end: row.end, text: added.join('') }];
}

/** The values of `record`, which must fill the columns from `first` on and leave no gap. */
function inColumnOrder(site: EditSite, record: Record<string, Value>, first: number): Value[] {
  const { keys } = tableOf(site).reader.columns!;
  const refuse = (reason: string): PathspanError => editError(reason, site.node.start);
  const cells = flatten(record, refuse);
  const known = new Set(keys);
  const unknown = [...cells.keys()].find((key) => !known.has(key));
  if (unknown !== undefined) {
    throw refuse(`the table has no column ${quoted(unknown)}, and one would change every row`);
  }
  const filled = keys.slice(first, first + cells.size);
  const gap = filled.find((key) => !cells.has(key));
  if (gap === undefined) return filled.map((key) => cells.get(key)!);
  throw refuse(`the earlier column ${quoted(gap)} would gain a cell too; give it a value first`);
}

function appendRow(site: EditSite, value: Value): Edit[] {
  const { text } = site;
  const { reader, items } = tableOf(site);
  const last = items.at(-1);
  if (reader.width === 0) throw editError('the file has no table to add a row to', 0);
  let values: Value[] = [];
  if (reader.columns && isValueObject(value)) values = inColumnOrder(site, value, 0);
  if (!reader.columns && Array.isArray(value)) values = value;
  if (values.length === 0) {
    const shape = reader.columns ? 'an object keyed by the columns' : 'a list of cells';
    throw editError(`a new row must be ${shape}`, site.node.start);
  }
  const models = last?.cells ?? [];
  const isEmpty = values.every((item) => isBlank(textOf(item)));
  const line = values
    .map((item, index) => spell(site, item, index, models[index], isEmpty && index === 0))
    .join(reader.scanner.dialect.delimiter);
  const newline = newlineAt(text, last?.end ?? 0);
  const start = last ? nextLineStart(text, last.end) : text.length;
  const startsLine = /[\r\n]/.test(text[start - 1]!);
  return [{ start, end: start, text: startsLine ? line + newline : newline + line }];
}

function remove({ node, text }: EditSite): Edit[] {
  if (node instanceof RowNode) {
    return [{ start: node.lineStart, end: nextLineStart(text, node.end), text: '' }];
  }
  const reason = 'in CSV only a whole row can be deleted; to empty a cell, set it to ""';
  throw editError(reason, node.start);
}
