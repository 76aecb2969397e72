import type { Node } from '../tree/nodes.js';
import type { ParseResult, Problem } from './format-adapter.js';

/**
 * A parse result that looks for its diagnostics when they are first read. An object literal with a
 * getter would do the same, but is slow to make and keeps its tree alive through minor collections.
 */
export class LazyResult implements ParseResult {
  readonly documents: readonly Node[];
  private readonly diagnose: () => readonly Problem[];
  private found: readonly Problem[] | undefined = undefined;

  constructor(documents: readonly Node[], diagnose: () => readonly Problem[]) {
    this.documents = documents;
    this.diagnose = diagnose;
  }

  get diagnostics(): readonly Problem[] {
    return (this.found ??= this.diagnose());
  }
}
