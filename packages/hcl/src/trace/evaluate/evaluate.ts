import { within } from '../place.js';
import type { Place } from '../place.js';
import { partsOf } from '../syntax/expression.js';
import type { Conditional, Expression, ObjectItem, Template } from '../syntax/expression.js';
import { evaluateAccess } from './access.js';
import { lazy } from './budget.js';
import { evaluateCall } from './calls.js';
import { inOrder, toSet } from './lists.js';
import { evaluateLoop } from './loops.js';
import { keysOfAll, ObjectBuilder } from './objects.js';
import { operate } from './operators.js';
import { readsOf } from './reads.js';
import type { Scope } from './scope.js';
import {
  booleanOf,
  failure,
  isNull,
  scalar,
  succeeds,
  textOf,
  unknown,
  withTrail,
  writtenAt,
} from './value.js';
import type { Lazy, Origin, Value } from './value.js';

/** A longer string counts as unknown. A few lines can double one many times. */
const MAX_TEXT = 1 << 20;

/** `place` is the answer for a value that `expression` itself spells out or computes. */
export function evaluate(expression: Expression, scope: Scope, place: Place): Value {
  const value = scope.budget.nest(() => evaluateKind(expression, scope, place));
  scope.evaluated?.push(value);
  return value;
}

function evaluateKind(expression: Expression, scope: Scope, place: Place): Value {
  switch (expression.kind) {
    case 'literal':
      return scalar(expression.value, writtenAt(place));
    case 'group':
      return evaluate(expression.inner, scope, place);
    case 'name':
    case 'access':
      return evaluateAccess(expression, scope, place);
    case 'tuple': {
      const items = expression.items.map((item) => lazy(() => evaluatePart(item, scope, place)));
      return { kind: 'list', ...inOrder(items), ...writtenAt(place) };
    }
    case 'object':
      return evaluateObject(expression.items, scope, place);
    case 'template':
      return evaluateTemplate(expression, scope, place);
    case 'conditional':
      return evaluateConditional(expression, scope, place);
    case 'loop':
      return evaluateLoop(expression, scope, place);
    case 'call':
      return evaluateCall(expression, scope, place);
    case 'operation': {
      // An operator reports the failures of its operands itself.
      const inner = { ...scope, evaluated: undefined };
      const operands = expression.operands.map((operand) => evaluatePart(operand, inner, place));
      return operate(expression.operator, operands, computedBy(expression, scope, place));
    }
    case 'broken':
      return unknown(writtenAt(place), 'this expression has a syntax error');
  }
}

/** Evaluates a part of the expression at `place`. */
export function evaluatePart(part: Expression, scope: Scope, place: Place): Value {
  return evaluate(part, scope, within(place, part));
}

/** The origin of a value that an expression computes. */
export function computedBy(expression: Expression, scope: Scope, place: Place): Origin {
  return { place, trail: [], reads: () => readsOf(expression, scope, place) };
}

function evaluateObject(items: readonly ObjectItem[], scope: Scope, place: Place): Value {
  const object = new ObjectBuilder(writtenAt(place));
  scope.budget.spend(items.length);
  for (const item of items) {
    const own = within(place, item.value, item.key);
    const key = evaluate(item.key, scope, own);
    const name = textOf(key);
    if (key.kind === 'failure') return key;
    const value = lazy(() => evaluate(item.value, scope, own));
    // Inside `try`, even a value that a later one replaces can fail.
    if (scope.evaluated) value();
    if (name === undefined) object.addUnknown();
    else object.add(name, { key: () => key, value });
  }
  return object.build();
}

function evaluateTemplate(template: Template, scope: Scope, place: Place): Value {
  const origin = computedBy(template, scope, place);
  const interpolated = (start: number, end: number): Lazy | undefined => {
    const { text } = place.parsed.source;
    const part = template.parts.find(
      (part) => typeof part !== 'string' && part.start > start && part.end < end,
    );
    if (typeof part !== 'object') return undefined;
    const around = text.slice(start, part.start) + text.slice(part.end, end);
    return /^(\\?"|)\$\{\s*\}\1$/.test(around) ? () => evaluatePart(part, scope, place) : undefined;
  };
  if (template.hasDirectives) return { ...unknown(origin), interpolated };
  let text: string | undefined = '';
  for (const part of template.parts) {
    const value =
      typeof part === 'string' ? scalar(part, origin) : evaluatePart(part, scope, place);
    if (value.kind === 'failure' || isNull(value)) return failure(origin);
    const piece = textOf(value);
    text =
      text === undefined || piece === undefined || text.length > MAX_TEXT
        ? undefined
        : text + piece;
  }
  return { ...(text === undefined ? unknown(origin) : scalar(text, origin)), interpolated };
}

function hasLoop(expression: Expression): boolean {
  return expression.kind === 'loop' || partsOf(expression).some(hasLoop);
}

function evaluateConditional(conditional: Conditional, scope: Scope, place: Place): Value {
  const { condition, ifTrue, ifFalse } = conditional;
  const value = evaluatePart(condition, scope, place);
  const holds = booleanOf(value);
  if (holds === undefined) {
    const origin = computedBy(conditional, scope, place);
    if (value.kind === 'failure' || isNull(value)) return failure(origin);
    const branchScope = { ...scope, evaluated: undefined };
    const possibleKeys = lazy(() =>
      keysOfAll([ifTrue, ifFalse].map((branch) => evaluatePart(branch, branchScope, place))),
    );
    return { ...unknown(origin), possibleKeys };
  }
  const hop = {
    place,
    span: condition,
    role: 'chosen by',
    reads: () => readsOf(condition, scope, place),
  };
  const [chosen, other] = holds ? [ifTrue, ifFalse] : [ifFalse, ifTrue];
  const result = withTrail(evaluatePart(chosen, scope, place), [hop]);
  // Terraform ignores an error in the other branch. But a failed splat still has a type, which may
  // clash with this branch's, so a `try` around the conditional is undecided.
  if (scope.evaluated && hasLoop(other)) {
    const value = evaluatePart(other, { ...scope, evaluated: undefined }, place);
    if (!succeeds(value, scope.budget)) scope.evaluated.push(unknown(writtenAt(place)));
  }
  if (result.kind !== 'list') return result;
  // Both branches get one type. A tuple beside a set becomes a set. A set beside a list becomes a
  // list, and so do two tuples of different lengths.
  const unchosen = evaluatePart(other, { ...scope, evaluated: undefined }, place);
  if (unchosen.kind !== 'list' || succeeds(unchosen, scope.budget) === false) return result;
  if (unchosen.isSet) return result.isTyped ? result : toSet(result, scope.budget);
  const isList = unchosen.isTyped || (!result.isSet && unchosen.maxLength !== result.maxLength);
  return isList ? { ...result, isSet: false, isTyped: true } : result;
}
