import type { Source } from '@pathspan/core';
import { annotate, readFindings } from '@pathspan/report';
import type { Annotation, Finding } from '@pathspan/report';
import { badge, byId, counted, element, fill, list, placeButton, type Child } from './dom.js';
import type { Editor } from './editor.js';
import { explain, locator } from './locator.js';
import type { Mark } from './marks.js';

/** Stands for the text in findings that name no file, while the text has no name either. */
const UNNAMED = 'the text';

/** The file that the user said the text is. It holds while the findings name that file. */
let chosen: string | undefined;

export function chooseSubject(file: string | undefined): void {
  chosen = file;
}

function baseName(file: string): string {
  return file.replace(/^.*[\\/]/s, '');
}

/** Findings may be about many files, and the page holds one. Returns which, and offers the others. */
function subjectOf(findings: readonly Finding[], own: string): string {
  const files = [...new Set(findings.map(({ file }) => file))];
  const subject =
    files.find((file) => file === chosen) ??
    files.find((file) => baseName(file) === own) ??
    files[0] ??
    own;
  byId('subject').replaceChildren(
    ...files.map((file) => new Option(file, file, false, file === subject)),
  );
  byId('subject-field').hidden = files.length < 2;
  return subject;
}

function markOf({ region, severity, finding, note }: Annotation): Mark {
  const text = `${severity}: ${finding.message}${note ? ` (${note})` : ''}`;
  return { range: region, className: `fault ${severity}`, note: { text, tone: severity } };
}

function row(
  { region, severity, finding, note, via, suggestion, refusal }: Annotation,
  editor: Editor,
): Child[] {
  const remarks = [
    finding.rule,
    note,
    via.length > 0 &&
      `reached from ${via.map(({ start }) => `${start.line}:${start.column}`).join(', ')}`,
    suggestion && `fix: ${suggestion.description}`,
    refusal && `cannot fix: ${refusal}`,
  ];
  return [
    placeButton(region.start, editor.goTo),
    badge(severity, severity),
    element(
      'span',
      '',
      finding.message,
      ...remarks.map((remark) => remark && element('span', 'quiet', remark)),
    ),
  ];
}

function place(
  source: Source,
  input: string,
): { annotations: readonly Annotation[]; tally: Child[] } {
  const own = source.filename ?? UNNAMED;
  const findings = readFindings(input, { file: own, locator });
  const subject = subjectOf(findings, own);
  const { annotations, warnings } = annotate(
    findings.filter(({ file }) => file === subject),
    { locator, files: { read: () => source }, frames: false, lineHashes: false },
  );
  const rest = findings.length - annotations.length;
  const summary =
    counted(annotations.length, 'finding') + (rest > 0 ? `, and ${rest} about other files` : '');
  const assumed = `These findings are about ${subject}. Their places hold only if the text is that file.`;
  return {
    annotations,
    tally: [
      element('p', '', summary),
      baseName(subject) !== own && element('p', 'warning', assumed),
      list(warnings, ({ message }) => [element('p', 'warning', message)]),
    ],
  };
}

/** Reads the pasted findings, lists them, and shows each below its line. */
export function showFindings(source: Source | undefined, editor: Editor): void {
  const input = byId<HTMLTextAreaElement>('findings').value;
  let annotations: readonly Annotation[] = [];
  let tally: Child[] = [];
  if (!source || input.trim() === '') subjectOf([], UNNAMED);
  else {
    try {
      ({ annotations, tally } = place(source, input));
    } catch (error) {
      subjectOf([], UNNAMED);
      tally = [element('p', 'error', explain(error))];
    }
  }
  fill(byId('tally'), ...tally);
  fill(
    byId('placed'),
    list(annotations, (annotation) => row(annotation, editor)),
  );
  editor.mark('findings', annotations.map(markOf));
}
