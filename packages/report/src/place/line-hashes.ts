/** How many characters, from a line's start on, make its hash. */
const WINDOW = 100;
const BASE = 37;
const HALF = 2 ** 32;
/** What the character that leaves the window has come to weigh, in two halves of 32 bits. */
const LEAVING = BigInt.asUintN(64, BigInt(BASE) ** BigInt(WINDOW));
const LEAVING_HIGH = Number(LEAVING >> 32n);
const LEAVING_LOW = Number(BigInt.asUintN(32, LEAVING));
const [TAB, LF, CR, SPACE, END] = [9, 10, 13, 32, 0xffff];

/**
 * The `primaryLocationLineHash` by which GitHub knows an alert again after lines have shifted: a
 * 64-bit rolling hash of the hundred characters that start at a line, without blanks, and then the
 * number of lines so far that have this hash. The text is read only as far as the lines asked for.
 */
export class LineHashes {
  private readonly text: string;
  private offset = 0;
  private high = 0;
  private low = 0;
  private read = 0;
  private readonly window = new Uint16Array(WINDOW);
  /** For each character of the window, whether it starts a line. */
  private readonly starts = new Uint8Array(WINDOW);
  /** Three numbers a line: the two halves of its hash, and its count. */
  private readonly lines: number[] = [];
  private readonly counts = new Map<number, number>();

  constructor(text: string) {
    this.text = text;
  }

  /** `undefined` if the text has no such line. */
  of(line: number): string | undefined {
    const { lines, text } = this;
    while (lines.length < line * 3 && this.offset <= text.length + WINDOW) this.advance();
    const [high, low, count] = lines.slice((line - 1) * 3, line * 3);
    if (count === undefined) return undefined;
    return `${((BigInt(high!) << 32n) | BigInt(low!)).toString(16)}:${count}`;
  }

  private advance(): void {
    const { text, window, starts } = this;
    const at = this.offset++;
    const unit = at < text.length ? text.charCodeAt(at) : at === text.length ? END : 0;
    if (unit === SPACE || unit === TAB || (unit === LF && text.charCodeAt(at - 1) === CR)) return;
    const slot = this.read % WINDOW;
    const leaving = window[slot]!;
    if (starts[slot]) this.record();
    starts[slot] = Number(this.read === 0 || window[(this.read - 1) % WINDOW] === LF);
    window[slot] = unit === CR ? LF : unit;
    this.read++;
    const low = this.low * BASE + window[slot] - LEAVING_LOW * leaving;
    this.high = (this.high * BASE - LEAVING_HIGH * leaving + Math.floor(low / HALF)) >>> 0;
    this.low = low >>> 0;
  }

  private record(): void {
    // A number holds 53 of the 64 bits, which is enough to tell the lines of one file apart.
    const key = (this.high >>> 11) * HALF + this.low;
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    this.lines.push(this.high, this.low, count);
  }
}
