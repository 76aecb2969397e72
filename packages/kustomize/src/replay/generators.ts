import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { at, entriesOf, mapping, overriding, scalar, step, textOf } from '../cell.js';
import type { Cell, Mapping, Provenance, Scalar } from '../cell.js';
import { existing } from '../read/files.js';
import { given, isOn, listSetting, setting } from '../read/settings.js';
import type { Layer } from './layer.js';
import { findById, idOf, metadataOf } from './resource.js';

export type GeneratedKind = 'ConfigMap' | 'Secret';

interface Datum {
  readonly key: string;
  readonly bytes: Buffer;
  readonly origin: Provenance;
  readonly verbatim?: boolean;
}

/** A line of an env file. Its value is all that follows the first `=`, quotes included. */
const ENV_LINE = /^[ \t]*([^\s#=][^=\r\n]*)(?:=([^\n]*?))?\r?$/dgm;

function envData({ files, folder }: Layer, reference: Cell): Datum[] {
  const path = existing('file', folder, textOf(reference));
  if (!path) return [];
  const file = files.text(path);
  const trail = [step('read by', reference)];
  return [...file.source.text.matchAll(ENV_LINE)].map(({ 1: key = '', 2: text = '', indices }) => {
    const [start, end] = indices![1]!;
    const [valueStart, valueEnd] = indices![2] ?? [end, end];
    const value = { start: valueStart, end: valueEnd };
    const place = { file, document: 0, step: key, key: { start, end }, value };
    return { key, bytes: Buffer.from(text), origin: { place, trail } };
  });
}

function literalDatum(literal: Cell): Datum {
  const [, key = '', value = ''] = /^([^=]*)=(.*)$/s.exec(textOf(literal)) ?? [];
  return { key, bytes: Buffer.from(value.replace(/^(["'])(.*)\1$/s, '$2')), origin: literal };
}

/** A text file is the place of its own content. For any other, it is the entry that names it. */
function fileData({ files, folder }: Layer, reference: Cell): Datum[] {
  const [, name, written = ''] = /^(?:([^=]*)=)?(.*)$/s.exec(textOf(reference))!;
  const path = existing('file', folder, written);
  if (!path) return [];
  const [key, bytes] = [name ?? basename(written), files.bytes(path)];
  if (!isUtf8(bytes) || bytes.includes(0)) return [{ key, bytes, origin: reference }];
  const file = files.text(path);
  const place = { file, document: 0, value: { start: 0, end: file.source.text.trimEnd().length } };
  return [{ key, bytes, origin: { place, trail: [step('read by', reference)] }, verbatim: true }];
}

/** Kustomize breaks encoded data into lines of 70 characters. */
function encoded(bytes: Buffer): string {
  const text = bytes.toString('base64');
  return text.length < 70 ? text : text.replace(/.{1,70}/g, '$&\n');
}

function addData(
  root: Mapping,
  kind: GeneratedKind,
  { key, bytes, origin, verbatim }: Datum,
): void {
  const isText = kind === 'ConfigMap' && isUtf8(bytes);
  const field = isText || kind === 'Secret' ? 'data' : 'binaryData';
  const cell: Scalar = isText
    ? { ...scalar(bytes.toString(), origin), verbatim }
    : scalar(encoded(bytes), origin);
  addEntries(root, field, mapping(root, [[key, cell]]));
}

/** Adds the entries of `added` to a field, over those that it has. */
function addEntries(parent: Mapping, field: string, added: Cell | undefined): void {
  if (!added) return;
  const old = at(parent, field);
  const target = old?.kind === 'mapping' ? old : mapping(added);
  parent.entries.set(field, target);
  for (const [key, cell] of entriesOf(added)) {
    target.entries.set(key, overriding(cell, at(target, key)));
  }
}

function generate(layer: Layer, kind: GeneratedKind, entry: Cell, shared?: Cell): Mapping {
  const root = mapping(entry, [
    ['apiVersion', scalar('v1', entry)],
    ['kind', scalar(kind, entry)],
  ]);
  const metadata = metadataOf(root);
  for (const field of ['name', 'namespace']) {
    const cell = given(entry, field) ?? given(setting(entry, 'metadata'), field);
    if (cell) metadata.entries.set(field, cell);
  }
  for (const options of [shared, setting(entry, 'options')]) {
    addEntries(metadata, 'labels', setting(options, 'labels'));
    addEntries(metadata, 'annotations', setting(options, 'annotations'));
    if (isOn(options, 'immutable')) root.entries.set('immutable', setting(options, 'immutable')!);
  }
  if (kind === 'Secret') root.entries.set('type', given(entry, 'type') ?? scalar('Opaque', entry));

  const envFiles = [...listSetting(entry, 'envs'), given(entry, 'env') ?? []].flat();
  const data = [
    ...envFiles.flatMap((reference) => envData(layer, reference)),
    ...listSetting(entry, 'literals').map(literalDatum),
    ...listSetting(entry, 'files').flatMap((reference) => fileData(layer, reference)),
  ];
  for (const datum of data) addData(root, kind, datum);
  return root;
}

/** Runs one generator. `shared` holds the kustomization's `generatorOptions`. */
export function runGenerator(layer: Layer, kind: GeneratedKind, entry: Cell, shared?: Cell): void {
  const root = generate(layer, kind, entry, shared);
  const behavior = textOf(setting(entry, 'behavior'));
  const takesOver = behavior === 'merge' || behavior === 'replace';
  const old = takesOver ? findById(layer.made.resources, idOf(root)) : undefined;
  if (!old) {
    layer.made.resources.push({ root, formerIds: [], isGenerated: true });
    return;
  }
  const metadata = metadataOf(old.root);
  for (const field of ['labels', 'annotations']) {
    addEntries(metadata, field, at(root, 'metadata', field));
  }
  root.entries.set('metadata', metadata);
  for (const field of behavior === 'merge' ? ['data', 'binaryData'] : []) {
    addEntries(old.root, field, at(root, field));
    const merged = at(old.root, field);
    if (merged) root.entries.set(field, merged);
  }
  old.root = root;
  old.isGenerated = true;
}
