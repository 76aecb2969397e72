import type { Annotation, Region } from '../annotation.js';
import { safeJson } from './log-safety.js';
import { fullMessage, relatedPlaces, ruleUrl } from './reporter.js';
import type { Reporter } from './reporter.js';

function range({ start, end }: Region): object {
  return {
    start: { line: start.line, column: start.byteColumn },
    end: { line: end.line, column: end.byteColumn },
  };
}

function diagnostic(annotation: Annotation): object {
  const { finding, file: path, severity, region, suggestion } = annotation;
  const related = relatedPlaces(annotation).map((place) => ({
    message: place.message,
    location: { path: place.file, range: range(place.region) },
  }));
  // Each suggestion is accepted on its own, so a fix must be a single one.
  const fix = suggestion?.whole;
  return {
    message: fullMessage(annotation),
    location: { path, range: range(region) },
    severity: severity.toUpperCase(),
    code:
      finding.rule === undefined ? undefined : { value: finding.rule, url: ruleUrl(annotation) },
    suggestions: fix && [{ range: range(fix), text: fix.text }],
    related_locations: related.length > 0 ? related : undefined,
  };
}

/** The Reviewdog Diagnostic Format. */
export const rdjson: Reporter = ({ annotations }) =>
  safeJson({ source: { name: 'pathspan' }, diagnostics: annotations.map(diagnostic) });
