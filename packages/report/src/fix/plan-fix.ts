import { PathspanError, planEach, writeJson } from '@pathspan/core';
import type { Edit, EditRequest, Source } from '@pathspan/core';
import type { Fix } from '../finding.js';
import { pathText } from '../place/placement.js';
import type { Placement, Target } from '../place/placement.js';

export const NO_TARGET = 'the finding leads to no entry that could be edited';

export function requestOf(fix: Fix, { path, document }: Target): EditRequest {
  return 'set' in fix ? { path, document, set: fix.set } : { path, document, delete: true };
}

/** A text that is equal for fixes that are written alike and have one target. */
export function keyOf(fix: Fix, { path, document }: Target): string {
  return `${document} ${JSON.stringify(path)} ${actionOf(fix)}`;
}

/** The edits of each placement's fix, to be applied without the others, or the reason against it. */
export function planFixes(
  source: Source,
  placements: readonly Placement[],
): Map<Placement, Edit[] | string> {
  const plans = new Map<Placement, Edit[] | string>();
  const distinct = new Map<string, { request: EditRequest; askers: Placement[] }>();
  for (const placement of placements) {
    const {
      finding: { fix },
      target,
      refusal,
    } = placement;
    if (!fix || refusal !== undefined) continue;
    if (!target) {
      plans.set(placement, NO_TARGET);
      continue;
    }
    const key = keyOf(fix, target);
    if (!distinct.has(key)) distinct.set(key, { request: requestOf(fix, target), askers: [] });
    distinct.get(key)!.askers.push(placement);
  }
  if (distinct.size === 0) return plans;
  const wanted = [...distinct.values()];
  planEach(
    source,
    wanted.map(({ request }) => request),
  ).forEach((plan, index) => {
    const result = plan instanceof PathspanError ? plan.message : plan.edits;
    for (const placement of wanted[index]!.askers) plans.set(placement, result);
  });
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
