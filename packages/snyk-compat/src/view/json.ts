import type { Node, Source } from '@pathspan/core';
import type { FileStructureNode, LineLocation } from '../types.js';
import { dataNodes } from './data.js';

/** The original places a list inside a list at its first item. */
function firstItemOf(node: Node): Node {
  return node.kind === 'sequence' && node.items[0] ? firstItemOf(node.items[0]) : node;
}

export function jsonNodes(source: Source, root: Node): FileStructureNode[] {
  const { text } = source;

  function placeOf(start: number, end: number): LineLocation {
    const { line, column } = source.positionAt(start);
    const columnStart = source.bom && line === 1 ? column : column - 1;
    return { line, columnStart, columnEnd: columnStart + end - start };
  }

  return dataNodes(root, {
    key: ({ key }) => key,
    // A string keeps its escapes.
    scalar: ({ start, end }) =>
      `"'`.includes(text[start]!) ? text.slice(start + 1, end - 1) : text.slice(start, end),
    place(node, entry) {
      const { kind, start, end } = firstItemOf(node);
      const value = placeOf(start, kind === 'scalar' ? end : start + 1);
      const key = entry && placeOf(entry.keyStart, entry.keyEnd);
      return key && key.line !== value.line ? key : value;
    },
  });
}
