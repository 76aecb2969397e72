import type { Limits, Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { Char, isDigit, nameEnd, numberEnd } from '../../parse/characters.js';
import { Scanner, SYNTAX_ERROR } from '../../parse/scanner.js';
import { Kind, Tape } from '../../parse/tape.js';
import { parseHeredoc, parseQuoted } from '../../parse/template.js';
import { pieceText, templateParts } from '../../tree/template-parts.js';
import { unwrap } from '../../tree/values.js';
import { SPLAT_ITEM } from './expression.js';
import type { Expression, ObjectItem, Primitive } from './expression.js';

/** From the loosest binding to the tightest. */
const OPERATORS = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<=', '>=', '<', '>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const KEYWORDS = new Map<string, Primitive>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** Builds the full tree of one expression at a time, when a trace first reaches it. */
export class ExpressionReader {
  private readonly scanner: Scanner;
  /** The end of the last token that was taken. */
  private end = 0;

  /** `within` is the span that every expression gets, for a text that is not the file's own. */
  constructor(
    text: string,
    limits: Limits,
    private readonly within?: Span,
  ) {
    // The tape only ever holds the strings of one expression.
    this.scanner = new Scanner(text, limits, new Tape(text, new Int32Array(16)));
  }

  /** Where reading stopped: at the first token that is no part of the expression. */
  get offset(): number {
    return this.scanner.at;
  }

  /** The expression at `start`; `undefined` if it has a syntax error. */
  read(start: number, multiline: boolean): Expression | undefined {
    const { scanner } = this;
    scanner.at = start;
    scanner.multiline = multiline;
    scanner.depth = scanner.tape.size = 0;
    try {
      return this.expression();
    } catch (error) {
      if (error !== SYNTAX_ERROR) throw error;
      return undefined;
    }
  }

  private span(start: number): Span {
    return this.within ?? { start, end: this.end };
  }

  private next(): number {
    this.scanner.peek();
    return this.scanner.at;
  }

  private take(symbol: string): boolean {
    if (!this.scanner.take(symbol)) return false;
    this.end = this.scanner.at;
    return true;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) throw SYNTAX_ERROR;
  }

  private word(endOf: (text: string, start: number) => number = nameEnd): string {
    const { scanner } = this;
    const start = this.next();
    this.end = scanner.at = endOf(scanner.text, start);
    if (this.end === start) throw SYNTAX_ERROR;
    return scanner.text.slice(start, this.end);
  }

  /** Reads what stands after an opening bracket, and the bracket that closes it. */
  private enclosed<T>(closer: string, read: () => T): T {
    const outer = this.scanner.enter(true);
    const inside = read();
    this.expect(closer);
    this.scanner.leave(outer);
    return inside;
  }

  private expression(): Expression {
    const start = this.next();
    const condition = this.operation(0);
    if (!this.take('?')) return condition;
    const ifTrue = this.expression();
    this.expect(':');
    const ifFalse = this.expression();
    return { kind: 'conditional', condition, ifTrue, ifFalse, ...this.span(start) };
  }

  private operation(level: number): Expression {
    const operators = OPERATORS[level];
    if (!operators) return this.operand();
    const start = this.next();
    for (let left = this.operation(level + 1); ;) {
      const operator = operators.find((symbol) => this.take(symbol));
      if (operator === undefined) return left;
      const operands = [left, this.operation(level + 1)];
      left = { kind: 'operation', operator, operands, ...this.span(start) };
    }
  }

  private operand(): Expression {
    checkMemory();
    const start = this.next();
    const operator = ['-', '!'].find((symbol) => this.take(symbol));
    if (operator === undefined) return this.accesses(this.term(start), start, true);
    const operand = this.operand();
    return operator === '-' && operand.kind === 'literal' && typeof operand.value === 'number'
      ? { kind: 'literal', value: -operand.value, ...this.span(start) }
      : { kind: 'operation', operator, operands: [operand], ...this.span(start) };
  }

  /** The old splat `.*` applies only the steps after dots to each item, so it takes no brackets. */
  private accesses(target: Expression, start: number, takesBrackets: boolean): Expression {
    const { scanner } = this;
    const keys: Expression[] = [];
    const accessed = (): Expression =>
      keys.length > 0 ? { kind: 'access', target, keys, ...this.span(start) } : target;
    for (;;) {
      const at = this.next();
      const isDot = scanner.ahead(0) === Char.Dot && scanner.ahead(1) !== Char.Dot;
      if (!isDot && !(takesBrackets && scanner.ahead(0) === Char.OpenBracket)) return accessed();
      scanner.at++;
      if (scanner.peek() === Char.Star) {
        const collection = accessed();
        this.expect('*');
        if (!isDot) this.expect(']');
        const item: Expression = { kind: 'name', name: SPLAT_ITEM, ...this.span(at) };
        const value = this.accesses(item, at, !isDot);
        const splat: Expression = {
          kind: 'loop',
          valueName: SPLAT_ITEM,
          collection,
          value,
          ...this.span(start),
        };
        return this.accesses(splat, start, takesBrackets);
      }
      if (isDot) {
        const value = isDigit(scanner.peek()) ? Number(this.word(numberEnd)) : this.word();
        keys.push({ kind: 'literal', value, ...this.span(at) });
      } else {
        keys.push(this.enclosed(']', () => this.expression()));
      }
    }
  }

  private term(start: number): Expression {
    const { scanner } = this;
    const code = scanner.peek();
    if (code === Char.Quote) return this.template(parseQuoted(scanner));
    if (code === Char.Less) return this.template(parseHeredoc(scanner));
    if (isDigit(code))
      return { kind: 'literal', value: Number(this.word(numberEnd)), ...this.span(start) };
    if (this.take('[')) return { ...this.enclosed(']', () => this.tuple()), ...this.span(start) };
    if (this.take('{')) return { ...this.enclosed('}', () => this.object()), ...this.span(start) };
    if (this.take('(')) {
      return {
        kind: 'group',
        inner: this.enclosed(')', () => this.expression()),
        ...this.span(start),
      };
    }
    let name = this.word();
    while (this.take('::')) name += `::${this.word()}`;
    if (this.take('(')) {
      const call = this.enclosed(')', () => ({
        operands: this.list(Char.CloseParen),
        spreads: this.take('...'),
      }));
      return { kind: 'call', name, ...call, ...this.span(start) };
    }
    const value = KEYWORDS.get(name);
    return value === undefined
      ? { kind: 'name', name, ...this.span(start) }
      : { kind: 'literal', value, ...this.span(start) };
  }

  private list(closer: number): Expression[] {
    const items: Expression[] = [];
    while (this.scanner.peek() !== closer) {
      items.push(this.expression());
      if (!this.take(',')) break;
    }
    return items;
  }

  private tuple(): Expression {
    if (this.scanner.takeWord('for')) return this.loop();
    return { kind: 'tuple', items: this.list(Char.CloseBracket), start: 0, end: 0 };
  }

  private object(): Expression {
    const { scanner } = this;
    if (scanner.takeWord('for')) return this.loop();
    const items: ObjectItem[] = [];
    scanner.multiline = false;
    while (scanner.skip(true) !== Char.CloseBrace) {
      const written = this.expression();
      const key: Expression =
        written.kind === 'name' ? { ...written, kind: 'literal', value: written.name } : written;
      if (!this.take('=')) this.expect(':');
      items.push({ key, value: this.expression() });
      this.take(',');
    }
    return { kind: 'object', items, start: 0, end: 0 };
  }

  private loop(): Expression {
    const first = this.word();
    const names = this.take(',')
      ? { keyName: first, valueName: this.word() }
      : { valueName: first };
    this.expect('in');
    const collection = this.expression();
    this.expect(':');
    const result = this.expression();
    const results = this.take('=>')
      ? { key: result, value: this.expression(), groups: this.take('...') }
      : { value: result };
    const condition = this.scanner.takeWord('if') ? this.expression() : undefined;
    return { kind: 'loop', ...names, collection, ...results, condition, start: 0, end: 0 };
  }

  private template(record: number): Expression {
    const { scanner } = this;
    const { tape, at: after } = scanner;
    const outer = scanner.enter(true);
    let hasDirectives = false;
    const parts = templateParts(tape, record).flatMap((part): (string | Expression)[] => {
      if (typeof part !== 'number') return [pieceText(part).normalize()];
      hasDirectives ||= tape.kind(part) !== Kind.Interpolation;
      const read = tape.children(part).at(-1);
      if (read === undefined) return [];
      scanner.at = tape.start(read);
      return [this.expression()];
    });
    scanner.leave(outer);
    scanner.at = after;
    this.end = tape.end(record);
    const span = this.span(tape.start(record));
    const [inner] = parts;
    if (typeof inner === 'object' && unwrap(tape, record) !== record)
      return { kind: 'group', inner, ...span };
    return parts.every((part) => typeof part === 'string')
      ? { kind: 'literal', value: parts.join(''), ...span }
      : { kind: 'template', parts, hasDirectives, ...span };
  }
}
