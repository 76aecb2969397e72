import { applyEdits, hasWildcard, parsePath } from '@pathspan/core';
import type { Edit, Segment, Source } from '@pathspan/core';
import type { Fix } from '../finding.js';
import type { Placement, Target } from '../place/placement.js';
import { Claims } from './claims.js';
import { fullPath } from './full-path.js';
import { actionOf, planFix } from './plan-fix.js';

export interface Fixing {
  /** The file after the fixes. */
  readonly source: Source;
  /** The edits, in rounds. Each round is sorted, and refers to the text that the one before left. */
  readonly rounds: readonly (readonly Edit[])[];
  /** Why a fix was not applied. Every other fix was. */
  readonly refusals: ReadonlyMap<Placement, string>;
  /** What the applied fixes do that their authors may not expect. */
  readonly warnings: readonly string[];
}

/** A fix that collides with none before it. */
interface Step {
  readonly fix: Fix;
  readonly target: Target;
  /** As they are in the original text. */
  readonly edits: readonly Edit[];
  /** The findings that ask for it. */
  readonly placements: Placement[];
}

/** The entries that a fix edits, by document and index, so that other fixes cannot rename them. */
function entriesOf(
  source: Source,
  { location }: Placement,
  { path, document }: Target,
): Segment[][] {
  if (source.documents.length === 0) return [parsePath(path)];
  const found = hasWildcard(path) ? source.locateAll(path, { document }) : [location];
  return found.map((one) => [{ kind: 'document', index: one.document }, ...fullPath(path, one)]);
}

/** Takes fixes in order. The first for an entry wins; one that repeats it is done with it. */
function chooseSteps(
  source: Source,
  placements: readonly Placement[],
  refusals: Map<Placement, string>,
): Step[] {
  const claims = new Claims<Step>();
  const steps: Step[] = [];
  for (const placement of placements) {
    const { finding, target } = placement;
    const { fix } = finding;
    if (!fix) continue;
    const edits = planFix(source, fix, target);
    if (typeof edits === 'string') {
      refusals.set(placement, edits);
      continue;
    }
    const entries = entriesOf(source, placement, target!);
    const rivals = entries.map((entry) => claims.rival(entry));
    const rival = rivals.find((one) => one !== undefined);
    if (!rival) {
      const path = hasWildcard(target!.path) ? target!.path : entries[0]!;
      const step = { fix, target: { ...target!, path }, edits, placements: [placement] };
      for (const entry of entries) claims.add(entry, step);
      steps.push(step);
    } else if (rivals.every((one) => one?.same && actionOf(one.claim.fix) === actionOf(fix))) {
      rival.claim.placements.push(placement);
    } else {
      const other = JSON.stringify(rival.claim.placements[0]!.finding.message);
      refusals.set(placement, `it collides with the fix for ${other}`);
    }
  }
  return steps;
}

/** A new value in the place of an old one leaves the text round it alone. */
function isInPlace({ fix, edits, placements }: Step): boolean {
  const { match, value } = placements[0]!.location;
  return (
    'set' in fix &&
    match === 'exact' &&
    edits.every(({ start, end }) => start >= value.start.offset && end <= value.end.offset)
  );
}

/** Additions in the order given, then removals from the end, which leaves earlier indexes true. */
function inSafeOrder(steps: readonly Step[]): Step[] {
  const offsetOf = (step: Step): number => step.placements[0]!.location.value.start.offset;
  const removals = steps.filter(({ fix }) => !('set' in fix));
  return [
    ...steps.filter(({ fix }) => 'set' in fix),
    ...removals.sort((a, b) => offsetOf(b) - offsetOf(a)),
  ];
}

/**
 * Applies the fixes that do not collide. Additions and removals can share a comma or a missing
 * parent, so each is planned anew on the text that the others left.
 */
export function applyFixes(
  original: Source,
  placements: readonly Placement[],
  reparse: (text: string) => Source,
): Fixing {
  const refusals = new Map<Placement, string>();
  const steps = chooseSteps(original, placements, refusals);
  const rounds: Edit[][] = [];
  let source = original;
  const apply = (edits: readonly Edit[]): void => {
    if (edits.length === 0) return;
    rounds.push(edits.toSorted((a, b) => a.start - b.start));
    source = reparse(applyEdits(source.text, edits));
  };

  apply(steps.filter(isInPlace).flatMap(({ edits }) => edits));
  for (const step of inSafeOrder(steps.filter((one) => !isInPlace(one)))) {
    const edits = source === original ? step.edits : planFix(source, step.fix, step.target);
    if (typeof edits !== 'string') apply(edits);
    else for (const placement of step.placements) refusals.set(placement, edits);
  }
  return { source, rounds, refusals, warnings: [] };
}
