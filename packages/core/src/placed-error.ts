import { PathspanError, withPlace } from './error.js';
import { overflowAsLimit } from './limits.js';
import { LineIndex } from './text/line-index.js';

/** Puts `file:line:column` before the message of an error that arose in a text. */
export function placed(
  thrown: unknown,
  text: string,
  filename: string | undefined,
  lines?: LineIndex,
): unknown {
  const error = overflowAsLimit(thrown);
  if (!(error instanceof PathspanError) || error.code === 'MALFORMED_PATH') return error;
  const { offset } = error.details;
  const at =
    offset === undefined
      ? undefined
      : (lines ?? new LineIndex(text.slice(0, offset))).position(offset);
  let place = filename;
  if (at) place = filename ? `${filename}:${at.line}:${at.column}` : `line ${at.line}:${at.column}`;
  return place ? withPlace(error, place) : error;
}
