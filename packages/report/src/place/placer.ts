import { PathspanError } from '@pathspan/core';
import type { Range, Source } from '@pathspan/core';
import { UNTOLD } from '../finding.js';
import type { Finding, Resource } from '../finding.js';
import { describeDoubt, describeTie } from './describe-doubt.js';
import { firstLineOf, headRange } from './head-range.js';
import { Lookup } from './lookup.js';
import type { Found } from './lookup.js';
import { inDoubt, lineOnly, locationAt, noteOf, unplaced } from './placement.js';
import type { Placement } from './placement.js';
import { describeResource } from './resources.js';

/** A line without the blanks round it; `undefined` if the file has no such line. */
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

/** The place to show for what was found. If the path has no match, that is the tool's own line. */
export function placementOf(finding: Finding, found: Found, source: Source): Placement {
  const { location, target, miss, doubt, twins } = found;
  const { line } = finding;
  const own = location.match === 'none' && line !== undefined && lineRange(source, line);
  const place = own
    ? {
        location: { ...locationAt(own, 'none', location.document), missing: location.missing },
        range: own,
        note: noteOf(miss, 'shown at the line that the tool gave'),
      }
    : { location, range: headRange(location, source), note: noteOf(miss) };
  const what = finding.resource?.name === UNTOLD ? 'resources' : 'resources of that name';
  const doubts = noteOf(twins && describeTie(what, twins), describeDoubt(location, doubt));
  return inDoubt({ finding, ...place, target }, doubts);
}

/** Finds the places of the findings about one file. */
export class Placer {
  private readonly source: Source;
  private readonly lookup: Lookup;
  private readonly warn: (message: string) => void;

  constructor(source: Source, warn: (message: string) => void) {
    this.source = source;
    this.lookup = new Lookup(source);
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
      if (path === undefined && line !== undefined) return this.atLine(finding, line);
      if (path === undefined && document === undefined) {
        return { finding, location: locationAt(lineOnly(), 'exact'), range: undefined };
      }
      return placementOf(finding, this.lookup.atPath(finding), this.source);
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

  private inResource(finding: Finding, resource: Resource): Placement {
    const found = this.lookup.inResource(finding, resource);
    if (found) return placementOf(finding, found, this.source);
    // In a file without Kubernetes objects, such as Terraform's, the path starts at the root.
    const isOfOtherKind =
      finding.path !== undefined &&
      resource.apiVersion === undefined &&
      this.lookup.resources.find({ kind: UNTOLD, name: UNTOLD }).length === 0;
    const fromRoot = isOfOtherKind ? this.lookup.atPath(finding) : undefined;
    if (fromRoot && fromRoot.location.path.length > 0) {
      return placementOf(finding, fromRoot, this.source);
    }
    const absent = `the file has no ${describeResource(resource)}`;
    const guess =
      resource.kind === ''
        ? this.atSyntaxError(finding)
        : this.inOnlyOfKind(finding, resource.kind, absent);
    return guess ?? unplaced(finding, absent);
  }

  /** A tool cannot tell the kind of a document that it failed to parse. */
  private atSyntaxError(finding: Finding): Placement | undefined {
    const { diagnostics } = this.source;
    const fault = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
    if (!fault) return undefined;
    return {
      finding,
      location: locationAt(fault.range, 'nearest'),
      range: firstLineOf(fault.range, this.source),
      note: "nearest match: the finding names no kind, and this is the file's first syntax fault",
    };
  }

  /** A name may come from a template. The only object of its kind is then a fair guess. */
  private inOnlyOfKind(finding: Finding, kind: string, absent: string): Placement | undefined {
    const [only, another] = this.lookup.resources.find({ kind, name: UNTOLD });
    if (!only || another) return undefined;
    const { location } = this.lookup.below(finding, only);
    return {
      finding,
      location: { ...location, match: location.match === 'none' ? 'none' : 'nearest' },
      range: headRange(location, this.source),
      note: `nearest match: ${absent}`,
    };
  }
}
