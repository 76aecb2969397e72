import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { Annotation, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type DecorationSet,
  type ViewUpdate,
} from '@codemirror/view';
import type { Position } from '@pathspan/core';
import { decorate, offsetIn, type Mark } from './marks.js';

export type Place = Pick<Position, 'line' | 'column'>;

/** Each layer of marks is replaced on its own. A later layer is drawn around the earlier ones. */
const LAYERS = ['syntax', 'diagnostics', 'findings', 'path'] as const;
type Layer = (typeof LAYERS)[number];

/** The pixels of text that stay in view around a place that is scrolled to. */
const MARGIN = 100;

const setMarks = StateEffect.define<{ layer: Layer; marks: DecorationSet }>();
const loaded = Annotation.define<true>();

function layerField(layer: Layer): StateField<DecorationSet> {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.reduce(
        (kept, effect) =>
          effect.is(setMarks) && effect.value.layer === layer ? effect.value.marks : kept,
        marks.map(changes),
      ),
    provide: (field) => EditorView.decorations.from(field),
  });
}

export interface EditorEvents {
  /** The user changed the text. `isNew` means that nothing of the old text is left. */
  onEdit(isNew: boolean): void;
  onCursor(): void;
}

/** The text area. It speaks in pathspan's lines and columns, never in offsets. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, events: EditorEvents) {
    const report = (update: ViewUpdate): void => {
      if (update.transactions.some((one) => one.annotation(loaded))) return;
      if (update.docChanged) {
        let keepsText = false;
        update.changes.iterGaps(() => (keepsText = true));
        events.onEdit(!keepsText);
      } else if (update.selectionSet) events.onCursor();
    };
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        history(),
        // Tab is not bound, so that it still moves the focus.
        keymap.of([...defaultKeymap, ...historyKeymap]),
        placeholder('Paste or drop YAML, JSON, HCL, TOML, CSV or Markdown with front matter.'),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Text of the file' }),
        // pathspan does not count a byte-order mark, which would shift the first line's columns.
        EditorView.clipboardInputFilter.of((text) => text.replace(/^\ufeff/, '')),
        EditorView.updateListener.of(report),
        LAYERS.map(layerField),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): Place {
    const { doc, selection } = this.view.state;
    const line = doc.lineAt(selection.main.head);
    return { line: line.number, column: selection.main.head - line.from + 1 };
  }

  /** Replaces the text, as a step that can be undone. It raises no event. */
  load(text: string, cursor: Place = { line: 1, column: 1 }): void {
    const insert = this.view.state.toText(text);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: offsetIn(insert, cursor) },
      annotations: [loaded.of(true), isolateHistory.of('full')],
    });
  }

  mark(layer: Layer, marks: readonly Mark[]): void {
    this.view.dispatch({
      effects: setMarks.of({ layer, marks: decorate(this.view.state.doc, marks) }),
    });
  }

  /** Scrolls the editor to a place. The page stays still, so the field being typed in stays in view. */
  reveal(place: Place): void {
    const { scrollX, scrollY } = window;
    const offset = offsetIn(this.view.state.doc, place);
    this.view.dispatch({ effects: EditorView.scrollIntoView(offset, { yMargin: MARGIN }) });
    // CodeMirror scrolls the page too, in the next frame. This undoes that before it is painted.
    requestAnimationFrame(() => scrollTo(scrollX, scrollY));
  }

  /** Moves the cursor and the focus to a place. */
  readonly goTo = (place: Place): void => {
    const anchor = offsetIn(this.view.state.doc, place);
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { yMargin: MARGIN }),
    });
    this.view.focus();
  };
}
