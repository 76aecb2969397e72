import { checkMemory, hasMemoryFor } from '../memory/check-memory.js';
import { MEGABYTE } from '../memory/heap.js';
import { unreadable } from './detect-encoding.js';

/** A text stays in the heap only if this many copies of its bytes would fit there. */
const ROOM_TO_WORK = 8;

interface NodeBuffers {
  isAscii(bytes: Uint8Array): boolean;
  Buffer: {
    from(buffer: ArrayBufferLike, offset: number, length: number): { toString(as: string): string };
  };
}

/** Node keeps a long string outside the heap if it comes from a `Buffer` or a streaming decoder. */
function decodeOutsideHeap(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string {
  const host = globalThis as { process?: { getBuiltinModule(name: string): unknown } };
  const buffers = host.process?.getBuiltinModule('buffer') as NodeBuffers | undefined;
  if (decoder.encoding === 'utf-8' && buffers?.isAscii(bytes)) {
    return buffers.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  }
  const text = decoder.decode(bytes, { stream: true });
  const rest = decoder.decode();
  if (rest !== '') checkMemory(2 * text.length);
  return text + rest;
}

/** Decodes all of the bytes. With `fatal`, the result is `undefined` if they are not valid. */
export function decodeWhole(encoding: string, bytes: Uint8Array, fatal: true): string | undefined;
export function decodeWhole(encoding: string, bytes: Uint8Array, fatal: false): string;
export function decodeWhole(
  encoding: string,
  bytes: Uint8Array,
  fatal: boolean,
): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  const isLarge = bytes.length > MEGABYTE && !hasMemoryFor(ROOM_TO_WORK * bytes.length);
  try {
    return isLarge ? decodeOutsideHeap(decoder, bytes) : decoder.decode(bytes);
  } catch (error) {
    const { name, message } = error as Error;
    if (name === 'PathspanError') throw error;
    if (fatal && name === 'TypeError') return undefined;
    throw unreadable(`the input cannot be held as one text: ${message}`);
  }
}
