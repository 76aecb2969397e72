/** What choosing among the branches of a union needs to know of one error. */
export interface BranchError {
  /** How many steps below the union's own value it lies. */
  readonly depth: number;
  /** `type` if the value is of another type; `constant` if it is not the one value allowed. */
  readonly mismatch?: 'type' | 'constant' | undefined;
}

/**
 * The errors of the branch that a value was meant to match; `undefined` if none stands out. That
 * branch has the value's type and its tag, such as `kind`. Among several, it has the fewest errors,
 * and then the deepest.
 */
export function meantBranch<Error extends BranchError>(
  branches: readonly (readonly Error[])[],
): readonly Error[] | undefined {
  const rulesOut = ({ depth, mismatch }: Error): boolean =>
    depth === 0 ? mismatch !== undefined : depth === 1 && mismatch === 'constant';
  const depthOf = (branch: readonly Error[]): number =>
    branch.reduce((most, { depth }) => Math.max(most, depth), 0);
  const compare = (a: readonly Error[], b: readonly Error[]): number =>
    a.length - b.length || depthOf(b) - depthOf(a);

  const typed = branches.filter(
    (branch) => branch.length > 0 && !branch.some((error) => error.depth === 0 && rulesOut(error)),
  );
  if (typed.length === 1) return typed[0];
  const [best, next] = typed.filter((branch) => !branch.some(rulesOut)).sort(compare);
  return best && (!next || compare(best, next) < 0) ? best : undefined;
}
