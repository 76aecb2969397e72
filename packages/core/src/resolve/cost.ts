// The cost of a reading says how far it is from the path as written. The cheapest one is the answer.

/** Joining two steps into one key, dropping a step, or using one of a format's other spellings. */
export const DEPARTURE = 1;

/**
 * Taking an earlier branch of a template. The last branch is preferred, but the others fit just as
 * well, so this stays far below a departure. A power of two keeps sums exact.
 */
export const EARLIER_BRANCH = 2 ** -20;

/** Readings with the same number of departures fit equally well. */
export function departuresIn(cost: number): number {
  return Math.floor(cost);
}
