import { at, copy, overriding, passing, step, textOf } from '../cell.js';
import type { Cell, Mapping } from '../cell.js';

function keysOf(pointer: Cell | undefined): string[] {
  const keys = textOf(pointer).split('/').slice(1);
  return keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

function find(root: Cell, keys: readonly string[]): Cell | undefined {
  let cell: Cell | undefined = root;
  for (const key of keys) cell = cell?.kind === 'list' ? cell.items.at(Number(key)) : at(cell, key);
  return cell;
}

function remove(root: Cell, keys: readonly string[]): void {
  const [parent, key = ''] = [find(root, keys.slice(0, -1)), keys.at(-1)];
  if (parent?.kind === 'mapping') parent.entries.delete(key);
  else if (parent?.kind === 'list') parent.items.splice(Number(key), 1);
}

function put(root: Cell, keys: readonly string[], value: Cell, replaces: boolean): void {
  const [parent, key = ''] = [find(root, keys.slice(0, -1)), keys.at(-1)];
  if (parent?.kind === 'mapping') parent.entries.set(key, overriding(value, at(parent, key)));
  if (parent?.kind !== 'list') return;
  const { items } = parent;
  const index = key === '-' ? -1 : Number(key);
  if (replaces) items.splice(index, 1, overriding(value, items.at(index)));
  else items.splice(index < 0 ? items.length + 1 + index : index, 0, value);
}

/** Applies the operations of RFC 6902, and gives the root. One that cannot apply is skipped. */
export function applyJsonPatch(root: Mapping, operations: readonly Cell[]): Mapping {
  for (const operation of operations) {
    const name = textOf(at(operation, 'op'));
    const path = keysOf(at(operation, 'path'));
    let value: Cell | undefined;
    if (name === 'remove') remove(root, path);
    if (name === 'add' || name === 'replace') {
      const written = at(operation, 'value');
      value = written && copy(written);
    }
    if (name === 'copy' || name === 'move') {
      const from = keysOf(at(operation, 'from'));
      const found = find(root, from);
      value = found && passing(found, step(name === 'copy' ? 'copied by' : 'moved by', operation));
      if (name === 'move') remove(root, from);
    }
    if (value && path.length > 0) put(root, path, value, name === 'replace');
    else if (value?.kind === 'mapping') root = value;
  }
  return root;
}
