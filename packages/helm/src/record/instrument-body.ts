import { goString } from '../template/constants.js';
import type { Action, Block, Statement } from '../template/syntax.js';
import { operandOf, pipelineOf } from './instrument-expression.js';
import { ARGUMENT, ENTRY, LOG, logAction, withLog } from './log-format.js';
import { hasEffect, isKnownText } from './what-is-logged.js';

const DOT = '$ps_dot';

/**
 * Takes the log and the true argument apart. A caller that is not instrumented, such as a condition,
 * passes no log, and so the events go to one that nobody reads.
 */
const PROLOGUE =
  `{{${LOG} := dict}}{{${DOT} := .}}` +
  `{{if typeIs "map[string]interface {}" .}}{{if hasKey . "${ARGUMENT}"}}` +
  `{{${LOG} = .}}{{${DOT} = .${ARGUMENT}}}{{end}}{{end}}{{$ := ${DOT}}}`;

function actionOf({ value, start }: Action, dot: string): string {
  const isSilent = value.kind === 'assignment' || isKnownText(value);
  const log = isSilent ? undefined : ({ offset: start, aspect: 'print' } as const);
  return `{{${pipelineOf(value, { dot, logs: true }, log)}}}`;
}

function blockOf(block: Block, text: string, dot: string): string {
  const { kind, value, start } = block;
  const body = listOf(block.body, text, kind === 'if' ? dot : '.');
  const otherwise = listOf(block.otherwise, text, dot);
  if (kind === 'range') {
    // Each turn logs `true`. The loop's end logs `false`, after the events of its `else`.
    const head = pipelineOf(value, { dot, logs: true });
    const rest = `${otherwise && `{{else}}${otherwise}`}{{end}}${logAction(start, false)}`;
    return `{{range ${head}}}${logAction(start, true)}${body}${rest}`;
  }
  const logs = kind === 'with' || hasEffect(value);
  const head = pipelineOf(value, { dot, logs }, { offset: start, aspect: 'not' });
  return `{{${kind} ${head}}}${body}${otherwise && `{{else}}${otherwise}`}{{end}}`;
}

function statementOf(statement: Statement, text: string, dot: string): string {
  switch (statement.kind) {
    case 'text': {
      const literal = text.slice(statement.start, statement.end);
      // A brace at the end would join the braces of the next action.
      return literal.endsWith('{') ? `{{${goString(literal)}}}` : literal;
    }
    case 'action':
      return actionOf(statement, dot);
    case 'template': {
      const { name, argument } = statement;
      const operand = argument ? operandOf(argument, { dot, logs: true }) : 'nil';
      return `{{template ${goString(name)} ${withLog(operand)}}}`;
    }
    case 'break':
    case 'continue':
      return `{{${statement.kind}}}`;
    default:
      return blockOf(statement, text, dot);
  }
}

function listOf(body: readonly Statement[], text: string, dot: string): string {
  return body.map((statement) => statementOf(statement, text, dot)).join('');
}

/**
 * A template's body that prints exactly what it printed before, and logs how it got there. `text` is
 * what was parsed, and `number` tells the body from all others.
 */
export function instrumentBody(body: readonly Statement[], text: string, number: number): string {
  return PROLOGUE + logAction(ENTRY, number) + listOf(body, text, DOT);
}
