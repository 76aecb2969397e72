import { PathspanError } from '../error.js';
import type { FormatAdapter } from './format-adapter.js';

/** What keeps a value from being an adapter, if anything. Adapters also come from untyped code. */
export function shapeFault(adapter: unknown): string | undefined {
  if (typeof adapter === 'function') return 'it is a function; call it, as in yaml()';
  if (typeof adapter !== 'object' || adapter === null) return 'it is not an object';
  const { name, files, parse } = adapter as Record<string, unknown>;
  if (typeof name !== 'string' || name === '') return 'it has no name';
  if (!Array.isArray(files) || files.some((pattern) => typeof pattern !== 'string')) {
    return "its files is not a list of patterns such as '*.env'";
  }
  return typeof parse === 'function' ? undefined : 'it has no parse function';
}

export function checkedAdapters(adapters: unknown): readonly FormatAdapter[] {
  if (!Array.isArray(adapters)) {
    throw new PathspanError('INVALID_ARGUMENT', 'createLocator needs { adapters: [...] }');
  }
  return adapters.map((adapter: unknown, position) => {
    const fault = shapeFault(adapter);
    if (fault === undefined) return adapter as FormatAdapter;
    throw new PathspanError('INVALID_ARGUMENT', `adapter ${position} is unusable: ${fault}`);
  });
}
