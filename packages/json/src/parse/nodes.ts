import type {
  Entry,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  TextMap,
  Value,
} from '@pathspan/core';
import { contentAt, scalarAt, stringAt } from './scalars.js';
import { ARRAY, OBJECT, type Tape } from './tape.js';

/** The node of a slot. Its children and its value wait until they are asked for. */
export function nodeAt(tape: Tape, slot: number): Node {
  const kind = tape.kind(slot);
  if (kind === OBJECT) return new JsonObject(tape, slot);
  return kind === ARRAY ? new JsonArray(tape, slot) : new JsonScalar(tape, slot);
}

abstract class TapeNode {
  protected readonly tape: Tape;
  readonly slot: number;

  constructor(tape: Tape, slot: number) {
    this.tape = tape;
    this.slot = slot;
  }

  get start(): number {
    return this.tape.start(this.slot);
  }

  get end(): number {
    return this.tape.end(this.slot);
  }
}

class JsonObject extends TapeNode implements MappingNode {
  readonly kind = 'mapping';
  private built: Entry[] | undefined = undefined;

  get entries(): readonly Entry[] {
    if (this.built) return this.built;
    const { tape, slot } = this;
    const entries: Entry[] = [];
    for (let key = slot + 1; key < tape.after(slot); key = tape.after(key + 1)) {
      entries.push({
        key: stringAt(tape, key),
        keyStart: tape.start(key),
        keyEnd: tape.end(key),
        value: nodeAt(tape, key + 1),
      });
    }
    return (this.built = entries);
  }
}

class JsonArray extends TapeNode implements SequenceNode {
  readonly kind = 'sequence';
  private built: Node[] | undefined = undefined;

  get items(): readonly Node[] {
    if (this.built) return this.built;
    const { tape, slot } = this;
    const items: Node[] = [];
    for (let item = slot + 1; item < tape.after(slot); item = tape.after(item)) {
      items.push(nodeAt(tape, item));
    }
    return (this.built = items);
  }

  peek(index: number): Node {
    return nodeAt(this.tape, (this.items[index] as Node & TapeNode).slot);
  }
}

class JsonScalar extends TapeNode implements ScalarNode {
  readonly kind = 'scalar';

  get value(): Value {
    return scalarAt(this.tape, this.slot);
  }

  content(): TextMap | undefined {
    return contentAt(this.tape, this.slot);
  }
}
