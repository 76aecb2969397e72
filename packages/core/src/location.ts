import type { PathKey } from './path/steps.js';

/** `line` and `column` count from 1, `offset` from 0. Columns and offsets are UTF-16 units. */
export interface Position {
  line: number;
  column: number;
  offset: number;
}

/** `end` is exclusive. */
export interface Range {
  start: Position;
  end: Position;
}

export interface Location {
  /**
   * `nearest` is the deepest entry that exists. `none` means that not even the first step does; it
   * points at the start of the document's root.
   */
  match: 'exact' | 'nearest' | 'none';
  /** Where to point: the key, a list item's first character, a block's header. */
  line: number;
  column: number;
  key?: Range;
  value: Range;
  /** Counted from 0. */
  document: number;
  /** What was found, with names turned into indexes. */
  path: PathKey[];
  /** The rest of the path; `''` when exact. */
  missing: string;
  /** The aliases and merges passed through, outermost first. */
  via: Range[];
}

/** Why a path may mean another place than the one that `locate` gives. */
export interface Doubt {
  /**
   * `tie` means that several documents, items, blocks or template branches fit equally well. `order`
   * means that the text does not settle an index, as after a conditional item.
   */
  reason: 'tie' | 'order';
  /**
   * The other places that the path may mean, in source order. With `order` there may be none, as for
   * the only item of a loop. Of a tie, at most 10,000 are listed.
   */
  others: Location[];
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  range: Range;
  /** A stable name for the kind of problem, such as `duplicate-key`, where it has one. */
  code?: string;
}
