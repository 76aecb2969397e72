import type { Range } from '@pathspan/core';
import type { Annotation, Suggestion } from '../annotation.js';
import { addTo } from '../group.js';
import { fingerprints } from './fingerprints.js';
import { safeJson } from './log-safety.js';
import { DEFAULT_RULE, fullMessage, relatedPlaces, ruleUrl } from './reporter.js';
import type { Reporter } from './reporter.js';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
/** GitHub refuses a run that has more. */
const MOST_RESULTS = 25_000;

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

/**
 * A rule is described by its first finding, and scored by its worst. Most tools give no more than
 * the rule's name.
 */
function rule(id: string, annotations: readonly Annotation[]): object {
  const annotation = annotations[0]!;
  const score = annotations.reduce(
    (worst, { finding }) => Math.max(worst, finding.securitySeverity ?? 0),
    0,
  );
  const description = annotation.finding.description ?? `Findings of the rule ${id}`;
  return {
    id,
    shortDescription: message(description.split('\n', 1)[0]!),
    fullDescription: message(description),
    help: message(description),
    helpUri: ruleUrl(annotation),
    // GitHub reads the score only of a rule that has this tag.
    properties:
      score > 0 ? { tags: ['security'], 'security-severity': score.toFixed(1) } : undefined,
  };
}

function result(annotation: Annotation): object {
  const { file, suggestion } = annotation;
  const related = relatedPlaces(annotation).map((place, index) => ({
    id: index + 1,
    ...location(place.file, place.region),
    message: message(place.message),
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
export const sarif: Reporter = ({ annotations, warnings }, { version, failed, onWarning }) => {
  const prints = fingerprints(annotations);
  const ruleOf = ({ finding }: Annotation): string => finding.rule ?? DEFAULT_RULE;
  const byRule = new Map<string, Annotation[]>();
  for (const annotation of annotations) addTo(byRule, ruleOf(annotation), annotation);
  const rules = Array.from(byRule, ([id, own]) => rule(id, own));
  const indexes = new Map(Array.from(byRule.keys(), (id, index) => [id, index]));
  const results = annotations.map((annotation, index) => ({
    ruleId: ruleOf(annotation),
    ruleIndex: indexes.get(ruleOf(annotation)),
    ...result(annotation),
    partialFingerprints: {
      'pathspan/v1': prints[index],
      primaryLocationLineHash: annotation.lineHash,
    },
  }));

  const remarks = warnings.map((warning) => warning.message);
  if (results.length > MOST_RESULTS) {
    const [has, most] = [results.length, MOST_RESULTS].map((count) =>
      count.toLocaleString('en-US'),
    );
    const excess = `the SARIF has ${has} results, and GitHub refuses more than ${most}`;
    remarks.push(excess);
    onWarning?.(excess);
  }
  const toolExecutionNotifications = remarks.map((remark) => ({
    level: 'warning',
    message: message(remark),
  }));
  const run = {
    tool: { driver: { name: 'pathspan', version, rules } },
    invocations: [{ executionSuccessful: !failed, toolExecutionNotifications }],
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    results,
  };
  return safeJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
};
