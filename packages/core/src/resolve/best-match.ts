import type { Limits } from '../limits.js';
import { readCondition } from '../path/condition.js';
import { isWildcard } from '../path/query.js';
import type { Step } from '../path/steps.js';
import type { Node } from '../tree/nodes.js';
import { select } from './conditions.js';
import { Cursor } from './cursor.js';
import type { Layer } from './layer.js';
import { walkLiterally } from './literal-walk.js';
import { Search } from './search.js';

/** Most searches end within this many visits, and are quicker for keeping no record of them. */
const UNRECORDED_VISITS = 64;

export interface Match {
  /** The reading that got furthest, is most literal and comes first; then, if asked for, its equals. */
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

  protected visit(cursor: Cursor, index: number, cost: number): boolean {
    const { steps } = this;
    if (this.isOutdone(cost)) return false;
    this.consider(cursor, index, cost);
    const step = steps[index];
    if (!step) return cost === 0 && !this.keepTies;
    if (++this.visits > UNRECORDED_VISITS && this.wasTried(cursor, index, cost)) return false;
    if (step.whole) {
      if (this.wholeElement(cursor, index, cost)) return true;
      if (step.whole.text === step.text && isWildcard(step)) return false;
    }
    return (
      this.skipDescent(cursor, index, cost) ||
      this.literal(cursor, index, cost) ||
      this.anyBlock(cursor, index, cost) ||
      (!this.isOutdone(cost + 1) &&
        (this.joined(cursor, index, cost) ||
          this.earlierBranch(cursor, index, cost) ||
          this.dropped(cursor, index, cost) ||
          this.respelled(cursor, index, cost)))
    );
  }

  private isOutdone(cost: number): boolean {
    return this.taken === this.steps.length && cost > this.cost;
  }

  private consider(cursor: Cursor, index: number, cost: number): void {
    if (index > this.taken || (index === this.taken && cost < this.cost)) {
      if (this.cursors.length > 1) this.cursors.length = 1;
      this.cursors[0] = cursor;
      this.taken = index;
      this.cost = cost;
    } else if (index === this.taken && cost === this.cost) {
      const best = this.cursors[0]!;
      // Literal readings arrive in the order of the file; others may not.
      const earlier = cost > 0 && cursor.document === best.document && cursor.point < best.point;
      if (earlier) this.cursors[0] = cursor;
      if (this.keepTies) this.cursors.push(earlier ? best : cursor);
    }
  }

  private wasTried({ node, move }: Cursor, index: number, cost: number): boolean {
    this.tried ??= new Map();
    const costs = this.tried.get(node) ?? new Map<number, number>();
    const state = move === 'tag' ? ~index : index;
    if ((costs.get(state) ?? Infinity) <= cost) return true;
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

/** The best reading of a path in one document, or in all. No cursors if there is no such document. */
export function bestMatch(
  scope: Scope,
  steps: readonly Step[],
  document: number | undefined,
  keepTies = false,
): Match {
  const first = keepTies ? undefined : scope.documents[document ?? 0];
  const literal = first && walkLiterally(Cursor.root(first, scope.layer, document ?? 0), steps);
  if (literal) return { cursors: [literal], taken: steps.length };
  return searchAll(scope, steps, document, keepTies);
}

function searchAll(
  scope: Scope,
  steps: readonly Step[],
  document: number | undefined,
  keepTies: boolean,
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
