import type { Location } from '../location.js';
import { hasWildcard } from '../path/parse-path.js';
import type { PathKey } from '../path/steps.js';
import type { Source } from '../source-api.js';
import type { ResourceName, Trace, Tracer } from './tracer.js';

/** Where an entry of generated text is written. Its match is `nearest` if that is not certain. */
export type Origin = Pick<Trace, 'file' | 'source' | 'location' | 'trail' | 'note'>;

export interface GeneratedText extends Pick<Tracer, 'warnings' | 'absenceHint'> {
  /** Kubernetes objects, one a document. */
  readonly generated: Source;
  /**
   * The origin of an entry that exists in `generated`. An empty path stands for the document, which
   * itself is missing if nothing was generated.
   */
  originOf(document: number, path: readonly PathKey[]): Origin;
}

const MOST_NAMED = 3;

function resourceIn(generated: Source, document: number): ResourceName | undefined {
  const field = (...keys: string[]): string | undefined => {
    const value = generated.get(keys, { document });
    return typeof value === 'string' && value !== '' ? value : undefined;
  };
  const kind = field('kind');
  if (kind === undefined) return undefined;
  const name = field('metadata', 'name') ?? '';
  const namespace = field('metadata', 'namespace');
  return namespace === undefined ? { kind, name } : { kind, name, namespace };
}

/** Names the other generated entries that a path fits, each with the line that it comes from. */
function describeOthers(others: readonly Trace[]): string {
  const named = others.slice(0, MOST_NAMED).map(({ resource, file, location }) => {
    const place = `${file}:${location.line}`;
    return resource ? `${resource.kind}/${resource.name} at ${place}` : place;
  });
  const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : '';
  return `uncertain match: the path also fits ${named.join(', ')}${more}`;
}

/** A tracer that finds a path in generated text, and then asks where that entry came from. */
export function generatedTracer(text: GeneratedText): Tracer {
  const { generated, warnings, absenceHint } = text;
  const resources = new Map<number, ResourceName | undefined>();

  function resourceOf(document: number): ResourceName | undefined {
    if (!resources.has(document)) resources.set(document, resourceIn(generated, document));
    return resources.get(document);
  }

  function follow({ match, missing, document, path }: Location): Trace {
    const origin = text.originOf(document, path);
    const location = match === 'exact' ? origin.location : { ...origin.location, match, missing };
    return { ...origin, location, path, resource: resourceOf(document) };
  }

  return {
    generated,
    warnings,
    absenceHint,
    trace(path, options) {
      const trace = follow(generated.locate(path, options));
      const doubt = hasWildcard(path) ? undefined : generated.doubt(path, options);
      if (!doubt) return trace;
      const note = [describeOthers(doubt.others.map(follow)), trace.note]
        .filter(Boolean)
        .join('; ');
      return { ...trace, note };
    },
    traceAll: (path, options) => generated.locateAll(path, options).map(follow),
  };
}
