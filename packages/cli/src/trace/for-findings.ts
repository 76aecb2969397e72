import type { Locator } from '@pathspan/core';
import type { AnnotateOptions, Finding } from '@pathspan/report';
import type { TraceFlags } from '../program/trace-flags.js';
import { openTracer, openValuesTracer } from './open-tracer.js';
import type { SourceFolder } from './source-folder.js';

/**
 * The tracers that these findings need. Helm's own errors about values need no build, and the
 * chart that they are about would not build.
 */
export async function tracersFor(
  findings: readonly Finding[],
  source: SourceFolder,
  locator: Locator,
  flags: TraceFlags,
): Promise<Pick<AnnotateOptions, 'tracer' | 'valuesTracer' | 'tracedFile'>> {
  const aboutValues =
    source.kind === 'chart' ? findings.filter(({ chart }) => chart !== undefined) : [];
  // A scanner that found nothing may have been given nothing, because the build failed.
  const needsBuild = findings.length === 0 || aboutValues.length < findings.length;
  return {
    tracer: needsBuild ? await openTracer(source, locator, flags) : undefined,
    valuesTracer:
      aboutValues.length > 0 ? await openValuesTracer(source, locator, flags) : undefined,
    tracedFile: source.main,
  };
}
