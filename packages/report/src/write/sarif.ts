import type { Range } from '@pathspan/core';
import type { Annotation, Suggestion } from '../annotation.js';
import { fingerprints } from './fingerprints.js';
import { safeJson } from './log-safety.js';
import { DEFAULT_RULE, fullMessage, ruleUrl } from './reporter.js';
import type { Reporter } from './reporter.js';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

/**
 * In SARIF's plain text, `{0}` is a placeholder and `[a](b)` a link. Brackets are escaped only where
 * they could make one, since viewers differ on an escape outside a link.
 */
function message(text: string): { text: string } {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') || 'No message was given.' };
}

function artifact(file: string): { uri: string } {
  // Half a surrogate pair has no encoding.
  const steps = file.replace(/\p{Cs}/gu, '\ufffd').split('/');
  const path = steps.map(encodeURIComponent).join('/');
  return { uri: file.startsWith('/') ? `file://${path}` : path };
}

function region({ start, end }: Range): object {
  return {
    startLine: start.line,
    startColumn: start.column,
    endLine: end.line,
    endColumn: end.column,
  };
}

function location(file: string, range: Range): object {
  return { physicalLocation: { artifactLocation: artifact(file), region: region(range) } };
}

function fix(file: string, { description, edits }: Suggestion): object {
  const replacements = edits.map((edit) => ({
    deletedRegion: {
      ...region(edit),
      charOffset: edit.start.offset,
      charLength: edit.end.offset - edit.start.offset,
    },
    insertedContent: { text: edit.text },
  }));
  return {
    description: message(description),
    artifactChanges: [{ artifactLocation: artifact(file), replacements }],
  };
}

/** A rule is described by its first finding. Most tools give no more than the rule's name. */
function rule(id: string, annotation: Annotation): object {
  const description = annotation.finding.description ?? `Findings of the rule ${id}`;
  return {
    id,
    shortDescription: message(description.split('\n', 1)[0]!),
    fullDescription: message(description),
    help: message(description),
    helpUri: ruleUrl(annotation),
  };
}

function result(annotation: Annotation): object {
  const { file, via, suggestion } = annotation;
  const related = via.map((alias, index) => ({
    id: index + 1,
    ...location(file, alias),
    message: message('The value is used through this alias.'),
  }));
  return {
    level: LEVELS[annotation.severity],
    message: message(fullMessage(annotation)),
    locations: [location(file, annotation.region)],
    relatedLocations: related.length > 0 ? related : undefined,
    fixes: suggestion?.whole && [fix(file, suggestion)],
    properties: { match: annotation.location.match },
  };
}

/** SARIF 2.1.0. */
export const sarif: Reporter = ({ annotations, warnings }, { version }) => {
  const prints = fingerprints(annotations);
  const rules: object[] = [];
  const indexes = new Map<string, number>();
  const results = annotations.map((annotation, index) => {
    const ruleId = annotation.finding.rule ?? DEFAULT_RULE;
    if (!indexes.has(ruleId)) indexes.set(ruleId, rules.push(rule(ruleId, annotation)) - 1);
    return {
      ruleId,
      ruleIndex: indexes.get(ruleId),
      ...result(annotation),
      partialFingerprints: { 'pathspan/v1': prints[index] },
    };
  });
  const toolExecutionNotifications = warnings.map((warning) => ({
    level: 'warning',
    message: message(warning.message),
  }));
  const run = {
    tool: { driver: { name: 'pathspan', version, rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    results,
  };
  return safeJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
};
