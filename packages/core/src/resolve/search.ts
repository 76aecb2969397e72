import { aliasError, type Limits } from '../limits.js';
import { readCondition } from '../path/condition.js';
import { isWildcard } from '../path/query.js';
import type { Step } from '../path/steps.js';
import { longestKey, membersOf } from '../tree/lookup.js';
import type { CollectionNode, MappingNode, Node, ScalarNode, SequenceNode } from '../tree/nodes.js';
import { holds, select } from './conditions.js';
import type { Cursor } from './cursor.js';
import { embeddedIn } from './embedded.js';

/**
 * The readings of a path: from a cursor and the position of the next step, each method offers the
 * cursors that it can lead to. `cost` counts departures from the literal reading. A subclass decides
 * what to keep, and returns `true` from `visit` to end the search, which every method passes on.
 */
export abstract class Search {
  protected readonly steps: readonly Step[];

  protected readonly limits: Limits;
  private aliasNodes = 0;
  /** A path without wildcards looks at few mappings, and may go through any number of merges. */
  private readonly countsMerges: boolean;

  constructor(steps: readonly Step[], limits: Limits) {
    this.steps = steps;
    this.limits = limits;
    this.countsMerges = steps.some(isWildcard);
  }

  protected abstract visit(cursor: Cursor, index: number, cost: number): boolean;

  /** Counts nodes that aliases or merges bring to a cursor. */
  protected charge(count: number, cursor: Cursor): void {
    this.aliasNodes += count;
    if (this.aliasNodes > this.limits.maxAliasNodes) throw aliasError(this.limits, cursor.point);
  }

  private lookup(cursor: Cursor, mapping: MappingNode, key: string): Cursor | undefined {
    return cursor.lookup(
      mapping,
      key,
      this.countsMerges ? () => this.charge(1, cursor) : undefined,
    );
  }

  private offer(cursor: Cursor | undefined, index: number, cost: number): boolean {
    return cursor !== undefined && this.visit(cursor, index, cost);
  }

  /** An array's element as one key, brackets and all. */
  protected wholeElement(cursor: Cursor, index: number, cost: number): boolean {
    const { whole } = this.steps[index]!;
    if (!whole || cursor.node.kind !== 'mapping') return false;
    return this.offer(this.lookup(cursor, cursor.node, whole.text), index + whole.steps, cost);
  }

  /** The step as it is written. */
  protected literal(cursor: Cursor, index: number, cost: number): boolean {
    const step = this.steps[index]!;
    const { node } = cursor;
    if (node.kind === 'alias') {
      return node.target !== undefined && this.visit(cursor.dealiased(), index, cost);
    }
    if (this.intoNode(cursor, node, index, cost)) return true;
    return (
      node.tag?.key === step.text &&
      cursor.move !== 'tag' &&
      this.visit(cursor.underTag(node.tag, step.text), index + 1, cost)
    );
  }

  private intoNode(
    cursor: Cursor,
    node: CollectionNode | ScalarNode,
    index: number,
    cost: number,
  ): boolean {
    const step = this.steps[index]!;
    if (node.kind === 'scalar') return this.intoScalar(cursor, node, index, cost);
    if (isWildcard(step)) return this.wildcard(cursor, node, index, cost);
    if (node.kind === 'sequence') return this.intoSequence(cursor, node, index, cost);
    if (this.offer(this.lookup(cursor, node, step.text), index + 1, cost)) return true;
    return (
      step.kind === 'where' &&
      holds(cursor.layer, node, readCondition(step.text)) &&
      this.visit(cursor, index + 1, cost)
    );
  }

  private intoSequence(cursor: Cursor, node: SequenceNode, index: number, cost: number): boolean {
    const step = this.steps[index]!;
    if (step.index >= 0 && step.index < node.items.length) {
      if (this.offer(cursor.item(node, step.index), index + 1, cost)) return true;
      if (step.kind !== 'quoted') return false;
    }
    if (step.kind === 'key') return false;
    const offerAll = (field: string, value: string): boolean =>
      select(cursor.layer, node, { field, value }).some((position) =>
        this.offer(cursor.item(node, position), index + 1, cost),
      );
    if (step.kind !== 'where') return offerAll('name', step.text);
    const { field, value } = readCondition(step.text);
    return offerAll(field, value);
  }

