import type { Span } from '@pathspan/core';

export type Primitive = string | number | boolean | null;

/** An expression with all of its parts. The parser's tape keeps only those that a path can enter. */
export type Expression = Span &
  (
    | { readonly kind: 'literal'; readonly value: Primitive }
    | { readonly kind: 'name'; readonly name: string }
    /** Parentheses, or a string that is one interpolation and nothing else. */
    | { readonly kind: 'group'; readonly inner: Expression }
    | { readonly kind: 'tuple'; readonly items: readonly Expression[] }
    | { readonly kind: 'object'; readonly items: readonly ObjectItem[] }
    /** Text that has a syntax error. */
    | { readonly kind: 'broken' }
    | Template
    | Access
    | Call
    | Operation
    | Conditional
    | Loop
  );

export interface ObjectItem {
  readonly key: Expression;
  readonly value: Expression;
}

export interface Template extends Span {
  readonly kind: 'template';
  readonly parts: readonly (string | Expression)[];
  /** With `%{…}`, `parts` only lists what the template reads. */
  readonly hasDirectives: boolean;
}

/** `target.a[0][k]`. The name after a dot is a literal key. */
export interface Access extends Span {
  readonly kind: 'access';
  readonly target: Expression;
  readonly keys: readonly Expression[];
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly name: string;
  readonly operands: readonly Expression[];
  /** The last argument is followed by `...`. */
  readonly spreads: boolean;
}

export interface Operation extends Span {
  readonly kind: 'operation';
  readonly operator: string;
  readonly operands: readonly Expression[];
}

export interface Conditional extends Span {
  readonly kind: 'conditional';
  readonly condition: Expression;
  readonly ifTrue: Expression;
  readonly ifFalse: Expression;
}

/** A `for` expression. A splat is one too, whose `valueName` is `SPLAT_ITEM`. */
export interface Loop extends Span {
  readonly kind: 'loop';
  readonly keyName?: string | undefined;
  readonly valueName: string;
  readonly collection: Expression;
  /** Set where the loop makes an object. */
  readonly key?: Expression | undefined;
  readonly value: Expression;
  readonly condition?: Expression | undefined;
  /** The value is followed by `...`, which gathers the values of equal keys in a list. */
  readonly groups?: boolean | undefined;
}

/** No identifier can be spelled so. */
export const SPLAT_ITEM = '*';

/** The expressions directly inside one, in written order. */
export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'group':
      return [expression.inner];
    case 'tuple':
      return expression.items;
    case 'object':
      return expression.items.flatMap(({ key, value }) => [key, value]);
    case 'template':
      return expression.parts.filter((part) => typeof part !== 'string');
    case 'access':
      return [expression.target, ...expression.keys];
    case 'call':
    case 'operation':
      return expression.operands;
    case 'conditional':
      return [expression.condition, expression.ifTrue, expression.ifFalse];
    case 'loop': {
      const { collection, key, value, condition } = expression;
      return [collection, key, value, condition].filter((part) => part !== undefined);
    }
    default:
      return [];
  }
}

/** The root of a reference and the literal keys that follow it: `var`, `a`, `0` for `var.a[0][k]`. */
export function referenceWords(expression: Expression): string[] {
  if (expression.kind === 'name') return [expression.name];
  if (expression.kind !== 'access' || expression.target.kind !== 'name') return [];
  const words = [expression.target.name];
  for (const key of expression.keys) {
    if (key.kind !== 'literal') break;
    words.push(String(key.value));
  }
  return words;
}
