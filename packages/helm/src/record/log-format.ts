// How an instrumented template writes its log, and how the log is read.
//
// The log is a Go map, which a template passes to the templates that it calls in place of their
// argument. An event is an entry whose key is "NUMBER OFFSET": its place in the order of events, and
// the offset in the template of the code that it is about.

/** The variable that holds the log. */
export const LOG = '$ps_log';
/** The key under which the log carries a template's true argument. It also tells a log from data. */
export const ARGUMENT = 'pathspanArgument';
/** The offset of the event with which a template starts. The event holds the template's number. */
export const ENTRY = -1;

/**
 * What an event holds of a value: its JSON, its text as it is printed, or whether it is false.
 * Each is the name of a function in Helm's templates.
 */
export type Aspect = 'toJson' | 'print' | 'not';

const key = (offset: number): string => `(cat (len ${LOG}) ${offset})`;

/** An operand with the value of `operand`, which adds an aspect of that value to the log. */
export function logged(operand: string, offset: number, aspect: Aspect): string {
  return `((set (set ${LOG} "v" ${operand}) ${key(offset)} (${aspect} ${LOG}.v)).v)`;
}

/** An action that adds a constant to the log. */
export function logAction(offset: number, constant: number | boolean): string {
  return `{{$ps_ := set ${LOG} ${key(offset)} ${constant}}}`;
}

/** An operand that passes `operand` to a template together with the log. */
export function withLog(operand: string): string {
  return `(set ${LOG} "${ARGUMENT}" ${operand})`;
}

/** An action that prints the log. Only what the key "v" or `ARGUMENT` holds may be large. */
export const PRINT_LOG = `{{omit ${LOG} "v" "${ARGUMENT}"|toJson|b64enc}}`;

/**
 * A template prints nil as "<no value>", which Helm removes at the very end. The replay leaves it
 * out from the start, and so it must also go from what a function made of such a text.
 */
const NIL_IN_JSON = String.raw`\u003cno value\u003e`;

/** The log does not fit the template that is being replayed. */
export class LogMismatch extends Error {}

/** The events of one rendered file, in order. */
export class Log {
  private readonly events: { offset: number; value: unknown }[];
  private next = 0;

  constructor(entries: Readonly<Record<string, unknown>>) {
    const numbered: Log['events'] = [];
    for (const [name, value] of Object.entries(entries)) {
      const blank = name.indexOf(' ');
      if (blank > 0) numbered[parseInt(name)] = { offset: Number(name.slice(blank)), value };
    }
    // The map's other keys leave gaps in the numbers.
    this.events = numbered.filter(Boolean);
  }

  get isFinished(): boolean {
    return this.next === this.events.length;
  }

  /** The value of the next event if it is about `offset`, without moving on. */
  peek(offset: number): unknown {
    const event = this.events[this.next];
    return event?.offset === offset ? event.value : undefined;
  }

  take(offset: number): unknown {
    const value = this.peek(offset);
    if (value === undefined) throw new LogMismatch();
    this.next++;
    return value;
  }

  /** A value that was logged as JSON; `undefined` if Helm could not write it so. */
  takeJson(offset: number): unknown {
    const json = this.take(offset);
    if (typeof json !== 'string') throw new LogMismatch();
    return json === '' ? undefined : JSON.parse(json.replaceAll(NIL_IN_JSON, ''));
  }

  takeTruth(offset: number): boolean {
    return this.take(offset) === false;
  }
}
