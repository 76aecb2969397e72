// What an override file replaces in the files before it.
import { parsePath } from '@pathspan/core';
import type { Node, Path, PathKey } from '@pathspan/core';
import { readPath } from '@pathspan/core/adapter';
import { child } from './instance-keys.js';
import { MERGED_BLOCKS, STATE_BLOCKS, TOP_LEVEL_BLOCKS } from './language.js';
import type { FolderLocation } from './module.js';

/** A module may have several of these with one header. Providers are told apart by `alias`. */
const REPEATED_BLOCKS = new Set<unknown>(['provider', 'terraform', 'locals']);

interface WrittenBlock {
  readonly node: Node;
  readonly path: readonly PathKey[];
}

export function getsFurther(
  { location: a }: FolderLocation,
  { location: b }: FolderLocation,
): boolean {
  if (a.match === 'none' || b.match === 'none') return a.match !== 'none';
  return a.missing.length < b.missing.length;
}

export function wordsOf(path: readonly PathKey[]): string[] {
  return path.filter((key) => typeof key === 'string');
}

function headerLength(type: string | undefined): number {
  return 1 + (TOP_LEVEL_BLOCKS.get(type ?? '') ?? 0);
}

/** The block's header and the name of the argument or nested block that a path leads into. */
export function argumentOf(path: readonly PathKey[]): string[] | undefined {
  const words = wordsOf(path);
  let length = headerLength(words[0]);
  if (words[0] !== 'locals' && MERGED_BLOCKS.has(words[length] ?? '')) length++;
  if (words[length] === 'dynamic') words.splice(length, 1);
  return words.length > length ? words.slice(0, length + 1) : undefined;
}

/** Whether a path starts like `provider.aws[1]` or `locals[0]`. */
export function namesRepeatedBlockByIndex(path: Path): boolean {
  const { steps } = readPath(path);
  const start = steps[0]?.text === 'input' ? 1 : 0;
  const type = steps[start]?.text;
  return REPEATED_BLOCKS.has(type) && (steps[start + headerLength(type)]?.index ?? -1) >= 0;
}

/** The answer that holds after an override file, in which the same path led to `found`. */
export function overridden(earlier: FolderLocation, found: FolderLocation): FolderLocation {
  let best = earlier;
  for (const candidate of counterparts(earlier, found) ?? [found]) {
    if (getsFurther(candidate, best) || replaces(candidate, best)) best = candidate;
  }
  return best;
}

/** An argument in an override file takes the place of the earlier one, with all that is inside it. */
function replaces(override: FolderLocation, earlier: FolderLocation): boolean {
  const own = argumentOf(override.location.path);
  const other = argumentOf(earlier.location.path);
  if (own) return !other || JSON.stringify(own) === JSON.stringify(other);
  if (other?.[0] !== 'terraform' || !STATE_BLOCKS.includes(other[1]!)) return false;
  return STATE_BLOCKS.some((type) => override.source.locate(['terraform', type]).match === 'exact');
}

/**
 * Where `earlier` is inside one of several blocks with the same header: the rest of its path in
 * each block of the override file that changes that one, whatever index it has there.
 */
function counterparts(
  earlier: FolderLocation,
  { file, source }: FolderLocation,
): FolderLocation[] | undefined {
  const { path, missing } = earlier.location;
  const words = wordsOf(path);
  if (!REPEATED_BLOCKS.has(words[0])) return undefined;
  const header = words.slice(0, headerLength(words[0]));
  const own = blocksOf(earlier.source.documents[0], header).find((block) =>
    block.path.every((key, at) => key === path[at]),
  );
  if (!own || header.length < headerLength(words[0])) return undefined;
  const rest = [...path.slice(own.path.length), ...parsePath(missing)];
  return blocksOf(source.documents[0], header)
    .filter(
      ({ node }) =>
        rest.length > 0 && (words[0] !== 'provider' || aliasOf(node) === aliasOf(own.node)),
    )
    .map((block) => ({ file, source, location: source.locate([...block.path, ...rest]) }));
}

/** The blocks with a header. In the JSON syntax, each level of it may be a list. */
function blocksOf(
  node: Node | undefined,
  header: readonly string[],
  path: readonly PathKey[] = [],
): WrittenBlock[] {
  if (node?.kind === 'sequence')
    return node.items.flatMap((item, index) => blocksOf(item, header, [...path, index]));
  if (node?.kind !== 'mapping') return [];
  const [word, ...rest] = header;
  return word === undefined ? [{ node, path }] : blocksOf(child(node, word), rest, [...path, word]);
}

export function aliasOf(block: Node): unknown {
  const alias = child(block, 'alias');
  return alias?.kind === 'scalar' ? alias.value : undefined;
}
