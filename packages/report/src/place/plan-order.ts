import { parsePath } from '@pathspan/core';
import type { Location, PathKey, Source } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { listPlaces } from './describe-doubt.js';

/** The steps up to a resource's own block: `resource`, its type, its name and an index. */
const BLOCK_STEPS = 4;

export function isTerraformFile(file: string): boolean {
  return /\.(tf|tofu)(\.json)?$/.test(file);
}

/** Whether a finding's path counts blocks as a plan does. One that starts at `resource` does not. */
export function isFromPlan({ plan, file, path = '' }: Finding): boolean {
  return plan ?? !(isTerraformFile(file) || parsePath(path).slice(0, 2).includes('resource'));
}

/** The lines of the blocks of a type, static and dynamic. */
function blocksOf(source: Source, parent: readonly PathKey[], type: PathKey): number[] {
  const all = (...keys: PathKey[]): Location[] =>
    source.locateAll([...parent, ...keys, { kind: 'any' }]);
  const dynamic = all('dynamic', type);
  // The type's own path also leads into the dynamic blocks, which must not count twice.
  const written = all(type).filter(({ path }) => !path.slice(parent.length).includes('dynamic'));
  const lines = new Set([...written, ...dynamic].map(({ line }) => line));
  return [...lines].sort((a, b) => a - b);
}

/**
 * A plan lists a set of blocks in an order of its own. This says so if the way to `location` leads
 * through one of several blocks of a type.
 */
export function doubtOfPlanOrder(source: Source, { path }: Location): string | undefined {
  for (let at = BLOCK_STEPS; at < path.length; at++) {
    if (typeof path[at] !== 'number' || typeof path[at - 1] !== 'string') continue;
    if (typeof source.get(path.slice(0, at + 1)) !== 'object') continue;
    const type = path[at - 1]!;
    const lines = blocksOf(
      source,
      path.slice(0, path[at - 2] === 'dynamic' ? at - 2 : at - 1),
      type,
    );
    if (lines.length < 2) continue;
    const cause = `a plan lists the ${type} blocks in an order of its own`;
    return `uncertain match: ${cause}; they are at lines ${listPlaces(lines)}`;
  }
  return undefined;
}
