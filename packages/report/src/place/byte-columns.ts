import type { Position, Range, Source } from '@pathspan/core';
import type { BytePosition, Region } from '../annotation.js';

/** Byte counts are kept at these intervals, so that a column on a very long line stays cheap. */
const STRIDE = 256;
const BOM_BYTES = 3;

/** How many more bytes a stretch takes in UTF-8 than it has UTF-16 units. */
function surplus(text: string, from: number, to: number): number {
  let extra = 0;
  for (let at = from; at < to; at++) {
    const unit = text.charCodeAt(at);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    if (unit >= 0x80) extra += unit < 0x800 || isSurrogate ? 1 : 2;
  }
  return extra;
}

/** Adds columns in UTF-8 bytes to the ranges of one source. A byte-order mark counts on line 1. */
export class ByteColumns {
  private readonly text: string;
  private readonly mark: number;
  private readonly surpluses = [0];

  constructor(source: Pick<Source, 'text' | 'bom' | 'encoding'> | undefined) {
    this.text = source?.text ?? '';
    this.mark = source?.bom && source.encoding === 'utf-8' ? BOM_BYTES : 0;
  }

  region({ start, end }: Range): Region {
    return { start: this.position(start), end: this.position(end) };
  }

  private position({ line, column, offset }: Position): BytePosition {
    const lineStart = offset - column + 1;
    const extra =
      column <= STRIDE
        ? surplus(this.text, lineStart, offset)
        : this.surplusBefore(offset) - this.surplusBefore(lineStart);
    return { line, column, offset, byteColumn: column + extra + (line === 1 ? this.mark : 0) };
  }

  private surplusBefore(offset: number): number {
    const { text, surpluses } = this;
    const stop = Math.floor(offset / STRIDE);
    for (let next = surpluses.length; next <= stop; next++) {
      surpluses.push(surpluses[next - 1]! + surplus(text, (next - 1) * STRIDE, next * STRIDE));
    }
    return surpluses[stop]! + surplus(text, stop * STRIDE, offset);
  }
}
