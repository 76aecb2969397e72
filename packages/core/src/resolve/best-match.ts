import type { Limits } from '../limits.js';
import { checkMemory } from '../memory/check-memory.js';
import { checkMemoryForMember } from '../memory/growth.js';
import { readCondition } from '../path/condition.js';
import { isWildcard } from '../path/query.js';
import type { Step } from '../path/steps.js';
import type { Node } from '../tree/nodes.js';
import { select } from './conditions.js';
import { departuresIn } from './cost.js';
import { Cursor } from './cursor.js';
import type { Layer } from './layer.js';
import { WHOLE_ELEMENT, type Reading } from './readings.js';
import { Search } from './search.js';

/** Most searches end within this many visits, and are quicker for keeping no record of them. */
const UNRECORDED_VISITS = 64;

/** No more ties are kept, so that a path that fits each of a million documents stays cheap to doubt. */
const MOST_TIES = 10_000;

export interface Match {
  /**
   * First the reading that got furthest, is most literal and comes first in the file. Then, if ties
   * were asked for, those that got as far with as few departures. `equalsOf` sorts those out.
   */
  readonly cursors: readonly Cursor[];
  /** How many steps it took. */
  readonly taken: number;
}

class BestSearch extends Search implements Match {
  cursors: Cursor[] = [];
  taken = -1;
  private cost = 0;
  private readonly keepTies: boolean;
  private visits = 0;
  /** The lowest cost at which each node was tried with each step, which keeps the search polynomial. */
  private tried: Map<Node, Map<number, number>> | undefined;

  constructor(steps: readonly Step[], limits: Limits, keepTies: boolean) {
    super(steps, limits);
    this.keepTies = keepTies;
  }

  /** Searches one more document. Documents share no nodes, so the record of the last one can go. */
  start(root: Cursor): boolean {
    this.tried = undefined;
    this.visits = 0;
    return this.visit(root, 0, 0);
  }

  visit(cursor: Cursor, index: number, cost: number): boolean {
    if (this.isOutdone(cost)) return false;
    checkMemory();
    this.consider(cursor, index, cost);
    if (index === this.steps.length) {
      this.cheapest = Math.min(this.cheapest, cost);
      return cost === 0 && !this.wantsTies;
    }
    if (++this.visits > UNRECORDED_VISITS && this.wasTried(cursor, index, cost)) return false;
    return this.explore(cursor, index, cost);
  }

  protected wants(reading: Reading, step: Step, cost: number): boolean {
    // An array's `'*'` is only a key here. As a wildcard it would show a guess as an exact match.
    if (step.whole?.text === step.text && isWildcard(step)) return reading === WHOLE_ELEMENT;
    return !this.isOutdone(cost);
  }

  // `consider` has already dropped whatever costs more than the best, so there is nothing to forget.
  protected get kept(): number {
    return 0;
  }

  protected forget(): void {}

  private get wantsTies(): boolean {
    return this.keepTies && this.cursors.length <= MOST_TIES;
  }

  private isOutdone(cost: number): boolean {
    return this.taken === this.steps.length && departuresIn(cost) > departuresIn(this.cost);
  }

  private consider(cursor: Cursor, index: number, cost: number): void {
    const lead = index - this.taken || departuresIn(this.cost) - departuresIn(cost);
    if (lead < 0) return;
    if (lead > 0) {
      this.cursors = [cursor];
      this.taken = index;
      this.cost = cost;
      return;
    }
    const best = this.cursors[0]!;
    // Literal readings arrive in the order of the file; others may not.
    const comesFirst = cost > 0 && cursor.document === best.document && cursor.point < best.point;
    const isPreferred = cost < this.cost || (cost === this.cost && comesFirst);
    if (isPreferred) {
      this.cursors[0] = cursor;
      this.cost = cost;
    }
    if (this.wantsTies) this.cursors.push(isPreferred ? best : cursor);
  }

  private wasTried({ node, move }: Cursor, index: number, cost: number): boolean {
    this.tried ??= new Map();
    const costs = this.tried.get(node) ?? new Map<number, number>();
    const state = move === 'tag' ? ~index : index;
    if ((costs.get(state) ?? Infinity) <= cost) return true;
    checkMemoryForMember(this.tried.size);
    this.tried.set(node, costs.set(state, cost));
    return false;
  }
}

/** The documents of a source. */
export interface Scope {
  readonly layer: Layer;
  readonly documents: readonly Node[];
}

/** Narrows a long stream down by a path's leading conditions, through their indexes. */
function shortlist(
  scope: Scope,
  steps: readonly Step[],
): { positions: readonly number[]; conditions: number } | undefined {
  if (scope.documents.length < 2) return undefined;
  let positions: readonly number[] | undefined;
  let conditions = 0;
  for (; steps[conditions]?.kind === 'where'; conditions++) {
    const meeting = select(
      scope.layer,
      { items: scope.documents },
      readCondition(steps[conditions]!.text),
    );
    if (!positions || meeting.length < positions.length) positions = meeting;
  }
  return positions && { positions, conditions };
}

/** The best reading of the steps from `index` on, below a cursor. */
export function bestMatchFrom(cursor: Cursor, steps: readonly Step[], index: number): Match {
  const search = new BestSearch(steps, cursor.layer.context.limits, false);
  search.visit(cursor, index, 0);
  return search;
}

/** The best reading of a path in one document, or in all. It has no cursors if there is no such document. */
export function bestMatch(
  scope: Scope,
  steps: readonly Step[],
  document: number | undefined,
  keepTies = false,
): Match {
  const searchIn = (positions: Iterable<number>): Match => {
    const search = new BestSearch(steps, scope.layer.context.limits, keepTies);
    for (const position of positions) {
      const root = scope.documents[position];
      if (root && search.start(Cursor.root(root, scope.layer, position))) break;
    }
    return search;
  };
  if (document !== undefined) return searchIn([document]);
  const likely = shortlist(scope, steps);
  if (likely) {
    const match = searchIn(likely.positions);
    if (match.taken >= likely.conditions) return match;
  }
  return searchIn(scope.documents.keys());
}
