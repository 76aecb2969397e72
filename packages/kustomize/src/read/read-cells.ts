import { PathspanError } from '@pathspan/core';
import type { Locator, MappingNode, Node, ScalarNode, Source, Span } from '@pathspan/core';
import { copy, entriesOf, list, mapping, step } from '../cell.js';
import type { Cell, Mapping, Place, Scalar, SourceFile, Step } from '../cell.js';

export interface Reading {
  readonly locator: Locator;
  /** The trail of every cell. */
  readonly trail: readonly Step[];
  /** In a kustomization, a merge key overrides the keys before it. In a resource, it never does. */
  readonly mergesOverride?: boolean | undefined;
}

/** YAML text, which may be the content of a string in the file. */
interface Text {
  readonly source: Source;
  readonly inFile: (span: Span) => Span;
  /** Puts back the template expressions that the content of a string has masked. */
  readonly restore: (text: string) => string;
}

/** Aliases can make a small file stand for a huge or endless tree. */
const MOST_CELLS_BY_ALIAS = 1_000_000;

class CellReader {
  private readonly text: Text;
  private readonly reading: Reading;
  private readonly openAliases = new Set<Node>();
  private cellsByAlias = 0;

  constructor(text: Text, reading: Reading) {
    this.text = text;
    this.reading = reading;
  }

  documents(file: SourceFile, within?: Place): Cell[] {
    return this.text.source.documents.map((root, index) => {
      const document = within?.document ?? index;
      return this.read(root, { file, document, parent: within, value: this.text.inFile(root) });
    });
  }

  private read(node: Node, place: Place): Cell {
    if (this.openAliases.size > 0 && ++this.cellsByAlias > MOST_CELLS_BY_ALIAS) {
      const message = `${place.file.name}: its aliases expand to more values than can be traced`;
      throw new PathspanError('LIMIT_EXCEEDED', message);
    }
    const { trail } = this.reading;
    if (node.kind === 'alias') return this.readAlias(node.target, place);
    if (node.kind === 'scalar') return this.readScalar(node, place);
    if (node.kind === 'mapping') return this.readMapping(node, place);
    const items = node.items.map((item, index) => this.read(item, this.child(place, index, item)));
    return list({ place, trail }, items);
  }

  private child(parent: Place, step: string | number, value: Span, key?: Span): Place {
    const { file, document } = parent;
    const { inFile } = this.text;
    return { file, document, parent, step, key: key && inFile(key), value: inFile(value) };
  }

  /** A scalar is answered at its anchor, which is the text that decides it. */
  private readAlias(target: Node | undefined, place: Place): Cell {
    const { trail } = this.reading;
    if (!target || this.openAliases.has(target)) {
      return { kind: 'scalar', value: null, text: '', place, trail };
    }
    this.openAliases.add(target);
    const cell = this.read(target, place);
    this.openAliases.delete(target);
    if (cell.kind !== 'scalar') return cell;
    const anchor = { ...place, key: undefined, value: this.text.inFile(target) };
    return { ...cell, place: anchor, trail: [step('used by', cell), ...trail] };
  }

  private readMapping(node: MappingNode, place: Place): Mapping {
    const cell = mapping({ place, trail: this.reading.trail });
    for (const { key, keyStart: start, keyEnd: end, value, merge } of node.entries) {
      if (!merge) {
        const child = this.read(value, this.child(place, key, value, { start, end }));
        cell.entries.set(this.text.restore(key), child);
        continue;
      }
      const merged = (value.kind === 'sequence' ? value.items : [value]).toReversed();
      const lent = new Map(merged.flatMap((one) => entriesOf(this.read(one, place))));
      for (const [name, child] of lent) {
        if (this.reading.mergesOverride || !cell.entries.has(name)) cell.entries.set(name, child);
      }
    }
    return cell;
  }

  private readScalar(node: ScalarNode, place: Place): Scalar {
    const { trail } = this.reading;
    const { value } = node;
    if (typeof value !== 'string') {
      const text = value === null ? '' : this.text.source.text.slice(node.start, node.end);
      return { kind: 'scalar', value, text, place, trail };
    }
    const isBinary = node.tag?.name.endsWith('binary');
    const text = isBinary ? Buffer.from(value, 'base64').toString() : this.text.restore(value);
    const documents = (): Cell[] => this.readInside(node, text, place);
    return { kind: 'scalar', value: text, text, place, trail, verbatim: true, documents };
  }

  private readInside(node: ScalarNode, value: string, place: Place): Cell[] {
    const outer = this.text;
    const content = node.content?.();
    const isMapped =
      content !== undefined && outer.restore(content.restore(content.text)) === value;
    const source = this.reading.locator.parse(isMapped ? content.text : value, { format: 'yaml' });
    const text: Text = isMapped
      ? {
          source,
          inFile: ({ start, end }) =>
            outer.inFile({
              start: content.startOf(start),
              end: Math.max(content.startOf(start), content.endOf(end)),
            }),
          restore: (part) => outer.restore(content.restore(part)),
        }
      : { source, inFile: () => place.value, restore: (part) => part };
    const cells = new CellReader(text, this.reading).documents(place.file, place);
    const doubt = 'the value is written somewhere inside this string';
    return isMapped ? cells : cells.map((cell) => copy(cell, () => ({ doubt })));
  }
}

/** The documents of a YAML file, as new cells that the caller may change. */
export function readCells(file: SourceFile, reading: Reading): Cell[] {
  const text: Text = {
    source: file.source,
    inFile: ({ start, end }) => ({ start, end }),
    restore: (part) => part,
  };
  return new CellReader(text, reading).documents(file);
}
