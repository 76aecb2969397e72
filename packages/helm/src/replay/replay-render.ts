import { templateNamed } from '../chart/read-chart.js';
import type { Chart } from '../chart/read-chart.js';
import type { Routine } from '../record/instrumenter.js';
import { ENTRY, LogMismatch } from '../record/log-format.js';
import type { Log } from '../record/log-format.js';
import type { Recording } from '../record/record-render.js';
import { contextsOf, givenByHelm } from './contexts.js';
import { execute } from './execute.js';
import { Frame } from './frame.js';
import type { Machine } from './frame.js';
import { asText, JoinedText } from './joined-text.js';
import type { Mapping, Value } from './value.js';

export interface Replay {
  /** The text of each template by its name. One whose log could not be followed is missing. */
  readonly outputs: ReadonlyMap<string, Value>;
  /** The strings with actions that `tpl` was given, and that were not instrumented. */
  readonly unloggedStrings: ReadonlySet<string>;
}

/** Replays the log of one rendered file. */
class FileReplay implements Machine {
  readonly log: Log;
  readonly chart: Chart;
  private readonly routines: readonly Routine[];
  private readonly unloggedStrings: Set<string>;
  /** The last string with each text that `tpl` was given, for the templates that it defines. */
  private readonly strings = new Map<string, Value>();

  constructor(log: Log, chart: Chart, routines: readonly Routine[], unloggedStrings: Set<string>) {
    this.log = log;
    this.chart = chart;
    this.routines = routines;
    this.unloggedStrings = unloggedStrings;
  }

  include(name: Value['data'], argument: Value): Value {
    const routine = this.nextRoutine();
    const isCalled =
      routine && (typeof name !== 'string' || `/${name}`.endsWith(`/${routine.name}`));
    // A blank template logs nothing.
    return isCalled ? this.run(routine, argument) : new JoinedText().toValue();
  }

  tpl(string: Value, argument: Value): Value | undefined {
    const { data } = string;
    const routine = this.nextRoutine();
    if (!routine) {
      if (typeof data === 'string') this.unloggedStrings.add(data);
      return undefined;
    }
    // The log says which text Helm ran, and the replay may differ from that in its white space.
    this.strings.set(routine.text, asText(string, routine.text));
    return this.run(routine, argument);
  }

  private nextRoutine(): Routine | undefined {
    return this.routines[this.log.peek(ENTRY) as number];
  }

  private run(routine: Routine, argument: Value): Value {
    this.log.take(ENTRY);
    const string = routine.file ? undefined : this.strings.get(routine.text);
    const output = new JoinedText();
    execute(routine.body, new Frame(this, routine, string, argument), output);
    return output.toValue();
  }
}

/** Builds the text of every rendered file again, so that each piece of it knows its origin. */
export function replayRender(top: Chart, recording: Recording): Replay {
  const contexts = contextsOf(top, recording);
  const outputs = new Map<string, Value>();
  const unloggedStrings = new Set<string>();
  for (const [name, log] of recording.logs) {
    const { chart, path } = templateNamed(top, name);
    const context = contexts.get(chart)!;
    const BasePath = `${name.slice(0, -path.length)}templates`;
    (context.data as Mapping).set('Template', givenByHelm({ Name: name, BasePath }));
    try {
      const replay = new FileReplay(log, chart, recording.routines, unloggedStrings);
      const output = replay.include(name, context);
      if (log.isFinished) outputs.set(name, output);
    } catch (error) {
      // A `RangeError` comes of templates that include each other more deeply than the stack allows.
      if (!(error instanceof LogMismatch || error instanceof RangeError)) throw error;
    }
  }
  return { outputs, unloggedStrings };
}
