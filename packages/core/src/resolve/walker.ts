import type { Step } from '../path/steps.js';
import type { MappingNode } from '../tree/nodes.js';
import type { Cursor } from './cursor.js';

/** What a reading needs of the search that tries it. */
export interface Walker {
  readonly steps: readonly Step[];
  /**
   * Goes on from a cursor with `steps[index]`. Returns `true` to end the whole search, which the
   * caller must pass on.
   */
  visit(cursor: Cursor, index: number, cost: number): boolean;
  /** `cursor.lookup`, within the limit on what merges may bring. */
  lookup(cursor: Cursor, mapping: MappingNode, key: string): Cursor | undefined;
  /** Counts nodes that aliases or merges bring to a cursor, and throws past the limit. */
  charge(count: number, cursor: Cursor): void;
}
