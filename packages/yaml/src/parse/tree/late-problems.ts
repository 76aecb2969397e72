import { duplicateKey } from '@pathspan/core';
import type { Problem } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import type { Document } from './document.js';
import { keyTable } from './key-table.js';
import { Kind } from './tape.js';

const REPEATED_MERGE =
  'duplicate merge key "<<": where both bring a key, the later one counts; strict YAML parsers refuse this, so write one "<<" with a list';

function sameNumber(earlier: string, later: string): string {
  return `the keys ${earlier} and ${later} are the same number, so other YAML parsers keep only one of them; put them in quotes`;
}

function addRepeatedKeys(document: Document, mapping: number, problems: Problem[]): void {
  const { tape, branches } = document;
  const warn = (code: string, message: string, key: number): void => {
    problems.push({
      severity: 'warning',
      code,
      message,
      start: tape.start(key),
      end: tape.end(key),
    });
  };
  // A template may repeat a key in different branches, of which only one is printed.
  const repeats = (earlier: number | undefined, key: number): earlier is number =>
    earlier !== undefined && branches.at(tape.start(earlier)) === branches.at(tape.start(key));
  const end = tape.after(mapping);
  const names = keyTable(document, mapping);
  /** The last key for each number that has been spelled otherwise than JavaScript spells it. */
  let respelled: Map<string, number> | undefined;
  let merge: number | undefined;
  for (let key = tape.following(mapping); key < end; key = tape.nextKey(key)) {
    checkMemory();
    const name = document.key(key, mapping);
    if (name === '<<' && document.merges(key)) {
      if (repeats(merge, key)) warn('duplicate-key', REPEATED_MERGE, key);
      merge = key;
      continue;
    }
    const number = /^(?:[-+.\d]|Infinity|NaN)/.test(name) ? document.numberOfKey(key) : undefined;
    const twin = number === undefined ? undefined : (respelled?.get(number) ?? names.get(number));
    if (repeats(names.get(name), key)) {
      problems.push(duplicateKey(name, tape.start(key), tape.end(key)));
    } else if (repeats(twin, key) && document.numberOfKey(twin) === number) {
      warn('same-number-key', sameNumber(document.key(twin, mapping), name), key);
    }
    names.set(name, key);
    if (number !== undefined && number !== name) (respelled ??= new Map()).set(number, key);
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
    if (tape.kind(record) === Kind.Mapping) addRepeatedKeys(document, record, problems);
    const tag = tape.tag(record);
    if (tag && document.contradictsTag(record)) {
      checkMemory();
      const name = tape.text.slice(tag.start, tag.end);
      const message = `the value does not fit its tag ${name}, so the tag is ignored`;
      problems.push({ severity: 'warning', code: 'tag-mismatch', message, ...tag });
    }
  }
  return problems;
}
