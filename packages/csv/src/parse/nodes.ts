import { TextMap } from '@pathspan/core';
import type {
  Entry,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  Span,
  Value,
} from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import type { CellForm } from './scanner.js';
import type { TableReader } from './table-reader.js';

/** The least that a cell takes in the heap. */
const CELL_BYTES = 80;
/** Rows are gathered in pages, because one long list would grow in steps that the heap may not hold. */
const PAGE = 4096;

/** The root. Its rows are only spans until someone looks inside. */
export class TableNode implements SequenceNode {
  readonly kind = 'sequence';
  readonly start: number;
  readonly end: number;
  readonly items: readonly (RecordNode | ListNode)[];
  readonly header: SequenceNode['header'];
  readonly text: string;
  readonly reader: TableReader;

  constructor(text: string, reader: TableReader) {
    this.text = text;
    this.reader = reader;
    reader.load(text, true);
    let filled = 0;
    const pages: (RecordNode | ListNode)[][] = [];
    const page: (RecordNode | ListNode)[] = [];
    while (reader.nextRow()) {
      checkMemory();
      if (page.push(this.row(reader.rowStart, reader.scanner.span)) === PAGE)
        pages.push(page.splice(0));
      filled = Math.max(filled, reader.scanner.count);
    }
    checkMemory(8 * PAGE * pages.length);
    this.items = pages.length === 0 ? page : pages[0]!.concat(...pages.slice(1), page);
    this.header = reader.columns && { names: reader.columns.keys, filled };
    this.start = this.items[0]?.start ?? 0;
    this.end = this.items.at(-1)?.end ?? 0;
  }

  peek(index: number): Node {
    const row = this.items[index]!;
    return this.row(row.lineStart, row);
  }

  private row(lineStart: number, span: Span): RecordNode | ListNode {
    return new (this.reader.columns ? RecordNode : ListNode)(this, lineStart, span);
  }
}

export class CellNode implements ScalarNode {
  readonly start: number;
  readonly end: number;
  readonly value: Value;
  readonly form: CellForm;
  /** Its column, counted from 0. */
  readonly index: number;
  private readonly table: TableNode;

  /** A cell of the row that the table's scanner holds. */
  constructor(table: TableNode, index: number) {
    const { scanner } = table.reader;
    this.start = scanner.starts[index]!;
    this.end = scanner.ends[index]!;
    this.value = table.reader.cellValue(index);
    this.form = scanner.forms[index]!;
    this.index = index;
    this.table = table;
  }

  get kind(): 'scalar' {
    return 'scalar';
  }

  content(): TextMap | undefined {
    const { value, table } = this;
    if (typeof value !== 'string') return undefined;
    const map = new TextMap(table.text);
    if (this.form === 'plain') return map.copy(this.start, this.end);
    const { scanner } = table.reader;
    let from = this.start + 1;
    for (let at = from; at < this.end - 1; at++) {
      if (!scanner.isEscape(at)) continue;
      map.copy(from, at).put(table.text[at + 1]!, at, at + 2);
      from = ++at + 1;
    }
    return map.copy(from, this.end - 1);
  }
}

export abstract class RowNode implements Span {
  readonly start: number;
  readonly end: number;
  /** Before `start` where blanks are trimmed. */
  readonly lineStart: number;
  protected readonly table: TableNode;
  private scanned: CellNode[] | undefined;

  constructor(table: TableNode, lineStart: number, { start, end }: Span) {
    this.start = start;
    this.end = end;
    this.lineStart = lineStart;
    this.table = table;
  }

  /** From left to right. */
  get cells(): readonly CellNode[] {
    return (this.scanned ??= this.scan());
  }

  private scan(): CellNode[] {
    const { table } = this;
    const { scanner } = table.reader;
    scanner.scan(table.text, this.lineStart, true);
    checkMemory(CELL_BYTES * scanner.count);
    const cells: CellNode[] = [];
    for (let index = 0; index < scanner.count; index++) {
      checkMemory();
      cells.push(new CellNode(table, index));
    }
    return cells;
  }
}

/** A row of a table without column names. */
class ListNode extends RowNode implements SequenceNode {
  get kind(): 'sequence' {
    return 'sequence';
  }

  get items(): readonly Node[] {
    return this.cells;
  }
}

/** The cells below one key of nested column names, which need not be neighbours. */
interface Group extends MappingNode {
  readonly entries: Entry[];
  readonly extent: { start: number; end: number };
}

/** The key is written in the header, but it is the cell that a location should show. */
function entryAt(key: string, value: Node): Entry {
  return { key, keyStart: value.start, keyEnd: value.start, value };
}

class RecordNode extends RowNode implements MappingNode {
  private built: Entry[] | undefined;

  get kind(): 'mapping' {
    return 'mapping';
  }

  get entries(): readonly Entry[] {
    return (this.built ??= this.build());
  }

  private build(): Entry[] {
    const columns = this.table.reader.columns!;
    const { cells } = this;
    if (columns.routes.size === 0) {
      checkMemory(64 * cells.length);
      return cells.map((cell, index) => entryAt(columns.keys[index]!, cell));
    }
    const top: Entry[] = [];
    const groups = new Map<string, Group>();
    for (const [index, cell] of cells.entries()) {
      checkMemory();
      const route = columns.routeOf(index);
      const { start, end } = cell;
      let entries = top;
      let prefix = '';
      for (const key of route.slice(0, -1)) {
        prefix += `${key}.`;
        let group = groups.get(prefix);
        if (group === undefined) {
          group = { kind: 'mapping', start, end, entries: [], extent: { start, end } };
          groups.set(prefix, group);
          entries.push(entryAt(key, group));
        }
        group.extent.end = end;
        entries = group.entries;
      }
      entries.push(entryAt(route.at(-1)!, cell));
    }
    return top;
  }
}
