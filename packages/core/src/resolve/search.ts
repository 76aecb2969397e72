import { aliasError, type Limits } from '../limits.js';
import { isWildcard } from '../path/query.js';
import type { Step } from '../path/steps.js';
import type { MappingNode } from '../tree/nodes.js';
import { DEPARTURE, departuresIn } from './cost.js';
import type { Cursor } from './cursor.js';
import { readingsAt, type Reading } from './readings.js';
import type { Walker } from './walker.js';

/**
 * Tries the readings of a path, depth first and in the order that readings.ts gives them. A subclass
 * decides which matches to keep.
 */
export abstract class Search implements Walker {
  readonly steps: readonly Step[];

  protected readonly limits: Limits;
  /** The position of the path's last wildcard, or -1. */
  protected readonly lastWildcard: number;
  /** The lowest cost of a complete match that the reading under way has led to. */
  protected cheapest = Infinity;
  private aliasNodes = 0;

  constructor(steps: readonly Step[], limits: Limits) {
    this.steps = steps;
    this.limits = limits;
    this.lastWildcard = steps.findLastIndex(isWildcard);
  }

  abstract visit(cursor: Cursor, index: number, cost: number): boolean;

  charge(count: number, cursor: Cursor): void {
    this.aliasNodes += count;
    if (this.aliasNodes > this.limits.maxAliasNodes) throw aliasError(this.limits, cursor.point);
  }

  lookup(cursor: Cursor, mapping: MappingNode, key: string): Cursor | undefined {
    // A path without wildcards looks at few mappings, so it may go through any number of merges.
    if (this.lastWildcard < 0) return cursor.lookup(mapping, key);
    return cursor.lookup(mapping, key, () => this.charge(1, cursor));
  }

  /** Whether a reading is worth trying, where a match through it would cost at least `cost`. */
  protected abstract wants(reading: Reading, step: Step, cost: number): boolean;

  /** How many matches are being kept, as a mark for `forget`. */
  protected abstract get kept(): number;

  /** Drops the matches between two marks, because another reading is more literal than theirs. */
  protected abstract forget(from: number, to: number): void;

  /** Tries each reading of `steps[index]` at a cursor. Returns `true` if that ended the search. */
  protected explore(cursor: Cursor, index: number, cost: number): boolean {
    const step = this.steps[index]!;
    const { cheapest: outer, kept: start } = this;
    let least = Infinity;
    for (const reading of readingsAt(cursor, this.steps, index)) {
      // Under a wildcard, each match has a cost of its own, so there the first reading to match wins.
      const isSettled = least === cost || (least < Infinity && index <= this.lastWildcard);
      if (isSettled && !reading.adds) continue;
      if (!this.wants(reading, step, reading.departs ? cost + DEPARTURE : cost)) continue;
      const { kept } = this;
      this.cheapest = Infinity;
      if (reading.read(this, cursor, index, cost)) return true;
      if (least < Infinity && !reading.adds) {
        const difference = departuresIn(this.cheapest) - departuresIn(least);
        if (difference > 0) this.forget(kept, this.kept);
        if (difference < 0) this.forget(start, kept);
      }
      least = Math.min(least, this.cheapest);
    }
    this.cheapest = Math.min(outer, least);
    return false;
  }
}
