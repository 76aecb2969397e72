import { requireByName, unknownFormat } from '../adapter/choose-adapter.js';
import type { FormatAdapter, WriteOptions } from '../adapter/format-adapter.js';
import { PathspanError, withPlace } from '../error.js';
import { overflowAsLimit, type Limits } from '../limits.js';
import { formatPath } from '../path/format-path.js';
import { copyNotes } from './notes.js';
import { plainValue } from './plain-value.js';

const WIDEST_INDENT = 16;

function withPath(error: unknown, documents: number): unknown {
  if (!(error instanceof PathspanError) || !error.details.path?.length) return error;
  const { path, document = 0 } = error.details;
  const place = formatPath(documents > 1 ? [{ kind: 'document', index: document }, ...path] : path);
  return withPlace(error, place);
}

export function stringifyAll(
  adapters: readonly FormatAdapter[],
  limits: Limits,
  documents: readonly unknown[],
  options: WriteOptions,
): string {
  const format = String(options?.format).toLowerCase();
  const adapter = requireByName(adapters, format);
  if (!adapter.stringify) {
    const writers = adapters.filter((other) => other.stringify !== undefined);
    throw unknownFormat(writers, `${adapter.name} can be read but not written`);
  }
  const { indent = 0 } = options;
  if (!Number.isInteger(indent) || indent < 0 || indent > WIDEST_INDENT) {
    const message = `indent must be a whole number from 0 to ${WIDEST_INDENT}`;
    throw new PathspanError('INVALID_ARGUMENT', message);
  }
  try {
    const values = documents.map((data, document) => plainValue(data, limits, document));
    return adapter.stringify(copyNotes(documents, values), { ...options, format });
  } catch (error) {
    throw withPath(overflowAsLimit(error), documents.length);
  }
}
