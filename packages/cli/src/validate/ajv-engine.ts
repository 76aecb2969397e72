// The only module that imports Ajv's code. The bundler gives it a file of its own, loaded on use.
import {
  _,
  Ajv,
  Name,
  type CodeKeywordDefinition,
  type SchemaObject,
  type ValidateFunction,
} from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';

const ENGINES = { '7': Ajv, '2019-09': Ajv2019, '2020-12': Ajv2020 };
export type Draft = keyof typeof ENGINES;

/** The count of errors so far, in the code that Ajv generates. */
const ERRORS = new Name('errors');

/** Schemas are written for many engines, and `\_` is no valid escape under JavaScript's `u` flag. */
function lenientRegExp(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return new RegExp(pattern);
  }
}

/**
 * Ajv lists the errors of a keyword's branches just before the keyword's own, and behind a `$ref`
 * their `schemaPath` does not tell which branch they are from. This adds `params.bounds`: the count
 * of errors before each branch, and after the last.
 */
function recordBranches(ajv: Ajv, keyword: string): void {
  const original = ajv.getKeyword(keyword) as CodeKeywordDefinition;
  const { message, params } = original.error!;
  const starts = new WeakMap<object, Name>();
  ajv.removeKeyword(keyword).addKeyword({
    ...original,
    error: {
      message,
      params(cxt) {
        const own = typeof params === 'function' ? params(cxt) : _`{}`;
        return _`{ ...${own}, bounds: [...${starts.get(cxt)}, ${ERRORS}] }`;
      },
    },
    code(cxt, ruleType) {
      const counts = cxt.gen.const('starts', _`[]`);
      starts.set(cxt, counts);
      const subschema = cxt.subschema.bind(cxt);
      cxt.subschema = (branch, valid) => {
        cxt.gen.code(_`${counts}.push(${ERRORS})`);
        return subschema(branch, valid);
      };
      original.code(cxt, ruleType);
    },
  });
}

/** One draft reads all files of a schema, and validation is never asynchronous. */
function forEngine(schema: SchemaObject): SchemaObject {
  return { ...schema, $schema: undefined, $async: undefined };
}

/** `load` gives the schema at an address that another refers to. */
export function compile(
  schema: SchemaObject,
  draft: Draft,
  load: (address: string) => SchemaObject,
): Promise<ValidateFunction> {
  const ajv = new ENGINES[draft]({
    allErrors: true,
    // Unknown keywords and formats are annotations, as the specification has it.
    strict: false,
    logger: false,
    ownProperties: true,
    // Otherwise 0.07 is no multiple of 0.01.
    multipleOfPrecision: 6,
    code: { regExp: Object.assign(lenientRegExp, { code: 'new RegExp' }) },
    loadSchema: (address) => Promise.resolve(forEngine(load(address))),
  });
  formats.default(ajv);
  // Draft 4's name for `$id`, which Ajv refuses outright.
  ajv.removeKeyword('id');
  for (const keyword of ['anyOf', 'oneOf', 'contains']) recordBranches(ajv, keyword);
  return ajv.compileAsync(forEngine(schema));
}
