import type { Report } from '../annotation.js';
import type { Finding } from '../finding.js';
import { annotateFile } from './in-file.js';
import { annotateFolder } from './in-folder.js';
import type { AnnotateOptions } from './options.js';
import { Run } from './run.js';
import type { Job } from './run.js';
import { searchFolder } from './search-folder.js';
import { annotateTraced } from './traced.js';

/** A finding that a program writes. One about generated text may leave out `file`. */
export type FindingInput = Omit<Finding, 'file'> & { readonly file?: string | undefined };

function withFile(finding: FindingInput): Finding {
  return finding.file === undefined ? { ...finding, file: '' } : (finding as Finding);
}

/** Takes the jobs whose "file" is a folder, and returns the others. */
function takeFolderJobs(run: Run, name: string, jobs: readonly Job[]): readonly Job[] {
  const { files } = run.options;
  let left = jobs;
  try {
    const searching = jobs.filter(({ finding }) => finding.resource);
    const isAboutValues = ({ finding }: Job): boolean => finding.chart !== undefined;
    const listed =
      searching.length > 0 || jobs.some(isAboutValues) ? files.list?.(name) : undefined;
    if (listed && searching.length > 0) {
      left = left.filter(({ finding }) => !finding.resource);
      searchFolder(run, name, listed, searching);
    }
    // For findings about values, a chart's folder stands for its own values file.
    if (listed) {
      for (const job of left.filter(isAboutValues)) {
        run.queue({ ...job, spelling: `${job.finding.file.replace(/[\\/]$/, '')}/values.yaml` });
      }
      left = left.filter((job) => !isAboutValues(job));
    }
    const hasPaths = left.some(({ finding }) => finding.path !== undefined);
    const folder = hasPaths ? files.folder?.(name) : undefined;
    if (!folder) return left;
    annotateFolder(run, name, folder, left);
  } catch (error) {
    for (const job of left) run.giveUp(name, job, error);
  }
  return [];
}

/**
 * Finds the place of every finding, one file at a time. Whatever is wrong with a path or a file, the
 * finding is still in the report, with a note, and the cause is among the warnings.
 */
export function annotate(findings: readonly FindingInput[], options: AnnotateOptions): Report {
  const run = new Run(options);
  const jobs = findings.map((finding, index) => ({ index, finding: withFile(finding) }));
  for (const job of annotateTraced(run, jobs)) {
    if (job.finding.file === '') run.giveUp('', job, 'the finding names no file');
    else run.queue(job);
  }

  // Folders come first, because they add to the jobs of their files.
  const { waiting } = run;
  const named = [...waiting];
  waiting.clear();
  let done = 0;
  for (const [name, all] of named) {
    const left = takeFolderJobs(run, name, all);
    for (const job of left) run.queue(job);
    if (left.length === 0) options.onProgress?.(++done, Math.max(done, named.length));
  }
  const total = done + waiting.size;
  for (const [file, left] of waiting) {
    annotateFile(run, file, left);
    options.onProgress?.(++done, total);
  }
  return run.report();
}
