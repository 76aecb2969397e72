import type { Source } from '@pathspan/core';
import { button, byId, code, element, facts, fill, type Child } from './dom.js';
import type { Editor } from './editor.js';
import { explain } from './locator.js';
import { spellingsOf, type Spelling } from './spellings.js';

async function copy({ title, text }: Spelling, shown: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    fill(byId('copied'), `Copied: ${title}.`);
  } catch {
    getSelection()?.selectAllChildren(shown);
    fill(
      byId('copied'),
      'The browser refused to copy. The path is selected, so press Ctrl+C or ⌘C.',
    );
  }
}

function row(spelling: Spelling): [string, ...Child[]] {
  const { title, text, caveat } = spelling;
  const shown = code(text);
  return [
    title,
    element('span', '', shown, caveat && element('span', 'quiet', caveat)),
    button('Copy', () => void copy(spelling, shown), `Copy: ${title}`),
  ];
}

/** Shows the path of the entry at the cursor, in each spelling. */
export function showCursor(source: Source | undefined, { cursor }: Editor): void {
  const output = byId('spellings');
  fill(byId('cursor'), `line ${cursor.line}, column ${cursor.column}`);
  fill(byId('copied'));
  try {
    const location = source?.pathAt(cursor);
    if (source && location?.match === 'exact')
      fill(output, facts(spellingsOf(source, location).map(row)));
    else fill(output, element('p', 'quiet', 'No entry stands here. Click a key or a value.'));
  } catch (error) {
    fill(output, element('p', 'error', explain(error)));
  }
}
