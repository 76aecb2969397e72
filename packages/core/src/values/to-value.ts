import { checkMemory } from '../memory/check-memory.js';
import { checkMemoryForMember, NUMERIC_KEY_BYTES } from '../memory/growth.js';
import { aliasError, depthError, type Limits } from '../limits.js';
import { fileSpan, restore, scalarValue, type Layer } from '../resolve/layer.js';
import type { PathKey } from '../path/steps.js';
import { hasMerges, membersOf } from '../tree/lookup.js';
import type { AliasNode, MappingNode, Node, Span } from '../tree/nodes.js';
import { dealias } from '../tree/walk.js';
import { PathspanError } from '../error.js';
import {
  forgetFloat,
  isWholeFloat,
  mayBeReordered,
  noteFloat,
  noteHeader,
  noteOrder,
} from './notes.js';
import { setKey, type Value, type ValueObject } from './value.js';

/** Long text counts as several nodes, since whoever prints the value pays for each copy. */
const CHARACTERS_A_NODE = 64;

/** The key under which `openInner` shows an expression's collection. */
export const INNER_KEY = '(…)';

/** Builds plain values from nodes. One builder has one allowance for what aliases bring. */
export class ValueBuilder {
  private readonly layer: Layer;
  private readonly limits: Limits;
  private readonly openInner: boolean;
  private aliasNodes = 0;
  /** The outermost alias or merge being expanded. */
  private expanding: Span | undefined;
  private readonly openAliases = new Set<AliasNode>();

  /** With `openInner`, an expression that has `inner` gives `{ [INNER_KEY]: … }`, not its text. */ private lastOrder: readonly string[] =
    [];

  constructor(layer: Layer, openInner = false) {
    this.layer = layer;
    this.limits = layer.context.limits;
    this.openInner = openInner;
  }

  build(node: Node, depth = 0): Value {
    const value = this.buildUntagged(node, depth);
    const { tag } = node;
    return tag?.wraps && tag.key !== undefined ? { [tag.key]: value } : value;
  }

  buildUntagged(node: Node, depth = 0): Value {
    checkMemory();
    if (this.expanding) this.charge(1, this.expanding);
    if (node.kind === 'alias') return this.expand(node, depth);
    if (node.kind === 'scalar') {
      if (this.openInner && node.inner && !node.tag) {
        return { [INNER_KEY]: this.build(node.inner, depth) };
      }
      const value = scalarValue(this.layer, node);
      if (typeof value === 'string') this.chargeText(value);
      // The caller may change what it gets, and the node keeps its own.
      return typeof value === 'object' && value !== null ? copy(value) : value;
    }
    // The adapter has checked what is written; only aliases can nest deeper.
    if (this.expanding && depth >= this.limits.maxDepth) {
      throw depthError(this.limits, this.offsetOf(this.expanding));
    }
    if (node.kind === 'mapping') return this.buildMapping(node, depth + 1);
    const list = this.buildList(node.items, depth + 1);
    if (node.header) noteHeader(list, node.header);
    return list;
  }

  buildList(items: readonly Node[], depth = 0): Value[] {
    checkMemory(8 * items.length);
    const list = items.map((item) => this.build(item, depth));
    for (let index = 0; index < list.length; index++) {
      this.noteIfFloat(list, index, list[index]!, items[index]!);
    }
    return list;
  }

  private noteIfFloat(collection: object, key: PathKey, value: Value, written: Node): void {
    if (typeof value !== 'number' || !Number.isInteger(value)) return;
    const node = dealias(written);
    const isMarked = node.kind === 'scalar' && node.float === true;
    if (isMarked || isWholeFloat(value, this.layer.text.slice(node.start, node.end))) {
      noteFloat(collection, key, value);
    } else {
      // An earlier entry with the same key may have been a float.
      forgetFloat(collection, key);
    }
  }

  private buildMapping(node: MappingNode, depth: number): ValueObject {
    const object: ValueObject = {};
    let size = 0;
    let order: string[] | undefined;
    const add = (written: string, member: Node): void => {
      this.chargeText(written);
      const key = restore(this.layer, written);
      checkMemoryForMember(size++);
      if (mayBeReordered(key)) {
        checkMemory(NUMERIC_KEY_BYTES);
        order ??= Object.keys(object);
      }
      order?.push(key);
      const value = this.build(member, depth);
      setKey(object, key, value);
      this.noteIfFloat(object, key, value, member);
    };
    if (!hasMerges(node)) {
      for (const { key, value } of node.entries) add(key, value);
      return this.withOrder(object, order);
    }
    const outer = this.expanding;
    for (const { entry, route } of membersOf(node, (count) => this.charge(count, outer ?? node))) {
      this.expanding = outer ?? route?.span;
      add(entry.key, entry.value);
    }
    this.expanding = outer;
    return this.withOrder(object, order);
  }

  /** Notes the order of an object's keys. The rows of a table share one list of them. */
  private withOrder(object: ValueObject, order: readonly string[] | undefined): ValueObject {
    if (!order) return object;
    const last = this.lastOrder;
    const isSame = order.length === last.length && order.every((key, at) => key === last[at]);
    // A copy has no spare capacity.
    noteOrder(object, (this.lastOrder = isSame ? last : order.slice()));
    return object;
  }

  private expand(alias: AliasNode, depth: number): Value {
    if (!alias.target) return null;
    if (this.openAliases.has(alias)) {
      const cause = 'this alias stands inside its own anchor, so its value has no end';
      throw new PathspanError('LIMIT_EXCEEDED', cause, { offset: this.offsetOf(alias) });
    }
    const outer = this.expanding;
    this.expanding ??= alias;
    this.openAliases.add(alias);
    const value = this.build(alias.target, depth);
    this.openAliases.delete(alias);
    this.expanding = outer;
    return value;
  }

  private chargeText({ length }: string): void {
    if (this.expanding) this.charge(Math.floor(length / CHARACTERS_A_NODE), this.expanding);
  }

  private charge(count: number, cause: Span): void {
    this.aliasNodes += count;
    if (this.aliasNodes > this.limits.maxAliasNodes) {
      throw aliasError(this.limits, this.offsetOf(cause));
    }
  }

  private offsetOf({ start, end }: Span): number {
    return fileSpan(this.layer, start, end).start;
  }
}

function copy(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, copy(child)]));
}
