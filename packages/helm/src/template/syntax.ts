// The syntax tree of a Go template. Every span is in the text that was parsed.
import type { Span } from '@pathspan/core';

export type Expression = Constant | Variable | Field | Group | Call | Assignment;

export interface Constant extends Span {
  readonly kind: 'constant';
  readonly spelling: string;
  readonly value: string | number | boolean | null;
}

/** `$name`, `$`, or the dot, whose name is `.`. */
export interface Variable extends Span {
  readonly kind: 'variable';
  readonly name: string;
}

/** `.a.b`, `$x.a` or `(f x).a`. */
export interface Field extends Span {
  readonly kind: 'field';
  readonly base: Expression;
  readonly names: readonly string[];
}

/** Parentheses matter to Go: `(.a).b` allows `a` to be missing, and `.a.b` does not. */
export interface Group extends Span {
  readonly kind: 'group';
  readonly inner: Expression;
}

/** The span is that of the function and its written arguments, without what is piped in. */
export interface Call extends Span {
  readonly kind: 'call';
  /** A function's name, or a method such as `.Files.Get`. */
  readonly callee: string | Expression;
  readonly args: readonly Expression[];
  /** The `x` of `x | f a`. It is evaluated first and passed last. */
  readonly piped?: Expression | undefined;
}

export interface Assignment extends Span {
  readonly kind: 'assignment';
  /** Only a loop has two. */
  readonly names: readonly string[];
  readonly operator: ':=' | '=';
  readonly value: Expression;
}

export type Statement = Text | Action | Block | Invocation | Jump;

/** Text between actions, without the white space that `{{-` and `-}}` remove. */
export interface Text extends Span {
  readonly kind: 'text';
}

/** It prints its value, unless it is an assignment. */
export interface Action extends Span {
  readonly kind: 'action';
  readonly value: Expression;
}

/** The span is that of the opening action. `else if` is a block of its own in `otherwise`. */
export interface Block extends Span {
  readonly kind: 'if' | 'with' | 'range';
  readonly value: Expression;
  readonly body: readonly Statement[];
  readonly otherwise: readonly Statement[];
}

/** `template`, or the place of a `block`. */
export interface Invocation extends Span {
  readonly kind: 'template';
  readonly name: string;
  readonly argument: Expression | undefined;
}

export interface Jump {
  readonly kind: 'break' | 'continue';
}

export interface Definition {
  readonly name: string;
  readonly body: readonly Statement[];
}

export interface Template {
  readonly text: string;
  readonly body: readonly Statement[];
  readonly definitions: readonly Definition[];
}

/** The text is no Go template. Helm says why, if the text is one that it reads. */
export class TemplateSyntaxError extends Error {}

/** A call's arguments in the order in which the function receives them. */
export function argumentsOf({ args, piped }: Call): readonly Expression[] {
  return piped ? [...args, piped] : args;
}
