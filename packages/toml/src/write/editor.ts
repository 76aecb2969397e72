import { editError, PathspanError, type Edit, type Editor, type EditSite } from '@pathspan/core';
import { insert, insertBefore } from './insert.js';
import { remove } from './remove.js';
import { replace } from './replace.js';

/** A value that TOML cannot hold makes the edit impossible. */
function refusingUnwritable(site: EditSite, edit: () => Edit[]): Edit[] {
  try {
    return edit();
  } catch (error) {
    const isUnwritable = error instanceof PathspanError && error.code === 'UNWRITABLE_VALUE';
    throw isUnwritable ? editError(error.message, site.node.start) : error;
  }
}

/** It needs no `create`, since even an empty text is a table. */
export const editor: Editor = {
  replace: (site, value) => refusingUnwritable(site, () => replace(site, value)),
  insert: (site, key, value) => refusingUnwritable(site, () => insert(site, key, value)),
  insertBefore: (site, value) => refusingUnwritable(site, () => insertBefore(site, value)),
  remove,
};
