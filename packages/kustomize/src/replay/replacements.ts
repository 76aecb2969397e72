import { copy, itemsOf, joined, overriding, passing, scalar, step, textOf } from '../cell.js';
import type { Cell } from '../cell.js';
import { given, isOn, listSetting, setting, textSetting } from '../read/settings.js';
import { slotsAtPath, splitFieldPath } from './field-path.js';
import type { Layer } from './layer.js';
import type { Resource } from './resource.js';
import { byAnyId, idTests, matchesPairs } from './selector.js';

const UNKNOWN_SOURCE = 'a replacement sets this value, and its source could not be followed';
const INSIDE_STRING = 'a replacement changes a part of the document in this string';

function sourceValue(resources: readonly Resource[], replacement: Cell): Cell {
  const literal = given(replacement, 'sourceValue');
  if (literal) return literal;
  const source = setting(replacement, 'source') ?? replacement;
  const resource = resources.find(byAnyId(source));
  const path = splitFieldPath(textSetting(source, 'fieldPath'));
  const [slot] = resource ? slotsAtPath(resource.root, path) : [];
  if (!slot?.cell || slot.isPartial) return scalar('', { ...source, doubt: UNKNOWN_SOURCE });

  const options = setting(source, 'options');
  const delimiter = textSetting(options, 'delimiter');
  const parts = delimiter === '' ? [] : textOf(slot.cell).split(delimiter);
  if (parts.length < 2) return slot.cell;
  const part = parts[Number(textSetting(options, 'index'))] ?? '';
  return scalar(part, { ...source, trail: [step('cut from', slot.cell)] });
}

function targetsOf(resources: readonly Resource[], target: Cell): Resource[] {
  const select = setting(target, 'select');
  if (!select) return [];
  const rejections = listSetting(target, 'reject').map((reject) => {
    const hasPairs = given(reject, 'labelSelector') ?? given(reject, 'annotationSelector');
    const isNamed = idTests(reject).size > 0 ? byAnyId(reject) : () => false;
    return (resource: Resource) =>
      isNamed(resource) || (hasPairs && matchesPairs(resource, reject));
  });
  return resources
    .filter(byAnyId(select))
    .filter((one) => matchesPairs(one, select) && !rejections.some((rejects) => rejects(one)));
}

/** With a delimiter, the value becomes one part of what the field holds. */
function replaced(old: Cell | undefined, value: Cell, fieldPath: Cell, options?: Cell): Cell {
  const delimiter = textSetting(options, 'delimiter');
  const parts = delimiter === '' ? [''] : textOf(old).split(delimiter);
  const index = delimiter === '' ? 0 : Number(textSetting(options, 'index'));
  parts.splice(Math.max(index, 0), index < 0 ? 0 : 1, textOf(value));
  if (parts.length === 1) return overriding(passing(value, step('copied by', fieldPath)), old);
  return joined(parts.join(delimiter), fieldPath, old ? [value, old] : [value]);
}

function applyReplacement(resources: readonly Resource[], replacement: Cell): void {
  const value = copy(sourceValue(resources, replacement));
  for (const target of listSetting(replacement, 'targets')) {
    const options = setting(target, 'options');
    const written = listSetting(target, 'fieldPaths');
    for (const { root } of targetsOf(resources, target)) {
      for (const fieldPath of written.length > 0 ? written : [target]) {
        const search = { creator: isOn(options, 'create') ? fieldPath : undefined, isTarget: true };
        const path = splitFieldPath(textOf(fieldPath));
        for (const { cell, set, isPartial } of slotsAtPath(root, path, search)) {
          if (!cell || !isPartial) set(replaced(cell, value, fieldPath, options));
          else set({ ...joined(textOf(cell), fieldPath, [value, cell]), doubt: INSIDE_STRING });
        }
      }
    }
  }
}

/** Applies the `replacements` of a kustomization or of a ReplacementTransformer. */
export function applyReplacements({ files, folder, made }: Layer, settings: Cell): void {
  for (const entry of listSetting(settings, 'replacements')) {
    const path = textSetting(entry, 'path');
    const [written] = path === '' ? [entry] : files.documents(folder, path);
    for (const replacement of written?.kind === 'mapping' ? [written] : itemsOf(written)) {
      applyReplacement(made.resources, replacement);
    }
  }
}
