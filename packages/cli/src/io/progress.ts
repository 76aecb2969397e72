import { printable } from '@pathspan/report';
import { terminal } from './output.js';

/** Milliseconds between redraws; a job shorter than this shows no line at all. */
const INTERVAL = 200;

export interface Progress {
  /** `describe` is called only when the line is redrawn. */
  update(describe: () => string): void;
  /** Takes the line away; call it before printing anything else. */
  clear(): void;
}

/** A line on standard error that redraws itself, if that is a terminal. */
export function createProgress(): Progress {
  const stream = process.env.TERM === 'dumb' ? undefined : terminal('stderr');
  let drawnAt = Date.now();
  let visible = false;
  return {
    update(describe) {
      if (!stream || Date.now() - drawnAt < INTERVAL) return;
      drawnAt = Date.now();
      visible = true;
      stream.write(`\r${printable(describe()).slice(0, (stream.columns || 80) - 1)}\x1b[K`);
    },
    clear() {
      if (visible) stream?.write('\r\x1b[K');
      visible = false;
    },
  };
}
