import { checkMemory } from '@pathspan/core/adapter';
import type { Place } from '../place.js';

/** How many expressions may wait for one another. It keeps well within the call stack. */
const MAX_DEPTH = 600;
/** How many expressions and members one value may take. A few lines can double a list many times. */
const MAX_STEPS = 2_000_000;
const NAMES_SHOWN = 6;

/** Ends an evaluation that would take too long, or never end. */
export class Abandoned extends Error {
  /** The references that were being followed, innermost first. */
  readonly names: string[] = [];
  /** Where the outermost of them is written. */
  place: Place | undefined = undefined;

  /** The cause, with the references on the way to it. */
  get explanation(): string {
    const names = [...this.names].reverse();
    if (names.length > NAMES_SHOWN)
      names.splice(NAMES_SHOWN - 2, names.length - NAMES_SHOWN + 1, '…');
    return names.length > 0 ? `${this.message}: ${names.join(' → ')}` : this.message;
  }
}

/** Bounds the work for one value. */
export class Budget {
  private depth = 0;
  private steps = 0;

  spend(steps: number): void {
    checkMemory();
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new Abandoned('this value is too large to follow');
  }

  /** Runs a step that may recurse. */
  nest<T>(work: () => T): T {
    this.spend(1);
    if (this.depth >= MAX_DEPTH)
      throw new Abandoned('the chain of references is too long to follow');
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** Runs `work` with a fresh budget, and gives the result of `otherwise` if it is abandoned. */
  attempt<T>(work: () => T, otherwise: (abandoned: Abandoned) => T): T {
    if (this.depth > 0) return work();
    this.steps = 0;
    try {
      return work();
    } catch (error) {
      if (error instanceof Abandoned) return otherwise(error);
      // The call stack can be smaller than `MAX_DEPTH` needs, as in a browser's worker.
      if (!(error instanceof RangeError)) throw error;
      return otherwise(new Abandoned('this expression nests too deeply to follow'));
    }
  }
}

/** A function that works its result out once. Calling it from within itself is a cycle. */
export function lazy<T>(work: () => T): () => T {
  checkMemory();
  let state: 'new' | 'running' | 'done' = 'new';
  let result: T;
  return () => {
    if (state === 'done') return result;
    if (state === 'running') throw new Abandoned('the references form a cycle');
    state = 'running';
    try {
      result = work();
      state = 'done';
      return result;
    } finally {
      if (state === 'running') state = 'new';
    }
  };
}
