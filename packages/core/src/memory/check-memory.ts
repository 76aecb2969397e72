import { PathspanError } from '../error.js';
import { findHeap, MEGABYTE, type Heap } from './heap.js';

/** What one round of a loop is taken to allocate if the caller gives no figure. */
const ROUND = 256;
/** The heap is looked at whenever callers have announced this many bytes. */
const INTERVAL = MEGABYTE / 2;
/** Finding the heap loads modules, which would slow down a short run on small files. */
const FIRST_INTERVAL = 4 * MEGABYTE;
/** V8 may give up once the heap is 80% full, although the work would still fit. */
const TIGHT = 0.7;
/** Above this share of the heap, garbage is collected to learn what is really in use. */
const CROWDED = 0.96;
/** Work is refused if more than this share would be in use. The gap keeps collections apart. */
const FULL = 0.93;

let untilNextLook = FIRST_INTERVAL;
let found: { readonly heap: Heap | undefined } | undefined;

function theHeap(): Heap | undefined {
  return (found ??= { heap: findHeap() }).heap;
}

/** Whether `bytes` more fit in the heap. Garbage does not count. Without a heap to ask, they do. */
export function hasMemoryFor(bytes: number): boolean {
  const heap = theHeap();
  if (!heap) return true;
  const used = heap.used();
  if (used > heap.capacity * TIGHT) heap.allowCrowding();
  if (used + bytes <= heap.capacity * CROWDED) return true;
  const fits = (extent: 'recent' | 'all'): boolean => {
    heap.collect(extent);
    return heap.used() + bytes <= heap.capacity * FULL;
  };
  return bytes < heap.capacity && (fits('recent') || fits('all'));
}

function memoryError(): PathspanError {
  const megabytes = Math.round((theHeap()?.capacity ?? 0) / MEGABYTE);
  const problem = `this needs more memory than the JavaScript heap of ${megabytes} MB has`;
  const remedy = `raise it, as with NODE_OPTIONS=--max-old-space-size=${megabytes * 4}, or split the input`;
  return new PathspanError('LIMIT_EXCEEDED', `${problem}; ${remedy}`, {
    heapBytes: theHeap()?.capacity,
  });
}

/**
 * Throws `LIMIT_EXCEEDED` if the heap is about to run out, which would end the process. Call it in
 * each round of a loop that keeps what it allocates; most calls only count. Before one large
 * allocation, pass the bytes that it will take at least.
 */
export function checkMemory(bytes = ROUND): void {
  if ((untilNextLook -= bytes) > 0) return;
  untilNextLook = INTERVAL;
  if (!hasMemoryFor(bytes)) throw memoryError();
}
