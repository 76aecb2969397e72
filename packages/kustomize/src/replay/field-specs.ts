// A field spec tells a transformer which field of which kinds to change.
import { isNull, mapping, type Cell, type Provenance } from '../cell.js';
import { isOn, listSetting, textSetting } from '../read/settings.js';
import { idOf, type Resource } from './resource.js';
import { entrySlot, type Slot } from './slot.js';

export interface FieldSpec {
  /** A list on the way is entered without a step of its own. `[]` after a key says that it is one. */
  readonly path: readonly string[];
  readonly create: boolean;
  readonly kind?: string | undefined;
  readonly group?: string | undefined;
  readonly version?: string | undefined;
}

export function readFieldSpecs(settings: Cell | undefined, field: string): FieldSpec[] {
  return listSetting(settings, field).map((spec) => ({
    path: textSetting(spec, 'path')
      .replace(/^\//, '')
      .split(/(?<!\\)\//)
      .map((key) => key.replaceAll('\\/', '/')),
    create: isOn(spec, 'create'),
    kind: textSetting(spec, 'kind'),
    group: textSetting(spec, 'group'),
    version: textSetting(spec, 'version'),
  }));
}

/** Kustomize drops a spec for every kind in favor of a user's spec with the same path. */
export function extendSpecs(
  defaults: readonly FieldSpec[],
  own: readonly FieldSpec[],
): FieldSpec[] {
  const paths = new Set(own.map(({ path }) => path.join('/')));
  return [...own, ...defaults.filter(({ kind, path }) => kind || !paths.has(path.join('/')))];
}

function slotsAt(cell: Cell, path: readonly string[], creator: Provenance | undefined): Slot[] {
  if (cell.kind === 'list') return cell.items.flatMap((item) => slotsAt(item, path, creator));
  if (cell.kind === 'scalar') return [];
  const [written = '', ...rest] = path;
  const key = written.replace(/\[\]$/, '');
  const slot = entrySlot(cell, key);
  if (isNull(slot.cell) && (!creator || key !== written)) return [];
  if (rest.length === 0) return [slot];
  const child = creator && isNull(slot.cell) ? mapping(creator) : slot.cell!;
  slot.set(child);
  return slotsAt(child, rest, creator);
}

/** The fields that the specs name in a resource. Missing parents are made, as written by `creator`. */
export function slotsFor(
  { root }: Resource,
  specs: readonly FieldSpec[],
  creator?: Provenance,
): Slot[] {
  const id = idOf(root);
  const paths = new Map<string, FieldSpec>();
  for (const spec of specs) {
    const fits = (['kind', 'group', 'version'] as const).every(
      (f) => !spec[f] || spec[f] === id[f],
    );
    const path = fits && spec.path.join('/');
    if (path && !paths.get(path)?.create) paths.set(path, spec);
  }
  return [...paths.values()].flatMap(({ path, create }) =>
    slotsAt(root, path, create ? creator : undefined),
  );
}
