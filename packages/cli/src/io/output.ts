import { fstatSync, writeSync } from 'node:fs';
import { retryWhileBusy } from '@pathspan/node';
import { printable, withoutCommands } from '@pathspan/report';

const STDOUT = 1;
const STDERR = 2;
const MOST_GATHERED = 1 << 14;
const ITEMS_AT_ONCE = 500;

function terminalStream(fd: number): NodeJS.WriteStream | undefined {
  // `process.stdout` loads Node's streams, a noticeable part of a short run, so look first.
  if (!fstatSync(fd).isCharacterDevice()) return undefined;
  const stream = fd === STDOUT ? process.stdout : process.stderr;
  return stream.isTTY ? stream : undefined;
}

const terminals = new Map<number, NodeJS.WriteStream | undefined>();

/** The terminal that standard output or error goes to, if it does. */
export function terminal(name: 'stdout' | 'stderr'): NodeJS.WriteStream | undefined {
  const fd = name === 'stdout' ? STDOUT : STDERR;
  if (!terminals.has(fd)) terminals.set(fd, terminalStream(fd));
  return terminals.get(fd);
}

let hasStatusLine = false;

/** Shows a line on the terminal of standard error, until the next output takes its place. */
export function showStatusLine(text: string): void {
  terminal('stderr')?.write(`\r${text}\x1b[K`);
  hasStatusLine = true;
}

export function clearStatusLine(): void {
  if (hasStatusLine) terminal('stderr')?.write('\r\x1b[K');
  hasStatusLine = false;
}

/** Writes all of it before it returns, so that a slow reader cannot make memory grow. */
function writeAll(fd: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;) {
      done += retryWhileBusy(() => writeSync(fd, bytes, done));
    }
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return false;
    throw error;
  }
}

/** Text for standard output that waits to be written together, while `gatherOutput` is on. */
let gathered: string | undefined;

/** Writes the text that was gathered. `false` means that the reader has left. */
export function flushOutput(): boolean {
  if (!gathered) return true;
  const text = gathered;
  gathered = '';
  return writeAll(STDOUT, text);
}

/** Turns the many small writes of a long job into a few large ones, unless they go to a terminal. */
export function gatherOutput(isOn: boolean): void {
  flushOutput();
  gathered = isOn ? '' : undefined;
}

/** Writes to standard output as it is. `false` means that the reader has left, as `head` does. */
export function writeOut(data: string | Uint8Array): boolean {
  const stream = terminal('stdout');
  if (!stream) {
    if (gathered === undefined || typeof data !== 'string')
      return flushOutput() && writeAll(STDOUT, data);
    gathered += data;
    return gathered.length < MOST_GATHERED || flushOutput();
  }
  clearStatusLine();
  stream.write(data);
  return true;
}

export function writeError(text: string): void {
  const stream = terminal('stderr');
  clearStatusLine();
  // Both outputs may go to one log, where a remark belongs after the results before it.
  flushOutput();
  if (stream) stream.write(text);
  else writeAll(STDERR, text);
}

/** Writes a file's data: unchanged into a pipe, with control characters made visible on a terminal. */
export function writeData(text: string): boolean {
  return writeOut(terminal('stdout') ? text.replace(/[^\t\n\r]+|\r(?!\n)/g, printable) : text);
}

/** Writes the text of each item, some at a time, so that the whole output is never held at once. */
export function writeEach<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
  write: (text: string) => boolean,
): boolean {
  for (let start = 0; start < items.length; start += ITEMS_AT_ONCE) {
    if (
      !write(
        items
          .slice(start, start + ITEMS_AT_ONCE)
          .map(textOf)
          .join(''),
      )
    )
      return false;
  }
  return true;
}

/** One line on standard error, harmless on a terminal and in a CI log. */
export function remark(text: string): void {
  writeError(`${withoutCommands(printable(text))}\n`);
}

/** A number with its noun, such as `1 file` or `2 files`. */
export function counted(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

/** The order of precedence is the flags, then NO_COLOR, then FORCE_COLOR, then the terminal. */
export function usesColor(flags: { color?: boolean | undefined }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (flags.color !== undefined) return flags.color;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return terminal('stdout') !== undefined && TERM !== 'dumb';
}
