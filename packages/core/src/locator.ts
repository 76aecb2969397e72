import { checkedAdapters } from './adapter/check-shape.js';
import { byFilename, byName, chooseAdapter } from './adapter/choose-adapter.js';
import type { FormatAdapter } from './adapter/format-adapter.js';
import type { Locator, LocatorOptions, ParseOptions } from './api.js';
import type { Source } from './source-api.js';
import { PathspanError } from './error.js';
import { completeLimits, sizeError, type Limits } from './limits.js';
import { placed } from './placed-error.js';
import { ParsedSource } from './source.js';
import { encodingNamed } from './text/detect-encoding.js';
import { decode, type Decoded } from './text/encoding.js';
import { stringifyAll } from './values/stringify.js';

function readInput(input: string | Uint8Array, limits: Limits, options: ParseOptions): Decoded {
  if (typeof input === 'string') {
    // The label has no effect on a string, but a wrong one is still a mistake.
    if (options.encoding !== undefined) encodingNamed(options.encoding);
    if (input.length > limits.maxBytes) throw sizeError(limits);
    const bom = input.startsWith('\ufeff');
    return { text: bom ? input.slice(1) : input, encoding: 'utf-8', bom, diagnostics: [] };
  }
  if (!ArrayBuffer.isView(input)) {
    throw new PathspanError('INVALID_ARGUMENT', 'parse needs a string or a Uint8Array');
  }
  if (input.byteLength > limits.maxBytes) throw sizeError(limits);
  return decode(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), options);
}

/** A locator reads the formats of the adapters that it is given, and no others. */
export function createLocator(options: LocatorOptions): Locator {
  const adapters = checkedAdapters(options?.adapters);
  const limits = completeLimits(options.limits);
  const adapter = (name: string): FormatAdapter | undefined => byName(adapters, name);

  function parse(input: string | Uint8Array, given: ParseOptions = {}): Source {
    const { filename } = given;
    let text = '';
    try {
      const decoded = readInput(input, limits, given);
      text = decoded.text;
      const context = { format: given.format?.toLowerCase(), filename, limits, adapter };
      const chosen = chooseAdapter(adapters, text, given);
      const layer = { text, adapter: chosen, context, adapters, within: undefined };
      const source = new ParsedSource(layer, decoded);
      const { original } = decoded;
      return original ? Object.assign(source, { original }) : source;
    } catch (error) {
      throw placed(error, text, filename);
    }
  }

  return {
    adapters,
    limits,
    parse,
    adapterFor({ format, filename }) {
      if (format !== undefined) return adapter(format);
      return filename === undefined ? undefined : byFilename(adapters, filename);
    },
    stringify: (value, write) => stringifyAll(adapters, limits, [value], write),
    stringifyAll: (documents, write) => stringifyAll(adapters, limits, documents, write),
  };
}
