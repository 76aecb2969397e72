import { Char, isDigit, nameEnd, numberEnd } from './characters.js';
import { parseCall, parseObject, parseParentheses, parseTuple } from './collections.js';
import type { Scanner } from './scanner.js';
import { Kind } from './tape.js';
import type { Tape } from './tape.js';
import { parseHeredoc, parseQuoted } from './template.js';

const NUMBER = /^\d+(?:\.\d*)?(?:[eE][+-]?\d{1,9})?$/;

/** Reads one expression, and gives its record. Chains of operators are loops, not recursion. */
export function parseExpression(scanner: Scanner): number {
  const record = parseOperation(scanner);
  if (scanner.peek() !== Char.Question) return record;

  const { tape } = scanner;
  const conditionEnd = tape.end(record);
  tape.reopen(record, Kind.Conditional);
  tape.add(Kind.Opaque, tape.start(record), conditionEnd);
  let last = record;
  while (scanner.take('?')) {
    scanner.deepen();
    parseExpression(scanner);
    scanner.depth--;
    if (!scanner.take(':')) throw scanner.unexpected('`:` and the result for a false condition');
    last = parseOperation(scanner);
  }
  return tape.close(record, tape.end(last));
}

/** Nothing is evaluated, so precedence does not matter. */
function parseOperation(scanner: Scanner): number {
  const { tape } = scanner;
  const record = parseOperand(scanner);
  for (let width = operatorWidth(scanner); width > 0; width = operatorWidth(scanner)) {
    scanner.at += width;
    tape.reopen(record, Kind.Opaque);
    const end = tape.end(parseOperand(scanner));
    tape.close(tape.reopen(record, Kind.Opaque), end);
  }
  return record;
}

function operatorWidth(scanner: Scanner): number {
  const code = scanner.peek();
  switch (code) {
    case Char.LineFeed:
      return 0;
    case Char.Plus:
    case Char.Minus:
    case Char.Star:
    case Char.Percent:
      return 1;
    case Char.Slash:
      return scanner.ahead(1) === Char.Star ? 0 : 1;
    case Char.Less:
    case Char.Greater:
      return scanner.ahead(1) === Char.Equals ? 2 : 1;
    case Char.Equals:
    case Char.Bang:
      return scanner.ahead(1) === Char.Equals ? 2 : 0;
    case Char.Ampersand:
    case Char.Bar:
      return scanner.ahead(1) === code ? 2 : 0;
    default:
      return 0;
  }
}

function parseOperand(scanner: Scanner): number {
  let code = scanner.peek();
  if (code !== Char.Minus && code !== Char.Bang) {
    return parseAccess(scanner, parseTerm(scanner, code));
  }
  const { tape } = scanner;
  const record = tape.open(Kind.Unary, scanner.at);
  let operators = 0;
  for (; code === Char.Minus || code === Char.Bang; code = scanner.peek()) {
    scanner.at++;
    operators++;
  }
  const end = tape.end(parseAccess(scanner, parseTerm(scanner, code)));
  if (operators > 1) tape.reopen(record, Kind.Opaque);
  return tape.close(record, end);
}

function parseTerm(scanner: Scanner, code: number): number {
  if (code === Char.Quote) return parseQuoted(scanner);
  if (code === Char.OpenBracket) return parseTuple(scanner);
  if (code === Char.OpenBrace) return parseObject(scanner);
  if (code === Char.OpenParen) return parseParentheses(scanner);
  if (code === Char.Less && scanner.ahead(1) === Char.Less) return parseHeredoc(scanner);
  if (isDigit(code)) return scanner.tape.add(Kind.Number, scanner.at, takeNumber(scanner));

  const record = scanner.name('a value');
  const next = scanner.peek();
  const isCall =
    next === Char.OpenParen || (next === Char.Colon && scanner.ahead(1) === Char.Colon);
  return isCall ? parseCall(scanner, record) : record;
}

function takeNumber(scanner: Scanner): number {
  const { text, at } = scanner;
  const end = numberEnd(text, at);
  if (end > at + 1 && !NUMBER.test(text.slice(at, end))) {
    throw scanner.fail('this is not a valid number; put text in double quotes', at, end);
  }
  return (scanner.at = end);
}

/** Reads the attributes, indexes and splats that follow the term `record`. */
function parseAccess(scanner: Scanner, record: number): number {
  let code = scanner.peek();
  if (code !== Char.Dot && code !== Char.OpenBracket) return record;

  const { tape } = scanner;
  let isTraversal = tape.kind(record) === Kind.Name && !isKeyword(tape, record);
  let inSplat = false;
  for (; ; code = scanner.peek()) {
    if (code === Char.OpenBracket) {
      tape.reopen(record, Kind.Opaque);
      if (!parseIndex(scanner)) isTraversal = false;
      inSplat = false;
    } else if (code === Char.Dot && !scanner.text.startsWith('...', scanner.at)) {
      scanner.at++;
      if (!inSplat && scanner.peek() === Char.Star) {
        scanner.at++;
        inSplat = true;
        isTraversal = false;
      } else {
        takeAttributeName(scanner);
      }
    } else {
      return record;
    }
    tape.close(tape.reopen(record, isTraversal ? Kind.Traversal : Kind.Opaque), scanner.at);
  }
}

function takeAttributeName(scanner: Scanner): void {
  const code = scanner.peek();
  const { text, at } = scanner;
  if (!isDigit(code)) {
    scanner.at = nameEnd(text, at);
    if (scanner.at === at) throw scanner.unexpected('a name after the dot');
  } else if (text.slice(at, takeNumber(scanner)).includes('.')) {
    throw scanner.fail('indexes after dots cannot be chained; write `[0][1]`', at, scanner.at);
  }
}

/** Reads `[…]`, and tells whether it holds a literal. */
function parseIndex(scanner: Scanner): boolean {
  scanner.at++;
  if (scanner.take('*')) {
    if (!scanner.take(']')) throw scanner.unexpected('`]` after `[*`');
    return false;
  }
  const outer = scanner.enter(true);
  const index = parseExpression(scanner);
  if (!scanner.take(']')) throw scanner.unexpected('`]` after the index');
  scanner.leave(outer);
  return isLiteral(scanner.tape, index);
}

export function isKeyword(tape: Tape, name: number): boolean {
  const length = tape.end(name) - tape.start(name);
  if (length !== 4 && length !== 5) return false;
  const word = tape.source(name);
  return word === 'true' || word === 'false' || word === 'null';
}

/** A number, a keyword, or a string without interpolations and directives. */
export function isLiteral(tape: Tape, record: number): boolean {
  switch (tape.kind(record)) {
    case Kind.Number:
    case Kind.PlainString:
      return true;
    case Kind.Name:
      return isKeyword(tape, record);
    case Kind.Quoted:
    case Kind.Heredoc:
      return tape.first(record) === tape.after(record);
    default:
      return false;
  }
}
