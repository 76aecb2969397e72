import type { Limits } from '@pathspan/core';
import type { Place } from '../place.js';
import type { Budget } from './budget.js';
import { objectValue, writtenAt } from './value.js';
import type { Lazy, Member, Value } from './value.js';

/** What the names in one instance of a module refer to. */
export interface Namespace {
  /** The value of `var.name`, `local.name` or `module.name`, if the module declares it. */
  valueOf(root: string, name: string): Value | undefined;
  /** The resource, data source or module call that a reference starts with, and its address. */
  blockOf(words: readonly string[]): { place: Place; address: string } | undefined;
}

export interface Scope {
  readonly budget: Budget;
  readonly limits: Limits;
  /** Missing where Terraform allows no references, as in a variables file. */
  readonly namespace?: Namespace | undefined;
  /** The innermost name that `for`, `for_each`, `count` or a dynamic block binds. */
  readonly binding?: Binding | undefined;
  /** Inside `try` and `can`: gathers the value of every part, since an error in any fails the whole. */
  readonly evaluated?: Value[] | undefined;
}

interface Binding {
  readonly name: string;
  readonly value: Lazy;
  readonly outer: Binding | undefined;
}

export function bind(scope: Scope, name: string | undefined, value: Lazy): Scope {
  return name === undefined ? scope : { ...scope, binding: { name, value, outer: scope.binding } };
}

/** Binds a name such as `each`, whose only use is to reach `each.key` and `each.value`. */
export function bindObject(
  scope: Scope,
  name: string,
  place: Place,
  values: Readonly<Record<string, Lazy>>,
): Scope {
  const members = new Map<string, Member>();
  for (const [key, value] of Object.entries(values)) members.set(key, { key: value, value });
  return bind(scope, name, () => objectValue(members, writtenAt(place)));
}

export function boundValue({ binding }: Scope, name: string): Lazy | undefined {
  for (let at = binding; at; at = at.outer) if (at.name === name) return at.value;
  return undefined;
}
