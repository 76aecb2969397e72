import type { Limits, PathKey } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { lazy } from '../evaluate/budget.js';
import type { Budget } from '../evaluate/budget.js';
import { inOrder } from '../evaluate/lists.js';
import type { Namespace, Scope } from '../evaluate/scope.js';
import { named, numberOf, scalar, textOf, unknown, writtenAt } from '../evaluate/value.js';
import type { Lazy, Member, ObjectValue, Value } from '../evaluate/value.js';
import type { Place } from '../place.js';
import { attributeValue, blockValue } from './block-value.js';
import type { Block } from './blocks.js';
import type { Declarations } from './declarations.js';
import { Instances } from './instances.js';
import { variableValue } from './variables.js';

/** What all modules of one configuration share. */
export interface Surroundings {
  readonly budget: Budget;
  readonly limits: Limits;
  /** Paths mostly come resource by resource, so only the last body of each block is kept. */
  readonly lastBodies: Map<
    Block,
    { module: ModuleInstance; key: PathKey | undefined; body: ObjectValue }
  >;
  /** The module that a call leads to, if it is on disk. `names` lead from the root to `caller`. */
  callee(caller: Declarations, names: readonly string[], name: string): Declarations | undefined;
}

/** Gives a variable of a module its value. */
export type Inputs = (name: string, variable: Block, scope: Scope) => Value;

function remembered<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) {
    checkMemory();
    map.set(key, make());
  }
  return map.get(key)!;
}

/** A module as one call, or one instance of a call, makes it. It keeps each value once worked out. */
export class ModuleInstance implements Namespace {
  readonly scope: Scope;
  private readonly values = new Map<string, Lazy | undefined>();
  private readonly instances = new Map<Block, Instances>();
  private readonly callees = new Map<
    string,
    Map<PathKey | undefined, ModuleInstance | undefined>
  >();

  constructor(
    readonly declarations: Declarations,
    private readonly surroundings: Surroundings,
    private readonly inputs: Inputs,
    private readonly caller?: ModuleInstance,
    private readonly names: readonly string[] = [],
  ) {
    this.scope = { budget: surroundings.budget, limits: surroundings.limits, namespace: this };
  }

  /** `root` may also be `output`, which only a caller can refer to. */
  valueOf(root: string, name: string): Value | undefined {
    return remembered(this.values, `${root}.${name}`, () => {
      const work = this.definitionOf(root, name);
      return work && lazy(() => named(work()));
    })?.();
  }

  blockOf(words: readonly string[]): { place: Place; address: string } | undefined {
    const isManaged = !['data', 'ephemeral', 'module'].includes(words[0]!);
    const address = words.slice(0, isManaged || words[0] === 'module' ? 2 : 3);
    const block = this.declarations.block(isManaged ? ['resource', ...address] : address);
    return block && { place: block.place, address: address.join('.') };
  }

  instancesOf(block: Block): Instances {
    return remembered(this.instances, block, () => new Instances(block, this.scope));
  }

  /** The arguments and nested blocks of one instance of a block. */
  bodyOf(block: Block, key: PathKey | undefined): ObjectValue {
    const { lastBodies } = this.surroundings;
    const last = lastBodies.get(block);
    if (last?.module === this && last.key === key) return last.body;
    const body = blockValue(block, this.instancesOf(block).scopeOf(key));
    lastBodies.set(block, { module: this, key, body });
    return body;
  }

  /** `undefined` if the module is not on disk, or calls itself. */
  callee(name: string, key: PathKey | undefined): ModuleInstance | undefined {
    const callees = remembered(
      this.callees,
      name,
      () => new Map<PathKey | undefined, ModuleInstance | undefined>(),
    );
    return remembered(callees, key, () => {
      const call = this.declarations.block(['module', name]);
      const declarations = call && this.surroundings.callee(this.declarations, this.names, name);
      if (!declarations || this.isWithin(declarations)) return undefined;
      const callScope = this.instancesOf(call).scopeOf(key);
      const inputs: Inputs = (input, variable, scope) => {
        const argument = call.attribute(input);
        return variableValue(
          input,
          variable,
          scope,
          argument && attributeValue(argument, callScope),
        );
      };
      return new ModuleInstance(declarations, this.surroundings, inputs, this, [
        ...this.names,
        name,
      ]);
    });
  }

  private isWithin(declarations: Declarations): boolean {
    return this.declarations === declarations || this.caller?.isWithin(declarations) === true;
  }

  private definitionOf(root: string, name: string): Lazy | undefined {
    const { declarations, scope } = this;
    if (root === 'var') {
      const variable = declarations.block(['variable', name]);
      return variable && (() => this.inputs(name, variable, scope));
    }
    if (root === 'module') {
      const call = declarations.block(['module', name]);
      return call && this.callee(name, undefined) && (() => this.callValue(name, call));
    }
    const place =
      root === 'local'
        ? declarations.locals.get(name)
        : declarations.block([root, name])?.attribute('value');
    return place && (() => attributeValue(place, scope));
  }

  /** The outputs of a call, or a list or map of those of its instances. */
  private callValue(name: string, call: Block): Value {
    const origin = writtenAt(call.place);
    const objectOf = (keys: readonly string[], valueOf: (key: string) => Value): Value => {
      const members = keys.map((key): [string, Member] => [
        key,
        { key: () => scalar(key, origin), value: lazy(() => valueOf(key)) },
      ]);
      return { ...origin, kind: 'object', members: new Map(members), isOpen: false };
    };
    const outputsOf = (key: PathKey | undefined): Value => {
      const callee = this.callee(name, key)!;
      return objectOf(
        callee.declarations.names('output'),
        (output) => callee.valueOf('output', output) ?? unknown(origin),
      );
    };
    const instances = this.instancesOf(call);
    if (!instances.argument) return outputsOf(undefined);
    const keys = instances.keys();
    if (!keys) {
      const instance = (written: Value): Value | undefined => {
        const key = instances.argument === 'count' ? numberOf(written) : textOf(written);
        return key === undefined ? undefined : named(outputsOf(key));
      };
      const doubt = 'the text does not decide which instances this module has';
      return { ...unknown(origin, doubt), instance };
    }
    if (instances.argument === 'for_each') return objectOf(keys.map(String), outputsOf);
    return { ...origin, kind: 'list', ...inOrder(keys.map((key) => lazy(() => outputsOf(key)))) };
  }
}
