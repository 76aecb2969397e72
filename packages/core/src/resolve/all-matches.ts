import { depthError, type Limits } from '../limits.js';
import { checkMemory } from '../memory/check-memory.js';
import { checkMemoryForMember } from '../memory/growth.js';
import type { Step } from '../path/steps.js';
import type { Scope } from './best-match.js';
import { Cursor, inSourceOrder } from './cursor.js';
import { Search } from './search.js';
import { isOrdinary, startsSweep, sweep } from './sweep.js';

/** A match, or all the matches of a visit that several readings share. */
type Found = Cursor | readonly Found[];

interface Outcome {
  readonly found: readonly Found[];
  /** What the cheapest of them costs beyond the visit itself; `Infinity` if there is none. */
  readonly extraCost: number;
}

/** A template's branches share a path, and what aliases bring shares a point, so it takes both. */
function identity(cursor: Cursor): string {
  return `${cursor.document} ${cursor.point}${JSON.stringify(cursor.path())}`;
}

function flatten(found: readonly Found[], into: Cursor[], seen: Set<Found>): Cursor[] {
  for (const part of found) {
    if (part instanceof Cursor) into.push(part);
    else if (!seen.has(part)) flatten(part, into, seen.add(part));
  }
  return into;
}

class AllSearch extends Search {
  private readonly found: Found[] = [];
  /** Whether several readings may have led to one entry. */
  private mayRepeat: boolean;
  private readonly descents: number;
  /** The visits that readings can share. Making each only once keeps the search polynomial. */
  private readonly outcomes = new Map<string, Outcome>();
  /** The outermost alias or merge that brought the visit under way. */
  private aliased: Cursor | undefined;
  /** The cost of the visit under way. */
  private cost = 0;

  constructor(steps: readonly Step[], limits: Limits) {
    super(steps, limits);
    this.descents = steps.filter(({ kind }) => kind === 'descend').length;
    // In quotes, digits may be both the index and the name of one item.
    this.mayRepeat = this.descents > 0 || steps.some((it) => it.kind === 'quoted' && it.index >= 0);
  }

  /** Each match once, in source order. */
  matches(): Cursor[] {
    const cursors = flatten(this.found, [], new Set()).sort(inSourceOrder);
    if (!this.mayRepeat) return cursors;
    const seen = new Set<string>();
    return cursors.filter((cursor, at) => {
      // Only matches at one point can be the same entry, and the sort has made those neighbours.
      const isTwin = (other?: Cursor): boolean =>
        other !== undefined && inSourceOrder(other, cursor) === 0;
      if (!isTwin(cursors[at - 1]) && !isTwin(cursors[at + 1])) return true;
      checkMemoryForMember(seen.size);
      const { size } = seen;
      return seen.add(identity(cursor)).size > size;
    });
  }

  visit(cursor: Cursor, index: number, cost: number): boolean {
    checkMemory();
    const { aliased, cost: costSoFar } = this;
    if (cursor.move === 'alias' || cursor.route) this.aliased ??= cursor;
    if (this.aliased) {
      this.charge(1, this.aliased);
      if (cursor.depth > this.limits.maxDepth) throw depthError(this.limits, this.aliased.point);
    }
    this.cost = cost;

    const departs = cost > costSoFar;
    this.mayRepeat ||= departs;
    if (index === this.steps.length) {
      this.found.push(cursor);
      this.cheapest = Math.min(this.cheapest, cost);
    } else if (departs || (this.descents > 1 && this.steps[index]!.kind === 'descend')) {
      this.exploreOnce(cursor, index, cost);
    } else if (this.canSweep(cursor, index)) {
      sweep(this, cursor, index, cost);
    } else {
      this.explore(cursor, index, cost);
    }

    this.aliased = aliased;
    this.cost = costSoFar;
    return false;
  }

  protected wants(): boolean {
    return true;
  }

  protected get kept(): number {
    return this.found.length;
  }

  protected forget(from: number, to: number): void {
    this.found.splice(from, to - from);
  }

  /** What an alias brings must be counted node by node, and a format that overrules is asked at each. */
  private canSweep(cursor: Cursor, index: number): boolean {
    if (this.aliased || cursor.isOpened || cursor.layer.adapter.overrule) return false;
    return startsSweep(this.steps, index) && isOrdinary(cursor.node);
  }

  private exploreOnce(cursor: Cursor, index: number, cost: number): void {
    const state = `${index} ${cursor.move} ${identity(cursor)}`;
    const { cheapest, kept } = this;
    let outcome = this.outcomes.get(state);
    if (!outcome) {
      this.cheapest = Infinity;
      this.explore(cursor, index, cost);
      outcome = { found: this.found.splice(kept), extraCost: this.cheapest - cost };
      checkMemoryForMember(this.outcomes.size);
      this.outcomes.set(state, outcome);
    }
    if (outcome.found.length > 0) this.found.push(outcome.found);
    this.cheapest = Math.min(cheapest, cost + outcome.extraCost);
  }
}

/** Every exact match, once each, in source order. */
export function allMatches(
  { layer, documents }: Scope,
  steps: readonly Step[],
  document: number | undefined,
): Cursor[] {
  const search = new AllSearch(steps, layer.context.limits);
  for (const position of document === undefined ? documents.keys() : [document]) {
    const root = documents[position];
    if (root) search.visit(Cursor.root(root, layer, position), 0, 0);
  }
  return search.matches();
}
