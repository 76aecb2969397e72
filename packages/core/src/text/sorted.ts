/** The position of the last number that is at most `target`, in an ascending list; 0 if none is. */
export function lastAtOrBelow(sorted: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (sorted[middle]! <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}
