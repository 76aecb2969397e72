import { joined, passing, step, textOf, type Cell, type Scalar } from '../cell.js';
import { setting, textSetting } from '../read/settings.js';
import { slotsAtPath, splitFieldPath } from '../replay/field-path.js';
import type { Var } from '../replay/layer.js';

/** `$$` stands for one dollar sign. */
const USE = /\$\$|\$\(([^)]*)\)/g;

function valueOf({ declaration, resource }: Var): Cell | undefined {
  // A var's path writes an index or a key with dots without a dot before it: `ports[0].port`.
  const written = textSetting(setting(declaration, 'fieldref'), 'fieldpath');
  const path = splitFieldPath(written.replace(/(?<=[^.])\[/g, '.['));
  return slotsAtPath(resource.root, path)[0]?.cell;
}

/** What the text becomes if kustomize expands the vars in it, which it does only in some fields. */
export function expandVars(cell: Scalar, vars: readonly Var[]): Cell {
  const used: { value: Cell; declaration: Cell; isWhole: boolean }[] = [];
  const text = cell.text.replace(USE, (use, name: string | undefined) => {
    if (name === undefined) return '$';
    const found = vars.find(({ declaration }) => textSetting(declaration, 'name') === name);
    const value = found && valueOf(found);
    if (!value) return use;
    used.push({ value, declaration: found.declaration, isWhole: use === cell.text });
    return textOf(value);
  });
  const [first] = used;
  if (first?.isWhole) {
    return passing(first.value, step('used by', cell), step('declared at', first.declaration));
  }
  const parts = used.map(({ value }) => value);
  return joined(text, cell, parts);
}
