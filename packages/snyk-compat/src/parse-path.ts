/** A name and at most one pair of brackets, up to a dot or the end. */
const SEGMENT = /[^.'"[\]]+(?:\[(?:[^'"[\]]+|'[^']+'|"[^"]+")\])?(?=\.|$)/y;

/** Splits a path at the dots outside brackets; one that is not made of such segments, at every dot. */
export function parsePath(path: string): string[] {
  const segments: string[] = [];
  for (let at = 0; at <= path.length; at = SEGMENT.lastIndex + 1) {
    SEGMENT.lastIndex = at;
    const segment = SEGMENT.exec(path);
    if (!segment) return path.split('.');
    segments.push(segment[0]);
  }
  return segments;
}
