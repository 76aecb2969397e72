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

/** The state that a check hands down. It lasts for one document. */
export class Run {
  /** The same state for a question that needs only a verdict, and stops at the first fault. */
  readonly quick: Run;
  /** What each failed union said of a collection. Without it, nested unions take exponential time. */
  readonly explained = new Map<Value, Map<object, { faults: Faults; seen: Seen }>>();
  private readonly entered = new Map<DynamicAnchors, Run>();

  constructor(
    /** For each name, the outermost dynamic anchor on the way to the current schema. */
    readonly anchors: DynamicAnchors = new Map(),
    readonly isQuick = false,
  ) {
    this.quick = isQuick ? this : new Run(anchors, true);
  }

  /** The state inside a resource that has these anchors. */
  enter(anchors: DynamicAnchors): Run {
    let inner = this.entered.get(anchors);
    if (!inner) {
      const all = new Map([...anchors, ...this.anchors]);
      inner = all.size === this.anchors.size ? this : new Run(all, this.isQuick);
      this.entered.set(anchors, inner);
    }
    return inner;
  }

  passes(rule: Rule, value: Value, seen?: Seen): boolean {
    if (!seen) return rule.check(value, this.quick).length === 0;
    // What a failing schema looked at does not count.
    const own = new Seen();
    const passes = rule.check(value, this.quick, own).length === 0;
    if (passes) seen.add(own);
    return passes;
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
