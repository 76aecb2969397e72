import type { Doubt, Location } from '@pathspan/core';

/** How many places a note names. */
export const PLACES_NAMED = 5;
/** `source.doubt` stops counting the places of a tie here. */
const MOST_COUNTED = 10_000;

/** The first few of `count` places. */
export function listPlaces(places: readonly (string | number)[], count = places.length): string {
  return places.slice(0, PLACES_NAMED).join(', ') + (count > PLACES_NAMED ? ', …' : '');
}

function atLines(places: readonly Pick<Location, 'line'>[]): string {
  const lines = [...new Set(places.map(({ line }) => line))].sort((a, b) => a - b);
  return `at ${lines.length > 1 ? 'lines' : 'line'} ${listPlaces(lines)}`;
}

/** Says that a finding fits several places of one file equally well. `what` is a plural noun. */
export function describeTie(what: string, places: readonly Pick<Location, 'line'>[]): string {
  const count = places.length > MOST_COUNTED ? `more than ${MOST_COUNTED}` : places.length;
  return `uncertain match: it fits ${count} ${what}, ${atLines(places)}`;
}

/** For a finding that may mean any of these places, which may lie in several files. */
export function doubtAmong(
  matches: readonly { readonly file: string; readonly location: Location }[],
): string | undefined {
  const places = [...new Set(matches.map(({ file, location }) => `${file}:${location.line}`))];
  if (places.length < 2) return undefined;
  return `uncertain match: it fits ${places.length} places, at ${listPlaces(places)}`;
}

/** Words what `source.doubt` says of the path that led to `location`; `''` if there is no doubt. */
export function describeDoubt(
  location: Pick<Location, 'line' | 'document'>,
  doubt: Doubt | undefined,
): string {
  if (!doubt) return '';
  const { reason, others } = doubt;
  if (reason === 'order') {
    const unsettled = 'uncertain match: the text does not settle the index';
    return others.length > 0 ? `${unsettled}; it may also be ${atLines(others)}` : unsettled;
  }
  const places = [location, ...others];
  const documents = new Set(places.map(({ document }) => document));
  return describeTie(documents.size === places.length ? 'documents' : 'places', places);
}
