import type { Span } from '@pathspan/core';
import type { Chart } from '../chart/read-chart.js';
import type { Routine } from '../record/instrumenter.js';
import type { Log } from '../record/log-format.js';
import { UNKNOWN } from './value.js';
import type { Site, Value } from './value.js';

/** What an expression needs of the replay of the file that it runs in. */
export interface Machine {
  readonly log: Log;
  /** The chart whose file is being rendered. */
  readonly chart: Chart;
  /** Replays a template, and gives its text. */
  include(name: Value['data'], argument: Value): Value;
  /** Replays a string as a template. It gives `undefined` if Helm logged nothing of that. */
  tpl(string: Value, argument: Value): Value | undefined;
}

/** One run of a routine, with its variables. */
export class Frame {
  readonly machine: Machine;
  readonly routine: Routine;
  private readonly string: Value | undefined;
  /** As in Go, a later variable hides an earlier one of its name. The dot is one of them. */
  private readonly variables: { name: string; value: Value }[] = [];

  constructor(machine: Machine, routine: Routine, string: Value | undefined, argument: Value) {
    this.machine = machine;
    this.routine = routine;
    this.string = string;
    this.declare('$', argument);
    this.declare('.', argument);
  }

  site({ start, end }: Span): Site {
    return { routine: this.routine, string: this.string, start, end };
  }

  get(name: string): Value {
    return this.variables.findLast((one) => one.name === name)?.value ?? UNKNOWN;
  }

  declare(name: string, value: Value): void {
    this.variables.push({ name, value });
  }

  assign(name: string, value: Value): void {
    const variable = this.variables.findLast((one) => one.name === name);
    if (variable) variable.value = value;
  }

  /** Runs `work`, and then forgets the variables that it declared. */
  scoped<T>(work: () => T): T {
    const { length } = this.variables;
    const result = work();
    this.variables.length = length;
    return result;
  }
}
