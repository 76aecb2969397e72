import type { PathKey, Trace, TrailStep } from '@pathspan/core';
import { restOfPath } from '@pathspan/core/adapter';
import { isNull, isUndecided } from './evaluate/value.js';
import type { Value } from './evaluate/value.js';
import { locationOf, rangeOf } from './place.js';
import type { Hop, Place } from './place.js';
import { fits, plannedMember } from './plan/compare.js';
import type { PlanTarget } from './plan/plan-paths.js';
import type { Question, Reading } from './search/reading.js';

const BY_PROVIDER = 'the files do not set this value, so the provider supplies it';
const DIFFERS =
  'the plan has another value than this one: the provider changed it, or the plan was made from other files';
const UNDECLARED = 'the files do not declare this part of the plan';
const COMPUTED = 'the text does not show what is inside the value that this expression computes';

export function toTrace(reading: Reading, question: Question): Trace {
  const { value, taken, block } = reading;
  const missing = restOfPath(question.query, taken);
  const hops = [
    ...(value.reads?.() ?? []),
    ...value.trail.flatMap((hop) => [...(hop.reads?.() ?? []), hop]),
  ];
  let { place } = value;
  let note =
    reading.doubt ??
    value.doubt ??
    (missing === '' ? contradiction(reading, question) : absence(reading, question));

  if (note === undefined && block && isNull(value) && (reading.planned ?? null) !== null) {
    hops.unshift({ place, role: place.outside ?? 'left null by' });
    [place, note] = [block, BY_PROVIDER];
  } else if (place.outside !== undefined) {
    // No file holds the value, so the answer is the line that uses it.
    const use = value.trail[0];
    if (use) hops.splice(hops.indexOf(use), 1);
    hops.unshift({ place, role: place.outside });
    place = use?.place ?? place;
  }
  const match = missing === '' && note === undefined ? 'exact' : 'nearest';
  const { file, source } = place.parsed;
  const location = locationOf(place, match, missing);
  return {
    file,
    source,
    location,
    path: [...reading.keys],
    trail: trailOf(hops),
    ...(note === undefined ? {} : { note }),
  };
}

/**
 * The answer for a path in a plan. The plan has `path`, and the question starts with the steps of
 * `target`. As in a location, the answer's path ends where its `missing` begins.
 */
export function toPlanTrace(
  reading: Reading,
  question: Question,
  path: readonly PathKey[],
  { address, keys, isWritten }: PlanTarget,
): Trace {
  const trace = toTrace(reading, question);
  const { taken } = reading;
  const length = address.length + keys.length;
  if (taken >= length) return { ...trace, path: [...path, ...reading.keys.slice(length)] };
  if (taken >= address.length && !isWritten)
    return { ...trace, path: path.slice(0, taken - length) };
  // The step that the files lack is no step of `path`, so the note alone tells of it.
  const location = { ...trace.location, missing: restOfPath(question.query, length) };
  return { ...trace, location, path: [...path], note: trace.note ?? UNDECLARED };
}

/** An answer is uncertain if the path also fits entries that have other origins. */
export function withRivals(trace: Trace, rivals: readonly Trace[]): Trace {
  const placeOf = ({ file, location }: Trace): string =>
    `${file}:${location.line}:${location.column}`;
  const rival = rivals.find((other) => placeOf(other) !== placeOf(trace));
  if (!rival || trace.location.match !== 'exact') return trace;
  const note = `the path fits several entries of the plan, and another comes from ${placeOf(rival)}`;
  return { ...trace, location: { ...trace.location, match: 'nearest' }, note };
}

/** The answer for a path of which not even the first step exists. */
export function noTrace(place: Place, missing: string, note?: string): Trace {
  const { file, source } = place.parsed;
  return {
    file,
    source,
    location: locationOf(place, 'none', missing),
    path: [],
    trail: [],
    ...(note === undefined ? {} : { note }),
  };
}

function isLiteral(value: Value): boolean {
  if (value.kind === 'object' && value.isBlock) return false;
  return !isUndecided(value) && !value.reads && !(value.kind === 'list' && value.staticBlocks);
}

function contradiction({ value, planned }: Reading, { budget }: Question): string | undefined {
  return isLiteral(value) &&
    !budget.attempt(
      () => fits(value, planned, budget),
      () => true,
    )
    ? DIFFERS
    : undefined;
}

/** What there is to say of a missing step, beyond that it is missing. */
function absence({ value, planned, taken }: Reading, { query }: Question): string | undefined {
  if (value.kind === 'object' && value.isBlock) {
    return plannedMember(planned, query.steps[taken]!.text) === undefined ? undefined : BY_PROVIDER;
  }
  return (value.kind === 'unknown' && value.reads) || (value.kind === 'object' && value.isOpen)
    ? COMPUTED
    : undefined;
}

function trailOf(hops: readonly Hop[]): TrailStep[] {
  const seen = new Set<string>();
  return hops.flatMap(
    ({ place, role, span = { start: place.point, end: place.key?.end ?? place.end } }) => {
      const { file, source } = place.parsed;
      const identity = `${file}:${span.start}:${role}`;
      if (seen.has(identity)) return [];
      seen.add(identity);
      return { file, source, range: rangeOf(place, span), role };
    },
  );
}
