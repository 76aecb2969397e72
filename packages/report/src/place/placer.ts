import { parsePath, PathspanError } from '@pathspan/core';
import type { Location, Path, Range, Source } from '@pathspan/core';
import type { Finding, Resource } from '../finding.js';
import { describeMiss } from './describe-miss.js';
import { firstLineOf, headRange } from './head-range.js';
import { lineOnly, locationAt, unplaced } from './placement.js';
import type { Placement } from './placement.js';
import { ResourceIndex } from './resources.js';
import type { Declared } from './resources.js';

const LINES_NAMED = 5;
/** For one file. In a mapping of many similar keys a suggestion takes milliseconds. */
const MOST_SUGGESTIONS = 50;

/** A line without the blanks round it. */
function lineRange(source: Source, line: number): Range | undefined {
  const text = source.lineText(line);
  if (text === undefined) return undefined;
  let [low, high] = [0, source.text.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (source.positionAt(middle).line < line) low = middle + 1;
    else high = middle;
  }
  const end = low + text.trimEnd().length;
  return { start: source.positionAt(end - text.trim().length), end: source.positionAt(end) };
}

/** For a finding that does not say which of several places it means. */
function uncertain(what: string, places: readonly Location[]): string | undefined {
  if (places.length < 2) return undefined;
  const lines = places.slice(0, LINES_NAMED).map(({ line }) => line);
  const more = places.length > LINES_NAMED ? ', …' : '';
  return `uncertain match: it fits ${places.length} ${what}, at lines ${lines.join(', ')}${more}`;
}

/** Finds the places of the findings about one file. */
export class Placer {
  private readonly source: Source;
  private readonly warn: (message: string) => void;
  private resources: ResourceIndex | undefined;
  private misses = 0;
  /** By path. One that names no document costs a search of them all, and tools repeat theirs. */
  private readonly searched = new Map<string, Placement>();
  /** For each distinct finding about a resource: the objects that fit, and how often it has come. */
  private readonly fits = new Map<string, { places: Placement[]; seen: number }>();

  constructor(source: Source, warn: (message: string) => void) {
    this.source = source;
    this.warn = warn;
  }

  place(finding: Finding): Placement {
    const { path, document, resource, range, line } = finding;
    if (range) {
      const location = locationAt(range, 'exact', document);
      return { finding, location, range: firstLineOf(range, this.source) };
    }
    try {
      if (resource) return this.inResource(finding, resource);
      if (path !== undefined) return this.atPath(finding, path);
      if (line !== undefined) return this.atLine(finding, line);
      if (document !== undefined) return this.atPath(finding, '');
      return { finding, location: locationAt(lineOnly(), 'exact'), range: undefined };
    } catch (error) {
      if (!(error instanceof PathspanError)) throw error;
      const [cause = ''] = error.message.split('\n');
      this.warn(cause);
      return unplaced(finding, cause);
    }
  }

  private atLine(finding: Finding, line: number): Placement {
    const range = lineRange(this.source, line);
    if (!range) return unplaced(finding, `the file has no line ${line}`, 1);
    return { finding, location: locationAt(range, 'exact'), range };
  }

  private locate(finding: Finding, path: Path, document: number | undefined): Placement {
    const { source } = this;
    const location = source.locate(path, { document });
    const suggests = location.match !== 'exact' && this.misses++ < MOST_SUGGESTIONS;
    const suggestion = suggests ? source.suggest(path, { document }) : undefined;
    const note = describeMiss(location, suggestion) || undefined;
    const range = headRange(location, source);
    return { finding, location, range, note, target: { path, document } };
  }

  private atPath(finding: Finding, path: Path): Placement {
    if (finding.document !== undefined || this.source.documents.length < 2) {
      return this.locate(finding, path, finding.document);
    }
    const key = JSON.stringify(path);
    let placement = this.searched.get(key);
    if (!placement) {
      placement = this.locate(finding, path, undefined);
      placement = { ...placement, note: placement.note ?? this.doubtOf(path) };
      this.searched.set(key, placement);
    }
    return { ...placement, finding };
  }

  private doubtOf(path: Path): string | undefined {
    const [first] = parsePath(path);
    if (typeof first === 'object' && (first.kind === 'document' || first.kind === 'where')) return;
    const places = this.source.locateAll(path);
    const firsts = places.filter(({ document }, index) => document !== places[index - 1]?.document);
    return uncertain('documents', firsts);
  }

  private inDeclared(finding: Finding, { document, prefix }: Declared): Placement {
    const path = finding.path ?? '';
    return this.locate(
      finding,
      prefix.length > 0 ? [...prefix, ...parsePath(path)] : path,
      document,
    );
  }

  private inResource(finding: Finding, resource: Resource): Placement {
    this.resources ??= new ResourceIndex(this.source);
    const key = JSON.stringify([resource, finding.path, finding.message]);
    let fit = this.fits.get(key);
    if (!fit) {
      const places = this.resources.find(resource).map((one) => this.inDeclared(finding, one));
      const exact = places.filter(({ location }) => location.match === 'exact');
      this.fits.set(key, (fit = { places: exact.length > 0 ? exact : places, seen: 0 }));
    }
    if (fit.places.length === 0) return this.withoutResource(finding, resource);

    // A finding that comes again is about the next of the objects that share its name.
    const placement = fit.places[fit.seen++ % fit.places.length]!;
    const doubt = uncertain(
      'resources of that name',
      fit.places.map(({ location }) => location),
    );
    return { ...placement, finding, note: placement.note ?? doubt };
  }

  /** A name may come from a template. The only object of its kind is then a fair guess. */
  private withoutResource(finding: Finding, { kind, name }: Resource): Placement {
    const absent = `the file has no ${kind || 'resource'} named ${JSON.stringify(name)}`;
    const [only, another] = this.resources!.ofKind(kind);
    if (!only || another) return unplaced(finding, absent);
    const { location, range } = this.inDeclared(finding, only);
    const match = location.match === 'none' ? 'none' : 'nearest';
    return { finding, location: { ...location, match }, range, note: `nearest match: ${absent}` };
  }
}
