// Trees that were cloned, stored or built by hand have only their `nodes`. Those are turned back into
// core's nodes, so that paths mean the same in them. There is no text: a node's offset is its line.
import { createLocator } from '@pathspan/core';
import type { Entry, MappingNode, Node } from '@pathspan/core';
import type { Document } from '../document.js';
import { nodeAt } from '../find/node-at.js';
import { CloudConfigFileTypes } from '../types.js';
import type { FileStructureNode } from '../types.js';
import { splitItemKey, terraformWords } from './keys.js';

type Members = readonly FileStructureNode[];
type EntryReader = (members: Members) => Entry[];

export function documentFromNodes(nodes: Members, type: CloudConfigFileTypes): Document {
  if (!Array.isArray(nodes)) throw new TypeError('a tree must have an array of nodes');
  const root = collection(nodes, 0, type === CloudConfigFileTypes.TF ? fileEntries : dataEntries);
  const adapter = { name: 'nodes', files: [], parse: () => ({ documents: [root] }) };
  const source = createLocator({ adapters: [adapter] }).parse('', { format: adapter.name });
  return { source, index: 0, type, lineOf: ({ path }) => nodeAt(root, path)!.start };
}

function entry(key: string, value: Node): Entry {
  return { key, keyStart: value.start, keyEnd: value.start, value, merge: key === '<<' };
}

function mapping(line: number, read: () => Entry[]): MappingNode {
  let entries: Entry[] | undefined;
  return {
    kind: 'mapping',
    start: line,
    end: line,
    get entries() {
      return (entries ??= read());
    },
  };
}

function collection(members: Members, line: number, read: EntryReader): Node {
  const isList = members.length > 0 && members.every(({ key }) => splitItemKey(key)?.name === '');
  if (!isList) return mapping(line, () => read(members));
  let items: Node[] | undefined;
  return {
    kind: 'sequence',
    start: line,
    end: line,
    get items() {
      if (items) return items;
      items = [];
      for (const member of members) items[splitItemKey(member.key)!.index] = valueOf(member, read);
      return items;
    },
  };
}

function valueOf({ values, lineLocation: { line } }: FileStructureNode, read: EntryReader): Node {
  if (typeof values !== 'string') return collection(values, line, read);
  return { kind: 'scalar', start: line, end: line, value: values, content: () => undefined };
}

/** Gathers `ports[0]`, `ports[1]` into a list. It has holes where a caller has removed nodes. */
function dataEntries(members: Members): Entry[] {
  const entries: Entry[] = [];
  const lists = new Map<string, Node[]>();
  for (const member of members) {
    const value = valueOf(member, dataEntries);
    const item = splitItemKey(member.key);
    let items = item && lists.get(item.name);
    if (!item) {
      entries.push(entry(member.key, value));
      continue;
    }
    if (!items || items[item.index]) {
      lists.set(item.name, (items = []));
      const { start } = value;
      entries.push(entry(item.name, { kind: 'sequence', start, end: start, items }));
    }
    items[item.index] = value;
  }
  return entries;
}

/** A Terraform node with the keys that lead to it. */
interface Headed {
  readonly words: readonly string[];
  readonly member: FileStructureNode;
}

function fileEntries(types: Members): Entry[] {
  return groupEntries(
    types.flatMap((type): Headed[] => {
      const { key, values } = type;
      if (typeof values === 'string' || values.length === 0) return [headed(type)];
      return values.map((member) => {
        const labels = member.key === '' ? [] : member.key.replace(/\]$/, '').split(/\]?\[/);
        return { words: [key, ...labels.flatMap(terraformWords)], member };
      });
    }),
  );
}

function headed(member: FileStructureNode): Headed {
  return { words: terraformWords(member.key), member };
}

function bodyEntries(members: Members): Entry[] {
  return groupEntries(members.map(headed));
}

/** Nodes do not tell a block from an object, so every mapping is read as a block. */
function groupEntries(all: readonly Headed[]): Entry[] {
  const groups = new Map<string, Headed[]>();
  for (const { words, member } of all) {
    const [key = '', ...labels] = words;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push({ words: labels, member });
  }
  return [...groups].map(([key, group]) => {
    const { words, member } = group[0]!;
    const { line } = member.lineLocation;
    const span = { start: line, end: line };
    if (words.length > 0) {
      const labels = mapping(line, () => groupEntries(group));
      return entry(key, Object.assign(labels, { extent: span }));
    }
    const items = group.map(({ member }) => valueOf(member, bodyEntries));
    if (items[0]!.kind !== 'mapping') return entry(key, items[0]!);
    return entry(key, { kind: 'sequence', ...span, items, blocks: true });
  });
}
