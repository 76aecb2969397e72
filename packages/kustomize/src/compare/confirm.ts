import { isValueObject, type Value, type ValueObject } from '@pathspan/core';
import { at, copy, isNull, list, mapping, scalar, textOf } from '../cell.js';
import type { Cell, List, Mapping } from '../cell.js';
import type { Var } from '../replay/layer.js';
import type { Pair } from './pairs.js';
import { rewrittenReference, type Difference } from './references.js';
import { builtAt, builtText, isSameValue } from './same-value.js';
import { expandVars } from './vars.js';

const CHANGED = 'the build has another value than is written here, and no layer explains it';
const ADDED = 'the build adds an entry here that no layer explains';
const REORDERED =
  "the build's list is not the one that the layers explain, so the item is uncertain";

/** The fields that tell the items of a list apart, most telling first. */
const ITEM_NAMES = ['mountPath', 'containerPort', 'port', 'name'];

/** Holds one replayed resource against its built document. */
class Confirmation {
  private readonly pair: Pair;
  private readonly pairs: readonly Pair[];
  private readonly vars: readonly Var[];
  private unexplained = 0;

  constructor(pair: Pair, pairs: readonly Pair[], vars: readonly Var[]) {
    this.pair = pair;
    this.pairs = pairs;
    this.vars = vars;
  }

  mapping(parent: Mapping, builtParent: ValueObject, keys: readonly string[]): Mapping {
    for (const [key, cell] of parent.entries) {
      if (!isNull(cell) && !Object.hasOwn(builtParent, key)) this.unexplained++;
    }
    const { pair } = this;
    const entries = Object.entries(builtParent).map(([key, built]) => {
      const cell = parent.entries.get(key);
      const entry = { pair, keys: [...keys, key], cell, built, parent, builtParent };
      return [key, this.entry(entry)] as const;
    });
    return mapping(parent, entries);
  }

  private entry(entry: Difference): Cell {
    const { cell, built, keys } = entry;
    if (cell?.kind === 'scalar' && isSameValue(cell, built)) return cell;
    if (cell?.kind === 'mapping' && isValueObject(built)) return this.mapping(cell, built, keys);
    if (cell?.kind === 'list' && Array.isArray(built)) return this.list(cell, built, keys);

    const expanded = cell?.kind === 'scalar' ? expandVars(cell, this.vars) : undefined;
    if (expanded?.kind === 'scalar' && isSameValue(expanded, built)) return expanded;
    const reference = rewrittenReference(entry, this.pairs);
    if (reference) return reference;
    this.unexplained++;
    const nearest = cell ?? entry.parent;
    return scalar('', { ...nearest, doubt: nearest.doubt ?? (cell ? CHANGED : ADDED) });
  }

  /**
   * An item is trusted at its index only if all of it agrees there, since another item may well
   * have an equal value in one field. Otherwise it is looked for by its name.
   */
  private list(parent: List, builtParent: Value[], keys: readonly string[]): List {
    const { pair } = this;
    const isAsLong = parent.items.length === builtParent.length;
    if (!isAsLong) this.unexplained++;
    const items = builtParent.map((built, index) => {
      const confirm = (cell?: Cell): Cell =>
        this.entry({ pair, keys, cell, built, parent, builtParent });
      const before = this.unexplained;
      const cell = parent.items[index];
      const inPlace = confirm(cell);
      if (isAsLong && (this.unexplained === before || builtParent.length === 1)) return inPlace;
      const named = itemNamedLike(built, builtParent, parent);
      if (named) return named === cell ? inPlace : confirm(named);
      return copy(inPlace, ({ doubt }) => ({ doubt: doubt ?? REORDERED }));
    });
    return list(parent, items);
  }
}

/** The replayed item with the name of a built one, if that name is unique in both lists. */
function itemNamedLike(
  built: Value,
  siblings: readonly Value[],
  { items }: List,
): Cell | undefined {
  const keys = ITEM_NAMES.filter((key) => builtAt(built, key) !== undefined).slice(0, 1);
  const name = builtText(builtAt(built, ...keys));
  const [item, ...others] = items.filter((one) => textOf(at(one, ...keys)) === name);
  const namesakes = siblings.filter((one) => builtText(builtAt(one, ...keys)) === name);
  return others.length === 0 && namesakes.length === 1 ? item : undefined;
}

/** The cells of a built document. Each that the replay does not account for is in doubt. */
export function confirm(
  pair: Pair,
  pairs: readonly Pair[],
  vars: readonly Var[],
): Cell | undefined {
  const { resource, built } = pair;
  if (!resource || !isValueObject(built)) return undefined;
  return new Confirmation(pair, pairs, vars).mapping(resource.root, built, []);
}
