/** Takes the marks `▶` out of a text, and gives the line, column and offset of each. */
export function unmark(marked: string) {
  const parts = marked.split('▶');
  const marks = parts.slice(1).map((_, index) => {
    const before = parts.slice(0, index + 1).join('');
    const lines = before.split(/\r\n|\r|\n/);
    return { line: lines.length, column: lines.at(-1).length + 1, offset: before.length };
  });
  return { text: parts.join(''), marks };
}

/** A text with `▶` where a location points, to compare with the marked text of a test. */
export function mark(text: string, { line, column }: { line: number; column: number }) {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const offset = lines.slice(0, line - 1).join('').length + column - 1;
  return `${text.slice(0, offset)}▶${text.slice(offset)}`;
}
