import type { Action } from './actions.js';

/** Tells which branch of a template's blocks an offset lies in. Blocks may span documents. */
export class Branches {
  /** From each of these offsets on, the branch of the same index holds. */
  private readonly offsets: number[] = [0];
  private readonly branches: number[] = [0];
  private readonly outer: number[] = [];

  /** Adds the actions of the piece at `offset`. Pieces come in source order. */
  add(actions: readonly Action[], offset: number): void {
    for (const { role, end } of actions) {
      if (role === 'output' || role === 'silent') continue;
      if (role === 'if') this.outer.push(this.branches.at(-1)!);
      this.branches.push(role === 'end' ? (this.outer.pop() ?? 0) : this.offsets.length);
      this.offsets.push(offset + end);
    }
  }

  /** A number for the innermost branch around `offset`; 0 outside all blocks. */
  at(offset: number): number {
    let low = 0;
    for (let high = this.offsets.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.offsets[middle]! <= offset) low = middle;
      else high = middle;
    }
    return this.branches[low]!;
  }
}
