import { isValueObject, PathspanError } from '@pathspan/core';
import type { PathKey, Value } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { Compiler } from './evaluate/compiler.js';
import { Run } from './evaluate/run.js';
import type { Rule } from './evaluate/run.js';
import { messageOf } from './explain/wording.js';
import { ANY_DRAFT, DRAFTS } from './references/drafts.js';
import type { Dialect, DraftName } from './references/drafts.js';
import { nameOf, Registry } from './references/registry.js';
import type { LoadSchema, SchemaDocument } from './references/registry.js';

/** One thing to mend in a value. */
export interface Violation {
  /** The value at fault, or the key that is not allowed. A missing key is its parent's fault. */
  readonly path: readonly PathKey[];
  /** The schema's keyword that failed, such as `required`. */
  readonly rule: string;
  readonly message: string;
  readonly severity: 'error' | 'warning';
}

/** A compiled schema, which can check any number of values. */
export interface Schema {
  /** `undefined` if the schema is not about this value, as a definition is not about other kinds. */
  check(value: Value): Violation[] | undefined;
}

export interface CompileOptions {
  /** The absolute URL that the schema was read from. References start from it unless it has an `$id`. */
  readonly address?: string | undefined;
  /** What messages call the schema. */
  readonly name?: string | undefined;
  /** A JSON Pointer or an anchor that chooses a part of the document, without `#`. */
  readonly fragment?: string | undefined;
  /** Gives the documents that references lead to. The drafts' meta-schemas are built in. */
  readonly load?: LoadSchema | undefined;
  /** Whether an error from `load` may wait until a value reaches the reference. `check` then throws. */
  readonly canWait?: ((error: unknown) => boolean) | undefined;
  /** The draft of a schema without `$schema`. By default the keywords of all drafts apply. */
  readonly draft?: DraftName | undefined;
  /** With `false`, `format` is only an annotation. */
  readonly formats?: boolean | undefined;
  /** Called for a schema that checks nothing, which is probably another kind of file. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** Stands for the address of a schema that has none. Relative references can start from it. */
const NOWHERE = 'schema:/';

/** Keys that say nothing about a value. A schema with no others is empty on purpose. */
const ABOUT_ITSELF = /^(?:\$schema|\$?id|\$comment|title|description)$/;

function checksNothing(schema: Value, { keywords }: Dialect): boolean {
  const keys = isValueObject(schema) ? Object.keys(schema) : [];
  return keys.some((key) => !ABOUT_ITSELF.test(key)) && !keys.some((key) => keywords.has(key));
}

function violationsOf(rule: Rule, value: Value): Violation[] {
  try {
    // Several schemas may say the same of one place.
    const distinct = new Map<string, Violation>();
    for (const fault of rule.check(value, new Run())) {
      checkMemory();
      const { path, keyword } = fault;
      const message = messageOf(fault);
      distinct.set(JSON.stringify([path, message]), {
        path,
        rule: keyword,
        message,
        severity: 'error',
      });
    }
    return [...distinct.values()];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const cause = 'its references lead in a circle, or the value is nested too deeply';
    throw new PathspanError('INVALID_ARGUMENT', `the schema cannot be applied: ${cause}`);
  }
}

export function compileInDialect(
  root: Value,
  dialect: Dialect,
  options: CompileOptions,
): (value: Value) => Violation[] {
  const {
    address = NOWHERE,
    name = options.address ?? '',
    fragment = '',
    formats = true,
  } = options;
  const document: SchemaDocument = { schema: root, address, name };
  const registry = new Registry(options.load);
  const { schema, resource } = registry.resolve(`#${fragment}`, registry.add(document, dialect));
  if (typeof schema !== 'boolean' && !isValueObject(schema)) {
    const message = `${nameOf(document) || 'the value'} must hold one schema, an object`;
    throw new PathspanError('INVALID_ARGUMENT', message);
  }
  if (checksNothing(schema, resource.dialect)) {
    const named = nameOf(document) || 'the schema';
    options.onWarning?.(
      `${named} has no JSON Schema keyword at its root, so every value passes it`,
    );
  }
  const rule = new Compiler(registry, formats, options.canWait).compile(schema, resource);
  return (value) => violationsOf(rule, value);
}

export function compileJsonSchema(schema: Value, options: CompileOptions): Schema {
  const { draft } = options;
  if (draft !== undefined && !Object.hasOwn(DRAFTS, draft)) {
    const known = Object.keys(DRAFTS).join(', ');
    throw new PathspanError('INVALID_ARGUMENT', `unknown draft ${draft} (known drafts: ${known})`);
  }
  return { check: compileInDialect(schema, draft ? DRAFTS[draft] : ANY_DRAFT, options) };
}
