import type {
  Entry,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  TextMap,
  Value,
} from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { contentAt, scalarAt, stringAt } from './scalars.js';
import { ARRAY, OBJECT, type Tape } from './tape.js';

/** The least that a node, or an entry with its node, takes in the heap as a member of a list. */
const NODE_BYTES = 48;
const ENTRY_BYTES = 104;

/** The node of a slot. Its children and its value wait until they are asked for. */
export function nodeAt(tape: Tape, slot: number): Node {
  const kind = tape.kind(slot);
  if (kind === OBJECT) return new JsonObject(tape, slot);
  return kind === ARRAY ? new JsonArray(tape, slot) : new JsonScalar(tape, slot);
}

/** A list of its final length. One that cannot fit with its members is refused before they are built. */
function roomFor<Member>(count: number, bytesEach: number): Member[] {
  checkMemory(count * bytesEach);
  return new Array<Member>(count);
}

/** The nodes of `count` values that follow each other from the slot `first` on. */
export function nodesFrom(tape: Tape, first: number, count: number): Node[] {
  const nodes = roomFor<Node>(count, NODE_BYTES);
  for (let slot = first, index = 0; index < count; slot = tape.after(slot)) {
    checkMemory();
    nodes[index++] = nodeAt(tape, slot);
  }
  return nodes;
}

/** Nodes have getters wherever they can, since a field costs eight bytes in each of millions of nodes. */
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
  private built: Entry[] | undefined = undefined;

  get kind(): 'mapping' {
    return 'mapping';
  }

  get entries(): readonly Entry[] {
    if (this.built) return this.built;
    const { tape, slot } = this;
    const entries = roomFor<Entry>(tape.countChildren(slot) / 2, ENTRY_BYTES);
    for (let key = slot + 1, index = 0; index < entries.length; key = tape.after(key + 1)) {
      checkMemory();
      entries[index++] = {
        key: stringAt(tape, key),
        keyStart: tape.start(key),
        keyEnd: tape.end(key),
        value: nodeAt(tape, key + 1),
      };
    }
    return (this.built = entries);
  }
}

class JsonArray extends TapeNode implements SequenceNode {
  private built: Node[] | undefined = undefined;

  get kind(): 'sequence' {
    return 'sequence';
  }

  get items(): readonly Node[] {
    if (this.built) return this.built;
    const { tape, slot } = this;
    return (this.built = nodesFrom(tape, slot + 1, tape.countChildren(slot)));
  }

  peek(index: number): Node {
    return nodeAt(this.tape, (this.items[index] as Node & TapeNode).slot);
  }
}

class JsonScalar extends TapeNode implements ScalarNode {
  get kind(): 'scalar' {
    return 'scalar';
  }

  get value(): Value {
    return scalarAt(this.tape, this.slot);
  }

  content(): TextMap | undefined {
    return contentAt(this.tape, this.slot);
  }
}
