import { printable } from '@pathspan/report';
import type { Place } from './editor.js';

/** A string always becomes a text node, never markup. Empty and absent children are left out. */
export type Child = Node | string | false | undefined;

/** The style sheet has a colour for each of these. */
export type Tone = 'exact' | 'info' | 'warning' | 'error';

/** How many rows of a list are shown. */
const ROWS_SHOWN = 200;

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Replaces an element's content. Characters that would hide or reorder text are shown as escapes. */
export function fill(parent: HTMLElement, ...children: Child[]): void {
  parent.replaceChildren(
    ...children.flatMap((child) =>
      child ? [typeof child === 'string' ? printable(child) : child] : [],
    ),
  );
}

export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  fill(made, ...children);
  return made;
}

/** A path or an excerpt, which wraps between its steps rather than inside a key. */
export function code(text: string): HTMLElement {
  const pieces = text.split(/(?=[.[/])|(?<=,)/);
  return element('code', '', ...pieces.flatMap((piece) => [piece, element('wbr', '')]));
}

export function button(text: string, onClick: () => void, label?: string): HTMLElement {
  const made = element('button', '', text);
  if (label) made.setAttribute('aria-label', label);
  made.addEventListener('click', onClick);
  return made;
}

export function badge(tone: Tone, text: string): HTMLElement {
  return element('span', `badge ${tone}`, text);
}

/** A button that shows `line:column`, and takes the cursor there. */
export function placeButton(place: Place, goTo: (place: Place) => void): HTMLElement {
  const text = `${place.line}:${place.column}`;
  const made = button(text, () => goTo(place), `Go to ${text}`);
  made.className = 'place';
  return made;
}

/** A list of the first items, which says how many it leaves out. */
export function list<T>(items: readonly T[], row: (item: T) => Child[]): Child {
  const rows = items.slice(0, ROWS_SHOWN).map((item) => element('li', '', ...row(item)));
  const rest = items.length - rows.length;
  return (
    rows.length > 0 &&
    element('ul', '', ...rows, rest > 0 && element('li', 'quiet', `and ${rest} more`))
  );
}

/** A table of terms and what is said of each. A term of which nothing is said is left out. */
export function facts(rows: readonly (readonly [string, ...Child[]])[]): HTMLElement {
  const cells = rows.flatMap(([term, ...said]) =>
    said.some(Boolean) ? [element('dt', '', term), element('dd', '', ...said)] : [],
  );
  return element('dl', '', ...cells);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
