// The rules that the instrumented templates and the replay of their log must agree on.
import { argumentsOf } from '../template/syntax.js';
import type { Call, Expression, Field } from '../template/syntax.js';

/** Functions that change a mapping which they are given. */
const MUTATORS = ['set', 'unset', 'merge', 'mergeOverwrite'] as const;

/**
 * Functions that only choose or rearrange values. Their results are not logged, because they may
 * hold a chart's whole context, and because the replay must know which value went where.
 */
const REARRANGERS = [
  ...MUTATORS,
  ...(['dict', 'omit', 'pick', 'deepCopy', 'index', 'get', 'dig', 'pluck'] as const),
  ...(['list', 'tuple', 'append', 'push', 'prepend', 'concat', 'compact', 'reverse'] as const),
  ...(['first', 'last', 'rest', 'initial', 'default', 'coalesce', 'ternary', 'required'] as const),
];

export type Rearranger = (typeof REARRANGERS)[number];

const mutators = new Set<string>(MUTATORS);
const rearrangers = new Set<string>(REARRANGERS);

/** Members of Go's objects that read like keys of a mapping, and that the replay cannot look up. */
const GO_MEMBERS = new Set(
  'AsConfig AsSecrets KubeVersion APIVersions HelmVersion Major Minor Patch Prerelease'.split(' '),
);

/** A function's name, with `mustMerge` as `merge`. A method has the empty name. */
export function functionOf({ callee }: Call): string {
  if (typeof callee !== 'string') return '';
  return callee.replace(/^must([A-Z])/, (_, letter: string) => letter.toLowerCase());
}

export function isRearranger(name: string): name is Rearranger {
  return rearrangers.has(name);
}

/** Whether a call indents text that the replay is sure to know. */
function indentsKnownText(call: Call): boolean {
  const subject = argumentsOf(call).at(-1);
  return /^n?indent$/.test(functionOf(call)) && subject !== undefined && isKnownText(subject);
}

/** Whether the replay builds an expression's text, so that printing it needs no entry in the log. */
export function isKnownText(expression: Expression): boolean {
  if (expression.kind === 'group') return isKnownText(expression.inner);
  if (expression.kind !== 'call') return false;
  const name = functionOf(expression);
  return /^(include|tpl|toYaml|toJson|s?quote|printf?|n?indent)$/.test(name);
}

export function isResultLogged(call: Call): boolean {
  const name = functionOf(call);
  return !isRearranger(name) && !/^(include|and|or)$/.test(name) && !indentsKnownText(call);
}

export function isFieldLogged({ names }: Field): boolean {
  return names.some((name) => GO_MEMBERS.has(name));
}

/** Whether an expression sets a variable or changes a mapping. Other conditions are not replayed. */
export function hasEffect(expression: Expression): boolean {
  switch (expression.kind) {
    case 'assignment':
      return true;
    case 'group':
      return hasEffect(expression.inner);
    case 'field':
      return hasEffect(expression.base);
    case 'call':
      return mutators.has(functionOf(expression)) || argumentsOf(expression).some(hasEffect);
    default:
      return false;
  }
}
