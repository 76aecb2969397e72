import type { Text } from '@codemirror/state';
import { Decoration, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Position, Range } from '@pathspan/core';
import { element } from './dom.js';

/** A range to style in the editor. */
export interface Mark {
  readonly range: Range;
  readonly className: string;
  /** Shown below the range's first line, in the colour of `tone`. */
  readonly note?: { readonly text: string; readonly tone: string } | undefined;
}

/**
 * A position's offset in the editor. The editor counts CRLF as one character and pathspan as two,
 * so their offsets differ, but their lines and columns are the same.
 */
export function offsetIn(doc: Text, { line, column }: Pick<Position, 'line' | 'column'>): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column - 1, to);
}

class Note extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly tone: string,
  ) {
    super();
  }

  override eq(other: Note): boolean {
    return other.text === this.text && other.tone === this.tone;
  }

  toDOM(): HTMLElement {
    return element('div', `note ${this.tone}`, this.text);
  }
}

export function decorate(doc: Text, marks: readonly Mark[]): DecorationSet {
  const decorations = marks.flatMap(({ range, className, note }) => {
    const from = offsetIn(doc, range.start);
    const to = offsetIn(doc, range.end);
    const made = to > from ? [Decoration.mark({ class: className }).range(from, to)] : [];
    if (!note) return made;
    const widget = new Note(note.text, note.tone);
    return [
      ...made,
      Decoration.widget({ widget, block: true, side: 1 }).range(doc.lineAt(from).to),
    ];
  });
  return Decoration.set(decorations, true);
}
