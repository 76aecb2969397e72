// Nearly every line of a lock file has one of a few shapes, which are read here without the library:
// that is many times quicker, and leaves little garbage. Any other statement gives `undefined`.
import { skipBlanks, type Node, type Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { TomlString, type Key, type Pair } from './nodes.js';
import type { Tables } from './tables.js';

/** Bounds the backtracking of the patterns below. */
const LONGEST = 4096;
/** A string without escapes, a small decimal integer or a boolean. */
const SCALAR = String.raw`"[\t !#-\[\]-~\xa0-\ud7ff]*"|0|-?[1-9]\d{0,14}|true|false`;
const GAP = String.raw`(?:[ \t\n]|\r\n)*`;
const ARRAY = String.raw`\[${GAP}(?:(?:${SCALAR})${GAP},${GAP})*(?:(?:${SCALAR})${GAP})?\]`;
const PAIR = new RegExp(String.raw`^([\w-]+)[ \t]*=[ \t]*(${SCALAR}|${ARRAY})$`);
const SCALARS = new RegExp(SCALAR, 'g');
const HEADER = /^(?:\[\[[\w-]+(?:\.[\w-]+)*\]\]|\[[\w-]+(?:\.[\w-]+)*\])$/;

function scalarAt(text: string, start: number, written: string): Node {
  const end = start + written.length;
  if (written.startsWith('"')) return new TomlString(text, { start, end }, undefined);
  const value = written === 'true' || written === 'false' ? written === 'true' : Number(written);
  return { kind: 'scalar', start, end, value };
}

/** A pair whose value is built on first use, so that most lines of a large file stay one object. */
class SimplePair implements Pair {
  readonly key: string;
  readonly keyStart: number;
  readonly end: number;
  private readonly text: string;
  private built: Node | undefined = undefined;

  constructor(text: string, key: string, start: number, end: number) {
    this.text = text;
    this.key = key;
    this.keyStart = start;
    this.end = end;
  }

  get start(): number {
    return this.keyStart;
  }

  get keyEnd(): number {
    return this.keyStart + this.key.length;
  }

  get keys(): readonly Key[] {
    return [{ name: this.key, start: this.keyStart, end: this.keyEnd }];
  }

  get pair(): Pair {
    return this;
  }

  get value(): Node {
    if (this.built) return this.built;
    const { text, end } = this;
    const start = skipBlanks(text, text.indexOf('=', this.keyEnd) + 1);
    const written = text.slice(start, end);
    checkMemory(32 * written.length);
    if (!written.startsWith('[')) return (this.built = scalarAt(text, start, written));
    const items = [...written.matchAll(SCALARS)].map((item) =>
      scalarAt(text, start + item.index, item[0]),
    );
    return (this.built = { kind: 'sequence', start, end, items });
  }
}

/** Reads `name = "serde"` or `features = ["std", "rc"]`. `depth` counts the collections around it. */
export function readSimplePair(
  text: string,
  { start, end }: Span,
  tables: Tables,
  depth: number,
): Pair | undefined {
  const match = end - start <= LONGEST && PAIR.exec(text.slice(start, end));
  if (!match) return undefined;
  const [, name = '', written = ''] = match;
  tables.checkDepth(depth, start);
  if (written.startsWith('[')) tables.checkDepth(depth + 1, end - written.length);
  return new SimplePair(text, tables.sharedName(name), start, end);
}

/** Reads the keys of `[a.b]` or `[[a]]`. */
export function readSimpleHeader(text: string, span: Span, tables: Tables): Key[] | undefined {
  if (text[span.start] !== '[' || span.end - span.start > LONGEST) return undefined;
  const written = text.slice(span.start, span.end);
  if (!HEADER.test(written)) return undefined;
  const brackets = written.startsWith('[[') ? 2 : 1;
  let start = span.start + brackets;
  return written
    .slice(brackets, -brackets)
    .split('.')
    .map((name) => {
      const key = { name: tables.sharedName(name), start, end: start + name.length };
      start = key.end + 1;
      return key;
    });
}
