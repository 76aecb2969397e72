import { objectValue, partOf, unknown } from './value.js';
import type { Lazy, Member, ObjectValue, Origin, Value } from './value.js';

const REPLACEABLE =
  'a later part of this expression has keys that the text does not show, and may replace the value';

/** Every key that one of the values may have; `undefined` if the text does not show them all. */
export function keysOfAll(values: readonly Value[]): ReadonlySet<string> | undefined {
  const all = new Set<string>();
  for (const value of values) {
    const shown = value.kind === 'object' && !value.isOpen ? value.members.keys() : undefined;
    const keys = value.kind === 'unknown' ? value.possibleKeys?.() : shown;
    if (!keys) return undefined;
    for (const key of keys) all.add(key);
  }
  return all;
}

/** Gathers members of which the later wins, as in an object or in `merge`. */
export class ObjectBuilder {
  private readonly members = new Map<string, Member>();
  /** The keys that no `addUnknown` may have replaced. */
  private readonly certain = new Set<string>();
  private isOpen = false;

  constructor(private readonly origin: Origin) {}

  add(name: string, member: Member): void {
    this.members.set(name, member);
    this.certain.add(name);
  }

  addAll(object: ObjectValue): void {
    if (object.isOpen) this.addUnknown();
    for (const [name, { key, value }] of object.members) {
      this.add(name, { key: () => partOf(object, key()), value: () => partOf(object, value()) });
    }
  }

  /**
   * Adds members whose keys are not known, or only known to be among `possibleKeys`. Each earlier key
   * remains, but may get another value.
   */
  addUnknown(possibleKeys?: ReadonlySet<string>): void {
    const value: Lazy = () => unknown(this.origin, REPLACEABLE);
    for (const name of possibleKeys ?? this.certain) {
      if (this.certain.delete(name))
        this.members.set(name, { key: this.members.get(name)!.key, value });
    }
    this.isOpen = true;
  }

  build(): ObjectValue {
    return objectValue(this.members, this.origin, this.isOpen);
  }
}
