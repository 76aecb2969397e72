// The plan was made by Terraform 1.11, so the expected lines owe nothing to the tracer.
import { formatPath } from '@pathspan/core';
import { tracerOf, treeOf } from './trace-support.js';

const { 'infra/recorded-plan.txt': planText, ...tree } = treeOf('literals');
const plan = JSON.parse(planText);
const variables = [{ file: 'infra/z-first.tfvars' }, { file: 'infra/second.tfvars' }];

const lines = Object.entries(tree).flatMap(([file, text]) =>
  text
    .split('\n')
    .flatMap((line, index) =>
      (line.match(/@[\w-]+/g) ?? []).map((literal) => [literal, `${file}:${index + 1}`]),
    ),
);
const lineOf = new Map(lines);

/** Each literal in a planned value with its path, also inside encoded documents. */
function literalsIn(value, path = []) {
  if (typeof value === 'object') {
    return Object.entries(value ?? {}).flatMap(([key, inner]) =>
      literalsIn(inner, [...path, Array.isArray(value) ? Number(key) : key]),
    );
  }
  if (typeof value !== 'string' || !value.includes('@')) return [];
  if (lineOf.has(value)) return [{ path, literal: value }];
  const document = value.startsWith('{') ? value : `{${value.trim().replaceAll('\n', ',')}}`;
  return literalsIn(JSON.parse(document), path);
}

const under = (prefix, value) =>
  literalsIn(value).map(({ path, literal }) => [
    `${prefix}.${formatPath(path)}`.replace(/\.$/, ''),
    literal,
  ]);
const inModule = (prefix, { resources = [], child_modules = [] }) => [
  ...resources.flatMap(({ values }, at) => under(`${prefix}.resources[${at}].values`, values)),
  ...child_modules.flatMap((module, at) => inModule(`${prefix}.child_modules[${at}]`, module)),
];
const byAddress = plan.resource_changes.flatMap(({ address, change }) =>
  under(address, change.after),
);
const byChange = plan.resource_changes.flatMap(({ change }, at) =>
  under(`resource_changes[${at}].change.after`, change.after),
);
const byValues = inModule('planned_values.root_module', plan.planned_values.root_module);
const others = [
  ...under('output_changes.result.after', plan.output_changes.result.after),
  ...under('planned_values.outputs', plan.planned_values.outputs),
  ...under('variables', plan.variables),
];

test('each literal stands once, and the plan has all but the lost ones', () => {
  expect(lineOf.size).toBe(lines.length);
  const planned = new Set([...byAddress, ...others].map(([, literal]) => literal));
  expect([...planned].sort()).toEqual(
    [...lineOf.keys()].filter((literal) => !literal.startsWith('@lost')).sort(),
  );
  expect([byAddress.length, byValues.length]).toEqual([byChange.length, byChange.length]);
});

test.each([
  ['by address, without the plan', byAddress, undefined],
  ['by address', byAddress, plan],
  ['through resource_changes', byChange, plan],
  ['through planned_values', byValues, plan],
  ['from outputs and variables', others, plan],
])('every planned value is traced to its literal %s', (_, cases, plan) => {
  const tracer = tracerOf(tree, { variables, plan });
  const found = cases.map(([path]) => {
    const { file, location, note } = tracer.trace(path);
    return [path, `${file}:${location.line}`, location.match, note];
  });
  expect(found).toEqual(
    cases.map(([path, literal]) => [path, lineOf.get(literal), 'exact', undefined]),
  );
  expect(tracer.warnings).toEqual([]);
});

test('a wildcard finds the same instances with and without the plan', () => {
  const addresses = (plan) =>
    tracerOf(tree, { variables, plan })
      .traceAll('**.terraform_data.*')
      .map(({ path }) => formatPath(path))
      .sort();
  expect(addresses(undefined)).toHaveLength(plan.resource_changes.length);
  expect(addresses(undefined)).toEqual(addresses(plan));
});

test('the path of a trace leads to the same place again', () => {
  const tracer = tracerOf(tree, { variables });
  for (const [address] of byAddress) {
    const { path, location } = tracer.trace(address);
    expect([address, tracer.trace(path).location]).toEqual([address, location]);
  }
});

test("the plan's copy of the configuration leads into the files", () => {
  const at = plan.configuration.root_module.resources.findIndex(
    ({ name }) => name === 'overridden',
  );
  const tracer = tracerOf(tree, { variables, plan });
  const place = (path) => {
    const { file, location } = tracer.trace(`configuration.root_module.${path}`);
    return `${file}:${location.line}`;
  };
  expect(place(`resources[${at}].expressions.input.constant_value`)).toBe(
    lineOf.get('@overridden-argument'),
  );
  expect(place('module_calls.first.expressions.name.constant_value')).toBe(
    lineOf.get('@first-name'),
  );
  expect(place('module_calls.first.module.outputs.constant.expression')).toBe(
    lineOf.get('@module-output'),
  );
  expect(place('variables.from_default.default')).toBe(lineOf.get('@default'));
});
