import { itemsOf, joined, overriding, textOf, type Cell } from '../cell.js';
import { given, textSetting } from '../read/settings.js';
import { slotsFor, type FieldSpec } from './field-specs.js';
import { idOf, type Resource } from './resource.js';
import { matcherFor } from './selector.js';
import { entrySlot, type Slot } from './slot.js';

/** The name, the tag and the digest. A colon before the first slash belongs to a registry's port. */
const IMAGE = /^((?:[^/]+\/)?[^:@]*)(?::([^@]*))?(?:@(.*))?$/s;

/** Kustomize changes the images of `containers` and `initContainers` at any depth. */
function containerImages(cell: Cell, found: Slot[] = []): Slot[] {
  if (cell.kind === 'list') for (const item of cell.items) containerImages(item, found);
  if (cell.kind !== 'mapping') return found;
  for (const [key, child] of cell.entries) {
    containerImages(child, found);
    if (key !== 'containers' && key !== 'initContainers') continue;
    for (const item of itemsOf(child)) {
      if (item.kind === 'mapping') found.push(entrySlot(item, 'image'));
    }
  }
  return found;
}

/** The image as the entry leaves it. A new name alone that changes nothing leaves its origin too. */
function changedImage(image: Cell, entry: Cell): Cell {
  const [newName, newTag, digest] = ['newName', 'newTag', 'digest'].map((key) => given(entry, key));
  const suffix = newTag || digest ? undefined : given(entry, 'tagSuffix');
  const [, oldName = '', oldTag = '', oldDigest = ''] = IMAGE.exec(textOf(image)) ?? [];
  const keepsVersion = !newTag && !digest;
  const tag = keepsVersion ? oldTag + textOf(suffix) : textOf(newTag);
  const sum = keepsVersion && !suffix ? oldDigest : textOf(digest);
  const text = (textOf(newName) || oldName) + (tag && `:${tag}`) + (sum && `@${sum}`);

  const [maker, ...parts] = [newTag, digest, suffix, newName].filter((part) => part !== undefined);
  if (!maker || (keepsVersion && text === textOf(image))) return image;
  if (text === textOf(newName) || (newName && !keepsVersion)) {
    return overriding(joined(text, maker, parts), image);
  }
  return joined(text, maker, [...parts, image]);
}

export function setImages(
  resources: readonly Resource[],
  entry: Cell | undefined,
  specs: readonly FieldSpec[],
): void {
  if (!entry) return;
  const matches = matcherFor(`${textSetting(entry, 'name')}(:[\\w.{}-]*)?(@sha256:[\\w.{}-]*)?`);
  const changed = new Set<Cell>();
  function change({ cell, set }: Slot): void {
    if (!cell || !matches(textOf(cell))) return;
    const image = changedImage(cell, entry!);
    // Kustomize visits most images twice, which shows only in a doubled `tagSuffix`.
    if (changed.has(cell) && textOf(image) === textOf(cell)) return;
    changed.add(image);
    set(image);
  }
  for (const resource of resources) {
    if (idOf(resource.root).kind === 'CustomResourceDefinition') continue;
    containerImages(resource.root).forEach(change);
    slotsFor(resource, specs).forEach(change);
  }
}
