import { at, textOf, type Cell } from '../cell.js';
import { textSetting } from '../read/settings.js';
import { effectiveNamespace, idsOf, splitApiVersion } from './resource.js';
import type { Resource, ResourceId } from './resource.js';

/** Tests whole texts. A pattern that only Go can read matches nothing but its own text. */
export function matcherFor(pattern: string): (text: string) => boolean {
  try {
    const [, ignoreCase, rest] = /^(\(\?i\))?(.*)$/s.exec(pattern)!;
    const expression = new RegExp(`^(?:${rest})$`, ignoreCase ? 'i' : '');
    return (text) => expression.test(text);
  } catch {
    return (text) => text === pattern;
  }
}

/** One term of a label selector, such as `app=web`, `!canary` or `tier in (front, back)`. */
const REQUIREMENT = /^(!?)\s*([^\s=!<>]+)\s*(==?|!=|[<>]|in\b|notin\b)?\s*\(?(.*?)\)?$/s;

function meets(pairs: Cell | undefined, requirement: string): boolean {
  const [, not, key = '', operator, operand = ''] = REQUIREMENT.exec(requirement.trim()) ?? [];
  const cell = at(pairs, key);
  if (!operator) return (cell === undefined) === (not === '!');
  if (operator === '<') return cell !== undefined && Number(textOf(cell)) < Number(operand);
  if (operator === '>') return cell !== undefined && Number(textOf(cell)) > Number(operand);
  const isListed = cell !== undefined && operand.split(',').some((v) => v.trim() === textOf(cell));
  return operator === '!=' || operator === 'notin' ? !isListed : isListed;
}

export function matchesPairs({ root }: Resource, selector: Cell): boolean {
  return ['label', 'annotation'].every((type) => {
    const requirements = textSetting(selector, `${type}Selector`).match(/(\([^)]*\)|[^,])+/g) ?? [];
    return requirements.every((one) => meets(at(root, 'metadata', `${type}s`), one));
  });
}

type IdField = keyof ResourceId;
const ID_FIELDS: readonly IdField[] = ['kind', 'name', 'group', 'version', 'namespace'];

/** One test for each field of an id that the selector gives. */
export function idTests(selector: Cell | undefined): Map<IdField, (id: ResourceId) => boolean> {
  // Only the object reference of a var has an `apiVersion`.
  const implied: Partial<ResourceId> = splitApiVersion(textSetting(selector, 'apiVersion'));
  const tests = new Map<IdField, (id: ResourceId) => boolean>();
  for (const field of ID_FIELDS) {
    const pattern = implied[field] || textSetting(selector, field);
    if (pattern === '') continue;
    const matches = matcherFor(pattern);
    tests.set(field, (id) => matches(field === 'namespace' ? effectiveNamespace(id) : id[field]));
  }
  return tests;
}

/** Tells whether a resource has ever had an id that the selector fits. */
export function byAnyId(selector: Cell | undefined): (resource: Resource) => boolean {
  const tests = [...idTests(selector).values()];
  return (resource) => idsOf(resource).some((id) => tests.every((test) => test(id)));
}

/** The targets of a patch, which may give a resource's first or current name and namespace. */
export function patchTargets(resources: readonly Resource[], selector: Cell): Resource[] {
  const tests = [...idTests(selector)];
  return resources.filter((resource) => {
    const ids = idsOf(resource);
    const fits = tests.every(
      ([field, test]) =>
        test(ids.at(-1)!) || ((field === 'name' || field === 'namespace') && test(ids[0]!)),
    );
    return fits && matchesPairs(resource, selector);
  });
}
