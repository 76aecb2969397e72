import { Lexer } from './lexer.js';

/**
 * Whether the brackets can be trusted to show the nesting: they pair up, or the text is merely cut
 * short. `due` are the closers of the collections that are open at `from`.
 */
export function bracketsHold(
  text: string,
  from: number,
  due: readonly string[],
  maxDepth: number,
): boolean {
  const rootIndent = new Lexer(text).next().indent;
  const lexer = new Lexer(text, true, from);
  const closers = [...due];
  let looksFinished = false;
  for (let token = lexer.next(); token.type !== 'end'; token = lexer.next()) {
    const { type } = token;
    const closes = type === '}' || type === ']';
    if (type === '{' || type === '[') closers.push(type === '{' ? '}' : ']');
    if (closes ? closers.pop() !== type : closers.length > maxDepth) return false;
    // An unclosed string may have swallowed brackets, or go on over lines that hold some.
    if (type === 'unclosed' && /\S/.test(text.slice(token.end))) return false;
    looksFinished = closes && token.startsLine && token.indent <= rootIndent;
  }
  return closers.length === 0 || !looksFinished;
}
