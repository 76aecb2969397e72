import { Lexer } from './lexer.js';

/**
 * Whether the brackets can be trusted to show the nesting: they pair up, or the text is merely cut
 * short.
 */
export function bracketsHold(text: string, maxDepth: number): boolean {
  const lexer = new Lexer(text);
  const closers: string[] = [];
  let token = lexer.next();
  const rootIndent = token.indent;
  let looksFinished = false;
  for (; token.type !== 'end'; token = lexer.next()) {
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
