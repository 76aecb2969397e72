import type { Reading } from '../finding.js';

/** The keys that YAML 1.1, and so every Kubernetes tool, reads as each boolean. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  true: ['on', 'yes', 'y', 'On', 'Yes', 'Y', 'ON', 'YES', 'True', 'TRUE'],
  false: ['off', 'no', 'n', 'Off', 'No', 'N', 'OFF', 'NO', 'False', 'FALSE'],
};
/** Each such step multiplies the readings. */
const MOST_STEPS = 2;

/**
 * What a pointer may mean if a tool reported a key such as `on` as `true`; `undefined` if it has no
 * such step.
 */
export function booleanReadings(pointer: string): Reading[] | undefined {
  let spellings = [''];
  let count = 0;
  for (const step of pointer.split('/').slice(1)) {
    const others = Object.hasOwn(SPELLINGS, step) && count++ < MOST_STEPS ? SPELLINGS[step]! : [];
    spellings = spellings.flatMap((start) => [step, ...others].map((key) => `${start}/${key}`));
  }
  return count > 0 ? spellings.map((path) => ({ path })) : undefined;
}
