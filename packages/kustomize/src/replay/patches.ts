import { at, copy, step, textOf, type Cell, type Mapping } from '../cell.js';
import { given, isOn, setting } from '../read/settings.js';
import { applyJsonPatch } from './json-patch.js';
import type { Layer } from './layer.js';
import { findById, idOf, metadataOf, objectsIn, rememberId, type Resource } from './resource.js';
import { patchTargets } from './selector.js';
import { mergeCell, schemaFor } from './strategic-merge.js';

export function inlineDocuments(cell: Cell | undefined): Cell[] {
  return (cell?.kind === 'scalar' && cell.documents?.()) || [];
}

function fileDocuments({ files, folder }: Layer, reference: Cell): Cell[] {
  return files.documents(folder, textOf(reference), [step('applied by', reference)]);
}

/** The fields by which a patch names its resource keep their origin, unless it may change them. */
function mergeInto(layer: Layer, resource: Resource, patch: Mapping, options?: Cell): void {
  const { root } = resource;
  const [mayRename, mayChangeKind] = ['Name', 'Kind'].map((f) => isOn(options, `allow${f}Change`));
  const keptAtRoot = ['apiVersion', ...(mayChangeKind ? [] : ['kind'])];
  const keptInMetadata = ['namespace', ...(mayRename ? [] : ['name'])];
  const before = { root: new Map(root.entries), metadata: new Map(metadataOf(root).entries) };
  if (mayRename || mayChangeKind) rememberId(resource);

  const merged = mergeCell(root, copy(patch), [], schemaFor(idOf(root), layer.hasCustomSchema));
  if (merged?.kind !== 'mapping') {
    layer.made.resources = layer.made.resources.filter((other) => other !== resource);
    return;
  }
  resource.root = merged;
  restore(merged, before.root, keptAtRoot);
  restore(metadataOf(merged), before.metadata, keptInMetadata);
}

function restore({ entries }: Mapping, before: Map<string, Cell>, keys: readonly string[]): void {
  for (const key of keys) {
    const cell = before.get(key);
    if (cell) entries.set(key, cell);
    else entries.delete(key);
  }
}

function applyDocuments(layer: Layer, documents: readonly Cell[], entry?: Cell): void {
  const target = setting(entry, 'target');
  const targets = target?.kind === 'mapping' && patchTargets(layer.made.resources, target);
  const [first] = documents;
  if (first?.kind === 'list' && first.items.some((item) => at(item, 'op'))) {
    for (const resource of targets || []) {
      rememberId(resource);
      resource.root = applyJsonPatch(resource.root, first.items);
    }
    return;
  }
  for (const patch of objectsIn(documents)) {
    for (const resource of targets || [findById(layer.made.resources, idOf(patch))]) {
      if (resource) mergeInto(layer, resource, patch, setting(entry, 'options'));
    }
  }
}

/** Applies an entry of `patches` or `patchesJson6902`, or a transformer with the same fields. */
export function applyPatch(layer: Layer, entry: Cell): void {
  if (entry.kind === 'scalar') return applyMergePatch(layer, entry);
  const path = given(entry, 'path');
  const inline = given(entry, 'patch') ?? given(entry, 'jsonOp');
  const documents = path ? fileDocuments(layer, path) : inlineDocuments(inline);
  applyDocuments(layer, documents, entry);
}

/** Applies an entry of `patchesStrategicMerge`, which is a patch or the name of its file. */
export function applyMergePatch(layer: Layer, entry: Cell): void {
  const inline = objectsIn(inlineDocuments(entry));
  applyDocuments(layer, inline.length > 0 ? inline : fileDocuments(layer, entry));
}
