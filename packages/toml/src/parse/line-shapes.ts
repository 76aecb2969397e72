/** A quick look at a line that is not parsed; it reads no further than this. */
const GLANCE = 1000;
const PART = String.raw`(?:[\w-]+|"(?:[^"\\\r\n]|\\.)*"|'[^'\r\n]*')`;
const KEY = String.raw`${PART}(?:[ \t]*\.[ \t]*${PART})*`;
const PAIR = new RegExp(String.raw`^${KEY}[ \t]*=[ \t]*(.*)`);
const HEADER = new RegExp(String.raw`^\[\[?[ \t]*${KEY}[ \t]*\]\]?[ \t]*(?:[#\r\n]|$)`);
const HEADER_REST = new RegExp(String.raw`^${KEY}[ \t]*\]\]?[ \t]*(?:[#\r\n]|$)`);

/** What follows the `=`, if `key =` stands at `offset`. */
export function pairValue(text: string, offset: number): string | undefined {
  return PAIR.exec(text.slice(offset, offset + GLANCE))?.[1];
}

export function isHeaderLine(text: string, offset: number): boolean {
  return HEADER.test(text.slice(offset, offset + GLANCE));
}

/** A header that has lost its opening bracket. */
export function isHeaderRest(text: string, offset: number): boolean {
  return HEADER_REST.test(text.slice(offset, offset + GLANCE));
}
