// Compares a tracer's answers with the truth, and prints the shares.
import { resolve } from 'node:path';
import { printTable } from '../../bench/table.mjs';

/**
 * Adds the tracer's `answer` and a `verdict` to each leaf of the truth: `right` for the tagged line
 * given as exact, `wrong` for another line given as exact, and `other` for any answer in doubt.
 */
export function score(truth, tracer) {
  return truth.map((leaf) => {
    const { file, location, note } = tracer.trace(leaf.path, { document: leaf.document });
    const isTaggedLine = resolve(file) === resolve(leaf.file) && location.line === leaf.line;
    const verdict = location.match !== 'exact' ? 'other' : isTaggedLine ? 'right' : 'wrong';
    return { ...leaf, verdict, answer: { file, line: location.line, note } };
  });
}

/** Prints one line for each leaf that is not right. */
export function printMisses(scored) {
  for (const { verdict, resource, path, file, line, answer } of scored) {
    if (verdict === 'right') continue;
    const given = `${answer.file}:${answer.line}${answer.note ? ` (${answer.note})` : ''}`;
    console.log(`${verdict}: ${resource} ${path.join('.')} is ${file}:${line}, not ${given}`);
  }
}

/** Prints the shares of each group, and tells whether all of them keep the bounds, in percent. */
export function printShares(title, scored, { leastRight = 99, mostWrong = 0.5 } = {}) {
  const groups = [...new Set(scored.map(({ group }) => group))].sort();
  const rows = groups.map((group) => {
    const leaves = scored.filter((leaf) => leaf.group === group);
    const counts = ['right', 'wrong', 'other'].map(
      (verdict) => leaves.filter((leaf) => leaf.verdict === verdict).length,
    );
    const shares = counts.map((count) => (100 * count) / leaves.length);
    const met = shares[0] >= leastRight && shares[1] <= mostWrong;
    const cells = counts.map((count, index) => `${count} (${shares[index].toFixed(2)}%)`);
    return [group, String(leaves.length), ...cells, met ? 'met' : 'MISSED'];
  });
  const bounds = `≥ ${leastRight}% right, ≤ ${mostWrong}% wrong`;
  printTable(title, ['written in', 'values', 'right', 'wrong but exact', 'other', bounds], rows);
  return rows.length > 0 && rows.every((row) => row.at(-1) === 'met');
}
