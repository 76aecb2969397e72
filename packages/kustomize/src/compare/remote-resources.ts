// The text of a remote base cannot be read. So that the local layers above it can still be traced,
// they are replayed on stand-ins, which are made from the built resources that nothing explains.
import { isValueObject, type Value } from '@pathspan/core';
import { list, mapping, scalar, type Cell, type Provenance } from '../cell.js';
import { idOf, metadataOf, type Resource } from '../replay/resource.js';
import type { Pair } from './pairs.js';
import { builtText } from './same-value.js';

export const FROM_REMOTE = 'the value comes from a remote source, whose text was not read';

/** The name of the probe. No real name has this character. */
const PROBE = '\0';

function cellOf(value: Value, origin: Provenance): Cell {
  if (Array.isArray(value)) {
    const items = value.map((item) => cellOf(item, origin));
    return list(origin, items);
  }
  if (!isValueObject(value)) return { ...scalar(builtText(value) ?? '', origin), value };
  const entries = Object.entries(value).map(([key, one]) => [key, cellOf(one, origin)] as const);
  return mapping(origin, entries);
}

function standIn(built: Value, name: string, reference: Cell): Resource {
  const origin = { ...reference, doubt: FROM_REMOTE };
  const cell = cellOf(built, origin);
  const root = cell.kind === 'mapping' ? cell : mapping(origin);
  metadataOf(root).entries.set('name', scalar(name, origin));
  return { root, formerIds: [], isRemote: true };
}

/** A resource whose name shows which prefixes and suffixes the layers above the reference add. */
export const probeFor = (reference: Cell): Resource => standIn({}, PROBE, reference);

/**
 * The stand-ins for the unexplained documents. There are none if the remote bases are in several
 * layers, because it is unknown then which layers apply to which document.
 */
export function standInsFor(pairs: readonly Pair[], probes: Map<Resource, Cell>): Resource[] {
  const [first] = probes;
  if (!first) return [];
  const [probe, reference] = first;
  const layers = new Set([...probes.values()].map(({ place }) => place.parent));
  if (layers.size > 1) return [];
  const [prefix = '', suffix = ''] = idOf(probe.root).name.split(PROBE);
  return pairs
    .filter(({ resource }) => !resource)
    .map(({ built, id: { name } }) => {
      const isRenamed = name.startsWith(prefix) && name.endsWith(suffix);
      const bare = isRenamed ? name.slice(prefix.length, name.length - suffix.length) : name;
      return standIn(built, bare, reference);
    });
}
