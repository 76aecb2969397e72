import type { Entry, Node, SequenceNode, Span } from '@pathspan/core';
import { checkMemory, lastAtOrBelow } from '@pathspan/core/adapter';
import type { IndexRange, TemplateLogic } from '@pathspan/core/adapter';
import type { Piece } from '../piece.js';
import type { Action } from './actions.js';
import { indexRanges } from './index-ranges.js';
import type { Block, Branch, Slot } from './index-ranges.js';
import { ListLines } from './list-lines.js';

/** Go's `else if`, `else with` and Jinja's `elif` have a condition of their own. */
const CONDITIONAL_ELSE = /^\{[{%][-+]?\s*(?:elif|else\s+(?:if|with))\b/;
/** Go's `range` and Jinja's `for`. */
const LOOP = /^(?:\{\{-?\s*range|\{%[-+]?\s*for)\b/;
/** Blocks whose body is rendered exactly once. Go's `with`, unlike Jinja's, is a condition. */
const UNCONDITIONAL = /^(?:\{\{-?\s*block|\{%[-+]?\s*(?:block|filter|with|autoescape|raw))\b/;

type CountFrom = 'start' | 'end';

/** Tells which branch of a template's blocks an offset lies in. Blocks may span documents. */
export class Branches implements TemplateLogic {
  /** From each of these offsets on, the branch of the same index is the innermost one. */
  private readonly offsets: number[] = [0];
  private readonly branches: (Branch | undefined)[] = [undefined];
  private readonly lines = new ListLines();
  /** Many findings may ask about one long list. */
  private readonly ranges = new Map<string, IndexRange[] | undefined>();

  /** `undefined` unless the text is a template. */
  get logic(): TemplateLogic | undefined {
    return this.lines.isEmpty ? undefined : this;
  }

  /** Adds the actions of a piece, which is not masked. Pieces come in source order. */
  add(actions: readonly Action[], piece: Piece): void {
    this.lines.add(actions, piece);
    for (const { role, start, end } of actions) {
      if (role === 'output' || role === 'silent') continue;
      checkMemory();
      const source = piece.text.slice(start, end);
      const current = this.branches.at(-1);
      const id = this.offsets.length;
      if (role === 'end') {
        this.branches.push(current?.outer);
      } else if (role === 'else' && current) {
        if (CONDITIONAL_ELSE.test(source)) current.block.ways++;
        this.branches.push({ id, block: current.block, outer: current.outer, repeats: false });
      } else {
        const block: Block = { ways: UNCONDITIONAL.test(source) ? 1 : 2 };
        this.branches.push({ id, block, outer: current, repeats: LOOP.test(source) });
      }
      this.offsets.push(piece.offset + end);
    }
  }

  /** A number for the innermost branch around `offset`; 0 outside all blocks. */
  at(offset: number): number {
    return this.branchAt(offset)?.id ?? 0;
  }

  actions(): Span[] {
    return this.lines.actions();
  }

  overrides(later: Entry, earlier: Entry): boolean {
    const around = this.around(earlier.keyStart);
    return this.around(later.keyStart).every(
      (branch) => branch.block.ways === 1 || around.includes(branch),
    );
  }

  indexRanges(list: SequenceNode, from: number, countFrom: CountFrom): IndexRange[] | undefined {
    const key = `${list.start} ${from} ${countFrom}`;
    if (!this.ranges.has(key)) this.ranges.set(key, this.findRanges(list, from, countFrom));
    return this.ranges.get(key);
  }

  documentRanges(documents: readonly Node[]): IndexRange[] | undefined {
    if (this.ranges.has('documents')) return this.ranges.get('documents');
    const slots = documents.map(({ start, end }, item): Slot => {
      // A block around only some of a document's keys does not decide whether it exists.
      const atEnd = this.around(Math.max(start, end - 1));
      return { item, branches: this.around(start).filter((branch) => atEnd.includes(branch)) };
    });
    const isSettled = slots.every(({ branches }) => branches.length === 0);
    this.ranges.set('documents', isSettled ? undefined : indexRanges(slots));
    return this.ranges.get('documents');
  }

  private findRanges(
    list: SequenceNode,
    from: number,
    countFrom: CountFrom,
  ): IndexRange[] | undefined {
    // The blocks around the whole list decide whether it exists, not where its items stand.
    const outside = this.around(from);
    const slots = this.lines.membersOf(list, from).map(({ start, item }): Slot => ({
      item,
      branches: this.around(start).filter((branch) => !outside.includes(branch)),
    }));
    if (slots.every(({ item, branches }) => item !== undefined && branches.length === 0)) {
      return undefined;
    }
    return indexRanges(countFrom === 'end' ? slots.reverse() : slots);
  }

  /** The branches around an offset, outermost first. */
  private around(offset: number): Branch[] {
    const around: Branch[] = [];
    for (let branch = this.branchAt(offset); branch; branch = branch.outer) around.push(branch);
    return around.reverse();
  }

  private branchAt(offset: number): Branch | undefined {
    return this.branches[lastAtOrBelow(this.offsets, offset)];
  }
}
