import type { Annotation, Report } from '../annotation.js';
import type { Severity } from '../finding.js';
import { addTo } from '../group.js';
import { palette } from '../terminal/palette.js';
import type { Palette } from '../terminal/palette.js';
import { printable } from '../terminal/printable.js';
import { withoutCommands } from './log-safety.js';
import type { Reporter } from './reporter.js';

const NOUNS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  info: 'note',
};

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

function entry(annotation: Annotation, colors: Palette): string {
  const { finding, file, location, severity, note, refusal, excerpt } = annotation;
  const { bold, dim } = colors;
  const [title = '', ...details] = finding.message
    .trimEnd()
    .split(/\r\n|\r|\n/)
    .map(printable);
  const rule = finding.rule === undefined ? '' : `  ${dim(printable(finding.rule))}`;
  return [
    `${bold(colors[severity](`${severity}:`))} ${title}${rule}`,
    ...details.map((detail) => `  ${detail}`),
    dim(`at ${printable(file)}:${location.line}:${location.column}`),
    ...(note === undefined ? [] : [colors.warning(printable(note))]),
    ...(excerpt?.split('\n') ?? []),
    ...(refusal === undefined ? [] : [dim(`cannot fix: ${printable(refusal)}`)]),
  ]
    .map((row) => `  ${row}`)
    .join('\n');
}

function summary({ annotations, fixed }: Report, files: number, colors: Palette): string {
  const tally = (test: (annotation: Annotation) => unknown): number =>
    annotations.filter(test).length;
  const counts = (['error', 'warning', 'info'] as const).flatMap((severity) => {
    const number = tally((annotation) => annotation.severity === severity);
    return number > 0 ? [colors[severity](count(number, NOUNS[severity]))] : [];
  });
  const remarks: [number, string][] = [
    [tally(({ note }) => note), 'not placed exactly'],
    [tally(({ suggestion }) => suggestion?.whole), 'fixable with --fix'],
    [fixed.length, 'fixed'],
  ];
  return [
    colors.bold(files > 0 ? `${counts.join(', ')} in ${count(files, 'file')}` : 'No findings'),
    ...remarks.filter(([number]) => number > 0).map((remark) => remark.join(' ')),
  ].join('; ');
}

/** For people: by file and by line, with code frames and a summary. */
export const pretty: Reporter = (report, { color }) => {
  const colors = palette(color);
  const byFile = new Map<string, Annotation[]>();
  for (const annotation of report.annotations) addTo(byFile, annotation.file, annotation);
  const sections = Array.from(byFile, ([file, annotations]) => {
    annotations.sort(({ location: a }, { location: b }) => a.line - b.line || a.column - b.column);
    const entries = annotations.map((annotation) => entry(annotation, colors));
    return `${colors.bold(printable(file))}\n\n${entries.join('\n\n')}\n\n`;
  });
  return withoutCommands(`${sections.join('')}${summary(report, byFile.size, colors)}\n`);
};
