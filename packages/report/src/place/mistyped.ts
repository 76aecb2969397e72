import { parsePath } from '@pathspan/core';
import type { Path, PathKey, Value } from '@pathspan/core';
import type { Choice } from './readings.js';

type Member = readonly [path: PathKey[], value: Value];

/** As Go's JSON decoder names it. */
function typeOf(value: Value): string {
  if (Array.isArray(value)) return 'array';
  if (value === null) return 'null';
  return typeof value === 'boolean' ? 'bool' : typeof value === 'bigint' ? 'number' : typeof value;
}

function membersOf([path, value]: Member): Member[] {
  if (typeof value !== 'object' || value === null) return [];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.map(([key, member]) => [[...path, key], member]);
}

/**
 * Completes a path that leaves out the indexes of lists, and maybe its last key, by the type of the
 * value that it is about. `containers.env.value` and `number` lead to `containers[0].env[2].value`.
 */
export function findMistyped(root: Value | undefined, path: Path, type: string): Choice {
  let level: Member[] = root === undefined ? [] : [[[], root]];
  for (const step of parsePath(path)) {
    level = level
      .flatMap((one) => (Array.isArray(one[1]) ? membersOf(one) : [one]))
      .flatMap(membersOf)
      .filter(([keys]) => keys.at(-1) === step);
  }
  const fits = ([, value]: Member): boolean => typeOf(value) === type;
  const [first, ...rivals] = level
    .flatMap((one) => (fits(one) ? [one] : membersOf(one).filter(fits)))
    .map(([keys]) => keys);
  return { path: first ?? path, rivals };
}
