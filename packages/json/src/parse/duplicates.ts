import { duplicateKey, type Problem } from '@pathspan/core';
import { checkMemoryForMember } from '@pathspan/core/adapter';
import { stringAt } from './scalars.js';
import { OBJECT, type Tape } from './tape.js';

/** Warnings for repeated keys, found on the tape so that no node is built. */
export function findDuplicates(tape: Tape): Problem[] {
  const problems: Problem[] = [];
  for (let slot = 0; slot < tape.length; slot++) {
    if (tape.kind(slot) !== OBJECT) continue;
    const seen = new Set<string>();
    for (let at = slot + 1; at < tape.after(slot); at = tape.after(at + 1)) {
      const key = stringAt(tape, at);
      checkMemoryForMember(seen.has(key) ? 0 : seen.size);
      if (seen.has(key)) problems.push(duplicateKey(key, tape.start(at), tape.end(at)));
      seen.add(key);
    }
  }
  return problems;
}
