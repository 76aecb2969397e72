import { depthError, type Limits } from '../limits.js';
import type { Step } from '../path/steps.js';
import type { Scope } from './best-match.js';
import { Cursor } from './cursor.js';
import { Search } from './search.js';

function identity(cursor: Cursor): string {
  return `${cursor.document}${JSON.stringify(cursor.path())}`;
}

class AllSearch extends Search {
  readonly matches: Cursor[] = [];
  /** Several readings may have led to one entry. */
  mayRepeat: boolean;
  private readonly descents: number;
  /** Counts matches, also those that a repeated visit would have found again. */
  private hits = 0;
  /** Whether each visit that readings can share found anything. This keeps the search polynomial. */
  private readonly outcomes = new Map<string, boolean>();
  /** Of the visit under way: the outermost alias that brought it, and its cost. */
  private aliased: Cursor | undefined;
  private cost = 0;

  constructor(steps: readonly Step[], limits: Limits) {
    super(steps, limits);
    this.descents = steps.filter(({ kind }) => kind === 'descend').length;
    this.mayRepeat = this.descents > 0;
  }

  visit(cursor: Cursor, index: number, cost: number): boolean {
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
      this.matches.push(cursor);
      this.hits++;
    } else if (departs || (this.descents > 1 && this.steps[index]!.kind === 'descend')) {
      this.exploreOnce(cursor, index, cost);
    } else {
      this.explore(cursor, index, cost);
    }

    this.aliased = aliased;
    this.cost = costSoFar;
    return false;
  }

  private exploreOnce(cursor: Cursor, index: number, cost: number): void {
    const state = `${index} ${cursor.move} ${identity(cursor)}`;
    const outcome = this.outcomes.get(state);
    if (outcome) this.hits++;
    if (outcome !== undefined) return;
    const { hits } = this;
    this.explore(cursor, index, cost);
    this.outcomes.set(state, this.hits > hits);
  }

  /** A less literal reading is tried only where those before it found nothing. */
  private explore(cursor: Cursor, index: number, cost: number): void {
    const { hits } = this;
    this.wholeElement(cursor, index, cost);
    if (this.hits > hits) return;
    this.skipDescent(cursor, index, cost);
    this.literal(cursor, index, cost);
    if (this.hits === hits) this.anyBlock(cursor, index, cost);
    if (this.hits === hits) this.joined(cursor, index, cost);
    if (this.hits === hits) this.earlierBranch(cursor, index, cost);
    if (this.hits === hits) this.dropped(cursor, index, cost);
    // A format's spellings add to the literal ones: a dynamic block stands beside static blocks.
    this.respelled(cursor, index, cost);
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
  const matches = search.mayRepeat
    ? [...new Map(search.matches.map((cursor) => [identity(cursor), cursor])).values()]
    : search.matches;
  return matches.sort((a, b) => a.document - b.document || a.point - b.point);
}