  private intoScalar(cursor: Cursor, node: ScalarNode, index: number, cost: number): boolean {
    const step = this.steps[index]!;
    const previous = this.steps[index - 1];
    // A wildcard that merely sweeps past a string does not ask for what is inside it.
    const swept = previous?.kind === 'descend' || (isWildcard(step) && isWildcard(previous));
    if (node.inner) {
      if (node.tag && isWildcard(step)) return false;
      return this.visit(cursor.open('inner', node.inner), index, cost);
    }
    if (swept || step.kind === 'descend') return false;
    const embedded = embeddedIn(cursor.layer, node);
    return (embedded?.roots ?? []).some((root) =>
      this.visit(cursor.open('embedded', root, embedded?.layer), index, cost),
    );
  }

  /** `*` takes one child. `**` takes any number; the case of none is `skipDescent`. */
  private wildcard(cursor: Cursor, node: CollectionNode, index: number, cost: number): boolean {
    const next = this.steps[index]!.kind === 'descend' ? index : index + 1;
    if (node.kind === 'sequence') {
      return node.items.some((_, position) => this.offer(cursor.item(node, position), next, cost));
    }
    return membersOf(node, (count) => this.charge(count, cursor)).some(({ entry, route }) =>
      this.visit(cursor.member(entry, route), next, cost),
    );
  }

  /** Goes on after `**` without descending further. */
  protected skipDescent(cursor: Cursor, index: number, cost: number): boolean {
    if (this.steps[index]!.kind !== 'descend') return false;
    // An opened alias or expression is the same entry again.
    if (cursor.key === undefined && cursor.parent) return false;
    return this.visit(cursor, index + 1, cost);
  }

  /** Leaves out the index of a block. */
  protected anyBlock(cursor: Cursor, index: number, cost: number): boolean {
    const node: Node = cursor.node;
    if (node.kind !== 'sequence' || !node.blocks) return false;
    const { kind } = this.steps[index]!;
    if (kind === 'descend') return false;
    for (let position = 0; position < node.items.length; position++) {
      if (this.offer(cursor.item(node, position), index, cost)) return true;
    }
    return false;
  }

  /** Reads this step and its neighbours as one key. */
  protected joined(cursor: Cursor, index: number, cost: number): boolean {
    const { node } = cursor;
    const { steps } = this;
    const first = steps[index]!;
    if (node.kind !== 'mapping' || (first.glue !== '.' && first.glue !== '/')) return false;
    if (!steps[index + 1]?.glue) return false;
    const longest = longestKey(node);
    let key = first.text;
    for (let last = index + 1; last < steps.length; last++) {
      const { glue, text } = steps[last]!;
      key += glue === '[' ? `[${text}]` : glue + text;
      if (glue === '' || key.length > longest) break;
      if (this.offer(this.lookup(cursor, node, key), last + 1, cost + last - index)) return true;
    }
    return false;
  }

  /** Tries a key's earlier entries, where they are branches of a template. */
  protected earlierBranch(cursor: Cursor, index: number, cost: number): boolean {
    const { node } = cursor;
    if (node.kind !== 'mapping' || !node.branches) return false;
    const { text } = this.steps[index]!;
    return node.entries
      .filter(({ key }) => key === text)
      .slice(0, -1)
      .some((entry) => this.visit(cursor.member(entry), index + 1, cost + 1));
  }

  /** Drops a leading `input`, or the empty token after a pointer's trailing slash. */
  protected dropped(cursor: Cursor, index: number, cost: number): boolean {
    const { steps } = this;
    const { kind, text, glue } = steps[index]!;
    if (kind !== 'key' || (cursor.key === undefined && cursor.parent)) return false;
    const droppable =
      text === ''
        ? glue === '/' && index === steps.length - 1
        : text === 'input' &&
          glue === '.' &&
          !cursor.parent &&
          steps.findIndex((step) => step.kind !== 'where') === index;
    return droppable && this.visit(cursor, index + 1, cost + 1);
  }

  /** The format's own other spellings. */
  protected respelled(cursor: Cursor, index: number, cost: number): boolean {
    const { adapter } = cursor.layer;
    if (!adapter.respell) return false;
    const respellings = adapter.respell(cursor.node, this.steps, index, cursor.path());
    return respellings.some(({ steps, route, shared = false }) => {
      const reached = route.length > 0 ? cursor.follow(route) : undefined;
      if (reached) reached.shared = shared;
      return this.offer(reached, index + steps, cost + 1);
    });
  }
}
