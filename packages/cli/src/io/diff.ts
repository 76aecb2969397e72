import type { Edit, Source } from '@pathspan/core';
import { unifiedDiff } from '@pathspan/report';
import { terminal, usesColor } from './output.js';

/** The diff that `set` and `delete` print. In a pipe it is exact, so that `git apply` takes it. */
export function diffOf(
  name: string,
  source: Source,
  edits: readonly Edit[],
  flags: { readonly color?: boolean },
): string {
  const color = usesColor(flags);
  const bom = source.bom && source.encoding === 'utf-8';
  const raw = terminal('stdout') === undefined && !color;
  return unifiedDiff(name, source.text, edits, { color, raw, bom });
}
