import { depthError, type Limits } from '@pathspan/core';
import type { Progress } from '../read-strict.js';
import { ARRAY, OBJECT, WORD, type Tape } from '../tape.js';

/** A collection that is being read. */
export interface Frame {
  readonly closer: '}' | ']';
  /** `undefined` if it is read only to be skipped. */
  readonly slot: number | undefined;
  /** The indent of the line that opens it. */
  readonly indent: number;
  /** The indent of its members, once one has started a line further in than `indent`. */
  memberIndent: number | undefined;
  /** `value` follows a key. */
  expects: 'member' | 'value' | 'comma';
  /** Further members are left out, since their parent or their index would be a guess. */
  muted: boolean;
}

/** The open collections. It keeps the tape well-formed: every key gets a value, every slot an end. */
export class Nesting {
  /** Outermost first. */
  readonly frames: Frame[] = [];
  /** The end of the last token that was taken. */
  end = 0;
  private readonly tape: Tape;
  private readonly limits: Limits;

  constructor(tape: Tape, limits: Limits) {
    this.tape = tape;
    this.limits = limits;
  }

  get top(): Frame | undefined {
    return this.frames.at(-1);
  }

  /** Takes over the first slots of the tape, and opens the collections that go on after them. */
  adopt({ offset, slots }: Progress): void {
    const { tape } = this;
    tape.length = slots;
    this.end = offset;
    for (let slot = 0; slot < slots;) {
      const isOpen = tape.end(slot) === tape.start(slot) || tape.end(slot) > offset;
      if (isOpen && this.top) this.top.expects = 'comma';
      if (isOpen) this.push(tape.kind(slot) === OBJECT ? '}' : ']', slot, 0);
      slot = isOpen ? slot + 1 : tape.after(slot);
    }
  }

  /** Adds a key or a value, after which the innermost collection expects `next`. */
  add(kind: number, start: number, end: number, next: Frame['expects']): number | undefined {
    const { top } = this;
    this.end = end;
    if (top) top.expects = next;
    return top?.muted ? undefined : this.tape.add(kind, start, end);
  }

  open(closer: Frame['closer'], start: number, end: number, indent: number, skip = false): void {
    if (this.frames.length >= this.limits.maxDepth) {
      throw depthError(this.limits, this.tape.base + start);
    }
    const slot = skip ? undefined : this.add(closer === '}' ? OBJECT : ARRAY, start, end, 'comma');
    this.push(closer, slot, indent);
  }

  private push(closer: Frame['closer'], slot: number | undefined, indent: number): void {
    const muted = slot === undefined;
    this.frames.push({ closer, slot, indent, memberIndent: undefined, expects: 'member', muted });
  }

  /** Gives a key that still waits for its value an empty one, and says whether there was such. */
  fillValue(): boolean {
    if (this.top?.expects !== 'value') return false;
    this.add(WORD, this.end, this.end, 'comma');
    return true;
  }

  dropMembers(): void {
    const slot = this.top?.slot;
    if (slot !== undefined) this.tape.length = slot + 1;
  }

  /** Goes on with a new member of the collection at `depth`. */
  resumeAt(depth: number): void {
    this.closeTo(depth);
    this.fillValue();
    this.top!.expects = 'member';
  }

  /** Closes collections until `depth` of them are open. */
  closeTo(depth: number): void {
    while (this.frames.length > depth) {
      this.fillValue();
      const { slot } = this.frames.pop()!;
      if (slot !== undefined) this.tape.close(slot, this.end);
    }
  }
}
