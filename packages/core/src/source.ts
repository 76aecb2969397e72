import type { ParseResult, Problem } from './adapter/format-adapter.js';
import type { Encoding } from './text/storage.js';
import type { PathOptions, Source } from './source-api.js';
import type { Edit } from './edit/editor.js';
import { PLANNER, type Planner } from './edit/plan.js';
import { SourcePlanner } from './edit/source-planner.js';
import type { Diagnostic, Doubt, Location, Position } from './location.js';
import { checkMemory } from './memory/check-memory.js';
import { notAPath, readPath, restOfPath } from './path/parse-path.js';
import type { Query } from './path/query.js';
import type { IssuePath, Path } from './path/segments.js';
import { placed } from './placed-error.js';
import { allMatches } from './resolve/all-matches.js';
import { bestMatch, type Match, type Scope } from './resolve/best-match.js';
import { Cursor } from './resolve/cursor.js';
import { findRivals } from './resolve/doubt.js';
import { documentAt, entryAt } from './resolve/entry-at.js';
import type { Layer } from './resolve/layer.js';
import { walkLiterally, type Arrival } from './resolve/literal-walk.js';
import { closestKey } from './resolve/suggest.js';
import { arrivalLocation, toLocation } from './resolve/to-location.js';
import type { Decoded } from './text/encoding.js';
import { remarkOnInvisible } from './text/invisible.js';
import { LineIndex } from './text/line-index.js';
import type { Node, Span } from './tree/nodes.js';
import { lossesIn } from './values/losses.js';
import { ValueBuilder } from './values/to-value.js';
import type { Value } from './values/value.js';

/** Stands in for the root of a text that has no document. */
const NOTHING: Node = { kind: 'scalar', value: null, start: 0, end: 0 };

/** Reads a path, and lets the option name the document where the path does not. */
function queryOf(path: Path | IssuePath, options: PathOptions | undefined): Query {
  const query = readPath(path);
  const document = query.document ?? options?.document;
  return document === query.document ? query : { path, document, steps: query.steps };
}

/** An edit must name its place: a path that is `undefined` by mistake must not replace the root. */
function editQueryOf(path: Path, options: PathOptions | undefined): Query {
  if (path === undefined) throw notAPath();
  return queryOf(path, options);
}

/** What is missing of a path whose document does not exist: all of it, with the document's number. */
function withoutDocument(query: Query): string {
  const rest = restOfPath(query, 0);
  if (query.document === undefined && rest !== '') return rest;
  return `[DocId: ${query.document ?? 0}]${/^([[/]|$)/.test(rest) ? '' : '.'}${rest}`;
}

export class ParsedSource implements Source {
  readonly text: string;
  readonly filename: string | undefined;
  readonly format: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
  private readonly scope: Scope;
  private readonly result: ParseResult;
  private readonly decoded: Decoded;
  private readonly lines: LineIndex;
  private knownActions: readonly Span[] | undefined;
  private sortedDiagnostics: Diagnostic[] | undefined;

  constructor(layer: Layer, decoded: Decoded) {
    this.text = layer.text;
    this.filename = layer.context.filename;
    this.format = layer.adapter.name;
    this.encoding = decoded.encoding;
    this.bom = decoded.bom;
    this.decoded = decoded;
    this.result = layer.adapter.parse(layer.text, layer.context);
    this.scope = { layer, documents: this.result.documents };
    this.lines = new LineIndex(layer.text);
  }

  get documents(): readonly Node[] {
    return this.scope.documents;
  }

  get templateActions(): readonly Span[] | undefined {
    return (this.knownActions ??= this.guard(() =>
      this.documents.find(({ logic }) => logic)?.logic?.actions(),
    ));
  }

  get diagnostics(): Diagnostic[] {
    return (this.sortedDiagnostics ??= this.guard(() =>
      this.toDiagnostics([...this.decoded.diagnostics, ...(this.result.diagnostics ?? [])]),
    ));
  }

  locate(path: Path | IssuePath, options?: PathOptions): Location {
    const arrival = this.walk(path, options);
    if (arrival) return arrivalLocation(arrival, this.lines);
    const query = queryOf(path, options);
    const { cursors, taken } = this.match(query);
    const [cursor] = cursors;
    return cursor ? this.reached(cursor, query, taken) : this.nowhere(0, withoutDocument(query));
  }

  locateAll(path: Path | IssuePath, options?: PathOptions): Location[] {
    const { steps, document } = queryOf(path, options);
    return this.guard(() =>
      allMatches(this.scope, steps, document).map((it) => toLocation(it, this.lines, 'exact', '')),
    );
  }

