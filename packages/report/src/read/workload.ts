import type { Finding, Reading } from '../finding.js';

const CONTAINER_LISTS = ['containers', 'initContainers', 'ephemeralContainers'];

/** Where an object of this kind keeps the specification of its pods. */
export function podSpecOf(kind: string): string {
  if (kind === 'Pod') return 'spec';
  if (kind === 'PodTemplate') return 'template.spec';
  return kind === 'CronJob' ? 'spec.jobTemplate.spec.template.spec' : 'spec.template.spec';
}

/**
 * The place of a linter's finding in a Kubernetes object: the first of `fields` that is written,
 * or else the nearest to the first. A field starts at `container`, at `pod` or at the object's root.
 * Without fields, the place is the container, or else the object.
 */
export function placeInWorkload(
  kind: string,
  container: string | undefined,
  fields: readonly string[],
): Pick<Finding, 'path' | 'readings'> {
  const pod = podSpecOf(kind);
  const homes =
    container === undefined
      ? []
      : CONTAINER_LISTS.map((list) => `${pod}.${list}[name=${JSON.stringify(container)}]`);
  const readingsOf = (field: string): Reading[] => {
    const [, start, rest] = /^(container\b|pod\b|)(.*)$/s.exec(field)!;
    if (start === 'container') return homes.map((given) => ({ path: given + rest!, given }));
    return [{ path: start === 'pod' ? pod + rest! : field, given: '' }];
  };
  const all = [...fields, 'container'].map(readingsOf).filter((group) => group.length > 0);
  const [first] = all;
  if (!first) return {};
  const written = fields.flatMap(readingsOf).map(({ path }) => ({ path }));
  return { path: first[0]!.path, readings: [...written, ...first] };
}
