import { Char } from './characters.js';
import { hasOutdented, isSpareBrace } from './layout.js';
import { recover } from './recover.js';
import { SYNTAX_ERROR } from './scanner.js';
import type { Scanner } from './scanner.js';

/** Reads one attribute, block or object item. */
type MemberParser = (scanner: Scanner) => unknown;

/**
 * Reads the members of a block or object, and tells whether a `}` closed it. `opener` is an offset
 * on the line that opened it.
 */
export function parseMembers(
  scanner: Scanner,
  parent: number,
  opener: number,
  parse: MemberParser,
): boolean {
  for (;;) {
    const code = scanner.skip(true);
    if (code === Char.End || (scanner.byLayout && hasOutdented(scanner, opener))) {
      scanner.unbalanced = true;
      scanner.settled = scanner.at;
      return false;
    }
    if (code !== Char.CloseBrace) {
      parseMember(scanner, parent, opener, parse);
    } else if (scanner.byLayout && isSpareBrace(scanner, opener)) {
      scanner.report('this `}` closes nothing', scanner.at, ++scanner.at);
    } else {
      scanner.at++;
      return true;
    }
  }
}

/** A syntax error ends here: it is reported, and reading goes on after the member. */
export function parseMember(
  scanner: Scanner,
  parent: number,
  opener: number,
  parse: MemberParser,
): void {
  const { depth } = scanner;
  const record = scanner.tape.size;
  try {
    parse(scanner);
  } catch (error) {
    if (error !== SYNTAX_ERROR) throw error;
    scanner.depth = depth;
    scanner.multiline = false;
    recover(scanner, record, parent, opener);
  }
}
