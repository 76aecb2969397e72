import type { Location, Source } from '@pathspan/core';
import type { CloudConfigFileTypes, FileStructureNode } from './types.js';

/** What paths are looked up in. */
export interface Document {
  readonly source: Source;
  /** Its place in `source.documents`. */
  readonly index: number;
  readonly type: CloudConfigFileTypes;
  /** The line to answer with, if not the location's own. */
  lineOf?(location: Location): number;
}

/** A document of a file that `getTrees` has read. */
export interface ParsedDocument extends Document {
  /** Its key among the trees. */
  readonly docId: number;
  buildNodes(): FileStructureNode[];
}
