import { applyEdits } from '@pathspan/core';
import type { Edit, Location, Source } from '@pathspan/core';
import type { Annotation, Replacement, Suggestion } from '../annotation.js';
import { describeFix } from '../fix/plan-fix.js';
import { ByteColumns } from '../place/byte-columns.js';
import { firstLineOf } from '../place/head-range.js';
import { LineHashes } from '../place/line-hashes.js';
import type { Placement } from '../place/placement.js';
import { codeFrame } from '../terminal/code-frame.js';
import { fixPreview } from '../terminal/fix-preview.js';
import { palette } from '../terminal/palette.js';
import { printable } from '../terminal/printable.js';
import type { AnnotateOptions, FrameStyle } from './options.js';

/** A slice of a string keeps all of that string alive in V8; a copy lets the file's text go. */
function detached<T extends string | number | undefined>(value: T): T {
  return typeof value === 'string' ? (JSON.parse(JSON.stringify(value)) as T) : value;
}

function isPlan(source: Source): boolean {
  return source.locate(['format_version']).match === 'exact';
}

/** Takes from a source all that the reporters will need, so that it can be released. */
export class Finisher {
  private readonly file: string;
  private readonly source: Source | undefined;
  private readonly options: AnnotateOptions;
  private readonly columns: ByteColumns;
  private readonly hashes: LineHashes | undefined;

  constructor(file: string, source: Source | undefined, options: AnnotateOptions) {
    this.file = file;
    this.source = source;
    this.options = options;
    this.columns = new ByteColumns(source);
    this.hashes = options.lineHashes === false ? undefined : source && new LineHashes(source.text);
  }

  /** `plan` is the edits of the finding's fix, or the reason against it, if they were asked for. */
  finish(placement: Placement, plan?: Edit[] | string): Annotation {
    const { finding, range } = placement;
    const location: Location = {
      ...placement.location,
      path: placement.location.path.map(detached),
    };
    const refusal = placement.refusal ?? (typeof plan === 'string' ? plan : undefined);
    const suggestion = Array.isArray(plan) ? this.suggest(placement, plan) : undefined;
    const { frames = {} } = this.options;
    return {
      finding,
      file: this.file,
      severity: finding.severity ?? 'error',
      location,
      region: this.columns.region(range ?? location.value),
      via: location.via.map((alias) => this.columns.region(alias)),
      trail: placement.trail?.map((step) => ({
        file: step.file,
        region: new ByteColumns(step.source).region(firstLineOf(step.range, step.source)),
        role: step.role,
      })),
      lineHash: this.hashes?.of(location.line),
      note: detached(placement.note),
      suggestion,
      refusal: detached(refusal),
      excerpt: frames ? this.excerpt(placement, suggestion, frames) : undefined,
    };
  }

  private suggest({ finding: { fix }, target }: Placement, edits: Edit[]): Suggestion {
    const source = this.source!;
    return {
      description: describeFix(fix!, target!),
      edits: edits.map((edit) => this.replacement(source, edit)),
      whole: edits.length > 0 ? this.replacement(source, united(source.text, edits)) : undefined,
    };
  }

  private replacement(source: Source, { start, end, text }: Edit): Replacement {
    const range = { start: source.positionAt(start), end: source.positionAt(end) };
    return { ...this.columns.region(range), text: detached(text) };
  }

  private excerpt(
    { finding, location, range, trail = [] }: Placement,
    suggestion: Suggestion | undefined,
    frames: FrameStyle,
  ): string | undefined {
    const { source } = this;
    // The lines of a plan hold its values, which may be secret.
    if (!source || !range || (finding.plan && isPlan(source))) return undefined;
    const severity = finding.severity ?? 'error';
    const lines = [range, ...location.via, ...trail.map((step) => step.range)].map(
      ({ start }) => start.line,
    );
    const style = { ...frames, digits: String(Math.max(...lines) + 1).length };
    const { dim } = palette(style.color);
    const label = 'used through this alias';
    const parts = [
      codeFrame(source, range, { ...style, context: 1, severity }),
      ...location.via.map((alias) => codeFrame(source, alias, { ...style, context: 0, label })),
      ...trail.flatMap(({ file, source, range, role }) => [
        dim(printable(`${role} ${file}:${range.start.line}:${range.start.column}`)),
        codeFrame(source, range, { ...style, context: 0 }),
      ]),
    ];
    if (suggestion?.whole) {
      parts.push(dim('fix:'), fixPreview(source, suggestion.whole, style));
    }
    return detached(parts.join('\n'));
  }
}

/** Sorted edits as one. */
function united(text: string, edits: readonly Edit[]): Edit {
  const { start } = edits[0]!;
  const { end } = edits.at(-1)!;
  const inner = edits.map((edit) => ({
    ...edit,
    start: edit.start - start,
    end: edit.end - start,
  }));
  return { start, end, text: applyEdits(text.slice(start, end), inner) };
}
