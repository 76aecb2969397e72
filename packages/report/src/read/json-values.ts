import { badFindings } from './reader.js';

export interface JsonValue {
  readonly value: unknown;
  /** The line on which it starts. */
  readonly line: number;
}

/** Where the value at `start` ends, going by brackets and quotes alone. */
function endOfValue(text: string, start: number): number {
  let depth = 0;
  let inString = false;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === '\\') at++;
      else if (character === '"') inString = false;
      else if (character === '\n') return at;
    } else if (character === '"') inString = true;
    else if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth <= 0) return at + 1;
    else if ((character === '\n' || character === '\r') && depth === 0) return at;
  }
  return text.length;
}

/** The values of a JSON text, of JSON Lines, or of several outputs that follow one another. */
export function* jsonValues(text: string, parse: (json: string) => unknown): Generator<JsonValue> {
  let line = 1;
  let counted = 0;
  // Kyverno puts `---` between its reports, also in JSON.
  const nextValue = /(?!(?<=^-{0,2})-{1,3}\r?$)\S/gm;
  for (let found = nextValue.exec(text); found; found = nextValue.exec(text)) {
    const start = found.index;
    const end = endOfValue(text, start);
    for (; counted < start; counted++) if (text[counted] === '\n') line++;
    let value: unknown;
    try {
      value = parse(text.slice(start, end));
    } catch (error) {
      throw badFindings(`line ${line}: not JSON: ${(error as Error).message}`);
    }
    nextValue.lastIndex = end;
    yield { value, line };
  }
}
