import { formatPath } from '@pathspan/core';
import type {
  Limits,
  Location,
  Path,
  Step,
  Trace,
  TraceOptions,
  Tracer,
  Value as Planned,
} from '@pathspan/core';
import { readPath, restOfPath } from '@pathspan/core/adapter';
import { Configuration } from '../terraform/configuration.js';
import type { Module } from '../terraform/module.js';
import { Declarations } from './configuration/declarations.js';
import { ModuleInstance } from './configuration/module-instance.js';
import { rootInputs } from './configuration/root-inputs.js';
import { Budget } from './evaluate/budget.js';
import { parseInput } from './options.js';
import type { TerraformTraceOptions } from './options.js';
import { isPlanPath, planTarget } from './plan/plan-paths.js';
import { Plan } from './plan/plan.js';
import type { Address } from './plan/plan.js';
import { AddressSearch } from './search/addresses.js';
import type { Start } from './search/addresses.js';
import type { Question, Reading } from './search/reading.js';
import { ValueSearch } from './search/values.js';
import { noTrace, toPlanTrace, toTrace, withRivals } from './to-trace.js';

const NO_PLAN = 'this is a path in a plan, and no plan was given';
const NOT_PLANNED = 'the plan does not have this value';

/**
 * Traces the values of a Terraform root module to where they are written. It runs no program. Throws
 * `UNREADABLE_INPUT` if the folder has no Terraform file, or if a variables file or the plan is
 * missing or broken.
 */
export function traceTerraform(folder: string, options: TerraformTraceOptions): Tracer {
  const tracer = new TerraformTracer(folder, options);
  return {
    warnings: tracer.warnings,
    trace: (path, options) => tracer.traces(path, options, false)[0]!,
    traceAll: (path, options) => tracer.traces(path, options, true),
  };
}

class TerraformTracer {
  /** It grows as modules are read. */
  readonly warnings: string[] = [];
  private readonly budget = new Budget();
  private readonly declarations = new Map<Module, Declarations>();
  private readonly limits: Limits;
  private readonly plan: Plan | undefined;
  private readonly root: ModuleInstance;

  constructor(folder: string, options: TerraformTraceOptions) {
    const configuration = new Configuration(folder, options);
    const { budget } = this;
    const { limits } = options.locator;
    this.limits = limits;
    this.plan = options.plan && new Plan(parseInput(options.plan, 'json', 'plan', options));
    const callee = (
      caller: Declarations,
      names: readonly string[],
      name: string,
    ): Declarations | undefined => {
      const module = configuration.callee(caller.module, names, name);
      return module && this.declare(module);
    };
    const declarations = this.declare(configuration.root);
    const inputs = rootInputs(configuration.root.folder, options, this.plan);
    this.root = new ModuleInstance(
      declarations,
      { budget, limits, callee, lastBodies: new Map() },
      inputs,
    );
    for (const variable of options.variables ?? []) {
      if ('file' in variable || declarations.block(['variable', variable.name])) continue;
      this.warnings.push(
        `${folder} declares no variable "${variable.name}", so its value is not used`,
      );
    }
  }

  /** With `wantsAll`, one trace for each match. Otherwise the first match, or the nearest. */
  traces(path: Path, options: TraceOptions | undefined, wantsAll: boolean): Trace[] {
    const { plan, budget } = this;
    const query = readPath(path);
    const nothing = (note?: string): Trace[] =>
      wantsAll ? [] : [noTrace(this.root.declarations.headers.place, restOfPath(query, 0), note)];
    const hasWildcard = query.steps.some(({ kind }) => kind === 'any' || kind === 'descend');
    if (isPlanPath(query.steps)) {
      if (!plan) return nothing(NO_PLAN);
      const locations = wantsAll ? plan.source.locateAll(path) : [plan.source.locate(path)];
      const traces = locations.flatMap((location) => this.fromPlan(plan, location) ?? []);
      if (traces.length === 0) return nothing();
      const hasChoice = query.steps.some(({ kind }) => kind === 'where' || kind === 'name');
      if (wantsAll || hasWildcard || !hasChoice) return traces;
      const others = plan.source.doubt(path)?.others ?? [];
      const rivals = others.flatMap((location) => this.fromPlan(plan, location) ?? []);
      return [withRivals(traces[0]!, rivals)];
    }
    const question = {
      query,
      budget,
      wantsAll: wantsAll || hasWildcard,
      isFromPlan: options?.fromPlan === true,
    };
    const readings = this.search(question, this.starts(question, plan));
    const complete = readings.filter(({ taken }) => taken === query.steps.length);
    if (!wantsAll) return readings[0] ? [toTrace(readings[0], question)] : nothing();
    const distinct = new Map(complete.map((reading) => [formatPath(reading.keys), reading]));
    return [...distinct.values()].map((reading) => toTrace(reading, question));
  }