  doubt(path: Path | IssuePath, options?: PathOptions): Doubt | undefined {
    const query = queryOf(path, options);
    return this.guard(() => {
      const isCounted = readPath(path).document !== undefined;
      const rivalry = findRivals(this.scope, query.steps, query.document, isCounted);
      if (!rivalry) return undefined;
      const others = rivalry.rivals.map(({ cursor, taken }) => this.reached(cursor, query, taken));
      return { reason: rivalry.reason, others };
    });
  }

  pathAt({ line, column }: { line: number; column?: number | undefined }): Location {
    const span = this.lines.line(line);
    if (!span) return this.nowhere(documentAt(this.scope, line < 1 ? 0 : this.text.length), '');
    const offset =
      column === undefined ? undefined : Math.min(span.start + Math.max(column - 1, 0), span.end);
    const cursor = this.guard(() => entryAt(this.scope, span, offset));
    if (cursor) return toLocation(cursor, this.lines, 'exact', '');
    return this.nowhere(documentAt(this.scope, span.start), '');
  }

  suggest(path: Path | IssuePath, options?: PathOptions): string | undefined {
    const query = queryOf(path, options);
    const { cursors, taken } = this.match(query, true);
    return this.guard(() => closestKey(cursors, query.steps.slice(taken)));
  }

  get(path: Path | IssuePath, options?: PathOptions): Value | undefined {
    const arrival = this.walk(path, options);
    if (arrival) return this.guard(() => new ValueBuilder(this.scope.layer).build(arrival.node));
    const cursor = this.exact(path, options);
    if (!cursor) return undefined;
    const builder = new ValueBuilder(cursor.layer);
    return this.guard(() =>
      cursor.move === 'tag' ? builder.buildUntagged(cursor.node) : builder.build(cursor.node),
    );
  }

  values(): Value[] {
    const builder = new ValueBuilder(this.scope.layer);
    return this.guard(() => this.documents.map((root) => builder.build(root)));
  }

  losses(path?: Path, options?: PathOptions): Diagnostic[] {
    const arrival = path === undefined ? undefined : this.walk(path, options);
    if (arrival) {
      return this.guard(() => this.toDiagnostics(lossesIn(this.scope.layer, [arrival.node])));
    }
    const cursor = path === undefined ? undefined : this.exact(path, options);
    if (path !== undefined && !cursor) return [];
    const roots = cursor ? [cursor.node] : this.documents;
    return this.guard(() => this.toDiagnostics(lossesIn((cursor ?? this.scope).layer, roots)));
  }

  set(path: Path, value: Value, options?: PathOptions): Edit[] {
    return this[PLANNER].one({ path, document: options?.document, set: value }).edits;
  }

  delete(path: Path, options?: PathOptions): Edit[] {
    return this[PLANNER].one({ path, document: options?.document, delete: true }).edits;
  }

  get [PLANNER](): Planner {
    return new SourcePlanner(this.scope, this.result, this.lines, editQueryOf);
  }

  positionAt(offset: number): Position {
    return this.lines.position(offset);
  }

  lineText(line: number): string | undefined {
    const span = this.lines.line(line);
    return span && this.text.slice(span.start, span.end);
  }

  // `walk` and `match` run for every lookup, and so do without the closure that `guard` needs.
  private walk(path: Path | IssuePath, options: PathOptions | undefined): Arrival | undefined {
    try {
      return walkLiterally(this.scope, path, options?.document);
    } catch (error) {
      throw placed(error, this.text, this.filename);
    }
  }

  private match({ steps, document }: Query, keepTies = false): Match {
    try {
      return bestMatch(this.scope, steps, document, keepTies);
    } catch (error) {
      throw placed(error, this.text, this.filename);
    }
  }

  private exact(path: Path | IssuePath, options: PathOptions | undefined): Cursor | undefined {
    const query = queryOf(path, options);
    const { cursors, taken } = this.match(query);
    return taken === query.steps.length ? cursors[0] : undefined;
  }

  /** The location of a cursor to which the first `taken` steps of a path led. */
  private reached(cursor: Cursor, query: Query, taken: number): Location {
    if (taken === query.steps.length) return toLocation(cursor, this.lines, 'exact', '');
    const match = cursor.shown.parent ? 'nearest' : 'none';
    return toLocation(cursor, this.lines, match, restOfPath(query, taken));
  }

  private nowhere(document: number, missing: string): Location {
    const root = Cursor.root(this.documents[document] ?? NOTHING, this.scope.layer, document);
    return toLocation(root, this.lines, 'none', missing);
  }

  private toDiagnostics(problems: Problem[]): Diagnostic[] {
    return problems
      .sort((a, b) => a.start - b.start)
      .map((problem) => {
        checkMemory();
        const { severity, start, end, code } = problem;
        const message = problem.message + remarkOnInvisible(this.text, problem);
        const range = this.lines.range(start, end);
        return code === undefined
          ? { severity, message, range }
          : { severity, message, range, code };
      });
  }

  private guard<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw placed(error, this.text, this.filename);
    }
  }
}
