import type { ErrorObject } from 'ajv';

type Branch = readonly ErrorObject[];

function depthOf({ instancePath }: ErrorObject): number {
  return instancePath.split('/').length;
}

/** The values that a failed `const` or `enum` would have taken. */
function allowedBy({ keyword, params }: ErrorObject): unknown[] | undefined {
  if (keyword === 'const') return [params.allowedValue as unknown];
  return keyword === 'enum' ? (params.allowedValues as unknown[]) : undefined;
}

/** The branches with the lowest score. */
function lowest(branches: readonly Branch[], score: (branch: Branch) => number): Branch[] {
  const scores = branches.map(score);
  const least = scores.reduce((a, b) => Math.min(a, b));
  return branches.filter((_, index) => scores[index] === least);
}

/** One error that names what each of several would accept, if they differ only in that. */
function merged(errors: readonly ErrorObject[]): ErrorObject | undefined {
  const first = errors[0]!;
  if (errors.some(({ instancePath }) => instancePath !== first.instancePath)) return undefined;
  if (errors.every(allowedBy)) {
    const allowedValues = [...new Set(errors.flatMap((error) => allowedBy(error)!))];
    const message = 'must be equal to one of the allowed values';
    return { ...first, keyword: 'enum', params: { allowedValues }, message };
  }
  if (errors.some(({ keyword }) => keyword !== first.keyword)) return undefined;
  if (first.keyword === 'type') {
    const type = [...new Set(errors.flatMap(({ params }) => params.type as string | string[]))];
    return { ...first, params: { type }, message: `must be ${type.join(' or ')}` };
  }
  if (first.keyword !== 'required') return undefined;
  const names = new Set(errors.map(({ params }) => `'${params.missingProperty as string}'`));
  return { ...first, message: `must have required property ${[...names].join(' or ')}` };
}

/**
 * What to say of a value that fits no branch of an `anyOf` or `oneOf`. If its type or a tag such as
 * `kind` shows which branch was meant, all that this one finds; otherwise the one best message.
 */
export function bestBranch(failure: ErrorObject, branches: readonly Branch[]): ErrorObject[] {
  if (branches.length === 0) return [failure];
  const depth = depthOf(failure);
  const isOwn = (error: ErrorObject): boolean => depthOf(error) === depth;
  const isWrongType = (error: ErrorObject): boolean =>
    isOwn(error) && (error.keyword === 'type' || error.keyword === 'false schema');
  const isWrongTag = (error: ErrorObject): boolean =>
    depthOf(error) <= depth + 1 && allowedBy(error) !== undefined;

  const typed = lowest(branches, (branch) => Number(branch.some(isWrongType)));
  if (typed[0]!.some(isWrongType)) {
    const errors = typed.map((branch) => branch.find(isWrongType)!);
    return [merged(errors) ?? errors.find(({ keyword }) => keyword === 'type') ?? errors[0]!];
  }

  // A tag is a key that most branches turn down; a wrong value of one branch's own key is not.
  const refusals = new Map<string, ErrorObject[]>();
  for (const error of typed.flat().filter(isWrongTag)) {
    const others = refusals.get(error.instancePath);
    if (others) others.push(error);
    else refusals.set(error.instancePath, [error]);
  }
  const refusedByAll = [...refusals.values()].find(({ length }) => length >= typed.length);
  if (refusedByAll && typed.length > 1) return [merged(refusedByAll)!];
  const isTag = (error: ErrorObject): boolean =>
    isWrongTag(error) &&
    (isOwn(error) ||
      allowedBy(error)!.length === 1 ||
      refusals.get(error.instancePath)!.length > 1);
  const meant = lowest(typed, (branch) => branch.filter(isTag).length);
  if (meant.length === 1) return [...meant[0]!];

  const closest = lowest(
    lowest(meant, (branch) => branch.filter(isOwn).length),
    (branch) => branch.length,
  );
  const deepest = closest.map((branch) =>
    branch.reduce((a, b) => (depthOf(b) > depthOf(a) ? b : a)),
  );
  const best = deepest.reduce((a, b) => (depthOf(b) > depthOf(a) ? b : a));
  return [(deepest.length > 1 ? merged(deepest) : undefined) ?? best];
}
