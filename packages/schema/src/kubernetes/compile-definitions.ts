import { isValueObject, PathspanError } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import { KUBERNETES } from '../references/drafts.js';
import { compileInDialect } from '../schema.js';
import type { CompileOptions, Schema, Violation } from '../schema.js';
import { admit } from './admit.js';
import { definitionsIn } from './definitions.js';
import type { Definition } from './definitions.js';

type CheckResource = (resource: Value) => Violation[];

function checkerOf(
  { apiVersion, kind, schema }: Definition,
  options: CompileOptions,
): CheckResource {
  let check: CheckResource | undefined;
  return (resource) => {
    // A bundle has many large definitions, and a run mostly needs few of them.
    check ??= compileInDialect(schema, KUBERNETES, {
      name: `the definition of ${kind} (${apiVersion})`,
      formats: options.formats,
    });
    const unknown: Violation[] = [];
    const admitted = admit(resource, schema, (path, message) =>
      unknown.push({ path, message, rule: 'unknown-field', severity: 'warning' }),
    );
    return [...check(admitted), ...unknown];
  };
}

/**
 * One schema for all the custom resource definitions among some documents. It applies to the
 * resources of their kinds and versions. Of two definitions of the same, the later counts.
 */
export function compileDefinitions(
  documents: readonly Value[],
  options: CompileOptions = {},
): Schema {
  const checkers = new Map(
    documents
      .flatMap(definitionsIn)
      .map((one) => [`${one.apiVersion} ${one.kind}`, checkerOf(one, options)]),
  );
  if (checkers.size === 0) {
    const message = 'there is no custom resource definition with a group, a kind and a version';
    throw new PathspanError('INVALID_ARGUMENT', message);
  }
  return {
    check(value) {
      const { apiVersion, kind } = isValueObject(value) ? value : {};
      if (typeof apiVersion !== 'string' || typeof kind !== 'string') return undefined;
      return checkers.get(`${apiVersion} ${kind}`)?.(value);
    },
  };
}
