import { editError, PathspanError } from '../error.js';
import { checkMemory } from '../memory/check-memory.js';
import type { Scope } from '../resolve/best-match.js';
import type { Change } from './change.js';
import { nextDraft, spell, type Draft, type Spelled } from './draft.js';
import type { Edit, Editor } from './editor.js';
import { UNCOVERS } from './refusals.js';
import { reviewWritten, type Warning } from './review-written.js';
import { chooseRound, editsOf, findAgain } from './rounds.js';
import { verifyChanges } from './verify.js';

export const UNFAITHFUL =
  'this cannot be written so that it reads back as given and no other value changes';

/** Up to this many changes that fail in common rounds are tried again one at a time. */
const MAX_SINGLE_ROUNDS = 24;

export interface Outcome {
  /** Sorted, with offsets into the original text. */
  readonly edits: readonly Edit[];
  readonly warnings: readonly Warning[];
}

type Chooser = (all: readonly Spelled[]) => Spelled[];

/** Makes changes in rounds, and checks the text that results. */
export function inRounds(
  scope: Scope,
  editor: Editor,
  all: readonly Spelled[],
  choose: Chooser = chooseRound,
): Outcome {
  const changes = all.map(({ change }) => change);
  const { point } = changes[0]!.cursor;
  let draft: Draft = { ...scope, edits: [] };
  for (let pending = all; pending.length > 0;) {
    const round = choose(pending);
    draft = nextDraft(draft, editsOf(round), point);
    const chosen = new Set(round);
    const left = pending.flatMap((it): Change | [] => (chosen.has(it) ? [] : it.change));
    const done = round.map(({ change }) => change);
    pending = spellAll(editor, findAgain(left, done, draft));
  }
  const written = verifyChanges(scope, draft, changes);
  if (written) return reviewWritten(draft, editor, changes, written);
  throw editError(changes[0]!.kind === 'remove' ? UNCOVERS : UNFAITHFUL, point);
}

export function spellAll(editor: Editor, changes: readonly Change[]): Spelled[] {
  return changes.map((change) => {
    checkMemory();
    return spell(editor, change);
  });
}

export function isRefusal(error: unknown): error is PathspanError {
  return error instanceof PathspanError && error.code === 'IMPOSSIBLE_EDIT';
}

/** Like `inRounds`, but a few changes that fail are tried again with a round for each. */
export function carryOut(scope: Scope, editor: Editor, all: readonly Spelled[]): Outcome {
  if (all.length === 0) return { edits: [], warnings: [] };
  try {
    return inRounds(scope, editor, all);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (all.length > 1 && all.length <= MAX_SINGLE_ROUNDS) {
      try {
        return inRounds(scope, editor, all, (pending) => chooseRound(pending).slice(0, 1));
      } catch (again) {
        if (!isRefusal(again)) throw again;
      }
    }
    // After the first round, an editor's offsets refer to a text that the caller does not have.
    throw editError(error.message, all[0]!.change.cursor.point);
  }
}
