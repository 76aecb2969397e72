import type { Span } from '@pathspan/core';
import type { Site, Value } from '../replay/value.js';

/** An action that printed a text on its way into the manifest. */
export interface Print {
  readonly site: Site;
  /** What it printed is the text of another template. */
  readonly includes: boolean;
}

/** Where following a stretch of text back has ended. */
export interface Lead {
  /** The end, if it is a value from outside of the templates: from the values, a file or Helm. */
  readonly value?: Value | undefined;
  /** If only a part of that value's text was followed: the part, in offsets. */
  readonly part?: Span | undefined;
  /** The end, if it is in a template file. */
  readonly site?: Site | undefined;
  /** The text of the entry's value, where `site` is its key. */
  readonly valueSite?: Site | undefined;
  /** What the value is computed or joined from. */
  readonly parts?: readonly Value[] | undefined;
  /** The value is put together of several pieces of text. */
  readonly isJoined?: boolean | undefined;
  /** The stretch is an entry of a value that a function such as `toYaml` wrote out. */
  readonly isSerialized?: boolean | undefined;
  /** From the manifest inwards. */
  readonly prints: readonly Print[];
  readonly readAt?: Site | undefined;
  /** Why the end may not be the line to change. */
  readonly doubt?: string | undefined;
}

export const LOST = 'the value could not be followed further back than this line';
export const INSIDE_COMPUTED = 'the entry is part of a longer text that this line computes';
