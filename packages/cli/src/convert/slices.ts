import { harmlessJson } from '@pathspan/report';
import { writeData } from '../io/output.js';

/** Output is escaped and written in slices of about this length, so that it is never copied whole. */
export const SLICE = 1 << 16;

/** The end of the slice at `start`. It parts neither a surrogate pair, nor CRLF, nor `##[`. */
export function sliceEnd(text: string, start: number): number {
  let end = start + SLICE;
  while (end < text.length && /[\r\ud800-\udbff]$|#[vso]*$/i.test(text.slice(end - 4, end))) end++;
  return end;
}

/** `false` means that the reader of the output has left. */
export function writeInSlices(text: string, isJson: boolean | undefined): boolean {
  for (let start = 0, end: number; start < text.length; start = end) {
    const slice = text.slice(start, (end = sliceEnd(text, start)));
    if (!writeData(isJson ? harmlessJson(slice) : slice)) return false;
  }
  return true;
}
