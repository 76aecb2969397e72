// Turns a path in a plan into an address in the configuration.
import type { PathKey, Step } from '@pathspan/core';
import { addressOf } from './plan.js';
import type { Address, Plan } from './plan.js';

const SECTIONS = new Set([
  'resource_changes',
  'resource_drift',
  'planned_values',
  'output_changes',
  'prior_state',
  'configuration',
  'variables',
]);
/** These fields of a resource repeat what its block's header says. */
const HEADER_FIELDS = new Set<PathKey>([
  'address',
  'module_address',
  'mode',
  'type',
  'name',
  'index',
]);
const CURRENT_VALUES = new Set<PathKey>([
  'after',
  'after_unknown',
  'after_sensitive',
  'values',
  'sensitive_values',
  'value',
]);

const EARLIER =
  'this part of the plan is the state before the change, which the files need not give';
const NOT_WRITTEN =
  'this part of the plan is worked out by Terraform, and is not written in the files';

export interface PlanTarget {
  readonly address: Address;
  /** The path below the address. */
  readonly keys: readonly PathKey[];
  /** Where the plan has the value at `address`. */
  readonly values?: readonly PathKey[] | undefined;
  /** The indexes count blocks as they are written, not as they are planned. */
  readonly isWritten?: boolean | undefined;
  readonly doubt?: string | undefined;
}

export function isPlanPath(steps: readonly Step[]): boolean {
  return SECTIONS.has(steps[steps[0]?.text === 'input' ? 1 : 0]?.text ?? '');
}

/** `path` is literal, and exists in the plan. `undefined` if it names nothing that the files declare. */
export function planTarget(plan: Plan, path: readonly PathKey[]): PlanTarget | undefined {
  const [section, second, third] = path;
  if (second === undefined) return undefined;
  switch (section) {
    case 'resource_changes':
    case 'resource_drift': {
      const address = addressOf(plan.nodeAt(path.slice(0, 2))!);
      const target = below(address, path, third === 'change' ? 3 : 2);
      return section === 'resource_drift' ? { ...target, doubt: EARLIER } : target;
    }
    case 'output_changes':
      return below(['output', second, 'value'], path, 2);
    case 'variables':
      return below(['var', second], path, 2);
    case 'planned_values':
      return inValues(plan, path, 1);
    case 'prior_state': {
      const target = inValues(plan, path, 2);
      // A data source that was read while planning appears nowhere else.
      return target && (target.address.includes('data') ? target : { ...target, doubt: EARLIER });
    }
    default:
      return second === 'root_module' ? inConfiguration(plan, path) : undefined;
  }
}

/** `path[at]` is a field of what the plan says about `address`. */
function below(address: Address, path: readonly PathKey[], at: number): PlanTarget {
  const field = path[at];
  const keys = path.slice(at + 1);
  if (field === undefined || HEADER_FIELDS.has(field)) return { address, keys: [] };
  if (field === 'before' || field === 'before_sensitive')
    return { address, keys, values: [...path.slice(0, at), 'before'], doubt: EARLIER };
  if (!CURRENT_VALUES.has(field)) return { address, keys: [], doubt: NOT_WRITTEN };
  // `after_unknown` and the like have the shape of the values beside them.
  const values = String(field).replace(/^sensitive_|_(?:unknown|sensitive)$/, '');
  return { address, keys, values: [...path.slice(0, at), values] };
}

function inValues(plan: Plan, path: readonly PathKey[], start: number): PlanTarget | undefined {
  const name = path[start + 1];
  if (path[start] === 'outputs')
    return name === undefined ? undefined : below(['output', name, 'value'], path, start + 2);
  let at = start + 1;
  while (path[at] === 'child_modules' && at + 1 < path.length) at += 2;
  const module = plan.nodeAt(path.slice(0, at));
  if (path[at] === 'resources' && at + 1 < path.length) {
    return below(addressOf(plan.nodeAt(path.slice(0, at + 2))!, module), path, at + 2);
  }
  return module && at > start + 1 ? { address: addressOf(module), keys: [] } : undefined;
}

/** The plan's copy of the configuration has static blocks only, in written order. */
function inConfiguration(plan: Plan, path: readonly PathKey[]): PlanTarget | undefined {
  const calls: PathKey[] = [];
  let at = 2;
  for (; path[at] === 'module_calls' && path[at + 2] === 'module'; at += 3)
    calls.push('module', path[at + 1]!);
  const [kind, name, ...rest] = path.slice(at);
  if (name === undefined) return calls.length > 0 ? { address: calls, keys: [] } : undefined;

  const header =
    kind === 'resources'
      ? addressOf(plan.nodeAt(path.slice(0, at + 2))!)
      : [
          { module_calls: 'module', variables: 'variable', outputs: 'output' }[kind!] ?? kind!,
          name,
        ];
  const [field, ...inner] = rest;
  const argument = {
    expressions: [],
    expression: ['value'],
    count_expression: ['count'],
    for_each_expression: ['for_each'],
  }[field ?? ''];
  const written = argument ? [...argument, ...inner] : HEADER_FIELDS.has(field ?? '') ? [] : rest;
  const references = written.indexOf('references');
  const keys = written
    .slice(0, references < 0 ? undefined : references)
    .filter((key) => key !== 'constant_value');
  return { address: [...calls, ...header], keys, isWritten: true };
}
