import type { Document, ParsedDocument } from './document.js';
import type {
  CloudConfigFileTypes,
  FileStructureNode,
  FileStructureTree,
  MapsDocIdToTree,
} from './types.js';
import { documentFromNodes } from './view/from-nodes.js';

/** The document behind a tree, and behind its `nodes`: `{ ...tree }` keeps only those. */
const documents = new WeakMap<FileStructureTree | FileStructureNode[], ParsedDocument>();

/** A tree that looks like plain data, and builds its `nodes` when they are first read. */
export function createTree(document: ParsedDocument): FileStructureTree {
  let nodes: FileStructureNode[] | undefined;
  const tree = {
    get nodes(): FileStructureNode[] {
      if (!nodes) documents.set((nodes = document.buildNodes()), document);
      return nodes;
    },
    set nodes(replacement: FileStructureNode[]) {
      nodes = replacement;
      documents.delete(tree);
    },
  };
  documents.set(tree, document);
  return tree;
}

function parsedDocument(tree: FileStructureTree): ParsedDocument | undefined {
  return documents.get(tree) ?? documents.get(tree.nodes);
}

/** The document that a DocId names, among trees that may have been copied or put together anew. */
export function documentOf(
  trees: MapsDocIdToTree,
  docId: number,
  type: CloudConfigFileTypes,
): Document | undefined {
  if (typeof trees !== 'object' || trees === null) {
    throw new TypeError('the trees must be what getTrees returns');
  }
  const tree = trees[docId];
  if (tree) return parsedDocument(tree) ?? documentFromNodes(tree.nodes, type);
  // Where a leading comment has taken number 0, a free number means what `parseFileContent` implies.
  const next = trees[docId + 1];
  const shifted = next && parsedDocument(next);
  return shifted?.index === docId ? shifted : undefined;
}
