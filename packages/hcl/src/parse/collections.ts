import { Char, isLineBreak } from './characters.js';
import { parseExpression } from './expression.js';
import { parseMembers } from './members.js';
import type { Scanner } from './scanner.js';
import { Kind } from './tape.js';

export function parseParentheses(scanner: Scanner): number {
  const record = scanner.tape.open(Kind.Parentheses, scanner.at);
  const outer = scanner.enter(true);
  scanner.at++;
  parseExpression(scanner);
  if (!scanner.take(')')) throw scanner.unexpected('`)`');
  scanner.leave(outer);
  return scanner.tape.close(record, scanner.at);
}

/** Makes a call of the name `record`, which was just read. */
export function parseCall(scanner: Scanner, record: number): number {
  const { tape } = scanner;
  let end = tape.end(record);
  while (scanner.take('::')) {
    scanner.peek();
    end = tape.end(scanner.name('a function name after `::`'));
  }
  tape.reopen(record, Kind.Call);
  tape.add(Kind.Name, tape.start(record), end);
  if (!scanner.take('(')) throw scanner.unexpected('`(` after the function name');

  const outer = scanner.enter(true);
  while (scanner.peek() !== Char.CloseParen) {
    parseExpression(scanner);
    if (scanner.take(',')) continue;
    if (scanner.take('...')) tape.setKind(record, Kind.SpreadCall);
    break;
  }
  if (!scanner.take(')')) {
    throw scanner.unexpected(tape.kind(record) === Kind.Call ? '`,` or `)`' : '`)` after `...`');
  }
  scanner.leave(outer);
  return tape.close(record, scanner.at);
}

export function parseTuple(scanner: Scanner): number {
  const record = scanner.tape.open(Kind.Tuple, scanner.at);
  const outer = scanner.enter(true);
  scanner.at++;
  if (scanner.takeWord('for')) {
    parseFor(scanner, record, ']');
  } else {
    while (scanner.peek() !== Char.CloseBracket) {
      parseExpression(scanner);
      if (!scanner.take(',')) break;
    }
    if (!scanner.take(']')) throw scanner.unexpected('`,` or `]`');
  }
  scanner.leave(outer);
  return scanner.tape.close(record, scanner.at);
}

export function parseObject(scanner: Scanner): number {
  const start = scanner.at;
  const record = scanner.tape.open(Kind.Object, start);
  const outer = scanner.enter(true);
  scanner.at++;
  if (scanner.takeWord('for')) {
    parseFor(scanner, record, '}');
  } else {
    scanner.multiline = false;
    if (!parseMembers(scanner, record, start, parseItem)) {
      throw scanner.fail('this `{` has no closing `}`', start, start + 1);
    }
  }
  scanner.leave(outer);
  scanner.settled = scanner.at;
  return scanner.tape.close(record, scanner.at);
}

function parseItem(scanner: Scanner): void {
  const { tape } = scanner;
  const record = tape.open(Kind.Attribute, scanner.at);
  const key = parseExpression(scanner);
  if (!scanner.takeEquals() && !scanner.take(':')) {
    tape.size = key;
    throw scanner.unexpected('`=` after the key');
  }
  tape.close(record, tape.end(parseExpression(scanner)));
  const next = scanner.peek();
  if (next === Char.Comma) scanner.at++;
  else if (!isLineBreak(next) && next !== Char.CloseBrace && next !== Char.End) {
    throw scanner.unexpected('`,`, `}` or a new line');
  }
}

/** Reads `k, v in collection`, after the word `for`. */
export function parseForHead(scanner: Scanner): void {
  scanner.peek();
  scanner.name('a variable name after `for`');
  if (scanner.take(',')) {
    scanner.peek();
    scanner.name('a second variable name');
  }
  if (!scanner.takeWord('in')) throw scanner.unexpected('`in`');
  parseExpression(scanner);
}

function parseFor(scanner: Scanner, record: number, closer: ']' | '}'): void {
  scanner.tape.setKind(record, Kind.Opaque);
  parseForHead(scanner);
  if (!scanner.take(':')) throw scanner.unexpected('`:` after the collection');
  parseExpression(scanner);
  if (closer === '}') {
    if (!scanner.take('=>')) throw scanner.unexpected('`=>` after the key');
    parseExpression(scanner);
    scanner.take('...');
  }
  if (scanner.takeWord('if')) parseExpression(scanner);
  if (!scanner.take(closer)) throw scanner.unexpected(`\`${closer}\` to end the \`for\``);
  scanner.tape.reopen(record, Kind.Opaque);
}
