import { hasWildcard, parsePath } from '@pathspan/core';
import type { Path, Trace, Tracer } from '@pathspan/core';
import type { Finding } from '../finding.js';
import { doubtAmong } from './describe-doubt.js';
import { describeMiss } from './describe-miss.js';
import { Lookup } from './lookup.js';
import { noteOf } from './placement.js';
import { isFromPlan } from './plan-order.js';
import { choosePath } from './readings.js';
import { describeResource } from './resources.js';

const INSTANCE = String.raw`[\w-]+(?:\[(?:\d+|"[^"\\]*")\])?`;
/** A Terraform resource's address, such as `module.net.aws_subnet.a[0]`. */
const ADDRESS = new RegExp(
  String.raw`(?<![\w.])(?:module\.${INSTANCE}\.)*(?:data\.)?[a-z\d]+_\w+\.${INSTANCE}`,
  'g',
);

/** A finding's origin, with all that its reader must know of it. */
export interface Traced {
  readonly trace: Trace;
  readonly note: string | undefined;
}

function withNote(trace: Trace, miss: string, doubt?: string): Traced {
  const { match, missing } = trace.location;
  const isUnsure = match !== 'exact' && missing === '';
  // A place that is not exact always says so, whatever the tracer's own note begins with.
  const own =
    isUnsure && !/^\w+ match: /.test(trace.note ?? '')
      ? `${match === 'none' ? 'no' : 'uncertain'} match: ${trace.note ?? 'the origin is not certain'}`
      : trace.note;
  return { trace, note: noteOf(missing === '' ? '' : miss, doubt, own) };
}

function missOf({ location, path }: Trace): string {
  return describeMiss({ ...location, path });
}

/** Finds the origins of findings. Where there is none, its methods give the cause instead. */
export class TracePlacer {
  private readonly tracer: Tracer;
  private readonly lookup: Lookup | undefined;

  constructor(tracer: Tracer) {
    this.tracer = tracer;
    this.lookup = tracer.generated && new Lookup(tracer.generated);
  }

  place(finding: Finding): Traced | string {
    if (finding.chart !== undefined) return this.inValues(finding, finding.chart);
    return this.lookup ? this.inBuild(finding, this.lookup) : this.atAddress(finding);
  }

  private inBuild(finding: Finding, lookup: Lookup): Traced | string {
    const { resource, path, document } = finding;
    if (!resource && path === undefined && document === undefined) {
      return 'the finding names neither a resource nor a path';
    }
    const found = resource ? lookup.inResource(finding, resource) : lookup.atPath(finding);
    if (!found) return this.absent(`the build has no ${describeResource(resource!)}`);
    const { location, target, miss, doubt, twins } = found;
    if (!resource && location.match === 'none' && !lookup.namesDocument(target)) {
      return this.absent(`the build has no ${location.missing || 'such document'}`);
    }
    const fits = twins?.length ?? (doubt ? doubt.others.length + 1 : 1);
    const tie = fits > 1 ? `uncertain match: it fits ${fits} places of the build` : undefined;
    return withNote(this.tracer.trace(target.path, { document: location.document }), miss, tie);
  }

  private atAddress(finding: Finding): Traced | string {
    if (finding.path === undefined) return this.byMessage(finding);
    const options = { fromPlan: isFromPlan(finding) };
    const exists = (path: Path): boolean => {
      const { match, missing } = this.tracer.trace(path, options).location;
      return match !== 'none' && missing === '';
    };
    const { path, rivals } = choosePath(finding, exists);
    const trace = this.tracer.trace(path, options);
    if (trace.location.match === 'none') {
      return this.absent(trace.note ?? `the source has no ${trace.location.missing}`);
    }
    const others = [path, ...rivals].flatMap((one) =>
      finding.readings && hasWildcard(one) ? this.tracer.traceAll(one, options) : [],
    );
    const tie = doubtAmong([
      trace,
      ...others,
      ...rivals.map((one) => this.tracer.trace(one, options)),
    ]);
    return withNote(trace, missOf(trace), tie);
  }

  /** Most policies about a plan return only a message, which has the resource's address in it. */
  private byMessage({ message }: Finding): Traced | string {
    const options = { fromPlan: true };
    const traces = [...new Set(message.match(ADDRESS))].map((path) =>
      this.tracer.trace(path, options),
    );
    const [only, another] = traces.filter(({ location }) => location.match === 'exact');
    if (!only || another)
      return 'the finding has no path, and its message names no single resource';
    const note = 'nearest match: the finding has no path, but its message names this resource';
    return { trace: { ...only, location: { ...only.location, match: 'nearest' } }, note };
  }

  private inValues({ path = '' }: Finding, chart: string): Traced | string {
    const trace = this.tracer.trace([
      { kind: 'where', condition: `chart=${chart}` },
      ...parsePath(path),
    ]);
    return withNote(trace, missOf(trace));
  }

  private absent(fact: string): string {
    return noteOf(fact, this.tracer.absenceHint)!;
  }
}
