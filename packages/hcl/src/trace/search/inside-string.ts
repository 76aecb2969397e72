import { parsePath } from '@pathspan/core';
import type { Location } from '@pathspan/core';
import { restOfPath } from '@pathspan/core/adapter';
import { partOf, unknown, writtenAt } from '../evaluate/value.js';
import { pathOf } from '../place.js';
import type { Place } from '../place.js';
import type { Start } from './addresses.js';
import { force } from './reading.js';
import type { Question, Reading } from './reading.js';

/**
 * Goes on into a JSON or YAML document in a string, as `locate` does. A value there that is one
 * interpolation is followed like any other expression.
 */
export function insideString(reading: Reading, { query, budget, wantsAll }: Question): Start[] {
  const { value, taken, keys } = reading;
  const { place } = value;
  const isWrittenText =
    value.interpolated !== undefined ||
    (value.kind === 'scalar' && typeof value.value === 'string' && !value.reads);
  if (!isWrittenText || place.outside !== undefined || query.steps[taken - 1]?.kind === 'descend')
    return [];

  const own = pathOf(place);
  const path = [...own, ...parsePath(restOfPath(query, taken))];
  const { source } = place.parsed;
  const isInside = ({ value: { start, end }, path }: Location): boolean =>
    path.length > own.length && start.offset >= place.start && end.offset <= place.end;
  const all = wantsAll ? source.locateAll(path) : [];
  return (all.length > 0 ? all : [source.locate(path)]).filter(isInside).map((location) => {
    const inner = placeOf(location, place);
    const interpolated = value.interpolated?.(inner.start, inner.end);
    const found = interpolated ? force(interpolated, inner, budget) : unknown(writtenAt(inner));
    return {
      ...reading,
      value: partOf(value, found),
      taken: query.steps.length - parsePath(location.missing).length,
      keys: [...keys, ...location.path.slice(own.length)],
      planned: undefined,
      keepsOrder: true,
      isFinal: !interpolated,
    };
  });
}

function placeOf({ key, value, path }: Location, { parsed, node }: Place): Place {
  const keySpan = key && { start: key.start.offset, end: key.end.offset };
  const [start, end] = [value.start.offset, value.end.offset];
  return { parsed, node, path, point: keySpan?.start ?? start, key: keySpan, start, end };
}
