import type { PathKey, Value } from '@pathspan/core';
import { collect, NONE, SOME } from './fault.js';
import type { Fault, Faults } from './fault.js';

/** The keys or indexes of a value that the schemas applied to it so far have looked at. */
export class Seen {
  readonly members = new Set<PathKey>();
  /** The keys that a schema asked for by name. They show which branch of a union was meant. */
  readonly named = new Set<string>();

  add(other: Seen): void {
    for (const member of other.members) this.members.add(member);
    for (const key of other.named) this.named.add(key);
  }
}

/** Applies one keyword or a whole schema. It records in `seen`, if given, what it looked at. */
export type Check<Of extends Value = Value> = (value: Of, run: Run, seen?: Seen) => Faults;

/** A compiled schema. Its members are filled in after it is made, because schemas form cycles. */
export interface Rule {
  readonly schema: Value;
  check: Check;
  /** The schemas that always apply to the same value: those of `$ref` and `allOf`. */
  readonly parts: Rule[];
}

export type DynamicAnchors = ReadonlyMap<string, Rule>;

interface Verdict {
  readonly passes: boolean;
  /** What the rule looked at, if that was asked for. */
  readonly own: Seen | undefined;
}

/** A verdict is kept if it took this many others, so that a flat document costs no memory. */
const COSTLY = 50;

/** The state that a check hands down. It lasts for one document. */
export class Run {
  /** The same state for a question that needs only a verdict, and stops at the first fault. */
  readonly quick: Run;
  /** What each failed union said of a collection. Without it, nested unions take exponential time. */
  readonly explained = new Map<Value, Map<object, { faults: Faults; seen: Seen }>>();
  /** The costly verdicts so far. Each branch of a recursive union asks the same of the members. */
  private readonly verdicts = new Map<Value, Map<Rule, Verdict>>();
  private readonly entered = new Map<DynamicAnchors, Run>();

  constructor(
    /** For each name, the outermost dynamic anchor on the way to the current schema. */
    readonly anchors: DynamicAnchors = new Map(),
    readonly isQuick = false,
    /** Shared by all the states of one document. */
    private readonly work = { questions: 0 },
  ) {
    this.quick = isQuick ? this : new Run(anchors, true, work);
  }

  /** The state inside a resource that has these anchors. */
  enter(anchors: DynamicAnchors): Run {
    let inner = this.entered.get(anchors);
    if (!inner) {
      const all = new Map([...anchors, ...this.anchors]);
      inner = all.size === this.anchors.size ? this : new Run(all, this.isQuick, this.work);
      this.entered.set(anchors, inner);
    }
    return inner;
  }

  passes(rule: Rule, value: Value, seen?: Seen): boolean {
    const { passes, own } = this.quick.verdictOf(rule, value, seen !== undefined);
    // What a failing schema looked at does not count.
    if (passes && own) seen?.add(own);
    return passes;
  }

  private verdictOf(rule: Rule, value: Value, tracks: boolean): Verdict {
    const known = this.verdicts.get(value)?.get(rule);
    if (known && (known.own || !tracks)) return known;
    const before = this.work.questions++;
    const own = tracks ? new Seen() : undefined;
    const verdict = { passes: rule.check(value, this, own).length === 0, own };
    if (this.work.questions - before > COSTLY) {
      const byRule = this.verdicts.get(value) ?? new Map<Rule, Verdict>();
      this.verdicts.set(value, byRule.set(rule, verdict));
    }
    return verdict;
  }

  /** The faults of the members of a collection, each under its key. */
  each<Key extends PathKey>(keys: Iterable<Key>, check: (key: Key) => Faults): Faults {
    let all: Fault[] | undefined;
    for (const key of keys) {
      const faults = check(key);
      if (faults.length === 0) continue;
      if (this.isQuick) return SOME;
      all = collect(all, faults, key);
    }
    return all ?? NONE;
  }
}

/** One check that applies all of several to the same value. */
export function every<Of extends Value>(checks: readonly Check<Of>[]): Check<Of> {
  if (checks.length === 1) return checks[0]!;
  return (value, run, seen) => {
    let all: Fault[] | undefined;
    for (const check of checks) {
      const faults = check(value, run, seen);
      if (faults.length === 0) continue;
      if (run.isQuick) return SOME;
      all = collect(all, faults);
    }
    return all ?? NONE;
  };
}
