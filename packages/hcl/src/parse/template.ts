import { breakAfter, Char, codeAt, isLineBreak, isWhiteSpace, nameEnd } from './characters.js';
import { parseForHead } from './collections.js';
import { escapeAt } from './escapes.js';
import { parseExpression } from './expression.js';
import type { Scanner } from './scanner.js';
import { Kind } from './tape.js';

/** Printable ASCII but `"`, `$`, `%` and backslash. On descriptions it is quicker than a loop. */
const PLAIN_TEXT = /[ !#&-[\]-~]*/y;

export function parseQuoted(scanner: Scanner): number {
  const { text, tape, at: start } = scanner;
  PLAIN_TEXT.lastIndex = start + 1;
  PLAIN_TEXT.test(text);
  let at = PLAIN_TEXT.lastIndex;
  if (codeAt(text, at) === Char.Quote)
    return tape.add(Kind.PlainString, start, (scanner.at = at + 1));

  const record = tape.open(Kind.Quoted, start);
  const directives: number[] = [];
  for (let code = codeAt(text, at); code !== Char.Quote; code = codeAt(text, at)) {
    if (code === Char.Dollar || code === Char.Percent) {
      at = parseSigil(scanner, at, directives);
    } else if (code === Char.Backslash) {
      at = takeEscape(scanner, at);
    } else if (code === Char.End || isLineBreak(code)) {
      scanner.at = at;
      throw scanner.fail('this string has no closing `"` on its line', start, at);
    } else {
      at++;
    }
  }
  endDirectives(scanner, directives);
  return tape.close(record, (scanner.at = at + 1));
}

function takeEscape(scanner: Scanner, start: number): number {
  const escape = escapeAt(scanner.text, start);
  if (escape) return escape.end;
  const known = '\\n, \\r, \\t, \\", \\\\, \\uNNNN and \\UNNNNNNNN';
  const end = Math.min(start + 2, scanner.text.length);
  scanner.report(`invalid escape; there are ${known}`, start, end);
  return start + 1;
}

export function parseHeredoc(scanner: Scanner): number {
  const { text, tape, at: start } = scanner;
  const markerStart = start + (scanner.ahead(2) === Char.Minus ? 3 : 2);
  const markerEnd = nameEnd(text, markerStart);
  if (markerEnd === markerStart || !isLineBreak(codeAt(text, markerEnd))) {
    const message = 'a heredoc starts with `<<NAME` or `<<-NAME` and a line break, without spaces';
    throw scanner.fail(message, start, markerEnd);
  }

  const marker = text.slice(markerStart, markerEnd);
  const record = tape.open(Kind.Heredoc, start);
  const directives: number[] = [];
  for (let at = markerEnd; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === Char.Dollar || code === Char.Percent) {
      at = parseSigil(scanner, at, directives);
      continue;
    }
    at++;
    const end = isLineBreak(code) ? closingMarkerEnd(text, at, marker) : -1;
    if (end < 0) continue;
    scanner.at = scanner.settled = breakAfter(text, end);
    if (scanner.at === text.length) {
      scanner.report('a line break must follow the end of a heredoc', end - marker.length, end);
    }
    endDirectives(scanner, directives);
    return tape.close(record, end);
  }
  scanner.at = text.length;
  throw scanner.fail(`this heredoc has no line \`${marker}\` to end it`, start, markerEnd);
}

/** The end of `marker` if it stands alone on the line that starts at `start`, otherwise -1. */
export function closingMarkerEnd(text: string, start: number, marker: string): number {
  const markerStart = skipLineSpace(text, start);
  if (!text.startsWith(marker, markerStart)) return -1;
  const end = markerStart + marker.length;
  const next = codeAt(text, skipLineSpace(text, end));
  return next === Char.End || isLineBreak(next) ? end : -1;
}

function skipLineSpace(text: string, start: number): number {
  for (let at = start; ; at++) {
    const code = codeAt(text, at);
    if (!isWhiteSpace(code) || isLineBreak(code)) return at;
  }
}

/** Reads what starts with the `$` or `%` at `start`, and gives its end. */
function parseSigil(scanner: Scanner, start: number, directives: number[]): number {
  const { text, tape } = scanner;
  const sigil = text.charCodeAt(start);
  const next = codeAt(text, start + 1);
  if (next === sigil && codeAt(text, start + 2) === Char.OpenBrace) return start + 3;
  if (next !== Char.OpenBrace) return start + 1;

  scanner.at = start + (codeAt(text, start + 2) === Char.Tilde ? 3 : 2);
  const record = tape.open(Kind.Interpolation, start);
  const outer = scanner.enter(true);
  if (sigil === Char.Dollar) parseExpression(scanner);
  else tape.setKind(record, parseDirective(scanner));
  if (!scanner.take('}') && !scanner.take('~}')) {
    throw scanner.unexpected(`\`}\` to end the \`${text[start]}{\``);
  }
  scanner.leave(outer);
  tape.close(record, scanner.at);
  if (sigil === Char.Percent) nestDirective(scanner, record, directives);
  return scanner.at;
}

function parseDirective(scanner: Scanner): Kind {
  if (scanner.takeWord('if')) {
    parseExpression(scanner);
    return Kind.If;
  }
  if (scanner.takeWord('for')) {
    parseForHead(scanner);
    return Kind.For;
  }
  if (scanner.takeWord('else')) return Kind.Else;
  if (scanner.takeWord('endif')) return Kind.EndIf;
  if (scanner.takeWord('endfor')) return Kind.EndFor;
  throw scanner.unexpected('if, else, endif, for or endfor (write `%%{` for a literal `%{`)');
}

/** `open` holds the directives that still wait for their end. */
function nestDirective(scanner: Scanner, record: number, open: number[]): void {
  const { tape } = scanner;
  const kind = tape.kind(record);
  if (kind !== Kind.If && kind !== Kind.For) {
    const last = open.pop();
    const opener = last === undefined ? undefined : tape.kind(last);
    const fits =
      kind === Kind.EndFor
        ? opener === Kind.For
        : opener === Kind.If || (opener === Kind.Else && kind === Kind.EndIf);
    if (!fits) {
      const wanted = kind === Kind.EndFor ? 'for' : 'if';
      const message = `this directive belongs to no open \`%{ ${wanted} }\``;
      throw scanner.fail(message, tape.start(record), tape.end(record));
    }
    scanner.depth--;
    if (kind !== Kind.Else) return;
  }
  scanner.deepen();
  open.push(record);
}

function endDirectives(scanner: Scanner, open: readonly number[]): void {
  if (open.length === 0) return;
  const { tape } = scanner;
  const last = open.at(-1)!;
  const wanted = tape.kind(last) === Kind.For ? 'endfor' : 'endif';
  throw scanner.fail(`this directive has no \`%{ ${wanted} }\``, tape.start(last), tape.end(last));
}
