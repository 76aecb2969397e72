import {
  editError,
  newlineAt,
  PathspanError,
  reindent,
  setKey,
  type Edit,
  type Editor,
  type EditSite,
  type ParseContext,
  type PathKey,
  type Value,
  type ValueObject,
} from '@pathspan/core';
import { findBlock, type FrontMatterFormat } from '../parse/fences.js';
import { innerOf, requireAdapter, type Inner } from '../parse/inner.js';
import { EmptyBlock } from '../parse/parse.js';
import { findUnread } from '../parse/unread.js';

/** For new front matter, in order of preference. */
const NEW_FENCES = [
  ['yaml', '---', '---'],
  ['toml', '+++', '+++'],
  ['json', '---json', '---'],
] as const;

function editorOf({ adapter }: Inner): Editor {
  if (!adapter.editor) throw editError(`the ${adapter.name} adapter cannot edit`);
  return adapter.editor;
}

/** Has the format's own editor make a change, and keeps it between the fences. */
function delegate(site: EditSite, change: (editor: Editor, site: EditSite) => Edit[]): Edit[] {
  const block = findBlock(site.text)!;
  const inner = innerOf(site.text, block, site.context);
  const edits = change(editorOf(inner), { ...site, text: inner.text, context: inner.context });
  // To that editor the opening fence is a blank line, which it may tidy away.
  return edits.map((edit) => ({ ...edit, start: Math.max(edit.start, block.start) }));
}

/** A whole document, with the line breaks of `text`. */
function spell(
  text: string,
  value: Value,
  context: ParseContext,
  format: FrontMatterFormat,
): string {
  const adapter = requireAdapter(context, format);
  if (!adapter.stringify) throw editError(`the ${adapter.name} adapter cannot write`);
  try {
    return reindent(adapter.stringify([value], { format }), '', newlineAt(text, 0));
  } catch (error) {
    const isUnwritable = error instanceof PathspanError && error.code === 'UNWRITABLE_VALUE';
    throw isUnwritable ? editError(error.message, 0) : error;
  }
}

/** Writes below the comments that an empty block may hold. */
function fill({ text, context }: EditSite, value: Value): Edit[] {
  const { format, end } = findBlock(text)!;
  return [{ start: end, end, text: spell(text, value, context, format) }];
}

function replace(site: EditSite, value: Value): Edit[] {
  if (site.node instanceof EmptyBlock) return fill(site, value);
  return delegate(site, (editor, inner) => editor.replace(inner, value));
}

function insert(site: EditSite, key: PathKey, value: Value): Edit[] {
  if (!(site.node instanceof EmptyBlock)) {
    return delegate(site, (editor, inner) => editor.insert(inner, key, value));
  }
  const root: ValueObject = {};
  setKey(root, String(key), value);
  return fill(site, root);
}

function remove(site: EditSite): Edit[] {
  return delegate(site, (editor, inner) => editor.remove(inner));
}

function create(text: string, value: Value, context: ParseContext): Edit[] {
  // New front matter would hide the old from the site generator that reads it.
  const unread = findUnread(text);
  if (unread) throw editError(`${unread.subject} cannot be edited${unread.advice}`, unread.start);
  const [format, opener, closer] =
    NEW_FENCES.find(([name]) => context.adapter(name)) ?? NEW_FENCES[0];
  const newline = newlineAt(text, 0);
  const block = opener + newline + spell(text, value, context, format) + closer + newline;
  return [{ start: 0, end: 0, text: block }];
}

function insertBefore(site: EditSite, value: Value): Edit[] {
  return delegate(site, (editor, inner) => {
    if (editor.insertBefore) return editor.insertBefore(inner, value);
    throw editError('an item can only be added at the end of this list', site.node.start);
  });
}

/** The editor of the text's own format, if the text has front matter. */
function innerEditor(text: string, context: ParseContext): Editor | undefined {
  const block = findBlock(text);
  return block && context.adapter(block.format)?.editor;
}

export const editor: Editor = {
  replace,
  insert,
  insertBefore,
  remove,
  create,
  review: (written) => innerEditor(written.text, written.context)?.review?.(written),
  check(site, edits) {
    const { end } = findBlock(site.text)!;
    innerEditor(site.text, site.context)?.check?.(
      { ...site, text: site.text.slice(0, end) },
      edits,
    );
  },
};
