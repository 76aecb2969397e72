import { duplicateKey } from '@pathspan/core';
import type { Problem } from '@pathspan/core';
import type { Document } from './document.js';
import { Kind } from './tape.js';

function addDuplicateKeys(document: Document, mapping: number, problems: Problem[]): void {
  const { tape, branches } = document;
  const end = tape.after(mapping);
  const seen = new Map<string, number>();
  for (
    let record = tape.following(mapping);
    record < end;
    record = tape.after(tape.after(record))
  ) {
    const key = document.key(record);
    if (key === '<<' && document.merges(record)) continue;
    const start = tape.start(record);
    const earlier = seen.get(key);
    if (earlier !== undefined && branches.at(earlier) === branches.at(start)) {
      problems.push(duplicateKey(key, start, tape.end(record)));
    }
    seen.set(key, start);
  }
}

/**
 * The warnings that take a look at every key and tag of a document. It reads the tape, since a
 * walk over the tree would build and keep every node.
 */
export function lateProblems(document: Document, root: number): Problem[] {
  const { tape } = document;
  const problems: Problem[] = [];
  const end = tape.after(root);
  for (let record = root; record < end; record = tape.following(record)) {
    if (tape.kind(record) === Kind.Mapping) addDuplicateKeys(document, record, problems);
    const tag = tape.tags.get(record);
    if (tag && document.contradictsTag(record)) {
      const name = tape.text.slice(tag.start, tag.end);
      const message = `the value does not fit its tag ${name}, so the tag is ignored`;
      problems.push({ severity: 'warning', code: 'tag-mismatch', message, ...tag });
    }
  }
  return problems;
}
