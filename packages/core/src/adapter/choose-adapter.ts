import type { ParseOptions } from '../api.js';
import { PathspanError, type ErrorDetails } from '../error.js';
import type { FormatAdapter } from './format-adapter.js';

/** A pattern in lower case, cut at each `*`. It has no `tail` if it has no `*`. */
interface NamePattern {
  readonly length: number;
  readonly head: string;
  readonly parts: readonly string[];
  readonly tail: string | undefined;
}

const patterns = new WeakMap<readonly string[], readonly NamePattern[]>();

function patternsOf({ files }: FormatAdapter): readonly NamePattern[] {
  let known = patterns.get(files);
  if (!known) {
    known = files.map((pattern) => {
      const [head = '', ...parts] = pattern.toLowerCase().split('*');
      const tail = parts.pop();
      return { length: pattern.length, head, parts, tail };
    });
    patterns.set(files, known);
  }
  return known;
}

/** `name` is in lower case. */
function matches({ head, parts, tail }: NamePattern, name: string): boolean {
  if (tail === undefined) return name === head;
  if (!name.startsWith(head) || !name.endsWith(tail)) return false;
  let at = head.length;
  for (const part of parts) {
    at = name.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return at <= name.length - tail.length;
}

export function byName(
  adapters: readonly FormatAdapter[],
  name: string,
): FormatAdapter | undefined {
  const wanted = name.toLowerCase();
  return adapters.find(
    (adapter) => adapter.name.toLowerCase() === wanted || adapter.aliases?.includes(wanted),
  );
}

export function byFilename(
  adapters: readonly FormatAdapter[],
  filename: string,
): FormatAdapter | undefined {
  const start = Math.max(filename.lastIndexOf('/'), filename.lastIndexOf('\\')) + 1;
  const name = filename.slice(start).toLowerCase();
  let best: FormatAdapter | undefined;
  let longest = 0;
  for (const adapter of adapters) {
    for (const pattern of patternsOf(adapter)) {
      if (pattern.length <= longest || !matches(pattern, name)) continue;
      best = adapter;
      longest = pattern.length;
    }
  }
  return best;
}

/** The adapters that recognise a text, surest first. */
export function byRecognition(adapters: readonly FormatAdapter[], text: string): FormatAdapter[] {
  return adapters
    .map((adapter) => ({ adapter, score: adapter.recognize?.(text) ?? 0 }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ adapter }) => adapter);
}

export function unknownFormat(
  adapters: readonly FormatAdapter[],
  cause: string,
  details: ErrorDetails = {},
): PathspanError {
  const formats = [...new Set(adapters.map(({ name }) => name))];
  const message = `${cause} (known formats: ${formats.join(', ') || 'none'})`;
  return new PathspanError('UNKNOWN_FORMAT', message, { ...details, formats });
}

export function requireByName(adapters: readonly FormatAdapter[], name: string): FormatAdapter {
  const adapter = byName(adapters, name);
  if (adapter) return adapter;
  throw unknownFormat(adapters, `unknown format ${JSON.stringify(name)}`);
}

/** By the format asked for, else the file's name, else its content. */
export function chooseAdapter(
  adapters: readonly FormatAdapter[],
  text: string,
  { format, filename }: ParseOptions,
): FormatAdapter {
  if (format !== undefined) return requireByName(adapters, format);
  const named = filename === undefined ? undefined : byFilename(adapters, filename);
  const found = named ?? byRecognition(adapters, text)[0];
  if (found) return found;
  // Any format will do for an empty text, and a locator with one format has nothing to choose.
  const indifferent = !/\S/.test(text) || (adapters.length === 1 && filename === undefined);
  if (indifferent && adapters[0]) return adapters[0];
  const problem = 'cannot tell the format from the name or the content';
  const message = `${problem}; give it with --format or the format option`;
  throw unknownFormat(adapters, message, { problem, option: 'format' });
}
