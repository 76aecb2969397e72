// The values of the root module's variables, in Terraform's order of precedence.
import { PathspanError } from '@pathspan/core';
import { joinPath } from '../../terraform/files.js';
import { evaluate } from '../evaluate/evaluate.js';
import { compareText } from '../evaluate/lists.js';
import type { Scope } from '../evaluate/scope.js';
import { isPrimitiveType } from '../evaluate/type-constraints.js';
import { scalar, writtenAt } from '../evaluate/value.js';
import type { Value } from '../evaluate/value.js';
import { parseInput } from '../options.js';
import type { GivenVariable, InputFile, TerraformTraceOptions } from '../options.js';
import { filePlace } from '../place.js';
import type { Place } from '../place.js';
import { isPlannedValue } from '../plan/compare.js';
import type { Plan } from '../plan/plan.js';
import { readText } from '../syntax/read-node.js';
import { attributeValue, expressionAt } from './block-value.js';
import { entriesAt } from './blocks.js';
import type { Block } from './blocks.js';
import type { Inputs } from './module-instance.js';
import { constantScope, defaultOf, outsideValue, variableValue } from './variables.js';

type Assignment = Place | GivenVariable;

/** The files that Terraform loads by itself, from the lowest precedence to the highest. */
function automaticFiles(folder: string, names: readonly string[]): InputFile[] {
  const standard = ['terraform.tfvars', 'terraform.tfvars.json'].filter((name) =>
    names.includes(name),
  );
  const automatic = names
    .filter((name) => /\.auto\.tfvars(?:\.json)?$/.test(name))
    .sort(compareText);
  return [...standard, ...automatic].map((name) => ({ file: joinPath(folder, `./${name}`) }));
}

/** A syntax error may hide the value that wins, so it is not passed over. */
function assignmentsIn(input: InputFile, options: TerraformTraceOptions): [string, Place][] {
  const parsed = parseInput(
    input,
    input.file.endsWith('.json') ? 'json' : 'hcl',
    'variables file',
    options,
  );
  const error = parsed.source.diagnostics.find(({ severity }) => severity === 'error');
  if (!error) return entriesAt(filePlace(parsed));
  const { line, column, offset } = error.range.start;
  throw new PathspanError('UNREADABLE_INPUT', `${input.file}:${line}:${column}: ${error.message}`, {
    offset,
  });
}

function valueOf(assignment: Assignment, variable: Block, scope: Scope): Value {
  if ('parsed' in assignment) return attributeValue(assignment, constantScope(scope), 'text');
  const { name, value, label } = assignment;
  const place = {
    ...variable.place,
    outside: `set by ${label === undefined ? 'the caller' : `${label} ${name}`}, and declared at`,
  };
  const type = variable.attribute('type');
  if (!type || isPrimitiveType(expressionAt(type, scope, 'expression')))
    return scalar(value, writtenAt(place));
  return evaluate(readText(value, place, scope.limits), constantScope(scope), place);
}

/** Reads the variables files. Throws `UNREADABLE_INPUT` for one that is missing or broken. */
export function rootInputs(
  folder: string,
  options: TerraformTraceOptions,
  plan: Plan | undefined,
): Inputs {
  // For each name, the assignment with the highest precedence comes first.
  const assignments = new Map<string, Assignment[]>();
  for (const input of [
    ...automaticFiles(folder, options.files.list(folder) ?? []),
    ...(options.variables ?? []),
  ]) {
    const own: [string, Assignment][] =
      'file' in input ? assignmentsIn(input, options) : [[input.name, input]];
    for (const [name, assignment] of own)
      assignments.set(name, [assignment, ...(assignments.get(name) ?? [])]);
  }

  return (name, variable, scope) => {
    const planned = plan?.variable(name);
    // The last candidate, `undefined`, stands for the default.
    for (const assignment of [...(assignments.get(name) ?? []), undefined]) {
      const given = assignment && valueOf(assignment, variable, scope);
      const value = variableValue(name, variable, scope, given);
      if (planned === undefined) return value;
      // A plan records a value as it was given, but a default with the variable's type applied.
      const forms = [given ?? defaultOf(variable, scope), value];
      if (forms.some((form) => form && isPlannedValue(form, planned, scope.budget))) return value;
    }
    const doubt = `the plan's value of var.${name} came from outside: none of the files has it`;
    return outsideValue(variable, 'set from outside the files, and declared at', doubt);
  };
}
