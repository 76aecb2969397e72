import { interleave, median } from './measure.mjs';
import { atMost, figure, printTable, times } from './table.mjs';

function leafPaths(value, path = []) {
  if (value === null || typeof value !== 'object') return [path];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([key, child]) => leafPaths(child, [...path, key]));
}

/**
 * Times tracing every leaf of each source, with its build, beside one plain build. A source is
 * `{ name, folder, isOwn }`; the benchmark's own must build, and be traced exactly.
 */
export async function compareTracing({ noun, title, sources, openTracer, build, seconds }) {
  async function traceEveryLeaf(folder) {
    const tracer = await openTracer(folder);
    return tracer.generated
      .values()
      .flatMap((value, document) =>
        leafPaths(value).map((path) => tracer.trace(path, { document })),
      );
  }

  const rows = [];
  const ratios = [];
  for (const { name, folder, isOwn } of sources) {
    // A source that the tracer refuses or cannot build is left out, and is never given to `build`.
    const traces = await traceEveryLeaf(folder).catch((error) => {
      if (isOwn || error.name !== 'PathspanError') throw error;
    });
    if (!traces?.length) continue;
    if (isOwn && traces.some(({ location }) => location.match !== 'exact')) {
      throw new Error(`${name}: a leaf was not traced exactly`);
    }
    const jobs = { plain: () => build(folder), traced: () => traceEveryLeaf(folder) };
    const { plain, traced } = await interleave(jobs, seconds / sources.length);
    ratios.push(traced / plain);
    rows.push([
      name,
      String(traces.length),
      figure(plain),
      figure(traced),
      times(traced / plain),
      '',
    ]);
  }
  const ratio = median(ratios);
  printTable(
    title,
    [noun, 'leaves', 'plain build, ms', 'trace, ms', 'time', 'target'],
    [...rows, ['median', '', '', '', times(ratio), atMost(ratio, 4)]],
  );
}
