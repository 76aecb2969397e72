import { applyEdits, lineStart } from '@pathspan/core';
import type { Edit, Node, Source } from '@pathspan/core';

/** A block mapping whose first key is a flow collection also starts with a bracket. */
function isFlow(text: string, node: Node): boolean {
  if (node.kind === 'sequence') return text[node.start] === '[';
  if (node.kind !== 'mapping') return false;
  return text[node.start] === '{' && node.entries[0]?.keyStart !== node.start;
}

/**
 * The text of a YAML file with the later lines of each flow collection, and with `strings` of each
 * quoted string, indented as far as `yaml` demands. No value and no line number changes.
 */
export function indentEnclosed(source: Source, { strings }: { strings: boolean }): string {
  const { text } = source;
  if (!source.diagnostics.some(({ code }) => code?.startsWith('under-indented'))) return text;
  const edits: Edit[] = [];

  /** `owner` is an offset at or after the key or dash that the node belongs to. */
  function visit(node: Node, owner: number): void {
    const { start, end } = node;
    if (isFlow(text, node) || (strings && node.kind === 'scalar' && /["']/.test(text[start]!))) {
      const indent = ' '.repeat(owner - lineStart(text, owner) + 1);
      edits.push({ start, end, text: text.slice(start, end).replace(/\r\n?|\n/g, `$&${indent}`) });
    } else if (node.kind === 'mapping') {
      for (const { value, keyStart } of node.entries) visit(value, keyStart);
    } else if (node.kind === 'sequence') {
      for (const item of node.items) visit(item, item.start);
    }
  }

  for (const root of source.documents) visit(root, root.start);
  return applyEdits(text, edits);
}
