// Terraform's spellings of a path in its JSON syntax. There a block, or a level of labels, is an
// object or a list of objects as its author pleased, and a key may repeat to give further blocks.
import type {
  Entry,
  FormatAdapter,
  MappingNode,
  Node,
  PathKey,
  Respelling,
  Step,
} from '@pathspan/core';
import { blockReadings, isIndex, repetitionsOf, STATIC } from './dynamic-blocks.js';
import type { Generator } from './dynamic-blocks.js';
import { child, hasOwnIndex, isInstanceKey, isSurelyInstanceKey } from './instance-keys.js';
import { hasInstances, REFERENCE_ROOTS } from './language.js';
import { wordsOf } from './overrides.js';

/** An object, and the way to it. */
interface Reached {
  readonly node: MappingNode;
  readonly route: readonly PathKey[];
  readonly entries: readonly Entry[];
}

const entriesByKey = new WeakMap<MappingNode, Map<string, Entry[]>>();

/** A JSON adapter for Terraform's JSON files, in which Terraform's addresses work too. */
export function terraformJson(json: FormatAdapter): FormatAdapter {
  return { ...json, files: ['*.tf.json', '*.tofu.json'], respell, overrule };
}

function indexOf(mapping: MappingNode): ReadonlyMap<string, Entry[]> {
  let index = entriesByKey.get(mapping);
  if (!index) {
    entriesByKey.set(mapping, (index = new Map<string, Entry[]>()));
    for (const entry of mapping.entries) {
      const earlier = index.get(entry.key);
      if (earlier) earlier.push(entry);
      else index.set(entry.key, [entry]);
    }
  }
  return index;
}

/** Every object that keys lead to, through lists and repeated keys. `undefined` is any key. */
function objectsAt(node: MappingNode, keys: readonly (string | undefined)[]): Reached[] {
  let reached: Reached[] = [{ node, route: [], entries: [] }];
  for (const key of keys) {
    reached = reached.flatMap((outer) =>
      (key === undefined ? outer.node.entries : (indexOf(outer.node).get(key) ?? [])).flatMap(
        (entry) => {
          const { value } = entry;
          const entries = [...outer.entries, entry];
          const route = [...outer.route, entry.key];
          if (value.kind !== 'sequence')
            return value.kind === 'mapping' ? [{ node: value, route, entries }] : [];
          return value.items.flatMap((item, at) =>
            item.kind === 'mapping' ? [{ node: item, route: [...route, at], entries }] : [],
          );
        },
      ),
    );
  }
  return reached;
}

/** The static and the dynamic blocks of a type, in written order. */
function generatorsIn(body: MappingNode, type: string): Generator[] {
  const written = objectsAt(body, [type]).map(({ node, route, entries }) => ({
    start: node.start,
    route,
    entries,
    ...STATIC,
  }));
  const dynamic = objectsAt(body, ['dynamic', type]).flatMap((block) =>
    objectsAt(block.node, ['content']).map(({ node, route, entries }) => ({
      start: node.start,
      route: [...block.route, ...route],
      entries: [...block.entries, ...entries],
      ...repetitionsOf(block.node),
    })),
  );
  return [...written, ...dynamic].sort((a, b) => a.start - b.start);
}

function respell(
  node: Node,
  steps: readonly Step[],
  index: number,
  path: readonly PathKey[],
): readonly Respelling[] {
  const { text: key, index: position } = steps[index]!;
  if (node.kind === 'sequence') {
    if (position >= 0) return [];
    return node.items.flatMap((item, at) =>
      item.kind === 'mapping' ? { steps: 0, route: [at] } : [],
    );
  }
  if (node.kind !== 'mapping') return [];

  const header = [...wordsOf(path), key];
  const next = steps[index + 1];
  const respellings = header.length === 1 ? addressRespellings(node, key) : [];
  const [block] = objectsAt(node, [key]);
  const generators = generatorsIn(node, key);
  if (generators.some(({ isDynamic }) => isDynamic)) {
    return blockReadings(
      isIndex(next) ? generators : generators.filter(({ isDynamic }) => isDynamic),
      next,
    );
  }
  if (!block) return respellings;
  const { route, entries } = block;
  const shared = hasInstances(header) && isInstanceKey(block.node, header, steps, index + 1);
  if (shared || (next?.index === 0 && route.length === 1))
    respellings.push({ steps: 2, route, entries, shared });
  return respellings;
}

function overrule(
  node: Node,
  steps: readonly Step[],
  index: number,
  path: () => readonly PathKey[],
): readonly Respelling[] | undefined {
  if (node.kind !== 'mapping') return undefined;
  const step = steps[index]!;
  const next = steps[index + 1];
  const byKey = indexOf(node);
  const entries = step.kind === 'any' ? node.entries : (byKey.get(step.text) ?? []);
  const isRepeated =
    entries.length > (step.kind === 'any' ? byKey.size : 1) &&
    entries.every(({ value }) => value.kind !== 'scalar');

  if (isIndex(next) || next?.kind === 'quoted') {
    const [block] = objectsAt(node, [step.text]);
    if (
      block &&
      isSurelyInstanceKey(block.node, steps, index + 1) &&
      hasInstances([...wordsOf(path()), step.text])
    ) {
      return [{ steps: 2, route: block.route, entries: block.entries, shared: true }];
    }
    if (
      block &&
      isIndex(next) &&
      (isRepeated || (child(child(node, 'dynamic'), step.text) && !isHcl2Json(steps, path())))
    ) {
      return blockReadings(generatorsIn(node, step.text), next);
    }
  }
  if (!isRepeated) return undefined;
  if (next?.kind === 'any' && next.glue === '[')
    return blockReadings(generatorsIn(node, step.text), next);
  const readings = entries.map((entry) => ({ steps: 1, route: [entry.key], entries: [entry] }));
  return path().length === 0 ? [...readings, ...addressRespellings(node, step.text)] : readings;
}

/**
 * A block that is written without a list has no index in `path`, but has one in hcl2json's spelling.
 * An array or a pointer that starts as the file does, like a `Location`'s path, is literal too.
 */
function isHcl2Json(steps: readonly Step[], path: readonly PathKey[]): boolean {
  if (steps[0]!.text === 'resource' && steps.every(({ glue }) => glue !== '[')) return true;
  return hasOwnIndex(steps, [...wordsOf(path).slice(0, 3), 0]);
}

function addressRespellings(root: MappingNode, first: string): Respelling[] {
  const readings = (objects: readonly Reached[], steps: number): Respelling[] =>
    objects.map(({ route, entries }) => ({ steps, route, entries }));
  const type = REFERENCE_ROOTS.get(first);
  if (type !== undefined) return readings(objectsAt(root, [type]), 1);
  // A data source inside a `check` block has the same address as any other.
  if (first === 'data') return readings(objectsAt(root, ['check', undefined, 'data']), 1);
  return readings(
    objectsAt(root, ['resource']).filter(({ node }) => indexOf(node).has(first)),
    0,
  );
}
