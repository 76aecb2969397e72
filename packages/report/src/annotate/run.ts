import type { Source } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import type { Annotation, Report, Warning } from '../annotation.js';
import type { Finding } from '../finding.js';
import { planFixes } from '../fix/plan-fix.js';
import { addTo } from '../group.js';
import { unplaced } from '../place/placement.js';
import type { Placement } from '../place/placement.js';
import { Finisher } from './finisher.js';
import { causeOf } from './open-file.js';
import type { AnnotateOptions } from './options.js';

const NOT_WHILE_TRACING =
  'fixes are not applied while tracing, because one line of a source may make many values';

/** A finding on its way. */
export interface Job {
  /** Its position among all findings. */
  readonly index: number;
  readonly finding: Finding;
  /** Its place, if a folder has already led to it. */
  readonly placement?: Placement;
  /** The file as the folder or the tracer named it, if that is not the finding's own `file`. */
  readonly spelling?: string;
}

export type PlacedJob = Job & { readonly placement: Placement };

/** What one call of `annotate` has to do, and has found so far. */
export class Run {
  readonly options: AnnotateOptions;
  /** The jobs that wait for a file or a folder, by its name. */
  readonly waiting = new Map<string, Job[]>();
  readonly fixed: Finding[] = [];
  /** By the finding's index. That of a fixed finding stays empty. */
  private readonly annotations: Annotation[] = [];
  private readonly warnings = new Map<string, Warning>();
  private readonly names = new Map<string, string>();

  constructor(options: AnnotateOptions) {
    this.options = options;
  }

  /** The one name for all spellings of a file. */
  nameOf(file: string): string {
    if (!this.names.has(file)) this.names.set(file, this.options.files.name?.(file) ?? file);
    return this.names.get(file)!;
  }

  queue(job: Job): void {
    addTo(this.waiting, this.nameOf(job.spelling ?? job.finding.file), job);
  }

  /** The same place, with a refusal if no fix is allowed in its file. */
  guarded(file: string, { placement, finding, spelling }: PlacedJob): Placement {
    if (!finding.fix || placement.refusal !== undefined) return placement;
    const { tracer, valuesTracer, files } = this.options;
    const refusal =
      tracer || valuesTracer
        ? NOT_WHILE_TRACING
        : files.refuseFixes?.(file, spelling ?? finding.file);
    return refusal === undefined ? placement : { ...placement, refusal };
  }

  keep(index: number, annotation: Annotation): void {
    this.annotations[index] = annotation;
  }

  /** Annotates jobs of one file. Their fixes are planned together, which is faster than singly. */
  finish(file: string, source: Source | undefined, jobs: readonly PlacedJob[]): void {
    const placements = jobs.map((job) => this.guarded(file, job));
    const suggests = this.options.suggestions !== false;
    const plans = suggests && source ? planFixes(source, placements) : undefined;
    const finisher = new Finisher(file, source, this.options);
    placements.forEach((placement, at) => {
      checkMemory();
      const isLost = suggests && !source && placement.finding.fix !== undefined;
      const plan = isLost ? 'the file cannot be read' : plans?.get(placement);
      const annotation = finisher.finish(placement, plan);
      this.keep(jobs[at]!.index, annotation);
      const { refusal } = annotation;
      if (source && refusal) this.warn(file, `cannot fix: ${causeOf(refusal, file)}`);
    });
  }

  /** Reports a finding at `name` as a whole, because `error` kept it from its place. */
  giveUp(name: string, job: Job, error: unknown): void {
    const [cause = ''] = causeOf(error, name).split('\n');
    this.warn(name, cause);
    this.finish(name, undefined, [{ ...job, placement: unplaced(job.finding, cause) }]);
  }

  warnIfBroken(file: string, source: Source): void {
    const error = source.diagnostics.find(({ severity }) => severity === 'error');
    if (!error) return;
    const { line, column } = error.range.start;
    this.warn(file, `${file}:${line}:${column}: ${error.message}`);
  }

  warn(file: string, cause: string): void {
    const message = file === '' || cause.startsWith(`${file}:`) ? cause : `${file}: ${cause}`;
    if (!this.warnings.has(message)) this.warnings.set(message, { file, message });
  }

  report(): Report {
    const annotations = this.annotations.filter(Boolean);
    return { annotations, fixed: this.fixed, warnings: [...this.warnings.values()] };
  }
}
