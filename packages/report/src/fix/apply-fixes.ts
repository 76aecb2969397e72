import {
  applyEdits,
  formatPath,
  hasWildcard,
  parsePath,
  PathspanError,
  planTogether,
} from '@pathspan/core';
import type { Edit, EditPlan, Segment, Source } from '@pathspan/core';
import type { Fix } from '../finding.js';
import type { Placement, Target } from '../place/placement.js';
import { Claims } from './claims.js';
import { fullPath } from './full-path.js';
import { actionOf, keyOf, NO_TARGET, requestOf } from './plan-fix.js';

export interface Fixing {
  /** The file after the fixes. */
  readonly source: Source;
  /** Lists of sorted edits, each of which refers to the text that the one before left. */
  readonly rounds: readonly (readonly Edit[])[];
  /** Why a fix was not applied. Every other fix was. */
  readonly refusals: ReadonlyMap<Placement, string>;
  /** What the applied fixes do that their authors may not expect. */
  readonly warnings: readonly string[];
}

/** A fix, and the findings that ask for it. */
interface Step {
  readonly fix: Fix;
  readonly target: Target;
  readonly placements: Placement[];
}

/** The entries that a fix edits, by document and index, so that two spellings of a path are equal. */
function entriesOf(source: Source, { target, placements }: Step): Segment[][] {
  const { path, document } = target;
  if (source.documents.length === 0) return [parsePath(path)];
  const found = hasWildcard(path)
    ? source.locateAll(path, { document })
    : [placements[0]!.location];
  return found.map((one) => [{ kind: 'document', index: one.document }, ...fullPath(path, one)]);
}

interface Choice {
  readonly steps: Step[];
  /** The steps that lost an entry to an earlier one, each with that one. */
  readonly losers: Map<Step, Step>;
}

/** Takes steps in order. The first for an entry wins, and one that repeats it shares its fate. */
function chooseSteps(source: Source, candidates: readonly Step[]): Choice {
  const claims = new Claims<Step>();
  const choice: Choice = { steps: [], losers: new Map() };
  for (const candidate of candidates) {
    const { fix, placements } = candidate;
    let entries: Segment[][] = [];
    try {
      entries = entriesOf(source, candidate);
    } catch (error) {
      // Planning the step meets the same error, and refuses it.
      if (!(error instanceof PathspanError)) throw error;
    }
    const rivals = entries.map((entry) => claims.rival(entry));
    const rival = rivals.find((one) => one !== undefined);
    if (!rival) {
      const step = { ...candidate, placements: [...placements] };
      for (const entry of entries) claims.add(entry, step);
      choice.steps.push(step);
    } else if (rivals.every((one) => one?.same && actionOf(one.claim.fix) === actionOf(fix))) {
      for (const placement of placements) rival.claim.placements.push(placement);
    } else choice.losers.set(candidate, rival.claim);
  }
  return choice;
}

/** One step for each distinct fix. A fix that cannot be one is added to `refusals`. */
function stepsOf(placements: readonly Placement[], refusals: Map<Placement, string>): Step[] {
  const steps = new Map<string, Step>();
  for (const placement of placements) {
    const {
      finding: { fix },
      target,
      refusal,
    } = placement;
    if (!fix) continue;
    if (!target || refusal !== undefined) {
      refusals.set(placement, refusal ?? NO_TARGET);
      continue;
    }
    const key = keyOf(fix, target);
    if (!steps.has(key)) steps.set(key, { fix, target, placements: [] });
    steps.get(key)!.placements.push(placement);
  }
  return [...steps.values()];
}

const VERBS = { set: 'sets', add: 'adds', delete: 'deletes' };

/** Besides the plan's own warnings, it names each entry that a path did not spell out. */
function warningsOf({ entries, warnings }: EditPlan): string[] {
  const readings = entries
    .filter(({ literal }) => !literal)
    .map(({ line, action, path }) => {
      const entry = formatPath(path) || 'the root';
      return `line ${line}: a fix's path is not literal, and ${VERBS[action]} ${entry}`;
    });
  return readings.concat(
    warnings.map(({ range, message }) => `line ${range.start.line}: ${message}`),
  );
}

/** Applies the fixes that are possible and do not collide, all checked together. */
export function applyFixes(
  original: Source,
  placements: readonly Placement[],
  reparse: (text: string) => Source,
): Fixing {
  const refusals = new Map<Placement, string>();
  const candidates = stepsOf(placements, refusals);
  if (candidates.length === 0) return { source: original, rounds: [], refusals, warnings: [] };
  for (;;) {
    const open = candidates.filter((step) => !refusals.has(step.placements[0]!));
    const { steps, losers } = chooseSteps(original, open);
    const plan = planTogether(
      original,
      steps.map(({ fix, target }) => requestOf(fix, target)),
    );
    for (const [index, { message }] of plan.refusals) {
      for (const placement of steps[index]!.placements) refusals.set(placement, message);
    }
    // A fix that turned out to be refused stands in nobody's way, so its rivals get another chance.
    if ([...losers.values()].some((winner) => refusals.has(winner.placements[0]!))) continue;

    for (const [loser, winner] of losers) {
      const other = JSON.stringify(winner.placements[0]!.finding.message);
      for (const it of loser.placements) refusals.set(it, `it collides with the fix for ${other}`);
    }
    const { edits } = plan;
    const source = edits.length > 0 ? reparse(applyEdits(original.text, edits)) : original;
    const warnings = warningsOf(plan);
    return { source, rounds: edits.length > 0 ? [edits] : [], refusals, warnings };
  }
}
