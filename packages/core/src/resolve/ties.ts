import { checkMemoryForMember } from '../memory/growth.js';
import type { Step } from '../path/steps.js';
import type { Match } from './best-match.js';
import type { Cursor } from './cursor.js';

/** An index, or the `-` with which a JSON Pointer appends. */
function isForList(step: Step | undefined): boolean {
  return step !== undefined && (step.kind === 'index' || (step.text === '-' && step.glue === '/'));
}

function isEmptyDocument({ parent, node }: Cursor): boolean {
  return parent === undefined && node.kind === 'scalar' && node.value === null;
}

/** Leaves out the cursors that others of them have gone on from. */
function innermostOnly(cursors: readonly Cursor[]): Cursor[] {
  const above = new Set<Cursor>();
  for (const cursor of cursors) {
    for (let at = cursor.parent; at && !above.has(at); at = at.parent) {
      checkMemoryForMember(above.size);
      above.add(at);
    }
  }
  return cursors.filter((cursor) => !above.has(cursor));
}

/**
 * The distinct places that fit a path equally well, of a match that kept its ties. The preferred one
 * comes first, and more than one is a tie. Where a step is missing, each is the cursor at which that
 * step would have to be added.
 */
export function equalsOf({ cursors, taken }: Match, steps: readonly Step[]): Cursor[] {
  // The way to a missing key leads through a list of blocks into the block, where the key belongs.
  // An index, though, is meant for the list.
  const lists = isForList(steps[taken])
    ? cursors.filter(({ node }) => node.kind === 'sequence')
    : [];
  const isExact = taken === steps.length;
  const byNode = new Map<Cursor['node'], Cursor>();
  for (const cursor of innermostOnly(lists.length > 0 ? lists : cursors)) {
    const { node } = isExact ? cursor.shown : cursor;
    checkMemoryForMember(byNode.size);
    if (!byNode.has(node)) byNode.set(node, cursor);
  }
  const equals = [...byNode.values()];
  const filled = equals.filter((cursor) => !isEmptyDocument(cursor));
  return filled.length > 0 ? filled : equals;
}
