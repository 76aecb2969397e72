import type { Node, Span } from '../tree/nodes.js';
import { lastAtOrBelow } from '../text/sorted.js';
import { applyEdits } from './apply-edits.js';
import { inRounds, isRefusal, type Outcome } from './carry-out.js';
import { addTo, type Change } from './change.js';
import type { Edit } from './editor.js';
import type { Job, Workplace } from './job.js';
import { lineStart, nextLineStart } from './layout.js';
import type { Warning } from './review-written.js';
import { chooseRound, isStackable, sizeOf } from './rounds.js';

// Jobs whose edits will be applied singly are checked in groups. The jobs of one group keep clear of
// each other, so that each gets the edits, and has the effect, that it would have alone.

/** A job with the stretch of text that its edits can touch. */
interface Claim extends Span {
  readonly job: Job;
  /** For a job that only adds a key beside a member: the mapping and the key. */
  readonly adds: { readonly mapping: Node; readonly key: string } | undefined;
}

function claimOf(job: Job, text: string): Claim {
  const { spelled } = job;
  const spans: Span[] = spelled.flatMap(({ edits }) => edits);
  // Later rounds are spelled in another text, but stay within the collections that they change.
  for (const { change } of chooseRound(spelled).length < spelled.length ? spelled : []) {
    const { node } =
      change.kind === 'insert' ? change.cursor : (change.cursor.parent ?? change.cursor);
    const { start, end } = node.extent ?? node;
    spans.push({ start: lineStart(text, start), end: nextLineStart(text, end) });
  }
  const start = spans.reduce((least, span) => Math.min(least, span.start), text.length);
  const end = spans.reduce((most, span) => Math.max(most, span.end), start);
  const { change } = spelled[0]!;
  const isAddition = spelled.length === 1 && change.kind === 'insert' && isStackable(spelled[0]!);
  const adds =
    isAddition && typeof change.key === 'string'
      ? { mapping: change.cursor.node, key: change.key }
      : undefined;
  return { job, start, end, adds };
}

/** Claims in the order of the text, none of which touches another. */
class Group {
  readonly claims: Claim[] = [];
  /** The keys that are added at the end of the last claim. */
  private readonly keys = new Set<string>();
  private readonly removals = new Map<Node, number>();

  /** Takes a claim that starts no earlier than those before it, if it fits. */
  take(claim: Claim): boolean {
    const last = this.claims.at(-1);
    const { adds, job } = claim;
    const isStacked = last?.end === claim.start && adds && adds.mapping === last.adds?.mapping;
    if (isStacked ? this.keys.has(adds.key) : last && last.end >= claim.start) return false;
    const parents = job.spelled.flatMap(({ change }) =>
      change.kind === 'remove' ? change.cursor.parent!.node : [],
    );
    // No job alone would empty a collection that two of them empty together.
    const wouldEmpty = (parent: Node): boolean =>
      (this.removals.get(parent) ?? -Infinity) + parents.length >= sizeOf(parent);
    if (parents.some(wouldEmpty)) return false;
    for (const parent of parents) this.removals.set(parent, (this.removals.get(parent) ?? 0) + 1);
    if (!isStacked) this.keys.clear();
    if (adds) this.keys.add(adds.key);
    this.claims.push(claim);
    return true;
  }
}

/** Shares the checked edits of a group out among its jobs; `undefined` if they do not add up. */
function shareOut(text: string, claims: readonly Claim[], outcome: Outcome): Outcome[] | undefined {
  const starts = claims.map(({ start }) => start);
  const found = new Map<number, Edit[]>();
  for (const edit of outcome.edits) {
    const at = lastAtOrBelow(starts, edit.start);
    if (edit.start < starts[at]! || edit.end > claims[at]!.end) return undefined;
    addTo(found, at, edit);
  }
  const warnings = new Map<Change, Warning[]>();
  for (const warning of outcome.warnings) addTo(warnings, warning.change, warning);
  const shares = claims.map(({ job, start }, at) => {
    const isStacked = starts[at - 1] === start || starts[at + 1] === start;
    return {
      edits: isStacked ? job.spelled[0]!.edits : (found.get(at) ?? []),
      warnings: job.spelled.flatMap(({ change }) => warnings.get(change) ?? []),
    };
  });
  const shared = shares.flatMap(({ edits }) => edits);
  return applyEdits(text, shared) === applyEdits(text, outcome.edits) ? shares : undefined;
}

/**
 * The outcome of each job that passes in a group. A group that fails is halved, and a job that is
 * left on its own is missing from the result.
 */
export function checkEach({ scope, editor }: Workplace, jobs: readonly Job[]): Map<Job, Outcome> {
  const { text } = scope.layer;
  const groups: Group[] = [];
  const claims = jobs.filter(({ spelled }) => spelled.length > 0).map((job) => claimOf(job, text));
  for (const claim of claims.sort((a, b) => a.start - b.start)) {
    if (groups.some((group) => group.take(claim))) continue;
    groups.push(new Group());
    groups.at(-1)!.take(claim);
  }

  const outcomes = new Map<Job, Outcome>();
  const check = (some: readonly Claim[]): void => {
    if (some.length < 2) return;
    let shares: Outcome[] | undefined;
    try {
      const all = some.flatMap(({ job }) => job.spelled);
      shares = shareOut(text, some, inRounds(scope, editor, all));
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
    shares?.forEach((share, at) => outcomes.set(some[at]!.job, share));
    if (shares) return;
    check(some.slice(0, some.length >> 1));
    check(some.slice(some.length >> 1));
  };
  for (const group of groups) check(group.claims);
  return outcomes;
}
