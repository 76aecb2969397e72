import { argumentsOf } from '../template/syntax.js';
import type { Call, Expression } from '../template/syntax.js';
import { LOG, logged, withLog } from './log-format.js';
import type { Aspect } from './log-format.js';
import { functionOf, isFieldLogged, isResultLogged } from './what-is-logged.js';

/** The template that stands in for the function `tpl`. */
export const TPL = 'pathspan.tpl';

export interface Setting {
  /** How to spell the dot. At a template's top level the real dot is the log. */
  readonly dot: string;
  /** Without it, the expression is written as it was. */
  readonly logs: boolean;
}

function callOf(call: Call, setting: Setting): string {
  const { callee, args, piped } = call;
  const operand = (expression: Expression): string => operandOf(expression, setting);
  const name = setting.logs ? functionOf(call) : '';
  const all = argumentsOf(call);
  if (name === 'include' && all.length === 2) {
    return `include ${operand(all[0]!)} ${withLog(operand(all[1]!))}`;
  }
  if (name === 'tpl') return `include "${TPL}" (list ${LOG} ${all.map(operand).join(' ')})`;

  // The truth of each operand tells where `and` and `or` stop.
  const argument = (one: Expression): string =>
    name === 'and' || name === 'or' ? logged(operand(one), one.start, 'not') : operand(one);
  const head = typeof callee === 'string' ? callee : operandOf(callee, { ...setting, logs: false });
  return `${piped ? `${argument(piped)}|` : ''}${[head, ...args.map(argument)].join(' ')}`;
}

/** An expression as Go code that may stand as an argument. */
export function operandOf(expression: Expression, setting: Setting): string {
  const { start } = expression;
  switch (expression.kind) {
    case 'constant':
      return expression.spelling;
    case 'variable':
      return expression.name === '.' ? setting.dot : expression.name;
    case 'field': {
      const base = operandOf(expression.base, setting);
      const field = [base === '.' ? '' : base, ...expression.names].join('.');
      return setting.logs && isFieldLogged(expression) ? logged(field, start, 'toJson') : field;
    }
    case 'group': {
      const inner = operandOf(expression.inner, setting);
      const hasParentheses = expression.inner.kind === 'call';
      return hasParentheses ? inner : `(${inner})`;
    }
    case 'call': {
      const call = `(${callOf(expression, setting)})`;
      return setting.logs && isResultLogged(expression) ? logged(call, start, 'toJson') : call;
    }
    case 'assignment':
      return `(${pipelineOf(expression, setting)})`;
  }
}

/** An expression as Go code that may fill an action. With `log`, an aspect of its value is logged. */
export function pipelineOf(
  expression: Expression,
  setting: Setting,
  log?: { offset: number; aspect: Aspect },
): string {
  if (expression.kind === 'assignment') {
    const { names, operator, value } = expression;
    return `${names.join(', ')} ${operator} ${pipelineOf(value, setting, log)}`;
  }
  const operand = operandOf(expression, setting);
  return log ? logged(operand, log.offset, log.aspect) : operand;
}
