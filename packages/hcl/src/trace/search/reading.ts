// What the searches through headers and through values share.
import type { PathKey, Step, Value as Planned } from '@pathspan/core';
import type { Query } from '@pathspan/core/adapter';
import type { Budget } from '../evaluate/budget.js';
import { unknown, writtenAt } from '../evaluate/value.js';
import type { Lazy, Value } from '../evaluate/value.js';
import type { Place } from '../place.js';

export interface Question {
  readonly query: Query;
  readonly budget: Budget;
  /** Every match is wanted, so a path without an instance key stands for all instances. */
  readonly wantsAll: boolean;
  /** The path was taken from a plan, so what it names exists and its indexes are the plan's. */
  readonly isFromPlan: boolean;
}

/** One way to read the start of a path, and the value that it leads to. */
export interface Reading {
  readonly value: Value;
  /** How many steps it has taken. */
  readonly taken: number;
  /** Those steps as literal keys and indexes. */
  readonly keys: readonly PathKey[];
  /** The innermost block on the way. */
  readonly block?: Place | undefined;
  /** What the plan has here. It is missing without a plan, and for a value known only after the apply. */
  readonly planned?: Planned | undefined;
  /** No provider can have put a list in another order. */
  readonly keepsOrder?: boolean | undefined;
  /** An index counts static blocks only, as in hcl2json's spelling. */
  readonly countsStatic?: boolean | undefined;
  /** Why the path may mean something else. */
  readonly doubt?: string | undefined;
}

/** The value, or an unknown one at `place` that says why it could not be worked out. */
export function force(value: Lazy, place: Place, budget: Budget): Value {
  return budget.attempt(value, (abandoned) =>
    unknown(writtenAt(abandoned.place ?? place), abandoned.explanation),
  );
}

/**
 * The keys among `names` that the steps from `at` on can stand for, each with the number of steps
 * taken then: all for a wildcard, else the step itself, or several steps that spell a key with dots.
 */
export function keysNamed(
  names: ReadonlyMap<string, unknown>,
  steps: readonly Step[],
  at: number,
): [string, number][] {
  const step = steps[at]!;
  if (step.whole && names.has(step.whole.text)) return [[step.whole.text, at + step.whole.steps]];
  if (step.kind === 'any') return [...names.keys()].map((name) => [name, at + 1]);
  const found: [string, number][] = [];
  let text = step.text;
  for (let next = at + 1; ; next++) {
    if (names.has(text)) found.push([text, next]);
    const following = steps[next];
    if (!following?.glue || step.glue === '' || step.glue === '[') return found;
    text += following.glue === '[' ? `[${following.text}]` : following.glue + following.text;
  }
}
