import { PathspanError, writeJson } from '@pathspan/core';
import type { Edit, Source } from '@pathspan/core';
import type { Fix } from '../finding.js';
import { pathText } from '../place/placement.js';
import type { Placement, Target } from '../place/placement.js';

/** The edits of a fix, or the reason why it cannot be made. */
export function planFix(source: Source, fix: Fix, target: Target | undefined): Edit[] | string {
  if (!target) return 'the finding leads to no entry that could be edited';
  const { path, document } = target;
  try {
    return 'set' in fix
      ? source.set(path, fix.set, { document })
      : source.delete(path, { document });
  } catch (error) {
    if (error instanceof PathspanError) return error.message;
    throw error;
  }
}

/** The edits of each placement's fix, to be applied without the others, or the reason against it. */
export function planFixes(
  source: Source,
  placements: readonly Placement[],
): Map<Placement, Edit[] | string> {
  const plans = new Map<Placement, Edit[] | string>();
  for (const placement of placements) {
    const { finding, target, refusal } = placement;
    if (finding.fix && refusal === undefined) {
      plans.set(placement, planFix(source, finding.fix, target));
    }
  }
  return plans;
}

/** What a fix does, as one text that is equal for equal fixes. */
export function actionOf(fix: Fix): string {
  return 'set' in fix ? writeJson(fix.set, { nonFinite: 'literal' }) : '';
}

export function describeFix(fix: Fix, { path }: Target): string {
  const subject = pathText(path) || 'the document';
  return 'set' in fix ? `Set ${subject} to ${actionOf(fix)}` : `Delete ${subject}`;
}
