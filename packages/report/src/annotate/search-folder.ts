import type { Source } from '@pathspan/core';
import type { Annotation } from '../annotation.js';
import { UNTOLD } from '../finding.js';
import { addTo } from '../group.js';
import { listPlaces, PLACES_NAMED } from '../place/describe-doubt.js';
import { identityOf, Lookup } from '../place/lookup.js';
import type { Found } from '../place/lookup.js';
import { inDoubt, noteOf, unplaced } from '../place/placement.js';
import { placementOf } from '../place/placer.js';
import { describeResource, fitness } from '../place/resources.js';
import { Finisher } from './finisher.js';
import { causeOf, openFile } from './open-file.js';
import type { Job, PlacedJob, Run } from './run.js';

/** Above any `fitness`, so that a match of the path counts for more. */
const PATH_FITS = 10;

/** The file that is being searched. */
interface Searched {
  readonly file: string;
  /** Its name as the folder's list gave it. */
  readonly spelling: string;
  readonly source: Source;
  readonly lookup: Lookup;
  readonly finisher: Finisher;
}

/** The objects that fit one distinct finding best, among the files that were read so far. */
class Candidates {
  /** The jobs that say the same. Each is about the next of the objects that fit. */
  readonly jobs: Job[] = [];
  private rank = 0;
  private count = 0;
  private places: string[] = [];
  /** For each job. One that has a fix waits for its file, which then needs reading again. */
  private answers: (Annotation | PlacedJob)[] = [];
  /** Whether the answers so far are exact, and how many objects have given one. */
  private isExact = false;
  private taken = 0;

  consider(searched: Searched): void {
    const { file, lookup } = searched;
    const { finding } = this.jobs[0]!;
    const resource = finding.resource!;
    for (const declared of lookup.resources.find(resource)) {
      const found = lookup.below(finding, declared);
      const isExact = found.location.match === 'exact';
      const rank =
        fitness(declared, resource) + (isExact && resource.name === UNTOLD ? PATH_FITS : 0);
      if (rank < this.rank) continue;
      if (rank > this.rank) [this.rank, this.count, this.places] = [rank, 0, []];
      if (this.count++ < PLACES_NAMED) {
        this.places.push(`${file}:${found.location.line}`);
      }
      if (this.count === 1 || (isExact && !this.isExact)) [this.isExact, this.taken] = [isExact, 0];
      if (isExact === this.isExact) this.take(searched, found);
    }
  }

  conclude(run: Run, folder: string): void {
    const places = listPlaces(this.places, this.count);
    const doubt =
      this.count > 1 ? `uncertain match: it fits ${this.count} resources, at ${places}` : undefined;
    for (const [at, job] of this.jobs.entries()) {
      const answer = this.answers[at];
      if (!answer) {
        const absent = `the folder has no ${describeResource(job.finding.resource!)}`;
        run.finish(folder, undefined, [{ ...job, placement: unplaced(job.finding, absent, 1) }]);
      } else if ('placement' in answer) {
        run.queue({ ...answer, placement: inDoubt(answer.placement, doubt) });
      } else run.keep(job.index, { ...answer, note: noteOf(answer.note, doubt) });
    }
  }

  /** The first object answers every job, and each later one takes over one more of them. */
  private take({ spelling, source, finisher }: Searched, found: Found): void {
    const from = this.taken++;
    const to = from === 0 ? this.jobs.length : Math.min(from + 1, this.jobs.length);
    for (let at = from; at < to; at++) {
      const job = this.jobs[at]!;
      const placement = placementOf(job.finding, found, source);
      this.answers[at] = job.finding.fix
        ? { ...job, placement, spelling }
        : finisher.finish(placement);
    }
  }
}

/** Places findings that name a resource, by reading the files of a folder one at a time. */
export function searchFolder(
  run: Run,
  folder: string,
  files: readonly string[],
  jobs: readonly Job[],
): void {
  const distinct = new Map<string, Candidates>();
  const byName = new Map<string, Candidates[]>();
  for (const job of jobs) {
    const key = identityOf(job.finding);
    if (!distinct.has(key)) {
      distinct.set(key, new Candidates());
      addTo(byName, job.finding.resource!.name, distinct.get(key)!);
    }
    distinct.get(key)!.jobs.push(job);
  }

  const failures = new Map<Candidates, unknown>();
  const spellings = new Map(files.map((spelling) => [run.nameOf(spelling), spelling]));
  let done = 0;
  for (const [file, spelling] of spellings) {
    const { source, failure } = openFile(file, true, run.options);
    run.options.onProgress?.(++done, spellings.size);
    if (failure !== undefined) {
      run.warn(file, failure);
      continue;
    }
    const lookup = new Lookup(source!);
    let wanted: Candidates[] = [];
    try {
      wanted = [...lookup.resources.names()].flatMap((name) => byName.get(name) ?? []);
    } catch (error) {
      run.warn(file, causeOf(error, file));
    }
    if (wanted.length === 0) continue;
    run.warnIfBroken(file, source!);
    const finisher = new Finisher(file, source, run.options);
    for (const candidates of wanted) {
      try {
        candidates.consider({ file, spelling, source: source!, lookup, finisher });
      } catch (error) {
        failures.set(candidates, error);
      }
    }
  }

  for (const candidates of distinct.values()) {
    if (!failures.has(candidates)) candidates.conclude(run, folder);
    else for (const job of candidates.jobs) run.giveUp(folder, job, failures.get(candidates));
  }
}
