import { isValueObject, type Source } from '@pathspan/core';
import { isFolder, NotFetchedError, SchemaLoader } from '@pathspan/node';
import type { Finding } from '@pathspan/report';
import type { NamedSchema, Schema, ValidateOptions } from '@pathspan/schema';
import { CommandError, describeError } from '../failure.js';
import { placeText } from '../io/diagnostics.js';
import { remark } from '../io/output.js';
import { displayName, STDIN } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags } from '../program/flags.js';

export interface SchemaFlags extends CommonFlags {
  readonly schema?: string;
  readonly schemaDir?: readonly string[];
  readonly fetch?: boolean;
}

/** The schemas for one file. */
export interface Choice {
  readonly schema: ValidateOptions['schema'];
  /** One for each web address that the file names and that was not fetched. */
  readonly warnings: readonly Finding[];
  /** Why a schema that the file names cannot be used. */
  readonly failures: readonly string[];
}

export interface SchemaChooser {
  /** The absolute paths of the schemas' own files, which folders and globs leave out. */
  readonly files: ReadonlySet<string>;
  choose(source: Source, file: string): Choice | Promise<Choice>;
}

const AUTO = 'auto';
const REMEDIES = {
  remote: 'pass --fetch, or save a copy in a folder that --schema-dir names',
  outside: 'name its folder with --schema-dir if that is intended',
};

/** The key that names a schema is addressed to tools, so that schema need not allow it. */
function allowingOwnKey(schema: Schema): Schema {
  return {
    check(value) {
      const withKey = schema.check(value);
      if (!withKey?.length || !isValueObject(value)) return withKey;
      const others = Object.entries(value).filter(([key]) => key !== '$schema');
      const without = schema.check(Object.fromEntries(others));
      return without && without.length < withKey.length ? without : withKey;
    },
  };
}

function notFetched(file: string, { reference, range }: NamedSchema): Finding {
  return {
    file: displayName(file),
    range,
    severity: 'warning',
    rule: 'no-schema',
    description: 'A schema should apply to the file',
    message: `the schema ${reference} was not fetched, so it was not applied; ${REMEDIES.remote}`,
  };
}

function isOwnAddress(error: unknown, { reference }: NamedSchema): boolean {
  if (!(error instanceof NotFetchedError) || !URL.canParse(reference)) return false;
  return new URL(reference.replace(/#.*/, '')).href === error.address;
}

/** Each document gets the schema that it names, or else the definition of its kind. */
async function chooseNamed(
  source: Source,
  file: string,
  loader: SchemaLoader,
  definitions: Schema | undefined,
): Promise<Choice> {
  const { namedSchemas } = await import('@pathspan/schema');
  const names = namedSchemas(source);
  const schemas = new Map<string, Schema | undefined>();
  const warnings: Finding[] = [];
  const failures: string[] = [];
  for (const named of names) {
    if (!named || schemas.has(named.reference)) continue;
    const { reference, range } = named;
    try {
      schemas.set(reference, await loader.loadNamed(reference, file === STDIN ? undefined : file));
    } catch (error) {
      schemas.set(reference, undefined);
      const place = placeText(displayName(file), range.start);
      if (isOwnAddress(error, named)) warnings.push(notFetched(file, named));
      else failures.push(`${place}: cannot use the schema ${reference}: ${describeError(error)}`);
    }
  }
  const schema = (document: number): Schema | undefined => {
    const named = names[document];
    const own = named && schemas.get(named.reference);
    return own && named.isKey ? allowingOwnKey(own) : (own ?? definitions);
  };
  return { schema, warnings, failures };
}

async function loadGiven(loader: SchemaLoader, location: string): Promise<Schema> {
  const name = displayName(location);
  try {
    return await loader.load(location === STDIN ? { fd: 0, name } : location);
  } catch (error) {
    throw new CommandError(`cannot use the schema ${name}: ${describeError(error)}`);
  }
}

/** `undefined` if the flags ask for no schema. `patterns` are the command's arguments. */
export async function schemaChooser(
  patterns: readonly string[],
  flags: SchemaFlags,
): Promise<SchemaChooser | undefined> {
  const { schema: location, schemaDir: folders, fetch } = flags;
  if (location === undefined && fetch) {
    throw new CommandError(
      '--fetch needs a schema to fetch for; add --schema auto or --schema FILE',
    );
  }
  if (location === undefined && !folders) return undefined;
  const loader = new SchemaLoader({
    // Flags such as --yaml-schema, --encoding and --max-bytes are meant for the files to check.
    locator: await locatorFor({ adapter: flags.adapter }),
    folders,
    fetch,
    roots: ['.', ...patterns.filter(isFolder)],
    remedies: REMEDIES,
    onWarning: (message) => remark(`pathspan: warning: ${message}`),
  });
  const { files } = loader;
  if (location === AUTO) {
    const definitions = await loader.definitions();
    return { files, choose: (source, file) => chooseNamed(source, file, loader, definitions) };
  }
  const schema = await (location === undefined
    ? loader.definitions()
    : loadGiven(loader, location));
  if (!schema) {
    throw new CommandError(
      '--schema-dir has no custom resource definition; add --schema auto or --schema FILE to use its other schemas',
    );
  }
  return { files, choose: () => ({ schema, warnings: [], failures: [] }) };
}
