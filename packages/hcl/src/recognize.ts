/** How far into a text its first statement is looked for. */
const WINDOW = 16_384;
const LINE = 500;
const TRIVIA = /\s+|(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\//y;
const NAME = String.raw`[A-Za-z_][\w-]*`;
const BLOCK = new RegExp(
  String.raw`^${NAME}(?:[ \t]*"[^"\r\n]*"|[ \t]+${NAME}){0,4}[ \t]*\{[ \t]*(?:[\r\n}#]|/[/*]|${NAME}[ \t]*=|$)`,
);
const ATTRIBUTE = new RegExp(String.raw`^${NAME}[ \t]*=(?![=>])`);
const LATER_BLOCK = new RegExp(String.raw`^${NAME}(?:[ \t]+"[^"\r\n]*"){0,4}[ \t]+\{[ \t]*$`, 'm');

export function recognize(text: string): number {
  const window = text.slice(0, WINDOW);
  let at = 0;
  for (TRIVIA.lastIndex = 0; TRIVIA.test(window);) at = TRIVIA.lastIndex;
  const start = window.slice(at, at + LINE);
  if (BLOCK.test(start)) return 0.7;
  if (!ATTRIBUTE.test(start)) return 0;
  return LATER_BLOCK.test(window) ? 0.7 : 0.4;
}
