import type { ParseResult } from '../adapter/format-adapter.js';
import { editError, PathspanError } from '../error.js';
import type { Diagnostic } from '../location.js';
import type { Query } from '../path/query.js';
import type { Path } from '../path/segments.js';
import { placed } from '../placed-error.js';
import type { Scope } from '../resolve/best-match.js';
import type { PathOptions } from '../source-api.js';
import type { LineIndex } from '../text/line-index.js';
import { carryOut, isRefusal, type Outcome } from './carry-out.js';
import { checkEach } from './check-each.js';
import { createDocument } from './create-document.js';
import { prepareJob, type Job, type Workplace } from './job.js';
import { joinAdditions } from './join-additions.js';
import type { EditPlan, EditRequest, JointPlan, Planner } from './plan.js';
import { refuseBroken } from './refusals.js';

const NO_PLAN: EditPlan = { edits: [], entries: [], warnings: [] };

type QueryReader = (path: Path, options: PathOptions) => Query;

/**
 * Takes as many items as `attempt` accepts together, preferring earlier ones. Only if all of them
 * fail together are they halved to find the culprits, which `refuse` hears of.
 */
function mostOf<Item>(
  items: readonly Item[],
  attempt: (some: readonly Item[]) => EditPlan | PathspanError,
  refuse: (item: Item, error: PathspanError) => void,
): EditPlan {
  let taken: readonly Item[] = [];
  let plan = NO_PLAN;
  const add = (some: readonly Item[]): void => {
    const result = attempt([...taken, ...some]);
    if (!(result instanceof PathspanError)) [taken, plan] = [[...taken, ...some], result];
    else if (some.length === 1) refuse(some[0]!, result);
    else {
      add(some.slice(0, some.length >> 1));
      add(some.slice(some.length >> 1));
    }
  };
  if (items.length > 0) add(items);
  return plan;
}

/** Plans the edits of one parsed source. */
export class SourcePlanner implements Planner {
  private readonly scope: Scope;
  private readonly result: ParseResult;
  private readonly lines: LineIndex;
  private readonly readQuery: QueryReader;
  private checked: Workplace | undefined;

  constructor(scope: Scope, result: ParseResult, lines: LineIndex, readQuery: QueryReader) {
    this.scope = scope;
    this.result = result;
    this.lines = lines;
    this.readQuery = readQuery;
  }

  one(request: EditRequest): EditPlan {
    const plan = this.caught(() =>
      this.isEmpty ? this.create([request]) : this.alone(this.prepare(request)),
    );
    if (plan instanceof PathspanError) throw plan;
    return plan;
  }

  each(requests: readonly EditRequest[]): (EditPlan | PathspanError)[] {
    if (this.isEmpty) return requests.map((request) => this.caught(() => this.create([request])));
    const jobs = requests.map((request) => this.caught(() => this.prepare(request)));
    const ready = jobs.filter((job): job is Job => !(job instanceof PathspanError));
    const outcomes = this.caught(() => checkEach(this.place, ready));
    return jobs.map((job) => {
      if (job instanceof PathspanError) return job;
      const outcome = outcomes instanceof PathspanError ? undefined : outcomes.get(job);
      return outcome ? this.planOf([job], outcome) : this.caught(() => this.alone(job));
    });
  }

  together(requests: readonly EditRequest[]): JointPlan {
    const refusals = new Map<number, PathspanError>();
    const jobs = new Map<number, Job>();
    for (const [index, request] of this.isEmpty ? [] : requests.entries()) {
      const job = this.caught(() => this.prepare(request));
      if (job instanceof PathspanError) refusals.set(index, job);
      else jobs.set(index, job);
    }
    const attempt = (indexes: readonly number[]): EditPlan =>
      this.isEmpty
        ? this.create(indexes.map((index) => requests[index]!))
        : this.joint(indexes.map((index) => jobs.get(index)!));
    const plan = mostOf(
      [...requests.keys()].filter((index) => !refusals.has(index)),
      (indexes) => this.caught(() => attempt(indexes)),
      (index, error) => refusals.set(index, this.blame(jobs.get(index), error)),
    );
    return { ...plan, refusals };
  }

  private get isEmpty(): boolean {
    return this.scope.documents.length === 0;
  }

  private get place(): Workplace {
    if (this.checked) return this.checked;
    const { scope, lines } = this;
    const { editor, name } = scope.layer.adapter;
    if (!editor) throw editError(`the ${name} adapter cannot edit`);
    refuseBroken(this.result);
    return (this.checked = { scope, editor, lines });
  }

  private prepare(request: EditRequest): Job {
    const query = this.readQuery(request.path, request);
    return prepareJob(this.place, query, request);
  }

  private create(requests: readonly EditRequest[]): EditPlan {
    const read = requests.map((it) => [this.readQuery(it.path, it), it] as const);
    return createDocument(this.place, read);
  }

  private alone(job: Job): EditPlan {
    try {
      return this.planOf([job], carryOut(this.scope, this.place.editor, job.spelled));
    } catch (error) {
      if (job.fallback && isRefusal(error)) return this.alone(job.fallback());
      throw error;
    }
  }

  private joint(jobs: readonly Job[]): EditPlan {
    if (jobs.length === 1) return this.alone(jobs[0]!);
    const { editor } = this.place;
    const spelled = joinAdditions(
      editor,
      jobs.flatMap((job) => job.spelled),
    );
    return this.planOf(jobs, carryOut(this.scope, editor, spelled));
  }

  /** A joint failure names the first job's place, so the job that caused it is asked on its own. */
  private blame(job: Job | undefined, joint: PathspanError): PathspanError {
    if (!job) return joint;
    const own = this.caught(() => this.alone(job));
    if (own instanceof PathspanError) return own;
    const offset = job.spelled[0]?.change.cursor.point;
    return this.withPlace(editError('this cannot be combined with an earlier edit', offset));
  }

  private planOf(jobs: readonly Job[], outcome: Outcome): EditPlan {
    const { text } = this.scope.layer;
    const warnings = [...jobs.flatMap((job) => job.warnings), ...outcome.warnings];
    return {
      edits: outcome.edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end)),
      entries: jobs.flatMap(({ entries }) => entries),
      warnings: warnings.map(({ change: { cursor }, message }): Diagnostic => {
        const range = this.lines.range(cursor.point, Math.max(cursor.point, cursor.node.end));
        return { severity: 'warning', message, range };
      }),
    };
  }

  /** Puts the file and the place before an error of ours, and throws any other on. */
  private withPlace(thrown: unknown): PathspanError {
    const { text, context } = this.scope.layer;
    const error = placed(thrown, text, context.filename, this.lines);
    if (error instanceof PathspanError) return error;
    throw error;
  }

  private caught<T>(work: () => T): T | PathspanError {
    try {
      return work();
    } catch (error) {
      return this.withPlace(error);
    }
  }
}
