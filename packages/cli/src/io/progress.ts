import { printable } from '@pathspan/report';
import { clearStatusLine, showStatusLine, terminal } from './output.js';

/** Milliseconds between redraws; a job shorter than this shows no line at all. */
const INTERVAL = 200;

export interface Progress {
  /** `describe` is called only when the line is redrawn. */
  update(describe: () => string): void;
  /** Takes the line away at the end of the job. Any other output does so too. */
  clear(): void;
}

/** A line on standard error that redraws itself, if that is a terminal. */
export function createProgress(): Progress {
  const stream = process.env.TERM === 'dumb' ? undefined : terminal('stderr');
  let drawnAt = Date.now();
  return {
    update(describe) {
      if (!stream || Date.now() - drawnAt < INTERVAL) return;
      drawnAt = Date.now();
      showStatusLine(printable(describe()).slice(0, (stream.columns || 80) - 1));
    },
    clear: clearStatusLine,
  };
}
