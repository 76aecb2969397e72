/** What `!!` stands for. */
export const STANDARD = 'tag:yaml.org,2002:';

/** The full name of a tag as it is written, given its document's `%TAG` directives. */
export function expandTag(written: string, handles?: ReadonlyMap<string, string>): string {
  if (written === '!') return written;
  if (written.startsWith('!<')) return written.slice(2, -1);
  const handle = written.slice(0, Math.max(written.indexOf('!', 1), 0) + 1);
  const prefix = handles?.get(handle) ?? (handle === '!!' ? STANDARD : handle);
  return prefix + written.slice(handle.length);
}

/** The standard tags that a plain value expresses, by the kind of node that they fit. */
const FITTING: ReadonlyMap<string, string> = new Map([
  ...['str', 'null', 'bool', 'int', 'float', 'merge'].map((name) => [name, 'scalar'] as const),
  ...['map', 'set'].map((name) => [name, 'mapping'] as const),
  ...['seq', 'omap', 'pairs'].map((name) => [name, 'sequence'] as const),
]);

/** The kind of node that a standard tag is for; `undefined` for a tag that plain values lose. */
export function kindOfTag(name: string): string | undefined {
  return name.startsWith(STANDARD) ? FITTING.get(name.slice(STANDARD.length)) : undefined;
}
