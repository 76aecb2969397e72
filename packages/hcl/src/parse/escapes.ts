const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  '\\': '\\',
};
const CODE_POINT = /u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;

/** What the backslash at `start` and the text after it stand for, if they are an escape. */
export function escapeAt(text: string, start: number): { value: string; end: number } | undefined {
  const short = SHORT_ESCAPES[text.charAt(start + 1)];
  if (short !== undefined) return { value: short, end: start + 2 };
  CODE_POINT.lastIndex = start + 1;
  if (!CODE_POINT.test(text)) return undefined;
  const end = CODE_POINT.lastIndex;
  const point = parseInt(text.slice(start + 2, end), 16);
  if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) return undefined;
  return { value: String.fromCodePoint(point), end };
}

/** Doubles the sign of each `${` and `%{`, so that a template holds them as text. */
export function escapeSigils(text: string): string {
  return text.replace(/([$%])\{/g, '$1$1{');
}

export function unescapeSigils(text: string): string {
  return text.replace(/([$%])\1\{/g, '$1{');
}
