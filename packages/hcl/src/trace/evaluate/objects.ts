import { objectValue, partOf, unknown } from './value.js';
import type { Lazy, Member, ObjectValue, Origin } from './value.js';

const REPLACEABLE =
  'a later part of this expression has keys that the text does not show, and may replace the value';

/** Gathers members of which the later wins, as in an object or in `merge`. */
export class ObjectBuilder {
  private readonly members = new Map<string, Member>();
  /** The keys that were set since the last `addUnknown`. */
  private certain = new Set<string>();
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

  /** Adds members whose keys are not known. Each earlier key remains, but may get another value. */
  addUnknown(): void {
    const value: Lazy = () => unknown(this.origin, REPLACEABLE);
    for (const name of this.certain)
      this.members.set(name, { key: this.members.get(name)!.key, value });
    this.certain = new Set();
    this.isOpen = true;
  }

  build(): ObjectValue {
    return objectValue(this.members, this.origin, this.isOpen);
  }
}
