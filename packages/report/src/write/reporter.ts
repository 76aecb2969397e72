import type { Annotation, Report } from '../annotation.js';

export interface FormatOptions {
  /** For `pretty`. Its excerpts take their colour from `annotate`'s `frames`. */
  readonly color?: boolean | undefined;
  /** The version of the tool, for `sarif`. */
  readonly version?: string | undefined;
}

/** The whole output, ending in a line break unless it is empty. */
export type Reporter = (report: Report, options: FormatOptions) => string;

/** The rule of a finding that has none, for outputs that need one. */
export const DEFAULT_RULE = 'finding';

/** The message, with the note that an inexact place owes its reader. */
export function fullMessage({ finding: { message }, note }: Annotation): string {
  return note === undefined ? message : `${message} (${note})`;
}

/** The rule's page, if it is a well-formed web address and so safe to offer as a link. */
export function ruleUrl({ finding: { url } }: Annotation): string | undefined {
  if (url === undefined || !/^https?:\/\/[\w\-.~:/?#@!$&'()*+,;=%]+$/.test(url)) return undefined;
  return /%(?![\da-f]{2})/i.test(url) || url.split('#').length > 2 ? undefined : url;
}
