import { fingerprints } from './fingerprints.js';
import { safeJson } from './log-safety.js';
import { DEFAULT_RULE, fullMessage } from './reporter.js';
import type { Reporter } from './reporter.js';

const SEVERITIES = { error: 'major', warning: 'minor', info: 'info' } as const;

/** A GitLab Code Quality report. */
export const gitlab: Reporter = ({ annotations }) => {
  const prints = fingerprints(annotations);
  return safeJson(
    annotations.map((annotation, index) => ({
      description: fullMessage(annotation),
      check_name: annotation.finding.rule ?? DEFAULT_RULE,
      fingerprint: prints[index],
      severity: SEVERITIES[annotation.severity],
      location: { path: annotation.file, lines: { begin: annotation.location.line } },
    })),
  );
};
