import { printable } from '../terminal/printable.js';

/**
 * GitHub's runner obeys a line that starts with `::`, and `##[` anywhere in a line; Azure's obeys
 * `##vso[`. A backslash makes text of them.
 */
export function withoutCommands(output: string): string {
  return output.replace(/^([^\S\n]*)::/gm, '$1\\::').replace(/##(vso)?\[/gi, '##$1\\[');
}

function jsonEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Makes JSON as safe in a log or on a terminal as our other outputs. It reads back the same. */
export function harmlessJson(json: string): string {
  return json.replace(/#(?=#(?:vso)?\[)|[\x7f-\x9f\u061c\u2000-\u206f]/gi, (character) =>
    character === '#' || printable(character) !== character ? jsonEscape(character) : character,
  );
}

export function safeJson(value: unknown): string {
  return `${harmlessJson(JSON.stringify(value, undefined, 2))}\n`;
}
