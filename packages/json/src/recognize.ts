import { Lexer } from './parse/recover/lexer.js';

const SAMPLE_LENGTH = 16_384;
const LITERAL = /^(?:true|false|null|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
/** `["a"]` and `[1]` also are headers in TOML, which its first key gives away. */
const TOML_TABLE = /^\s*\[[^\r\n]*\][ \t]*[\r\n]\s*[\w"'-][\w"'. -]*=/;

const SURE = 0.9;
/** Below YAML's score for a flow collection, which such a text more often is. */
const MAYBE_JSON5 = 0.1;

/** Only a collection counts: a lone number or string could be anything. */
export function recognize(text: string): number {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const lexer = new Lexer(sample);
  const first = lexer.next();
  if (first.type !== '{' && first.type !== '[') return 0;
  if (TOML_TABLE.test(sample)) return 0;

  let token = first;
  while (token.type === '[') token = lexer.next();
  const inObject = token.type === '{';
  if (inObject) token = lexer.next();
  if (token.type === (inObject ? '}' : ']') || token.type === 'end') return SURE;
  if (sample[token.start] === '"') return SURE;
  if (token.type !== 'word' && token.type !== 'string') return 0;

  const after = lexer.next().type;
  if (inObject ? after !== ':' : after !== ',' && after !== ']' && after !== 'end') return 0;
  if (!inObject && token.type === 'word') {
    return LITERAL.test(sample.slice(token.start, token.end)) ? SURE : 0;
  }
  const hasComment = /(?:^|\s)\/[/*]/.test(sample.slice(0, token.start));
  return hasComment ? SURE : MAYBE_JSON5;
}
