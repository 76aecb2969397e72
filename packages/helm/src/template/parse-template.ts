import { constantValue } from './constants.js';
import { parseExpression } from './parse-expression.js';
import { splitActions } from './split-actions.js';
import type { Tokens } from './split-actions.js';
import { TemplateSyntaxError } from './syntax.js';
import type { Block, Definition, Invocation, Statement, Template, Text } from './syntax.js';

function nameIn({ tokens }: Tokens): string {
  const name = constantValue(tokens[1]?.text ?? '');
  if (typeof name !== 'string') throw new TemplateSyntaxError('a template has no name');
  return name;
}

function invocation(action: Tokens): Invocation {
  const { tokens, start, end } = action;
  const argument = tokens.length > 2 ? parseExpression(tokens.slice(2)) : undefined;
  return { kind: 'template', name: nameIn(action), argument, start, end };
}

class TemplateParser {
  readonly definitions: Definition[] = [];
  private readonly parts: readonly (Text | Tokens)[];
  private next = 0;

  constructor(text: string) {
    this.parts = splitActions(text);
  }

  /** Reads up to an `else` or an `end`, which is given as `closer`, or to the end of the text. */
  list(): { body: Statement[]; closer?: Tokens } {
    const body: Statement[] = [];
    for (let part; (part = this.parts[this.next++]);) {
      if (part.kind === 'text') body.push(part);
      else if (/^(else|end)$/.test(part.tokens[0]!.text)) return { body, closer: part };
      else body.push(...this.statements(part));
    }
    return { body };
  }

  private listToEnd(): Statement[] {
    const { body, closer } = this.list();
    if (closer?.tokens[0]!.text !== 'end') throw new TemplateSyntaxError('an end is missing');
    return body;
  }

  private statements(action: Tokens): Statement[] {
    const { tokens, start, end } = action;
    const word = tokens[0]!.text;
    switch (word) {
      case 'if':
      case 'with':
      case 'range':
        return [this.block(word, action)];
      case 'define':
      case 'block':
        this.definitions.push({ name: nameIn(action), body: this.listToEnd() });
        return word === 'block' ? [invocation(action)] : [];
      case 'template':
        return [invocation(action)];
      case 'break':
      case 'continue':
        return [{ kind: word }];
      default:
        return [{ kind: 'action', value: parseExpression(tokens), start, end }];
    }
  }

  private block(kind: Block['kind'], { tokens, start, end }: Tokens): Block {
    const value = parseExpression(tokens.slice(1));
    const { body, closer } = this.list();
    if (!closer) throw new TemplateSyntaxError('an end is missing');
    const [word, ...chained] = closer.tokens;
    let otherwise: Statement[] = [];
    if (chained.length > 0) otherwise = this.statements({ ...closer, tokens: chained });
    else if (word!.text === 'else') otherwise = this.listToEnd();
    return { kind, value, body, otherwise, start, end };
  }
}

/** Parses a Go template. It gives `undefined` for a text that is none. */
export function parseTemplate(text: string): Template | undefined {
  try {
    const parser = new TemplateParser(text);
    const { body, closer } = parser.list();
    return closer ? undefined : { text, body, definitions: parser.definitions };
  } catch (error) {
    // A `RangeError` is a template that nests deeper than the stack.
    if (error instanceof TemplateSyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}
