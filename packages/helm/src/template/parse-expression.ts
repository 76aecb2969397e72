import { constantValue } from './constants.js';
import type { Token } from './split-actions.js';
import { TemplateSyntaxError } from './syntax.js';
import type { Call, Expression } from './syntax.js';

const isField = ({ text }: Token): boolean => /^\.[^\d]/.test(text);

class ExpressionParser {
  private readonly tokens: readonly Token[];
  private next = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  whole(): Expression {
    const expression = this.pipeline();
    if (this.peek() !== undefined) throw new TemplateSyntaxError('a parenthesis closes nothing');
    return expression;
  }

  private peek(ahead = 0): string | undefined {
    return this.tokens[this.next + ahead]?.text;
  }

  private take(): Token {
    const token = this.tokens[this.next++];
    if (!token) throw new TemplateSyntaxError('an action ends too early');
    return token;
  }

  private pipeline(): Expression {
    const operatorAt = this.peek(1) === ',' ? 3 : 1;
    const operator = this.peek(operatorAt);
    if (!this.peek()?.startsWith('$') || (operator !== ':=' && operator !== '=')) {
      return this.commands();
    }
    const { start } = this.tokens[this.next]!;
    const names = operatorAt === 3 ? [this.peek()!, this.peek(2)!] : [this.peek()!];
    this.next += operatorAt + 1;
    const value = this.commands();
    return { kind: 'assignment', names, operator, value, start, end: value.end };
  }

  private commands(): Expression {
    let value = this.command(undefined);
    while (this.peek() === '|') {
      this.next++;
      // Go allows a pipeline to end in a bar.
      if (!this.endsCommand()) value = this.command(value);
    }
    return value;
  }

  private endsCommand(): boolean {
    const token = this.peek();
    return token === undefined || token === '|' || token === ')';
  }

  private command(piped: Expression | undefined): Expression {
    const first = this.operand();
    const args: Expression[] = [];
    while (!this.endsCommand()) args.push(this.operand());
    if (args.length === 0 && !piped) return first;
    const callee = first.kind === 'call' ? first.callee : first;
    const { end } = args.at(-1) ?? first;
    return { kind: 'call', callee, args, piped, start: first.start, end } satisfies Call;
  }

  /** A term, with the fields that follow it without a blank. */
  private operand(): Expression {
    const base = this.term();
    const names: string[] = [];
    let { end } = base;
    for (let token; (token = this.tokens[this.next]); this.next++) {
      if (token.start !== end || !isField(token)) break;
      names.push(token.text.slice(1));
      ({ end } = token);
    }
    return names.length > 0 ? { kind: 'field', base, names, start: base.start, end } : base;
  }

  private term(): Expression {
    const token = this.take();
    const { text, start, end } = token;
    if (isField(token)) {
      // The dot of `.name` is an empty term, which leaves the field for `operand`.
      this.next--;
      return { kind: 'variable', name: '.', start, end: start };
    }
    if (text === '.' || text.startsWith('$')) return { kind: 'variable', name: text, start, end };
    if (text === '(') {
      const inner = this.pipeline();
      return { kind: 'group', inner, start, end: this.take().end };
    }
    const value = constantValue(text);
    if (value !== undefined) return { kind: 'constant', spelling: text, value, start, end };
    if (/^[\p{L}_]/u.test(text)) return { kind: 'call', callee: text, args: [], start, end };
    throw new TemplateSyntaxError(`"${text}" is out of place`);
  }
}

/** Parses the tokens of one pipeline, with the variables that it sets. */
export function parseExpression(tokens: readonly Token[]): Expression {
  return new ExpressionParser(tokens).whole();
}
