// How far the Terraform tracer gets in other people's repositories.
//   node bench/trace-terraform-shares.mjs plans FOLDER...      every plan that lies beside its source
//   node bench/trace-terraform-shares.mjs examples FOLDER...   every folder below FOLDER/examples
// With LIST=1 it also prints each answer, for reading a sample.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { formatPath } from '@pathspan/core';
import { traceTerraform } from '@pathspan/hcl';
import { locator } from './locator.mjs';
import { printTable } from './table.mjs';

const META_ARGUMENTS = new Set(['count', 'for_each', 'depends_on', 'lifecycle', 'provider']);
const [mode, ...repositories] = process.argv.slice(2);

const orNothing = (read) => (name) => {
  try {
    return read(name);
  } catch {
    return undefined;
  }
};
const disk = {
  list: orNothing((name) => readdirSync(name)),
  read: orNothing((name) => readFileSync(name)),
};
const filesBelow = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const share = (part, whole) => `${part} (${((100 * part) / whole).toFixed(1)}%)`;

/** The scalar that the answer's text is, judged by parsing that text alone. */
function literalAt({ source, location: { value } }) {
  const text = source.text.slice(value.start.offset, value.end.offset);
  const literal = locator.parse(`x = ${text}\n`, { format: 'hcl' }).get('x');
  return typeof literal === 'object' || /[$%]\{/.test(literal) ? undefined : literal;
}

function list(path, trace, verdict) {
  if (!process.env.LIST) return;
  const { file, source, location, note = '' } = trace;
  const line = source.lineText(location.line).trim().slice(0, 90);
  console.log([verdict, path, `${file}:${location.line}`, line, note].join('\t'));
}

function leavesOf(value, path = []) {
  if (typeof value !== 'object') return [{ path, value }];
  return Object.entries(value ?? {}).flatMap(([key, inner]) =>
    leavesOf(inner, [...path, Array.isArray(value) ? Number(key) : key]),
  );
}

function isSame(literal, planned) {
  if (String(literal) === String(planned)) return true;
  const [a, b] = [literal, planned].map(orNothing((text) => JSON.parse(text)));
  const leaves = (value) =>
    leavesOf(value)
      .map((leaf) => JSON.stringify(leaf))
      .sort()
      .join();
  return a !== undefined && b !== undefined && leaves(a) === leaves(b);
}

/** Where a folder has several plans, `x.json` and `x_tfplan.json` belong to `x.tf` alone. */
function readerFor(plan) {
  const [folder, own] = [dirname(plan), basename(plan).replace(/(_tfplan)?\.json$/, '.tf')];
  return {
    ...disk,
    list: (name) => (name === folder && disk.list(name).includes(own) ? [own] : disk.list(name)),
  };
}

function measurePlans(repository) {
  const count = {
    plans: 0,
    values: 0,
    literal: 0,
    other: 0,
    differing: 0,
    unaided: 0,
    unaidedDiffering: 0,
  };
  for (const file of filesBelow(repository).filter((name) => name.endsWith('.json'))) {
    const changes = orNothing(() => JSON.parse(readFileSync(file, 'utf8')).resource_changes)();
    if (!Array.isArray(changes) || !disk.list(dirname(file)).some((name) => name.endsWith('.tf')))
      continue;
    const options = { locator, files: readerFor(file) };
    const withPlan = traceTerraform(dirname(file), { ...options, plan: { file } });
    const withoutPlan = traceTerraform(dirname(file), options);
    count.plans++;
    changes.forEach(({ address, change }, at) => {
      for (const { path, value } of leavesOf(change?.after ?? null)) {
        count.values++;
        const rest = formatPath(['', ...path]).slice(4);
        const verdictOf = (trace) => {
          const literal = trace.location.match === 'exact' ? literalAt(trace) : undefined;
          if (literal === undefined) return trace.location.match;
          return isSame(literal, value) ? 'literal' : 'differing';
        };
        const trace = withPlan.trace(`resource_changes[${at}].change.after${rest}`);
        const verdict = verdictOf(trace);
        list(address + rest, trace, verdict);
        if (verdict === 'exact') count.other++;
        else if (verdict in count) count[verdict]++;

        const unaided = withoutPlan.trace(address + rest, { fromPlan: true });
        if (verdictOf(unaided) === 'literal') count.unaided++;
        if (verdictOf(unaided) !== 'differing') continue;
        count.unaidedDiffering++;
        list(`${address}${rest} (planned: ${value})`, unaided, 'differing without the plan');
      }
    });
  }
  const { plans, values, literal, other, differing, unaided, unaidedDiffering } = count;
  return [
    plans,
    values,
    share(literal, values),
    share(other, values),
    differing,
    unaided,
    unaidedDiffering,
  ];
}

/** The arguments of a block, through its nested blocks. An object or a list counts as one. */
function argumentsOf(tracer, address) {
  return tracer.traceAll([...address, { kind: 'any' }]).flatMap((trace) => {
    if (META_ARGUMENTS.has(trace.path.at(-1))) return [];
    const { source, location } = trace;
    const isBlock = /^[\w-]+(\s+"[\w-]+")?\s*\{/.test(
      source.text.slice(location.value.start.offset, location.value.start.offset + 200),
    );
    if (!isBlock) return trace;
    return tracer
      .traceAll([...trace.path, { kind: 'any' }])
      .flatMap(({ path }) => argumentsOf(tracer, path));
  });
}

function measureExamples(repository) {
  const count = { examples: 0, all: 0, example: 0, default: 0, module: 0, nearest: 0 };
  const sources = filesBelow(join(repository, 'examples')).filter((name) => name.endsWith('.tf'));
  for (const folder of new Set(sources.map(dirname))) {
    const tracer = traceTerraform(folder, { locator, files: disk });
    const types = new Set(
      filesBelow(repository)
        .filter((name) => name.endsWith('.tf'))
        .flatMap((name) => readFileSync(name, 'utf8').match(/(?<=^resource ")\w+/gm) ?? []),
    );
    count.examples++;
    for (const { path } of [...types].flatMap((type) => tracer.traceAll(`module.*.**.${type}.*`))) {
      for (const trace of argumentsOf(tracer, path)) {
        let verdict = trace.location.path[0] === 'variable' ? 'default' : 'module';
        if (dirname(trace.file) === folder) verdict = 'example';
        if (trace.location.match !== 'exact') verdict = 'nearest';
        count.all++;
        count[verdict]++;
        list(`${basename(folder)} ${formatPath(trace.path)}`, trace, verdict);
      }
    }
  }
  return [
    count.examples,
    count.all,
    ...['example', 'default', 'module', 'nearest'].map((verdict) =>
      share(count[verdict], count.all),
    ),
  ];
}

const MODES = {
  plans: [
    measurePlans,
    [
      'plans',
      'values',
      'exact at a literal',
      'exact elsewhere',
      'literal differs',
      'literal without the plan',
      'of those, differs',
    ],
  ],
  examples: [
    measureExamples,
    [
      'examples',
      'arguments',
      'in the example',
      "at a variable's default",
      'elsewhere in the module',
      'nearest',
    ],
  ],
};
if (!(mode in MODES) || repositories.length === 0) {
  console.error('usage: node bench/trace-terraform-shares.mjs plans|examples FOLDER...');
  process.exit(2);
}
const [measure, header] = MODES[mode];
printTable(
  `Tracing Terraform: ${mode}`,
  ['repository', ...header],
  repositories.map((folder) => [basename(folder), ...measure(folder).map(String)]),
);
