import { editError } from '@pathspan/core';
import type { Edit, EditSite, ParseContext } from '@pathspan/core';
import { lastAtOrBelow } from '@pathspan/core/adapter';
import { findActions } from '../parse/template/actions.js';
import type { Action } from '../parse/template/actions.js';
import { fillActions, templateLines } from '../parse/template/lines.js';
import type { TemplateLine } from '../parse/template/lines.js';

type Site = Pick<EditSite, 'text' | 'context' | 'root'>;

const known = new WeakMap<ParseContext, ActionIndex>();

/** The actions of a text, found once for all the edits that are planned in it. */
export class ActionIndex {
  readonly actions: readonly Action[];
  private readonly text: string;
  private readonly ends: readonly number[];
  private lines: { readonly all: TemplateLine[]; readonly starts: number[] } | undefined;

  private constructor(text: string) {
    this.text = text;
    this.actions = findActions(text).actions;
    this.ends = this.actions.map(({ end }) => end);
  }

  static of({ text, context }: Site): ActionIndex {
    let index = known.get(context);
    if (index?.text !== text) known.set(context, (index = new ActionIndex(text)));
    return index;
  }

  /** The actions of which an edit changes at least one character. */
  touchedBy({ start, end }: Edit): Action[] {
    const touched: Action[] = [];
    for (let at = lastAtOrBelow(this.ends, start); at < this.actions.length; at++) {
      const action = this.actions[at]!;
      if (action.start >= end) break;
      if (action.end > start) touched.push(action);
    }
    return touched;
  }

  /** The lines that start at `offset` or later, without the blank ones. */
  *linesFrom(offset: number): Generator<TemplateLine> {
    if (!this.lines) {
      const all = templateLines(fillActions(this.text, this.actions), this.actions);
      this.lines = { all, starts: all.map(({ start }) => start) };
    }
    const { all, starts } = this.lines;
    for (let at = lastAtOrBelow(starts, offset); at < all.length; at++) {
      if (starts[at]! >= offset) yield all[at]!;
    }
  }
}

function isOfBlock({ role }: Action): boolean {
  return role === 'if' || role === 'else' || role === 'end';
}

function wordsOf(actions: readonly Action[], text: string): string {
  return actions.map(({ start, end }) => text.slice(start, end).replace(/\s+/g, ' ')).join('');
}

function partnerOf(action: Action): Action | undefined {
  return action.opener ?? action.closer;
}

/** Refuses a new member at `offset` if a block that opens from `from` on is still open there. */
export function refuseConditional(site: Site, from: number, offset: number): void {
  const between = ActionIndex.of(site).touchedBy({ start: from, end: offset, text: '' });
  const open = between.find(({ closer }) => closer && closer.start >= offset);
  if (!open || !site.root.logic) return;
  const action = wordsOf([open], site.text);
  throw editError(`the template's logic, ${action}, would govern the new member`, open.start);
}

/**
 * Refuses edits after which a template would have other actions that open, divide or close a block.
 * In plain YAML such actions are only the text of strings, so there a whole block may come or go.
 */
export function keepBlocks(site: Site, edits: readonly Edit[]): void {
  const { text, root } = site;
  const index = ActionIndex.of(site);
  if (index.actions.length === 0) return;
  const isTemplate = root.logic !== undefined;
  for (const edit of edits) {
    const isInside = ({ start, end }: Action): boolean => start >= edit.start && end <= edit.end;
    const touched = index.touchedBy(edit);
    const old = touched.filter(isOfBlock);
    const added = findActions(edit.text).actions.filter(isOfBlock);
    const cut = (isTemplate ? touched : old).find((action) => !isInside(action));
    if (!cut && wordsOf(old, text) === wordsOf(added, edit.text)) continue;

    const lost = cut ?? old.find((it) => isTemplate || !isInside(partnerOf(it) ?? it));
    if (lost) {
      const action = wordsOf([lost], text);
      throw editError(`the template's logic would lose ${action}; change this by hand`, lost.start);
    }
    // `${{ … }}` is GitHub's, which has no blocks.
    const hasActions = (): boolean => index.actions.some(({ start }) => text[start - 1] !== '$');
    const stray = added.find((it) => isTemplate || (!partnerOf(it) && hasActions()));
    if (stray) {
      const action = wordsOf([stray], edit.text);
      throw editError(`the new value would add ${action} to the template's logic`, edit.start);
    }
  }
}
