import type { Edit } from '@pathspan/core';
import { changedLines, firstDifference, splitLines } from './changed-lines.js';
import type { Change } from './changed-lines.js';
import { lineWindow, windowStart } from './line-window.js';
import { palette } from './palette.js';
import type { Paint } from './palette.js';
import { printable } from './printable.js';

export interface DiffOptions {
  readonly color?: boolean | undefined;
  /**
   * Leaves every character as it is, for `git apply` and `patch`. Otherwise the diff is for a
   * terminal: control characters are made visible, and very long lines are cut round the change.
   */
  readonly raw?: boolean | undefined;
  /** The file begins with a byte-order mark that `text` lacks; a patch must have it to apply. */
  readonly bom?: boolean | undefined;
}

const CONTEXT = 3;
const LONGEST_LINE = 400;

/** Changes whose context lines meet share a hunk. */
function groupHunks(changes: readonly Change[]): Change[][] {
  const hunks: Change[][] = [];
  let end = -Infinity;
  for (const change of changes) {
    if (change.at - end > 2 * CONTEXT) hunks.push([]);
    hunks.at(-1)!.push(change);
    end = change.at + change.removed.length;
  }
  return hunks;
}

function hunkRange(before: number, count: number): string {
  return count === 1 ? `${before + 1}` : `${count === 0 ? before : before + 1},${count}`;
}

/** As git writes it: quoted with octal escapes if need be, and ended by a tab if it has a space. */
function headerName(side: string, file: string): string {
  const name = `${side}/${file.replace(/^(\.?\/)+/, '')}`;
  if (printable(name) === name && !/["\\]/.test(name))
    return name.includes(' ') ? `${name}\t` : name;
  const bytes = Array.from(new TextEncoder().encode(name), (byte) => {
    const character = String.fromCharCode(byte);
    return /[ !#-[\]-~]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${bytes.join('')}"`;
}

function forTerminal(line: string, focus: number): string {
  const text = line.endsWith('\r') ? line.slice(0, -1) : line;
  if (text.length <= LONGEST_LINE) return text.split('\t').map(printable).join('\t');
  return lineWindow(text, windowStart(text, focus, LONGEST_LINE), LONGEST_LINE).text;
}

/** The edits as a unified diff that ends in a line break; `''` if they change nothing. */
export function unifiedDiff(
  file: string,
  text: string,
  edits: readonly Edit[],
  options: DiffOptions = {},
): string {
  const mark = options.raw && options.bom ? '\ufeff' : '';
  const lines = splitLines(mark + text);
  const changes = changedLines(
    lines,
    edits.map((edit) => ({
      ...edit,
      start: edit.start + mark.length,
      end: edit.end + mark.length,
    })),
  );
  if (changes.length === 0) return '';

  const { added, bold, dim, info, removed } = palette(options.color);
  const rows = [bold(`--- ${headerName('a', file)}`), bold(`+++ ${headerName('b', file)}`)];
  const show = (sign: string, shown: readonly string[], paint: Paint = String, focus = 0): void => {
    for (const line of shown) {
      const content = line.endsWith('\n') ? line.slice(0, -1) : line;
      rows.push(paint(sign + (options.raw ? content : forTerminal(content, focus))));
      if (!line.endsWith('\n')) rows.push(dim('\\ No newline at end of file'));
    }
  };

  let shift = 0;
  for (const hunk of groupHunks(changes)) {
    const first = Math.max(0, hunk[0]!.at - CONTEXT);
    const end = Math.min(lines.length, hunk.at(-1)!.at + hunk.at(-1)!.removed.length + CONTEXT);
    const growth = hunk.reduce((sum, { added, removed }) => sum + added.length - removed.length, 0);
    const count = end - first;
    rows.push(
      info(`@@ -${hunkRange(first, count)} +${hunkRange(first + shift, count + growth)} @@`),
    );
    let next = first;
    for (const change of hunk) {
      const focus = firstDifference(change.removed[0], change.added[0]);
      show(' ', lines.slice(next, change.at));
      show('-', change.removed, removed, focus);
      show('+', change.added, added, focus);
      next = change.at + change.removed.length;
    }
    show(' ', lines.slice(next, end));
    shift += growth;
  }
  return `${rows.join('\n')}\n`;
}
