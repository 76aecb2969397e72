import { startsLine } from '@pathspan/core';
import type { Limits, Problem } from '@pathspan/core';
import { Char, isLineBreak } from './characters.js';
import { parseExpression } from './expression.js';
import { indentOf } from './layout.js';
import { parseMember, parseMembers } from './members.js';
import { Scanner } from './scanner.js';
import { Kind } from './tape.js';
import type { Tape } from './tape.js';
import { parseQuoted } from './template.js';

/** The record of a file's own body. */
export const ROOT = 0;
const BYTE_ORDER_MARK = '\ufeff';

export interface Syntax {
  readonly tape: Tape;
  readonly problems: readonly Problem[];
}

/**
 * Braces alone give a file its structure. Only where they do not add up is it read again, with
 * indentation as a guide: a missing `}` would otherwise put all that follows under a wrong parent.
 */
export function parseFile(text: string, limits: Limits): Syntax {
  const first = parseRoot(new Scanner(text, limits), parseTopLevel);
  return first.unbalanced ? parseRoot(new Scanner(text, limits), parseTopLevelWarily) : first;
}

function parseRoot(scanner: Scanner, parseNext: (scanner: Scanner) => void): Scanner {
  const { tape, text } = scanner;
  if (text.startsWith(BYTE_ORDER_MARK)) scanner.at++;
  const start = scanner.skip(true) === Char.End ? 0 : scanner.at;
  tape.open(Kind.Body, start);
  scanner.deepen();
  let end = start;
  for (let code = scanner.skip(true); code !== Char.End; code = scanner.skip(true)) {
    const record = tape.size;
    if (code === Char.CloseBrace) {
      scanner.report('this `}` closes nothing', scanner.at, ++scanner.at);
      scanner.unbalanced = true;
    } else {
      parseNext(scanner);
      if (tape.size > record) end = tape.end(record);
    }
  }
  tape.close(ROOT, end);
  tape.seal();
  return scanner;
}

function parseTopLevel(scanner: Scanner): void {
  parseMember(scanner, ROOT, -1, parseStatement);
}

/** Keeps to braces for a statement that they close in line with its start, however it is indented. */
function parseTopLevelWarily(scanner: Scanner): void {
  const { at, settled, tape, problems } = scanner;
  const record = tape.size;
  const reported = problems.length;
  if (scanner.rereads > 0) {
    scanner.byLayout = scanner.unbalanced = false;
    parseTopLevel(scanner);
    if (tape.size === record) return;
    const lastIndent = indentOf(scanner, tape.end(record));
    if (!scanner.unbalanced && lastIndent <= indentOf(scanner, at)) return;
    scanner.rereads -= scanner.at - at;
    scanner.at = at;
    scanner.settled = settled;
    tape.size = record;
    problems.length = reported;
  }
  scanner.byLayout = true;
  parseTopLevel(scanner);
}

/** Reads an attribute or a block, up to the end of its line. */
function parseStatement(scanner: Scanner): void {
  parseDefinition(scanner);
  const next = scanner.peek();
  const { at, text } = scanner;
  // A block that was never closed has ended at the start of a line.
  if (isLineBreak(next) || next === Char.End || (scanner.byLayout && startsLine(text, at))) return;
  if (next === Char.CloseBrace) scanner.report('this `}` needs a line of its own', at, at + 1);
  else if (scanner.take(',')) scanner.report('a new line, not `,`, ends an attribute', at, at + 1);
  else throw scanner.unexpected('a new line');
}

function parseDefinition(scanner: Scanner): number {
  const { tape } = scanner;
  const record = tape.open(Kind.Block, scanner.at);
  if (scanner.ahead(0) === Char.Quote) {
    parseQuotedName(scanner);
  } else {
    scanner.name('the name of an attribute or block');
    if (!scanner.takeEquals()) return parseBlock(scanner, record);
  }
  tape.setKind(record, Kind.Attribute);
  return tape.close(record, tape.end(parseExpression(scanner)));
}

/** Reads `"name" =`, which Terraform 0.11 allowed, so that such an attribute is still located. */
function parseQuotedName(scanner: Scanner): void {
  const start = scanner.at;
  const end = scanner.tape.end(parseQuoted(scanner));
  const message = 'the name of an attribute or block takes no quotes';
  if (!scanner.takeEquals()) throw scanner.fail(message, start, end);
  scanner.report(message, start, end);
}

function parseBlock(scanner: Scanner, record: number): number {
  const { tape, depth } = scanner;
  for (let code = scanner.peek(); code !== Char.OpenBrace; code = scanner.peek()) {
    if (code === Char.Quote) parseLabel(scanner);
    else scanner.name(scanner.depth === depth ? '`=`, a label or `{`' : 'a label or `{`');
    scanner.deepen();
  }
  scanner.deepen();
  const body = tape.open(Kind.Body, scanner.at++);
  const headerEnd = scanner.at;
  const start = tape.start(record);
  const isClosed =
    parseOneLine(scanner, body) || parseMembers(scanner, body, start, parseStatement);
  let end = scanner.at;
  if (!isClosed) {
    scanner.report('this block has no closing `}`', start, headerEnd, 'unclosed-block');
    tape.close(body, headerEnd);
    const last = tape.children(body).at(-1);
    end = last === undefined ? headerEnd : tape.end(last);
  }
  scanner.depth = depth;
  scanner.settled = scanner.at;
  tape.close(body, end);
  return tape.close(record, end);
}

function parseLabel(scanner: Scanner): void {
  const { tape } = scanner;
  const label = parseQuoted(scanner);
  if (tape.first(label) < tape.after(label)) {
    scanner.report('a label cannot hold `${…}` or `%{…}`', tape.start(label), tape.end(label));
  }
}

/** Reads what follows `{` on its line, and tells whether that closed the block. */
function parseOneLine(scanner: Scanner, body: number): boolean {
  const code = scanner.peek();
  if (isLineBreak(code) || code === Char.End) return false;
  if (scanner.take('}')) return true;

  const { tape, at, problems } = scanner;
  const record = tape.size;
  const reported = problems.length;
  parseMember(scanner, body, tape.start(body), parseDefinition);
  const isClosed = scanner.take('}');
  if (problems.length === reported && !(isClosed && tape.kind(record) === Kind.Attribute)) {
    const message =
      'a block on one line holds one attribute and its `}`; start a new line after `{`';
    scanner.report(message, at, tape.end(record));
  }
  if (!isClosed) scanner.take(',');
  return isClosed;
}
