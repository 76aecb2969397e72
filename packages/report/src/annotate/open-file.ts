import { createLocator } from '@pathspan/core';
import type { FormatAdapter, Source } from '@pathspan/core';
import type { Finding } from '../finding.js';
import type { AnnotateOptions } from './options.js';

/** Gives lines to a file of any format, for findings that have no path. */
const PLAIN_TEXT: FormatAdapter = { name: 'text', files: ['*'], parse: () => ({ documents: [] }) };

export interface OpenedFile {
  /** `undefined` if the file cannot be read; plain text if it cannot be parsed or need not be. */
  readonly source: Source | undefined;
  /** Why paths cannot be found in it. */
  readonly failure?: string;
}

export function needsTree({ path, resource, document, range }: Finding): boolean {
  return !range && (path !== undefined || resource !== undefined || document !== undefined);
}

/** The cause in an error, without the name of the file before it. */
export function causeOf(error: unknown, file: string): string {
  const message = String((Object(error) as Partial<Error>).message ?? error);
  return message.startsWith(`${file}: `) ? message.slice(file.length + 2) : message;
}

/** Reads a file, and parses it if it is asked to. It never throws. */
export function openFile(file: string, parse: boolean, options: AnnotateOptions): OpenedFile {
  const { locator, files, format } = options;
  let failure: string | undefined;
  try {
    const input = files.read(file);
    if (typeof input === 'object' && 'documents' in input) return { source: input };
    try {
      if (parse) return { source: locator.parse(input, { filename: file, format }) };
    } catch (error) {
      failure = causeOf(error, file);
    }
    const plain = createLocator({ adapters: [PLAIN_TEXT], limits: locator.limits });
    return { source: plain.parse(input, { filename: file }), failure };
  } catch (error) {
    return { source: undefined, failure: failure ?? causeOf(error, file) };
  }
}
