import type { PathKey } from '@pathspan/core';
import { lazy } from '../evaluate/budget.js';
import { computedBy } from '../evaluate/evaluate.js';
import { turnsOf } from '../evaluate/lists.js';
import type { Turn } from '../evaluate/lists.js';
import { bindObject } from '../evaluate/scope.js';
import type { Scope } from '../evaluate/scope.js';
import { numberOf, originOf, scalar, textOf, unknown } from '../evaluate/value.js';
import type { Lazy, Value } from '../evaluate/value.js';
import type { Place } from '../place.js';
import { attributeValue, expressionAt } from './block-value.js';
import type { Block } from './blocks.js';

const NO_INSTANCE = 'the value depends on the instance, and the path names none';

/** The instances that `count` or `for_each` makes of one block, in one instance of its module. */
export class Instances {
  readonly argument: 'count' | 'for_each' | undefined;
  private readonly place: Place | undefined;
  private readonly value: Lazy;
  /** The turns of `for_each` whose keys the text shows, and whether those are all. */
  private readonly turns: () => { byKey: ReadonlyMap<string, Turn>; areAll: boolean };

  constructor(
    block: Block,
    private readonly scope: Scope,
  ) {
    this.argument = (['count', 'for_each'] as const).find((name) => block.attribute(name));
    this.place = this.argument && block.attribute(this.argument);
    this.value = lazy(() => attributeValue(this.place!, scope));
    this.turns = lazy(() => {
      const turns = turnsOf(this.value());
      const byKey = new Map<string, Turn>();
      let areAll = turns !== undefined;
      for (const turn of turns?.items ?? []) {
        const key = turn.isRepeated ? undefined : textOf(turn.key());
        if (key === undefined) areAll = false;
        else byKey.set(key, turn);
      }
      return { byKey, areAll };
    });
  }

  /** The key of every instance; `undefined` if the text does not decide them. */
  keys(): PathKey[] | undefined {
    if (this.argument === 'for_each')
      return this.turns().areAll ? [...this.turns().byKey.keys()] : undefined;
    const length = this.size();
    if (length === undefined) return undefined;
    this.scope.budget.spend(length);
    return Array.from({ length }, (_, index) => index);
  }

  size(): number | undefined {
    if (this.argument === 'count') return numberOf(this.value());
    return this.argument && this.turns().areAll ? this.turns().byKey.size : undefined;
  }

  /** Whether there is such an instance; `undefined` if the text does not decide that. */
  has(key: PathKey): boolean | undefined {
    if (this.argument === 'for_each' && this.turns().byKey.has(String(key))) return true;
    const size = this.size();
    if (size === undefined) return undefined;
    return this.argument === 'count' && typeof key === 'number' && key < size;
  }

  /** The scope of an instance's body. Without a key it is that of the only instance, or of any. */
  scopeOf(given: PathKey | undefined): Scope {
    const { argument, place, scope } = this;
    if (!argument || !place) return scope;
    const key = lazy(() => given ?? (this.size() === 1 ? this.keys()![0] : undefined));
    if (argument === 'count') {
      const origin = computedBy(expressionAt(place, scope, 'template'), scope, place);
      const index = (): Value =>
        key() === undefined
          ? unknown(origin, NO_INSTANCE)
          : scalar(key()!, { ...origin, place: { ...place, outside: 'counted by' } });
      return bindObject(scope, 'count', place, { index });
    }
    const partOfTurn = (part: 'key' | 'value'): Lazy =>
      lazy(() => {
        const name = key()?.toString();
        if (name === undefined) return unknown(this.value(), this.value().doubt ?? NO_INSTANCE);
        const turn = this.turns().byKey.get(name);
        if (turn) return turn[part]();
        return part === 'key' ? scalar(name, originOf(this.value())) : unknown(this.value());
      });
    return bindObject(scope, 'each', place, { key: partOfTurn('key'), value: partOfTurn('value') });
  }
}
