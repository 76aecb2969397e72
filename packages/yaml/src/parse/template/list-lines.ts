import type { SequenceNode, Span } from '@pathspan/core';
import { checkMemory, lastAtOrBelow } from '@pathspan/core/adapter';
import { isIndicator } from '../characters.js';
import type { Piece } from '../piece.js';
import type { Action } from './actions.js';
import { fillActions, outputColumn, templateLines } from './lines.js';

/** `{{ fail "…" }}` looks like output, but prints nothing. */
const FAILS = /^\{\{-?\s*fail\b/;

/** A line of a template, as far as it matters to the lists around it. Offsets are the file's. */
interface Line {
  /** Where its YAML starts or, if it has none, its first action that prints. */
  readonly start: number;
  /** The column of its YAML, or of what it prints. */
  readonly column: number;
  readonly kind: 'dash' | 'other' | 'output';
}

/** Something that adds to a list: a written item, or a line of actions that prints items. */
export interface ListMember {
  /** The offset of the item's dash, or of the action. */
  readonly start: number;
  /** The position of a written item. */
  readonly item: number | undefined;
}

function linesOf(actions: readonly Action[], { text, offset }: Piece): Line[] {
  return templateLines(fillActions(text, actions), actions).flatMap((line): Line[] => {
    checkMemory();
    const output = line.actions.find(
      ({ role, start, end }) => role === 'output' && !FAILS.test(text.slice(start, end)),
    );
    if (line.literal === line.end || text[line.literal] === '#') {
      if (!output || output.start > line.literal) return [];
      return [{ start: offset + output.start, column: outputColumn(text, line), kind: 'output' }];
    }
    const kind = isIndicator(text, line.literal, '-') ? 'dash' : 'other';
    return [{ start: offset + line.literal, column: line.first - line.start, kind }];
  });
}

/** Finds the dashes of a template's lists, and the lines between them that print further items. */
export class ListLines {
  private readonly pieces: { readonly actions: readonly Action[]; readonly piece: Piece }[] = [];
  private known: { readonly lines: Line[]; readonly starts: number[] } | undefined;

  get isEmpty(): boolean {
    return this.pieces.length === 0;
  }

  /** Only keeps the piece. Its lines are read when a list is first asked about. */
  add(actions: readonly Action[], piece: Piece): void {
    this.pieces.push({ actions, piece });
  }

  /** The actions of all pieces, with the file's offsets. */
  actions(): Span[] {
    return this.pieces.flatMap(({ actions, piece: { offset } }) =>
      actions.map(({ start, end }) => {
        checkMemory();
        return { start: offset + start, end: offset + end };
      }),
    );
  }

  /** In source order. `from` is the offset of the key that holds the list. */
  membersOf(list: SequenceNode, from: number): ListMember[] {
    const written = list.items.map(({ start }, item) => ({ start, item }));
    const { lines, starts } = this.read();
    const lineAt = (offset: number): number => lastAtOrBelow(starts, offset);
    const first = lines[lineAt(list.start)];
    // A list in brackets, or one that starts after another's dash, has no lines of its own.
    if (first?.kind !== 'dash' || first.start !== list.start) return written;

    const members: ListMember[] = [];
    let item = 0;
    for (let at = Math.min(lineAt(from) + 1, lineAt(list.start)); at < lines.length; at++) {
      const { start, column, kind } = lines[at]!;
      const isPast = item === written.length;
      if (column > first.column) continue;
      if (kind === 'output') {
        // Below the last item, only what is printed at the column of the dashes is still the list's.
        if (!isPast || column === first.column) members.push({ start, item: undefined });
      } else if (isPast) {
        break;
      } else if (kind === 'dash' && start >= list.start) {
        members.push({ start, item: item++ });
      }
    }
    return item === written.length ? members : written;
  }

  private read(): NonNullable<ListLines['known']> {
    if (this.known) return this.known;
    const lines = this.pieces.flatMap(({ actions, piece }) => linesOf(actions, piece));
    return (this.known = { lines, starts: lines.map(({ start }) => start) });
  }
}
