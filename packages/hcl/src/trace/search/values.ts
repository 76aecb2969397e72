// Follows the rest of a path through a value.
import { isValueObject, PathspanError } from '@pathspan/core';
import type { Limits, PathKey, Step, Value as Planned } from '@pathspan/core';
import { checkMemory, positionIn, readCondition } from '@pathspan/core/adapter';
import { itemsAt, lengthOf } from '../evaluate/lists.js';
import { partOf, textOf } from '../evaluate/value.js';
import type { Item, Lazy, List, ObjectValue, Value } from '../evaluate/value.js';
import { isSamePlace } from '../place.js';
import { decoded, plannedMember } from '../plan/compare.js';
import { matchItem, withoutPlan } from '../plan/match-items.js';
import { insideString } from './inside-string.js';
import { force, keysNamed } from './reading.js';
import type { Question, Reading } from './reading.js';

const DOUBTS = {
  order: 'the text does not decide which item has this index',
  several: 'several items fit the path',
  noPlan:
    'a plan lists a set in an order of its own, and the plan that this index comes from was not given',
  ambiguous:
    'a plan lists a set in an order of its own, and several of the written items fit the planned one',
  misfit: 'none of the written items fits the planned one',
};

export class ValueSearch {
  private readonly steps: readonly Step[];
  private depth = 0;
  /** Counts the visits from one start, since references can repeat a value as aliases do. */
  private visits = 0;

  constructor(
    private readonly question: Question,
    private readonly limits: Limits,
  ) {
    this.steps = question.query.steps;
  }

  /** Every reading that takes all steps; without one, the reading that gets furthest. */
  from(reading: Reading): Reading[] {
    const { limits, steps } = this;
    if (reading.taken === steps.length) return [reading];
    if (this.depth === 0) this.visits = 0;
    if (++this.visits > limits.maxAliasNodes || this.depth > limits.maxDepth) {
      const limit = this.depth > limits.maxDepth ? 'maxDepth' : 'maxAliasNodes';
      const cause = `${reading.value.place.parsed.file}: references make a value too large to search, or make it contain itself`;
      throw new PathspanError(
        'LIMIT_EXCEEDED',
        `${cause}; raise the limit ${limit} if that is intended`,
        { limit },
      );
    }
    checkMemory();
    this.depth++;
    const found = this.step(reading, steps[reading.taken]!);
    this.depth--;
    const complete = found.filter(({ taken }) => taken === steps.length);
    return complete.length > 0
      ? complete
      : [found.reduce((best, next) => (next.taken > best.taken ? next : best), reading)];
  }

  private step(reading: Reading, step: Step): Reading[] {
    const { value, taken, planned } = reading;
    if (step.kind === 'descend') {
      const here = this.from({ ...reading, taken: taken + 1 });
      return [...here, ...this.children(reading, taken).flatMap((child) => this.from(child))];
    }
    if (value.kind === 'encoded') return this.from(this.opened(reading));
    if (step.kind === 'any' && (value.kind === 'object' || value.kind === 'list')) {
      return this.children(reading, taken + 1).flatMap((child) => this.from(child));
    }
    if (value.kind === 'list') return this.inList(reading, value, step);
    const found =
      value.kind === 'object'
        ? this.inObject(reading, value, step)
        : insideString(reading, this.question).flatMap((inner) =>
            inner.isFinal ? inner : this.from(inner),
          );
    // Scanners put `[0]` after any attribute, and JSON may write a single block without a list.
    const isSingle =
      this.question.isFromPlan ||
      planned !== undefined ||
      value.place.parsed.source.format !== 'hcl';
    if (found.length > 0 || step.index !== 0 || !isSingle || value.kind === 'unknown') return found;
    return this.from({
      ...reading,
      taken: taken + 1,
      keys: [...reading.keys, 0],
      planned: Array.isArray(planned) ? planned[0] : planned,
    });
  }

  private opened(reading: Reading): Reading {
    const { value, planned } = reading;
    if (value.kind !== 'encoded') return reading;
    const inner = { ...value.inner, trail: value.trail };
    return { ...reading, value: inner, planned: decoded(planned), keepsOrder: true };
  }

  private enter(
    reading: Reading,
    part: Lazy,
    key: PathKey,
    taken: number,
    planned: Planned | undefined,
  ): Reading {
    const outer = reading.value;
    const value = partOf(outer, force(part, outer.place, this.question.budget));
    const block = outer.kind === 'object' && outer.isBlock ? outer.place : reading.block;
    return { ...reading, value, taken, planned, block, keys: [...reading.keys, key] };
  }

  /** What a wildcard stands for. */
  private children(outer: Reading, taken: number): Reading[] {
    const reading = this.opened(outer);
    const { value, planned } = reading;
    if (value.kind === 'object') {
      const members = [...value.members].filter(([name]) => !(value.isBlock && name === 'dynamic'));
      return members.map(([name, member]) =>
        this.enter(reading, member.value, name, taken, plannedMember(planned, name)),
      );
    }
    if (value.kind !== 'list') return [];
    if (!Array.isArray(planned)) {
      return value.items.flatMap((item, index) =>
        item.isRepeated && !value.staticBlocks
          ? []
          : this.enter(reading, item.value, index, taken, undefined),
      );
    }
    return planned.flatMap((own, index) => {
      const { items, doubt } = this.candidates(reading, value, index);
      return items[0]
        ? {
            ...this.enter(reading, items[0].value, index, taken, own),
            doubt: reading.doubt ?? doubt,
          }
        : [];
    });
  }

