import type { Entry, MappingNode, Node, Source } from '@pathspan/core';
import type { FileStructureNode } from '../types.js';

interface Block {
  /** The type and the labels. */
  readonly header: readonly Entry[];
  readonly body: MappingNode;
}

/** Only blocks have an extent. */
function isBlock({ value }: Entry): boolean {
  return value.extent !== undefined;
}

function blocksOf(entry: Entry, outer: readonly Entry[] = []): Block[] {
  const header = [...outer, entry];
  const { value } = entry;
  if (value.kind === 'sequence') {
    return value.items.map((body) => ({ header, body: body as MappingNode }));
  }
  return (value as MappingNode).entries
    .flatMap((label) => blocksOf(label, header))
    .sort((a, b) => a.body.start - b.body.start);
}

/**
 * A top-level block stands under its type, as `aws_vpc[main]`, `aws` or `''` for two labels, one or
 * none. Any other block and any attribute is named as it is written.
 */
export function terraformNodes(source: Source, root: MappingNode): FileStructureNode[] {
  const { text } = source;
  const written = ({ keyStart, keyEnd }: Entry): string => text.slice(keyStart, keyEnd);

  function nodeOf(key: string, at: number, values: FileStructureNode['values']): FileStructureNode {
    const { line } = source.positionAt(at);
    const columnEnd = source.lineText(line)!.trim().length;
    return { key, lineLocation: { line, columnStart: 0, columnEnd }, values };
  }

  /** A collection over several lines has members; any other value is its first line, unquoted. */
  function valuesOf(node: Node): FileStructureNode['values'] {
    const expression = text.slice(node.start, node.end);
    const firstBreak = expression.search(/[\r\n]/);
    if (firstBreak < 0) return expression.replaceAll('"', '');
    const inner = node.kind === 'scalar' ? node.inner : node;
    if (inner?.kind === 'mapping') return inner.entries.map(attributeNode);
    if (inner?.kind !== 'sequence') return expression.slice(0, firstBreak).replaceAll('"', '');
    return inner.items.map((item, index) => nodeOf(`[${index}]`, item.start, valuesOf(item)));
  }

  function attributeNode(entry: Entry): FileStructureNode {
    return nodeOf(written(entry), entry.keyStart, valuesOf(entry.value));
  }

  function blockNode({ header, body }: Block): FileStructureNode {
    return nodeOf(header.map(written).join(' '), body.start, bodyNodes(body));
  }

  function bodyNodes({ entries }: MappingNode): FileStructureNode[] {
    return entries
      .flatMap((entry) => (isBlock(entry) ? blocksOf(entry).map(blockNode) : attributeNode(entry)))
      .sort((a, b) => a.lineLocation.line - b.lineLocation.line);
  }

  /** Blocks with the same header share a node. */
  function typeNode(type: Entry): FileStructureNode {
    const bodies = new Map<string, MappingNode[]>();
    for (const { header, body } of blocksOf(type)) {
      const [, first = '', ...others] = header.map(({ key }) => key);
      const key = first + others.map((label) => `[${label}]`).join('');
      if (!bodies.has(key)) bodies.set(key, []);
      bodies.get(key)!.push(body);
    }
    const labelled = [...bodies].map(([key, all]) =>
      nodeOf(key, all[0]!.start, all.flatMap(bodyNodes)),
    );
    return nodeOf(type.key, type.keyStart, labelled);
  }

  return root.entries.map((entry) => (isBlock(entry) ? typeNode(entry) : attributeNode(entry)));
}
