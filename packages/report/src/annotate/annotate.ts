import type { Source } from '@pathspan/core';
import type { Annotation, Report, Warning } from '../annotation.js';
import type { Finding } from '../finding.js';
import { applyFixes } from '../fix/apply-fixes.js';
import { followEdits } from '../fix/follow-edits.js';
import { addTo } from '../group.js';
import { unplaced } from '../place/placement.js';
import type { Placement } from '../place/placement.js';
import { Placer } from '../place/placer.js';
import { Finisher } from './finisher.js';
import { inFolder } from './in-folder.js';
import { causeOf, needsTree, openFile } from './open-file.js';
import type { AnnotateOptions, Folder } from './options.js';

/** A finding on its way. `index` is its position among all findings. */
interface Job {
  readonly index: number;
  readonly finding: Finding;
  readonly placement?: Placement;
}

type PlacedJob = Required<Job>;

class Run {
  /** By the finding's index. That of a fixed finding stays empty. */
  readonly annotations: Annotation[] = [];
  readonly fixed: Finding[] = [];
  readonly warnings: Warning[] = [];
  private readonly options: AnnotateOptions;
  private readonly warned = new Set<string>();

  constructor(options: AnnotateOptions) {
    this.options = options;
  }

  /**
   * Annotates the findings about a folder, and says whether `name` is one. With fixes to write, it
   * adds them to those of their files instead, so that each file is changed once.
   */
  folder(name: string, jobs: readonly Job[], byFile: Map<string, Job[]>): boolean {
    const { files } = this.options;
    let folder: Folder | undefined;
    try {
      folder = files.folder?.(name);
    } catch (error) {
      for (const job of jobs) this.giveUp(name, job, error);
      return true;
    }
    if (!folder) return false;
    const finishers = new Map<Source, Finisher>();
    for (const job of jobs) {
      const { finding, index } = job;
      try {
        const match = folder.locate(finding.path ?? '');
        const file = files.name?.(match.file) ?? match.file;
        const placement = inFolder(finding, match);
        if (files.write) {
          addTo(byFile, file, { ...job, placement });
          continue;
        }
        if (!finishers.has(match.source)) {
          this.warnIfBroken(file, match.source);
          finishers.set(match.source, new Finisher(file, match.source, this.options));
        }
        this.annotations[index] = finishers.get(match.source)!.finish(placement);
      } catch (error) {
        this.giveUp(name, job, error);
      }
    }
    return true;
  }

  file(file: string, jobs: readonly Job[]): void {
    const parse = jobs.some(({ finding }) => needsTree(finding));
    const { source, failure } = openFile(file, parse, this.options);
    if (failure !== undefined) this.warn(file, failure);
    else if (parse) this.warnIfBroken(file, source!);

    const placer = source && new Placer(source, (message) => this.warn(file, message));
    const placed = jobs.map(({ index, finding, placement }) => {
      const isLost = !placer || (failure !== undefined && needsTree(finding));
      placement = isLost ? unplaced(finding, failure!) : (placement ?? placer.place(finding));
      return { index, finding, placement };
    });
    if (source && this.options.files.write) this.fix(file, source, placed);
    else this.finish(file, source, placed);
  }

  private fix(file: string, source: Source, jobs: readonly PlacedJob[]): void {
    const { locator, files, format } = this.options;
    let fixing;
    try {
      const placements = jobs.toSorted((a, b) => a.index - b.index).map((job) => job.placement);
      fixing = applyFixes(source, placements, (text) =>
        locator.parse(text, { filename: file, format }),
      );
      if (fixing.rounds.length > 0) files.write!(file, fixing.source.text, source);
    } catch (error) {
      const refusal = causeOf(error, file);
      const refused = jobs.map((job) =>
        job.finding.fix ? { ...job, placement: { ...job.placement, refusal } } : job,
      );
      return this.finish(file, source, refused);
    }
    const left: PlacedJob[] = [];
    for (const job of jobs) {
      const refusal = fixing.refusals.get(job.placement);
      if (job.finding.fix && refusal === undefined) this.fixed.push({ ...job.finding, file });
      else left.push({ ...job, placement: { ...followEdits(job.placement, fixing), refusal } });
    }
    this.finish(file, fixing.source, left);
  }

  private finish(file: string, source: Source | undefined, jobs: readonly PlacedJob[]): void {
    const finisher = new Finisher(file, source, this.options);
    for (const { index, placement } of jobs) {
      const annotation = (this.annotations[index] = finisher.finish(placement));
      if (source && annotation.refusal)
        this.warn(file, `cannot fix: ${causeOf(annotation.refusal, file)}`);
    }
  }

  private giveUp(name: string, job: Job, error: unknown): void {
    const [cause = ''] = causeOf(error, name).split('\n');
    this.warn(name, cause);
    this.finish(name, undefined, [{ ...job, placement: unplaced(job.finding, cause) }]);
  }

  private warnIfBroken(file: string, source: Source): void {
    const error = source.diagnostics.find(({ severity }) => severity === 'error');
    if (!error) return;
    const { line, column } = error.range.start;
    this.warn(file, `${file}:${line}:${column}: ${error.message}`);
  }

  private warn(file: string, cause: string): void {
    const message = cause.startsWith(`${file}:`) ? cause : `${file}: ${cause}`;
    if (this.warned.has(message)) return;
    this.warned.add(message);
    this.warnings.push({ file, message });
  }
}

/**
 * Finds the place of every finding, one file at a time. Whatever is wrong with a path or a file, the
 * finding is still in the report, with a note, and the cause is among the warnings.
 */
export function annotate(findings: readonly Finding[], options: AnnotateOptions): Report {
  const { files, onProgress } = options;
  const names = new Map<string, string>();
  const byFile = new Map<string, Job[]>();
  findings.forEach((finding, index) => {
    const name = names.get(finding.file) ?? files.name?.(finding.file) ?? finding.file;
    names.set(finding.file, name);
    addTo(byFile, name, { index, finding });
  });

  const run = new Run(options);
  let folders = 0;
  for (const [name, jobs] of [...byFile]) {
    const withPaths = jobs.some(
      ({ finding, placement }) => !placement && finding.path !== undefined,
    );
    if (!withPaths || !run.folder(name, jobs, byFile)) continue;
    byFile.delete(name);
    onProgress?.(++folders, byFile.size + folders);
  }
  let done = folders;
  for (const [file, jobs] of byFile) {
    run.file(file, jobs);
    onProgress?.(++done, byFile.size + folders);
  }
  return { annotations: run.annotations.filter(Boolean), fixed: run.fixed, warnings: run.warnings };
}