  private starts(question: Question, plan: Plan | undefined): Start[] {
    const search = new AddressSearch(question, plan);
    const taken = question.query.steps[0]?.text === 'input' ? 1 : 0;
    search.inModule({ module: this.root, taken, keys: [] });
    return search.starts;
  }

  /** The readings that get furthest. */
  private search(question: Question, starts: readonly Start[]): Reading[] {
    const values = new ValueSearch(question, this.limits);
    const readings = starts.flatMap((start) => (start.isFinal ? start : values.from(start)));
    const furthest = readings.reduce((most, { taken }) => Math.max(most, taken), 0);
    return readings.filter(({ taken }) => taken === furthest);
  }

  private fromPlan(plan: Plan, { path, missing }: Location): Trace | undefined {
    const target = planTarget(plan, path);
    if (!target) return undefined;
    const { address, keys, values, isWritten = false } = target;
    const steps = [...[...address, ...keys].map(stepOf), ...readPath(missing).steps];
    const question = {
      query: { path: [], document: undefined, steps },
      budget: this.budget,
      wantsAll: false,
      isFromPlan: !isWritten,
    };
    const planned = values && plan.valueAt(values);
    const plannedAt = ({ taken }: Start): Planned | undefined => {
      if (taken === address.length) return planned;
      // The search for `output.x.value` starts at the output's block.
      return address[0] === 'output' && planned !== undefined ? { value: planned } : undefined;
    };
    const starts = this.starts(question, undefined).map((start) => ({
      ...start,
      countsStatic: isWritten,
      planned: plannedAt(start),
      doubt: start.doubt ?? target.doubt,
    }));
    const [reading] = this.search(question, starts);
    if (!reading)
      return {
        ...noTrace(this.root.declarations.headers.place, restOfPath(question.query, 0)),
        path,
      };
    // A plan leaves out a value that is not known before the apply, but never a literal.
    const isUnplanned =
      missing !== '' &&
      plan.nodeAt(path)?.kind === 'mapping' &&
      reading.taken === steps.length &&
      reading.value.kind !== 'unknown';
    return toPlanTrace(
      isUnplanned ? { ...reading, doubt: reading.doubt ?? NOT_PLANNED } : reading,
      question,
      path,
      target,
    );
  }

  private declare(module: Module): Declarations {
    let declarations = this.declarations.get(module);
    if (declarations) return declarations;
    this.declarations.set(module, (declarations = new Declarations(module)));
    for (const { file, source } of module.files) {
      const error = source.diagnostics.find(({ severity }) => severity === 'error');
      if (!error) continue;
      const { line, column } = error.range.start;
      this.warnings.push(
        `${file}:${line}:${column}: ${error.message}; what this file declares may be missed`,
      );
    }
    return declarations;
  }
}

/** A step that stands for one literal key or index, and is never joined with its neighbours. */
function stepOf(part: Address[number]): Step {
  const [kind, text] =
    typeof part === 'object'
      ? (['quoted', part.name] as const)
      : ([typeof part === 'number' ? 'index' : 'key', String(part)] as const);
  return {
    kind,
    text,
    index: typeof part === 'number' ? part : -1,
    glue: '',
    at: 0,
    whole: undefined,
  };
}
