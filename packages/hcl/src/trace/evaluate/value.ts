// What an expression comes to, as far as the text decides it, and where that is written.
import type { Hop, Place } from '../place.js';
import type { Primitive } from '../syntax/expression.js';
import type { Budget } from './budget.js';

/** A trail that grows beyond this loses steps from its middle. */
const MAX_TRAIL = 64;

export interface Origin {
  /** Where the value is written, or the expression that computes it. */
  readonly place: Place;
  /** The references that brought it here, from `place` outwards. */
  readonly trail: readonly Hop[];
  /** Set for a computed value: what its expression reads. */
  readonly reads?: (() => readonly Hop[]) | undefined;
  /** Why `place` may not be the value's origin. */
  readonly doubt?: string | undefined;
  /** It came through a variable, a local value or an output, so `try` cannot catch an error in it. */
  readonly isNamed?: boolean | undefined;
  /** For a template: the value of the interpolation that is all of a span, if one is. */
  readonly interpolated?: ((start: number, end: number) => Lazy | undefined) | undefined;
}

export type Value = Scalar | ObjectValue | List | Encoded | Unknown | Failure;
export type Lazy = () => Value;

export interface Scalar extends Origin {
  readonly kind: 'scalar';
  readonly value: Primitive;
}

/** An object, a map or the body of a block. */
export interface ObjectValue extends Origin {
  readonly kind: 'object';
  readonly members: ReadonlyMap<string, Member>;
  /** It may have keys that the text does not show. */
  readonly isOpen: boolean;
  readonly isBlock?: boolean | undefined;
}

export interface Member {
  /** The key has an origin of its own, which `each.key` leads to. */
  readonly key: Lazy;
  readonly value: Lazy;
}

/** A tuple, a list, a set, or the blocks of one type. */
export interface List extends Origin, Items {
  readonly kind: 'list';
  readonly isSet?: boolean | undefined;
  /** It has the type of a list. Brackets and `for` make a tuple, which converts more readily. */
  readonly isTyped?: boolean | undefined;
  /** Set for blocks: the static ones, which are all that hcl2json's spelling counts. */
  readonly staticBlocks?: Items | undefined;
}

export interface Items {
  readonly items: readonly Item[];
  readonly minLength: number;
  readonly maxLength: number;
}

export interface Item {
  readonly value: Lazy;
  /** The lowest and the highest index that it can have. They differ where the text leaves that open. */
  readonly first: number;
  readonly last: number;
  /** It stands for any number of items, or for none. */
  readonly isRepeated?: boolean | undefined;
}

/** The string that `jsonencode` or `yamlencode` makes. A path goes on into `inner`. */
export interface Encoded extends Origin {
  readonly kind: 'encoded';
  readonly inner: Value;
}

export interface Unknown extends Origin {
  readonly kind: 'unknown';
  /** For an undecided conditional: the keys of both branches, if the text shows them all. */
  readonly possibleKeys?: (() => ReadonlySet<string> | undefined) | undefined;
  /** For a module call whose instances the text does not decide: the outputs of one, if it exists. */
  readonly instance?: ((key: Value) => Value | undefined) | undefined;
}

/** An expression that Terraform would refuse, unless `try` or `can` surrounds it. */
export interface Failure extends Origin {
  readonly kind: 'failure';
}

const NO_TRAIL: readonly Hop[] = [];

export function writtenAt(place: Place): Origin {
  return { place, trail: NO_TRAIL };
}

export function originOf({ place, trail, reads, doubt, isNamed }: Origin): Origin {
  return { place, trail, reads, doubt, isNamed };
}

// The values that are made most often name their fields: adding to a spread object is far slower.

export function scalar(value: Primitive, { place, trail, reads, doubt, isNamed }: Origin): Scalar {
  return { kind: 'scalar', value, place, trail, reads, doubt, isNamed };
}

export function unknown(origin: Origin, doubt = origin.doubt): Unknown {
  const { place, trail, reads } = origin;
  return { kind: 'unknown', place, trail, reads, doubt, isNamed: false };
}

export function objectValue(
  members: ObjectValue['members'],
  { place, trail, reads, doubt, isNamed }: Origin,
  isOpen = false,
  isBlock = false,
): ObjectValue {
  return { kind: 'object', members, isOpen, isBlock, place, trail, reads, doubt, isNamed };
}

export function failure(origin: Origin): Failure {
  const doubt = 'this expression fails with the values that the files give';
  return { ...originOf(origin), kind: 'failure', doubt };
}

export function isNull(value: Value): boolean {
  return value.kind === 'scalar' && value.value === null;
}

export function isUndecided(value: Value): value is Unknown | Failure {
  return value.kind === 'unknown' || value.kind === 'failure';
}

export function withTrail<T extends Origin>(value: T, hops: readonly Hop[]): T {
  if (hops.length === 0) return value;
  const trail = [...value.trail, ...hops];
  if (trail.length > MAX_TRAIL) trail.splice(MAX_TRAIL / 2, trail.length - MAX_TRAIL);
  return { ...value, trail };
}

/** A member or an item has come the same way as its collection. */
export function partOf(collection: Origin, part: Value): Value {
  const value = withTrail(part, collection.trail);
  return collection.isNamed ? named(value) : value;
}

/** The value of a variable, a local value or an output. */
export function named(value: Value): Value {
  if (value.isNamed && value.kind !== 'failure') return value;
  return { ...(value.kind === 'failure' ? unknown(value) : value), isNamed: true };
}

/** The text of a string, a number or a boolean, as Terraform converts it. */
export function textOf(value: Value): string | undefined {
  if (value.kind !== 'scalar' || value.value === null) return undefined;
  const text = String(value.value);
  // A JavaScript number has fewer digits than Terraform's, and may be written with an exponent.
  return typeof value.value === 'number' && !/^-?[\d.]{1,15}$/.test(text) ? undefined : text;
}

export function numberOf(value: Value): number | undefined {
  const text = textOf(value);
  return text !== undefined && /^-?\d+(?:\.\d+)?$/.test(text) && text.length <= 16
    ? Number(text)
    : undefined;
}

export function booleanOf(value: Value): boolean | undefined {
  const text = textOf(value);
  return text === 'true' || text === 'false' ? text === 'true' : undefined;
}

/** Whether `try` would take a value; `undefined` if the text does not decide that. */
export function succeeds(value: Value, budget: Budget): boolean | undefined {
  if (value.kind === 'failure') return false;
  if (value.isNamed || value.kind === 'scalar') return true;
  if (value.kind === 'unknown') return undefined;
  if (value.kind === 'encoded') return succeeds(value.inner, budget);
  const parts = value.kind === 'list' ? value.items : [...value.members.values()];
  const results = parts.map((part) => budget.nest(() => succeeds(part.value(), budget)));
  if (results.includes(false)) return false;
  return results.includes(undefined) || (value.kind === 'object' && value.isOpen)
    ? undefined
    : true;
}
