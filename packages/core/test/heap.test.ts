import { findHeap } from '../src/memory/heap.js';

test("V8's setting is given back when the work returns to the event loop", async () => {
  const setFlags = jest.spyOn(process.getBuiltinModule('v8'), 'setFlagsFromString');
  setFlags.mockImplementation(() => {});
  const heap = findHeap()!;
  heap.allowCrowding();
  heap.allowCrowding();
  await new Promise((resolve) => setImmediate(resolve));
  expect(setFlags.mock.calls.flat()).toEqual([
    '--no-detect-ineffective-gcs-near-heap-limit',
    '--detect-ineffective-gcs-near-heap-limit',
  ]);
  setFlags.mockRestore();
});