  private inObject(reading: Reading, object: ObjectValue, step: Step): Reading[] {
    const { taken } = reading;
    const planned = Array.isArray(reading.planned) ? reading.planned[0] : reading.planned;
    const found = keysNamed(object.members, this.steps, taken).flatMap(([name, next]) =>
      this.from(
        this.enter(
          reading,
          object.members.get(name)!.value,
          name,
          next,
          plannedMember(planned, name),
        ),
      ),
    );
    if (found.length > 0) return found;
    return step.kind === 'where' && this.meets(object, step)
      ? this.from({ ...reading, taken: taken + 1 })
      : [];
  }

  private inList(reading: Reading, list: List, step: Step): Reading[] {
    const { taken, planned } = reading;
    const isIndex = step.kind === 'index' || step.index >= 0;
    if (isIndex) {
      const index = positionIn(
        step,
        Array.isArray(planned) ? planned.length : (lengthOf(list) ?? 0),
      );
      if (index < 0) return [];
      const { items, doubt, isGuess } = this.candidates(reading, list, index);
      const own = Array.isArray(planned) ? planned[index] : planned;
      return this.agreed(items, isGuess ? { ...reading, doubt } : reading, doubt, (from, item) =>
        this.enter(from, item.value, index, taken + 1, own),
      );
    }
    const only = Array.isArray(planned) ? (planned.length === 1 ? planned[0] : undefined) : planned;
    const entered = (next: number): Reading[] =>
      list.items.map((item, index) => this.enter(reading, item.value, index, next, only));
    const chosen =
      step.kind === 'key' ? [] : entered(taken + 1).filter(({ value }) => this.meets(value, step));
    // The index of a block may be left out.
    const found = (chosen.length > 0 || !list.staticBlocks ? chosen : entered(taken)).flatMap(
      (item) => this.from(item),
    );
    const complete = found.filter((end) => end.taken === this.steps.length);
    const isTie =
      !this.question.wantsAll &&
      complete.some(({ value }) => !isSamePlace(value.place, complete[0]!.value.place));
    return isTie ? [{ ...complete[0]!, doubt: reading.doubt ?? DOUBTS.several }] : found;
  }

  /** The items that may have an index, and what to say if they lead to different places. */
  private candidates(
    reading: Reading,
    list: List,
    index: number,
  ): { items: readonly Item[]; doubt?: string | undefined; isGuess?: boolean | undefined } {
    const { planned, keepsOrder = false, countsStatic } = reading;
    const { budget, isFromPlan } = this.question;
    const written = countsStatic ? list.staticBlocks?.items[index] : undefined;
    if (written) return { items: [written] };
    if (Array.isArray(planned)) {
      if (index >= planned.length) return { items: [] };
      const { items, areGuesses } = matchItem(list, planned, index, keepsOrder, budget);
      return {
        items,
        isGuess: areGuesses,
        doubt: areGuesses ? DOUBTS.misfit : items.length > 1 ? DOUBTS.ambiguous : undefined,
      };
    }
    if (isFromPlan && !keepsOrder && (planned === undefined || !isValueObject(planned))) {
      return {
        items: budget.attempt(
          () => withoutPlan(list, index).items,
          () => list.items,
        ),
        doubt: DOUBTS.noPlan,
      };
    }
    return { items: itemsAt(list, index), doubt: DOUBTS.order };
  }

  /** Follows the first item. Its answer is certain only if all the others lead to the same place. */
  private agreed(
    items: readonly Item[],
    reading: Reading,
    doubt: string | undefined,
    enter: (from: Reading, item: Item) => Reading,
  ): Reading[] {
    const [first, ...others] = items;
    if (!first) return [];
    const found = this.from(enter(reading, first));
    const isSame = (end: Reading, at: number): boolean =>
      end.taken === found[at]?.taken && isSamePlace(end.value.place, found[at].value.place);
    const agrees = others.every((item) => {
      const ends = this.from(enter(reading, item));
      return ends.length === found.length && ends.every(isSame);
    });
    return agrees ? found : found.map((end) => ({ ...end, doubt: reading.doubt ?? doubt }));
  }

  /** Whether an item has the name that a step gives, or meets its condition. */
  private meets(item: Value, step: Step): boolean {
    const {
      field,
      value: wanted,
      prefixOf,
    } = step.kind === 'where'
      ? readCondition(step.text)
      : { field: 'name', value: step.text, prefixOf: undefined };
    let value: Value | undefined = item;
    for (const key of (prefixOf ?? field).split('.')) {
      const member: { value: Lazy } | undefined =
        value?.kind === 'object' ? value.members.get(key) : undefined;
      value = member && force(member.value, item.place, this.question.budget);
    }
    const text = value && textOf(value);
    return prefixOf === undefined ? text === wanted : text?.startsWith(wanted) === true;
  }
}
