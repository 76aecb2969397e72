import { PathspanError, type Diagnostic, type Node, type Source } from '@pathspan/core';
import { readFindings, type Finding } from '@pathspan/report';
import { CommandError, describeError } from '../failure.js';
import type { Schema } from './schema.js';

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  syntax: 'The file must be well formed',
  'duplicate-key': 'A key should stand only once in its mapping',
};

function ofDiagnostic(file: string, diagnostic: Diagnostic, document: number): Finding {
  const { severity, message, range, code: rule = 'syntax' } = diagnostic;
  return { file, message, severity, rule, range, document, description: DESCRIPTIONS[rule] };
}

/** What stands between two `---` with nothing else; a written `null` is a value. */
function isEmpty(root: Node): boolean {
  return root.kind === 'scalar' && root.value === null && root.start === root.end;
}

/** The document of each diagnostic: the last that starts on its line or above. */
function documentsOf(source: Source): number[] {
  const { documents } = source;
  let document = 0;
  return source.diagnostics.map(({ range }) => {
    while (
      document + 1 < documents.length &&
      source.positionAt(documents[document + 1]!.start).line <= range.start.line
    ) {
      document++;
    }
    return document;
  });
}

function violations(file: string, source: Source, schema: Schema, document: number): Finding[] {
  try {
    const errors = schema.check(source.get([], { document }) ?? null);
    return readFindings(errors, { from: 'ajv', file }).map((finding) => ({ ...finding, document }));
  } catch (error) {
    if (error instanceof PathspanError) throw error;
    throw new CommandError(`${file}: the schema cannot be applied: ${describeError(error)}`);
  }
}

/** A file's diagnostics, and the violations in each document that could be read whole. */
export function findingsOf(file: string, source: Source, schema: Schema | undefined): Finding[] {
  const owners = documentsOf(source);
  const faults = source.diagnostics.map((one, index) => ofDiagnostic(file, one, owners[index]!));
  if (!schema) return faults;
  const broken = new Set(
    faults.filter(({ severity }) => severity === 'error').map(({ document }) => document),
  );
  return faults.concat(
    source.documents.flatMap((root, document) =>
      isEmpty(root) || broken.has(document) ? [] : violations(file, source, schema, document),
    ),
  );
}
