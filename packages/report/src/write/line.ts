import { printable } from '../terminal/printable.js';
import { withoutCommands } from './log-safety.js';
import { fullMessage } from './reporter.js';
import type { Reporter } from './reporter.js';

/** As compilers print it, for editors and `grep`. */
export const line: Reporter = ({ annotations }) =>
  withoutCommands(
    annotations
      .map((annotation) => {
        const { file, location, severity } = annotation;
        const place = `${file}:${location.line}:${location.column}`;
        return `${printable(`${place}: ${severity}: ${fullMessage(annotation)}`)}\n`;
      })
      .join(''),
  );
