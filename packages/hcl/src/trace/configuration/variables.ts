import type { Scope } from '../evaluate/scope.js';
import { convert } from '../evaluate/type-constraints.js';
import { booleanOf, isNull, unknown, withTrail } from '../evaluate/value.js';
import type { Value } from '../evaluate/value.js';
import { attributeValue, expressionAt } from './block-value.js';
import type { Block } from './blocks.js';

/** A scope without references, as for a default or a variables file. */
export function constantScope({ budget, limits }: Scope): Scope {
  return { budget, limits };
}

export function defaultOf(variable: Block, scope: Scope): Value | undefined {
  const place = variable.attribute('default');
  return place && attributeValue(place, constantScope(scope), 'text');
}

/** A value that no file gives. `role` introduces the variable's declaration in the trail. */
export function outsideValue(variable: Block, role: string, doubt: string): Value {
  return unknown({ place: { ...variable.place, outside: role }, trail: [] }, doubt);
}

/** The value of a variable for which the caller gives `given`, or nothing. */
export function variableValue(
  name: string,
  variable: Block,
  scope: Scope,
  given: Value | undefined,
): Value {
  const nullable = variable.attribute('nullable');
  const refusesNull =
    nullable && booleanOf(attributeValue(nullable, constantScope(scope), 'text')) === false;
  const value = given && !(refusesNull && isNull(given)) ? given : defaultOf(variable, scope);
  if (!value)
    return outsideValue(
      variable,
      'declared without a value at',
      `no file gives var.${name} a value`,
    );

  const type = variable.attribute('type');
  const converted = type
    ? convert(value, expressionAt(type, scope, 'expression'), constantScope(scope), type)
    : value;
  const isReplaced = given !== undefined && given !== value;
  return isReplaced
    ? withTrail(converted, [{ place: given.place, role: 'given as null by' }])
    : converted;
}
