import { Scanner } from '../scanner.js';

/** A place between two members of a collection, where one portion may end and the next begin. */
export interface Cut {
  readonly at: number;
  /** Text that makes a whole document of what stands before `at`: one more member, and brackets. */
  readonly ending: string;
  /** The offset in `ending` of the scalar with which that member starts. */
  readonly sentinel: number;
}

/** YAML's limit for a key without `?`. */
const LONGEST_KEY = 1024;

function blockCut(line: number, column: number, isItem: boolean): Cut {
  const ending = ' '.repeat(column) + (isItem ? '- x' : 'x: x');
  return { at: line, ending, sentinel: column + (isItem ? 2 : 0) };
}

/** Finds cuts in one pass over a document. */
export class Cuts {
  private readonly text: string;
  private readonly scanner: Scanner;

  constructor(text: string) {
    this.text = text;
    this.scanner = new Scanner(text);
  }

  /** A cut at `offset` or soon after it, and after all earlier ones; `undefined` if there is none. */
  from(offset: number): Cut | undefined {
    const { scanner, text } = this;
    /** The start of the last token that was the first on its line. */
    let first = -1;
    for (let token = scanner.next(); token !== 'end'; token = scanner.next()) {
      const { start, line, closers } = scanner;
      if (scanner.isFirst) first = start;
      if (closers.length > 0) {
        const cut = token === 'comma' && start >= offset ? this.flowCut() : undefined;
        if (cut) return cut;
      } else if (line >= offset && !text.slice(line, first).includes('\t')) {
        if ((token === 'dash' || token === 'question') && start === first)
          return blockCut(line, start - line, token === 'dash');
        if (token === 'colon' && scanner.nodeStart === first && first >= line)
          return blockCut(line, first - line, false);
      }
    }
    return undefined;
  }

  /**
   * The cut after the current comma, unless it lies in a collection that turns out to be a key, as in
   * `[a, b]: c`. A parser that saw only the start of that key would take it for a value.
   */
  private flowCut(): Cut | undefined {
    const { scanner } = this;
    const cut = {
      at: scanner.end,
      ending: ` x${scanner.closers.toReversed().join('')}`,
      sentinel: 1,
    };
    let depth = scanner.closers.length;
    let hasLeft = false;
    while ((depth > 0 || hasLeft) && scanner.start < cut.at + LONGEST_KEY) {
      const token = scanner.next();
      if (token === 'end') break;
      if (token === 'colon' && hasLeft) return undefined;
      hasLeft = scanner.closers.length < depth;
      if (hasLeft) depth--;
    }
    return cut;
  }
}
