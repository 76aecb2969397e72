const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/gis;
const LETTERS: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The text between the quotes of a JavaScript string, decoded. */
export function unescapeJs(text: string): string {
  return text.replace(ESCAPE, (_, byte?: string, unit?: string, letter?: string) =>
    letter === undefined
      ? String.fromCharCode(parseInt(byte ?? unit!, 16))
      : (LETTERS[letter] ?? letter),
  );
}

const TOKEN =
  /(?<string>'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|`[^`\\]*(?:\\.[^`\\]*)*`)(?<joined> \+\n)?|\[(?:Array|Object|Circular \*\d+)\]|<ref \*\d+>|,\s*\.\.\. \d+ more items?|(?<word>\b[A-Za-z_]\w*)(?<colon>:)?/gs;

/**
 * Turns what Node's `console.log` prints of plain data into JSON. What it abbreviates, such as
 * `[Array]`, becomes null.
 */
export function inspectedToJson(text: string): string {
  let pending = '';
  return text.replace(TOKEN, (token, ...rest: unknown[]) => {
    const { string, joined, word, colon } = rest.at(-1) as Record<string, string | undefined>;
    if (string !== undefined) {
      const value = pending + unescapeJs(string.slice(1, -1));
      pending = joined ? value : '';
      return joined ? '' : JSON.stringify(value);
    }
    if (colon) return `"${word}":`;
    if (word === 'true' || word === 'false') return word;
    return word !== undefined || token.startsWith('[') ? 'null' : '';
  });
}
