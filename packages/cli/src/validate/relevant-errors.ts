import type { ErrorObject } from 'ajv';
import { bestBranch } from './best-branch.js';

/** These only sum up errors that are listed too. */
const SUMMARIES = new Set(['if', 'propertyNames']);

function reworded(error: ErrorObject): ErrorObject {
  const message = error.keyword === 'false schema' ? 'is not allowed' : error.message;
  const subject = error.propertyName === undefined ? '' : 'the key ';
  return { ...error, message: `${subject}${message}` };
}

/** The errors from `from` to `to`, with those of each set of branches boiled down. */
function reduce(errors: readonly ErrorObject[], from: number, to: number): ErrorObject[] {
  const groups: ErrorObject[][] = [];
  for (let at = to - 1; at >= from; at--) {
    const error = errors[at]!;
    const { bounds, passingSchemas } = error.params as {
      bounds?: number[];
      passingSchemas?: unknown;
    };
    if (!bounds) {
      if (!SUMMARIES.has(error.keyword)) groups.push([reworded(error)]);
      continue;
    }
    // Bounds count within one generated function, whose last is the position of this error.
    const starts = bounds.map((bound) => at - bounds.at(-1)! + bound);
    at = starts[0]!;
    if (Array.isArray(passingSchemas)) {
      groups.push([{ ...error, message: `${error.message}, but matches several` }]);
    } else if (error.keyword === 'contains') {
      groups.push([error]);
    } else {
      const branches = starts.slice(1).map((end, index) => reduce(errors, starts[index]!, end));
      groups.push(
        bestBranch(
          error,
          branches.filter(({ length }) => length > 0),
        ),
      );
    }
  }
  return groups.reverse().flat();
}

/** Of all that Ajv lists, one error for each thing to mend. */
export function relevantErrors(errors: readonly ErrorObject[]): ErrorObject[] {
  const distinct = new Map<string, ErrorObject>();
  for (const error of reduce(errors, 0, errors.length)) {
    const { instancePath, message, params, propertyName } = error;
    distinct.set(JSON.stringify([instancePath, message, params, propertyName]), error);
  }
  return [...distinct.values()];
}
