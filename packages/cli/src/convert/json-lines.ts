import {
  decodeChunks,
  sizeError,
  type Diagnostic,
  type Locator,
  type Source,
  type Value,
} from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { brokenFile, printDiagnostic } from '../io/diagnostics.js';

type Warn = (diagnostic: Diagnostic) => void;

/** Reads JSON Lines in constant memory, by parsing a few whole lines at a time. */
export class JsonLinesReader {
  private readonly locator: Locator;
  private readonly file: string;
  private readonly encoding: string | undefined;
  private linesBefore = 0;
  private current: { source: Source; document: number } | undefined;

  constructor(locator: Locator, file: string, encoding: string | undefined) {
    this.encoding = encoding;
    this.locator = locator;
    this.file = file;
  }

  /** The file and line of the value given last. */
  place(): string {
    const { source, document } = this.current ?? {};
    return `${this.file}:${this.linesBefore + (source?.locate([], { document }).line ?? 1)}`;
  }

  async *read(chunks: Iterable<Uint8Array>, warn?: Warn): AsyncGenerator<Value> {
    const { limits } = this.locator;
    this.linesBefore = 0;
    let pending = '';
    const options = { encoding: this.encoding, allowStrayBytes: true };
    for await (const text of decodeChunks(chunks, options)) {
      if (typeof text !== 'string') {
        const start = { line: 1, column: pending.length + 1, offset: pending.length };
        this.report({ ...text, range: { start, end: start } }, warn);
        continue;
      }
      // A final CR may be the first half of a line break.
      const end = Math.max(text.lastIndexOf('\n'), text.slice(0, -1).lastIndexOf('\r')) + 1;
      // A long line is copied once more when it is whole.
      checkMemory(end > 0 ? pending.length + end : text.length);
      if (end > 0) yield* this.parse(pending + text.slice(0, end), warn);
      pending = end > 0 ? text.slice(end) : pending + text;
      if (pending.length > limits.maxBytes) throw sizeError(limits);
    }
    checkMemory(pending.length);
    yield* this.parse(pending, warn);
  }

  /** Moves a diagnostic of the lines in hand to its line of the file. An error ends the reading. */
  private report(found: Diagnostic, warn: Warn | undefined): void {
    const start = { ...found.range.start, line: found.range.start.line + this.linesBefore };
    const diagnostic = { ...found, range: { start, end: start } };
    if (diagnostic.severity === 'warning') return warn?.(diagnostic);
    printDiagnostic(this.file, diagnostic);
    throw brokenFile(this.file);
  }

  private *parse(lines: string, warn: Warn | undefined): Generator<Value> {
    const source = this.locator.parse(lines, { format: 'jsonl' });
    for (const diagnostic of source.diagnostics) this.report(diagnostic, warn);
    if (warn) for (const loss of source.losses()) this.report(loss, warn);
    for (const [document, value] of source.values().entries()) {
      this.current = { source, document };
      yield value;
    }
    this.linesBefore += source.positionAt(lines.length).line - 1;
  }
}
