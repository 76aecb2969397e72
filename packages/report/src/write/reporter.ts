import type { Annotation, Region, Report } from '../annotation.js';
import { describeTrail } from '../place/describe-trail.js';

export interface FormatOptions {
  /** For `pretty`. Its excerpts take their colour from `annotate`'s `frames`. */
  readonly color?: boolean | undefined;
  /** The version of the tool, for `sarif`. */
  readonly version?: string | undefined;
  /** For `sarif`: the scanner failed, or files went unchecked, so the results may be incomplete. */
  readonly failed?: boolean | undefined;
  /** Called if the output is more than its usual consumer accepts. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** The whole output, ending in a line break unless it is empty. */
export type Reporter = (report: Report, options: FormatOptions) => string;

/** The rule of a finding that has none, for outputs that need one. */
export const DEFAULT_RULE = 'finding';

/** The message, with the note on an inexact place and the start of a trail. */
export function fullMessage({ finding: { message }, note, trail = [] }: Annotation): string {
  const way = describeTrail(trail.map((step) => ({ ...step, line: step.region.start.line })));
  const remarks = [note, way].filter(Boolean);
  return message + remarks.map((remark) => ` (${remark})`).join('');
}

export interface RelatedPlace {
  readonly file: string;
  readonly region: Region;
  readonly message: string;
}

/** The aliases and the trail that lead to an annotation's place. */
export function relatedPlaces({ file, via, trail = [] }: Annotation): RelatedPlace[] {
  return [
    ...via.map((region) => ({ file, region, message: 'The value is used through this alias.' })),
    ...trail.map(({ file, region, role }) => ({
      file,
      region,
      message: `${role} ${file}:${region.start.line}`,
    })),
  ];
}

/** The rule's page, if it is a well-formed web address and so safe to offer as a link. */
export function ruleUrl({ finding: { url } }: Annotation): string | undefined {
  if (url === undefined || !/^https?:\/\/[\w\-.~:/?#@!$&'()*+,;=%]+$/.test(url)) return undefined;
  return /%(?![\da-f]{2})/i.test(url) || url.split('#').length > 2 ? undefined : url;
}
