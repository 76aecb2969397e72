import { PathspanError } from '@pathspan/core';
import type { Diagnostic, Node, PathKey, Source, Value } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import type { Finding } from '@pathspan/report';
import { listItems } from '../kubernetes/definitions.js';
import { toPointer } from '../references/addresses.js';
import type { Schema, Violation } from '../schema.js';

export interface ValidateOptions {
  /** One schema, or a function that chooses one for each document. Without it only syntax is checked. */
  readonly schema?: Schema | ((document: number) => Schema | undefined) | undefined;
  /** The `file` of the findings. The default is the source's file name. */
  readonly file?: string | undefined;
}

/** Empty documents are not counted. The items of a Kubernetes `List` count if they are checked singly. */
export interface Validation {
  readonly findings: Finding[];
  /** How many documents a schema was applied to. */
  readonly checked: number;
  /** How many were well formed, but had no schema. */
  readonly withoutSchema: number;
  /** How many had a syntax error, so that no schema was applied to their incomplete values. */
  readonly broken: number;
}

const DESCRIPTIONS = new Map([
  ['syntax', 'The file must be well formed'],
  ['duplicate-key', 'A key should stand only once in its mapping'],
  ['template', 'A template can be checked in full only once it is rendered'],
  ['no-document', 'A file that is checked against a schema should have a document'],
  ['no-schema', 'A schema should apply to the file'],
  ['unknown-field', 'A custom resource should have only the fields of its definition'],
]);

/** What stands between two `---` with nothing else; a written `null` is a value. */
function isEmpty(root: Node): boolean {
  return root.kind === 'scalar' && root.value === null && root.start === root.end;
}

/** The source's diagnostics, and a warning for a template that has none to say so. */
function diagnosticsOf(source: Source): Diagnostic[] {
  const { diagnostics, templateActions: [action] = [] } = source;
  if (!action || diagnostics.some(({ code }) => code === 'template')) return diagnostics;
  const warning: Diagnostic = {
    severity: 'warning',
    code: 'template',
    message:
      'this was read as a template, so what it renders to is not checked; if it is none, quote the value',
    range: { start: source.positionAt(action.start), end: source.positionAt(action.end) },
  };
  return [...diagnostics, warning].sort((a, b) => a.range.start.offset - b.range.start.offset);
}

/** A diagnostic belongs to the last document that starts on its line or above. */
function syntaxFindings(source: Source, file: string): Finding[] {
  const { documents } = source;
  let document = 0;
  return diagnosticsOf(source).map(({ severity, message, range, code: rule = 'syntax' }) => {
    checkMemory();
    while (
      document + 1 < documents.length &&
      source.positionAt(documents[document + 1]!.start).line <= range.start.line
    ) {
      document++;
    }
    return { file, message, severity, rule, range, document, description: DESCRIPTIONS.get(rule) };
  });
}

/** A value that a schema may be about, and its verdict. */
interface Outcome {
  readonly path: readonly PathKey[];
  readonly violations: readonly Violation[] | undefined;
}

function outcomesOf(value: Value, schema: Schema, file: string): Outcome[] {
  const check = (one: Value): Violation[] | undefined => {
    try {
      return schema.check(one);
    } catch (error) {
      if (!(error instanceof PathspanError) || error.code !== 'INVALID_ARGUMENT' || !file)
        throw error;
      throw new PathspanError(error.code, `${file}: ${error.message}`);
    }
  };
  const violations = check(value);
  const items = violations ? undefined : listItems(value);
  if (!items?.length) return [{ path: [], violations }];
  return items.map((item, index) => ({ path: ['items', index], violations: check(item) }));
}

function findingOf(violation: Violation, file: string, document: number, from: Outcome): Finding {
  const { message, rule, severity } = violation;
  const path = toPointer([...from.path, ...violation.path]);
  const description = DESCRIPTIONS.get(rule) ?? `The value must pass the schema's "${rule}"`;
  return {
    file,
    path,
    message,
    rule,
    description,
    document,
    ...(severity === 'error' ? {} : { severity }),
  };
}

function uncheckedFile(file: string, documents: number): Finding {
  const rule = documents === 0 ? 'no-document' : 'no-schema';
  const which = documents === 1 ? 'its document' : `any of its ${documents} documents`;
  const message =
    documents === 0
      ? 'the file has no document, so nothing was checked against a schema'
      : `only the syntax of this file was checked: no schema applies to ${which}`;
  return { file, message, rule, severity: 'warning', description: DESCRIPTIONS.get(rule) };
}

/** A file's syntax errors and warnings, and the violations in each document that was read whole. */
export function validateSource(source: Source, options: ValidateOptions = {}): Validation {
  const { schema: given, file = source.filename ?? '' } = options;
  const findings = syntaxFindings(source, file);
  const damaged = new Set(
    findings.filter(({ severity }) => severity === 'error').map(({ document }) => document),
  );
  let [checked, withoutSchema] = [0, 0];
  for (const [document, root] of source.documents.entries()) {
    if (damaged.has(document) || isEmpty(root)) continue;
    const schema = typeof given === 'function' ? given(document) : given;
    if (!schema) {
      withoutSchema++;
      continue;
    }
    for (const outcome of outcomesOf(source.get([], { document }) ?? null, schema, file)) {
      if (outcome.violations) checked++;
      else withoutSchema++;
      for (const violation of outcome.violations ?? []) {
        checkMemory();
        findings.push(findingOf(violation, file, document, outcome));
      }
    }
  }
  if (given && checked === 0 && damaged.size === 0)
    findings.push(uncheckedFile(file, withoutSchema));
  return { findings, checked, withoutSchema, broken: damaged.size };
}
