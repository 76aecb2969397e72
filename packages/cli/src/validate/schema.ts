import { existsSync } from 'node:fs';
import { dirname, posix, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isValueObject, setKey, type Locator, type Value, type ValueObject } from '@pathspan/core';
import type { ErrorObject } from 'ajv';
import { CommandError, describeError } from '../failure.js';
import { placeText } from '../io/diagnostics.js';
import { displayName, readSource } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags } from '../program/flags.js';
import type { Draft } from './ajv-engine.js';
import { relevantErrors } from './relevant-errors.js';

export interface Schema {
  /** The absolute paths of the schema and of the files that it refers to. */
  readonly files: ReadonlySet<string>;
  check(value: Value): ErrorObject[];
}

/** Ajv knows no bigint. The nearest number is still an integer, and compares nearly as it should. */
function withoutBigints(value: Value): Value {
  if (typeof value === 'bigint') return Number(value);
  if (Array.isArray(value)) return value.map(withoutBigints);
  if (!isValueObject(value)) return value;
  const copy: ValueObject = {};
  for (const key of Object.keys(value)) setKey(copy, key, withoutBigints(value[key]!));
  return copy;
}

/** Without a known `$schema`: Ajv's 2019-09 also reads draft 7, and lacks only 2020's own keywords. */
function draftOf(schema: ValueObject): Draft {
  const declared = typeof schema.$schema === 'string' ? schema.$schema : '';
  if (declared.includes('/2020-12/')) return '2020-12';
  if (declared.includes('/2019-09/')) return '2019-09';
  if (/\/draft-0\d\//.test(declared)) return '7';
  return /"(prefixItems|\$dynamicRef)":/.test(JSON.stringify(schema)) ? '2020-12' : '2019-09';
}

/** Reads the files of a schema. It never asks the network. */
class SchemaFiles {
  /** By absolute path, the address that a file's own references start from. */
  readonly addresses = new Map<string, string>();

  constructor(private readonly locator: Locator) {}

  read(file: string, askedAs = pathToFileURL(file).href): ValueObject {
    const source = readSource(this.locator, file, undefined);
    const fault = source.diagnostics.find(({ severity }) => severity === 'error');
    if (fault)
      throw new CommandError(`${placeText(source.filename, fault.range.start)}: ${fault.message}`);
    const [value, second] = source.values().filter((document) => document !== null);
    const schema = typeof value === 'boolean' ? { allOf: [value] } : value;
    if (!isValueObject(schema) || second !== undefined) {
      throw new CommandError(`${displayName(file)} must hold one schema, an object`);
    }
    // A file that is reached by a second address must not claim its own `$id` twice.
    const own = this.addresses.has(resolve(file)) ? undefined : schema.$id;
    const $id =
      typeof own === 'string' && URL.canParse(own, askedAs) ? new URL(own, askedAs).href : askedAs;
    this.addresses.set(resolve(file), $id);
    return { ...(withoutBigints(schema) as ValueObject), $id };
  }

  /** A schema whose `$id` is a web address still has its neighbours beside it on disk. */
  fileAt(address: string): string {
    const url = new URL(address);
    if (url.protocol === 'file:') return relative('', fileURLToPath(url));
    for (const [file, id] of this.addresses) {
      const base = new URL(id);
      if (base.protocol !== url.protocol || base.host !== url.host) continue;
      const steps = posix.relative(posix.dirname(base.pathname), url.pathname);
      const neighbour = resolve(dirname(file), decodeURIComponent(steps));
      if (existsSync(neighbour)) return relative('', neighbour);
    }
    throw new CommandError(
      `it refers to ${address}, and only local files are read; save a copy and refer to that`,
    );
  }
}

export async function loadSchema(file: string, flags: CommonFlags): Promise<Schema> {
  // Flags such as --yaml-schema and --max-bytes are meant for the files to check.
  const files = new SchemaFiles(await locatorFor({ adapter: flags.adapter }));
  try {
    if (/^https?:\/\//i.test(file))
      throw new CommandError('only local files are read; save a copy');
    const root = files.read(file);
    const { compile } = await import('./ajv-engine.js');
    const validate = await compile(root, draftOf(root), (address) =>
      files.read(files.fileAt(address), address),
    );
    return {
      files: new Set(files.addresses.keys()),
      check: (value) =>
        validate(withoutBigints(value)) ? [] : relevantErrors(validate.errors ?? []),
    };
  } catch (error) {
    const [, dangling] = /is loaded but (.*) cannot be resolved$/.exec(describeError(error)) ?? [];
    const reference = dangling?.replace(`${pathToFileURL('.').href}/`, '');
    const cause = reference ? `the reference ${reference} leads to nothing` : describeError(error);
    throw new CommandError(`cannot use the schema ${displayName(file)}: ${cause}`);
  }
}
