import {
  functionOf,
  isFieldLogged,
  isRearranger,
  isResultLogged,
} from '../record/what-is-logged.js';
import { argumentsOf } from '../template/syntax.js';
import type { Assignment, Call, Expression, Field } from '../template/syntax.js';
import type { Frame } from './frame.js';
import { asConfig, fileResult } from './functions/files.js';
import { explain } from './functions/logged-results.js';
import { rearrange } from './functions/rearrangers.js';
import { edited } from './functions/text.js';
import { spells } from './joined-text.js';
import { entryOf, fromJson, UNKNOWN } from './value.js';
import type { Value } from './value.js';

function fieldValue(field: Field, frame: Frame): Value {
  const site = frame.site(field);
  const base = evaluate(field.base, frame);
  // `.Values.AsMap` is the same mapping under another Go type.
  const names = field.names.filter((name) => name !== 'AsMap');
  const value = names.reduce((holder, name) => entryOf(holder, name, site), base);
  if (!isFieldLogged(field)) return value;
  const json = frame.machine.log.takeJson(field.start);
  if (value.origin.kind === 'values') return value;
  if (field.names[0] === 'AsConfig' && base.data instanceof Map && typeof json === 'string') {
    return asConfig(base.data, json);
  }
  return { ...fromJson(json, () => ({ kind: 'helm' })), readAt: site };
}

/** `and` and `or` give the first operand that settles them, and leave the rest alone. */
function shortCircuit(call: Call, stopsAt: boolean, frame: Frame): Value {
  const operand = (expression: Expression): [Value, boolean] => [
    evaluate(expression, frame),
    frame.machine.log.takeTruth(expression.start),
  ];
  const [piped] = call.piped ? operand(call.piped) : [];
  const passed: Value[] = [];
  for (const expression of call.args) {
    const [value, truth] = operand(expression);
    if (truth === stopsAt) return value;
    passed.push(value);
  }
  const last = piped ?? passed.at(-1) ?? UNKNOWN;
  // If both are false in `or .Values.debug .Values.verbose`, the first is the one that is preferred.
  const isAsGood = (one: Value): boolean => one.origin.kind === 'values' && one.data === last.data;
  return (stopsAt && passed.find(isAsGood)) || last;
}

function indented(name: string, [width, subject = UNKNOWN]: readonly Value[]): Value {
  if (typeof subject.data !== 'string') return UNKNOWN;
  const pad = ' '.repeat(typeof width?.data === 'number' ? width.data : 0);
  const text = pad + subject.data.replaceAll('\n', `\n${pad}`);
  return { ...subject, data: name === 'nindent' ? `\n${text}` : text };
}

function tplValue(call: Call, frame: Frame): Value {
  const [string = UNKNOWN, argument = UNKNOWN] = argumentsOf(call).map((one) =>
    evaluate(one, frame),
  );
  const replayed = frame.machine.tpl(string, argument);
  const text = String(frame.machine.log.takeJson(call.start));
  const known = [replayed, string].find((one) => one && spells(text, one.data));
  // Where the string's actions were not logged, the line that calls `tpl` is only a guess.
  return known
    ? { ...known, data: text }
    : edited(text, string, { ...UNKNOWN, readAt: frame.site(call) });
}

function callValue(call: Call, frame: Frame): Value {
  const name = functionOf(call);
  if (name === 'and' || name === 'or') return shortCircuit(call, name === 'or', frame);
  if (name === 'tpl') return tplValue(call, frame);
  if (name === 'include') {
    const [template, argument] = argumentsOf(call).map((one) => evaluate(one, frame));
    return frame.machine.include(template?.data, argument ?? UNKNOWN);
  }

  const piped = call.piped ? [evaluate(call.piped, frame)] : [];
  const args = [...call.args.map((one) => evaluate(one, frame)), ...piped];
  const site = frame.site(call);
  if (isRearranger(name)) return rearrange(name, args, site);
  if (!isResultLogged(call)) return indented(name, args);
  const { log, chart } = frame.machine;
  const json = log.takeJson(call.start);
  const { callee } = call;
  const method =
    typeof callee !== 'string' && callee.kind === 'field' ? callee.names.at(-1) : undefined;
  return fileResult(chart, method, json, args) ?? explain(name, json, args, site);
}

/** Gives the variables of an assignment their values. */
export function bind(
  { names, operator }: Assignment,
  values: readonly Value[],
  frame: Frame,
): void {
  names.forEach((name, index) => {
    const value = values[index] ?? UNKNOWN;
    if (operator === ':=') frame.declare(name, value);
    else frame.assign(name, value);
  });
}

/** The value that Helm had for an expression. It takes the expression's events from the log. */
export function evaluate(expression: Expression, frame: Frame): Value {
  switch (expression.kind) {
    case 'constant':
      return { data: expression.value, origin: { kind: 'constant', site: frame.site(expression) } };
    case 'variable':
      return frame.get(expression.name);
    case 'field':
      return fieldValue(expression, frame);
    case 'group':
      return evaluate(expression.inner, frame);
    case 'call':
      return callValue(expression, frame);
    case 'assignment': {
      const value = evaluate(expression.value, frame);
      bind(expression, [value], frame);
      return value;
    }
  }
}
