import { lineEnd, nextLineStart, type Span } from '@pathspan/core';

export type FrontMatterFormat = 'yaml' | 'toml' | 'json';

/** The span holds the whole lines between the fences. */
export interface Block extends Span {
  readonly format: FrontMatterFormat;
  readonly opener: string;
  readonly closer: string;
  /** `undefined` if the block is not closed; it is then taken to end at its first blank line. */
  readonly bodyStart: number | undefined;
}

/** By opening fence: the format, and the fences that close it. */
const FENCES = new Map<string, readonly [FrontMatterFormat, string, ...string[]]>([
  ['---', ['yaml', '---', '...']],
  ['---yaml', ['yaml', '---', '...']],
  ['---yml', ['yaml', '---', '...']],
  ['= yaml =', ['yaml', '= yaml =', '...']],
  ['+++', ['toml', '+++']],
  ['---toml', ['toml', '---']],
  ['= toml =', ['toml', '= toml =']],
  ['---json', ['json', '---']],
  ['= json =', ['json', '= json =']],
]);

function lineAt(text: string, start: number): string {
  return text.slice(start, lineEnd(text, start)).trimEnd();
}

export function findBlock(text: string): Block | undefined {
  if (!/^[-+=]/.test(text)) return undefined;
  const opener = lineAt(text, 0);
  const fence = FENCES.get(opener.toLowerCase().replace(/^---[ \t]+/, '---'));
  if (!fence) return undefined;
  const [format, ...closers] = fence;
  const start = nextLineStart(text, 0);
  const found = { format, opener, closer: closers[0], start };
  let firstBlank: number | undefined;
  for (let at = start; at < text.length; at = nextLineStart(text, at)) {
    const line = lineAt(text, at);
    if (closers.includes(line.toLowerCase())) {
      return { ...found, end: at, bodyStart: nextLineStart(text, at) };
    }
    if (line === '') firstBlank ??= at;
  }
  return { ...found, end: firstBlank ?? text.length, bodyStart: undefined };
}
