import type { Annotation } from '../annotation.js';
import { printable } from '../terminal/printable.js';
import { fullMessage } from './reporter.js';
import type { Reporter } from './reporter.js';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' } as const;

/** The runner decodes the escapes, and prints the text in its log, which takes colours. */
function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent).split('\t').map(printable).join('\t');
}

function command(annotation: Annotation): string {
  const { finding, file, severity, region } = annotation;
  const properties = Object.entries({
    file,
    line: region.start.line,
    col: region.start.column,
    endLine: region.end.line,
    endColumn: region.end.column,
    ...(finding.rule !== undefined && { title: finding.rule }),
  }).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  const message = escaped(fullMessage(annotation), /[%\r\n]/g);
  return `::${COMMANDS[severity]} ${properties.join(',')}::${message}\n`;
}

/** Workflow commands of GitHub Actions. */
export const github: Reporter = ({ annotations }) => annotations.map(command).join('');
