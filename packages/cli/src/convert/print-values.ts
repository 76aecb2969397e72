import { writeJson, type Source } from '@pathspan/core';
import { harmlessJson, printable } from '@pathspan/report';
import { remark, writeData } from '../io/output.js';
import type { WriteFlags } from '../program/flags.js';
import { isWrittenAsFloat, type Placed } from './placed-values.js';
import { SLICE, sliceEnd, writeInSlices } from './slices.js';

/** Whether a string can be printed as it is without sending commands to a terminal. */
function isPrintable(text: string): boolean {
  for (let start = 0, end: number; start < text.length; start = end) {
    const visible = text.slice(start, (end = sliceEnd(text, start))).replace(/\t|\r?\n/g, '');
    if (printable(visible) !== visible) return false;
  }
  return true;
}

/** Prints values for scripts: a string as it is, and all else as JSON. Each ends with a line break. */
export function printValues(
  source: Source,
  values: readonly Placed[],
  { raw, indent = 2, sortKeys }: WriteFlags & { readonly raw?: boolean },
): void {
  let pending = '';
  const flush = (): boolean => {
    const text = pending;
    pending = '';
    return text === '' || writeData(text);
  };
  const print = (text: string, isJson: boolean): boolean => {
    if (text.length > SLICE) return flush() && writeInSlices(text, isJson);
    pending += isJson ? harmlessJson(text) : text;
    return pending.length < SLICE || flush();
  };

  for (const placed of values) {
    const { value } = placed;
    const isText = typeof value === 'string' && (raw === true || isPrintable(value));
    if (typeof value === 'string' && !isText) {
      remark('pathspan: the string has control characters, so it is printed as JSON; see --raw');
    }
    const float = isWrittenAsFloat(source, placed);
    const text = isText
      ? value
      : writeJson(value, { indent, sortKeys, float, nonFinite: 'literal' });
    if (!print(text, !isText)) return;
    if (!text.endsWith('\n')) pending += '\n';
  }
  flush();
}
