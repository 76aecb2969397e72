import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isValueObject, PathspanError } from '@pathspan/core';
import type { Locator, Source, Value } from '@pathspan/core';
import type { SchemaDocument } from '@pathspan/schema';
import { reportedName } from '../files/paths.js';
import { readBytes, readSource } from '../files/read-file.js';
import type { Input } from '../files/read-file.js';

/** The documents of a file or a response that should hold a schema or definitions. */
export interface SchemaText {
  readonly values: readonly Value[];
  readonly address: string;
  readonly name: string;
}

/** Finds an `$id` or `id` in JSON or YAML without parsing it. It may find more than there are. */
const ID = /\bid["']?\s*:\s*(?:[>|]-?\s+)?["']?([^\s"',}]+)/g;

export function schemaText(source: Source, address: string, name: string): SchemaText {
  const fault = source.diagnostics.find(({ severity }) => severity === 'error');
  if (fault) {
    const { line, column } = fault.range.start;
    throw new PathspanError('UNREADABLE_INPUT', `${name}:${line}:${column}: ${fault.message}`);
  }
  return { values: source.values().filter((value) => value !== null), address, name };
}

export function onlySchema({ values, address, name }: SchemaText): SchemaDocument {
  const [schema] = values;
  if (values.length === 1 && (isValueObject(schema) || typeof schema === 'boolean')) {
    return { schema, address, name };
  }
  throw new PathspanError('UNREADABLE_INPUT', `${name} must hold one schema, an object`);
}

export function isRegularFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Reads and parses each file once. */
export class SchemaFiles {
  private readonly texts = new Map<string, SchemaText>();
  private readonly mentions = new Map<string, string[]>();

  constructor(private readonly locator: Locator) {}

  read(input: Input): SchemaText {
    const path = resolve(typeof input === 'string' ? input : input.name);
    let text = this.texts.get(path);
    if (!text) {
      const name = typeof input === 'string' ? reportedName(input) : input.name;
      const source = readSource(this.locator, typeof input === 'string' ? name : input, {
        encoding: undefined,
      });
      text = schemaText(source, pathToFileURL(path).href, name);
      this.texts.set(path, text);
    }
    return text;
  }

  /** The address that a file gives itself; `undefined` if it gives none or is no schema. */
  idOf(path: string): URL | undefined {
    try {
      const { schema, address } = onlySchema(this.read(path));
      const id = isValueObject(schema) ? (schema.$id ?? schema.id) : undefined;
      return typeof id === 'string' ? new URL(id.replace(/#.*/, ''), address) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A quick test that spares parsing every file of a folder: whether an `$id` may contain `part`. */
  mayHaveId(path: string, part: string): boolean {
    let ids = this.mentions.get(path);
    if (!ids) {
      ids = Array.from(this.rawText(path).matchAll(ID), ([, id]) => id!);
      this.mentions.set(path, ids);
    }
    return ids.some((id) => id.includes(part));
  }

  /** It is empty for a file that cannot be read, which a search passes over. */
  rawText(path: string): string {
    try {
      return new TextDecoder().decode(readBytes(path, this.locator.limits));
    } catch {
      return '';
    }
  }
}
