import type { Finding, Reading } from '../finding.js';
import { armResourceById } from './arm.js';

type Place = Pick<Finding, 'path' | 'readings' | 'resource' | 'plan'>;

/**
 * `resource.NAME.rest`. A name with a dot is written as Terraform's are, `a[b]` for `a.b`, so an
 * ARM id becomes `Microsoft[Web/sites/shop]`.
 */
const RESOURCE =
  /^(?:input\.)?resource\.([^.[]+)(?:\[((?:[^[\]]|\[[^\]]*\])+)\]|\.(\w+\/[^.]+))?(.*)$/s;

/** How many calls of modules a resource is looked for behind. */
const DEEPEST_MODULE = 4;

function below(bases: readonly string[], rest: string): Reading[] {
  return bases.map((given) => ({ path: given + rest, given }));
}

/**
 * A path in Terraform's source or in a plan. Snyk leaves out the calls of modules, and writes a
 * `count` index as `["0"]`.
 */
export function placeInTerraform(path: string, plan: boolean): Place {
  const bracketed = path.replace(
    /^((?:input\.)?resource\.[\w-]+)\.([\w-]+(?:\["[^"]*"\])?)/,
    '$1[$2]',
  );
  const [, type, instance, , rest = ''] = RESOURCE.exec(bracketed) ?? [];
  if (instance === undefined) return { path, plan };
  const [, name, key] = /^([^[]*)(?:\["?(.*?)"?\])?$/s.exec(instance) ?? [];
  const index = key === undefined ? '' : /^\d+$/.test(key) ? key : JSON.stringify(key);
  const address = `${type}.${name}${index && `[${index}]`}`;
  const inModules = Array.from(
    { length: DEEPEST_MODULE + 1 },
    (_, depth) => 'module.*.'.repeat(depth) + address,
  );
  const anywhere = below(inModules, rest).map((reading, at) => ({
    ...reading,
    rival: plan && at > 0,
  }));
  if (!plan) return { path, readings: [{ path }, ...anywhere], plan };
  const inPlan = `resource_changes[type=${type}][name=${name}]${index && `[index=${index}]`}.change.after`;
  return { path, readings: [...anywhere, ...below([inPlan], rest)], plan };
}

/**
 * Snyk's newer engine writes `resource.NAME.…` for Kubernetes, CloudFormation and ARM too. `type` is
 * the resource's own, such as `Deployment` or `AWS::S3::Bucket`, if Snyk gives it.
 */
export function placeInTemplate(path: string, type: string | undefined, hasLine: boolean): Place {
  const [, first, bracketed, dotted, rest = ''] = RESOURCE.exec(path) ?? [];
  if (first === undefined) return { path };
  const second = bracketed ?? dotted;
  const name = second === undefined ? first : `${first}.${second}`;
  if (type !== undefined && /^[A-Z]\w*$/.test(type)) {
    return { resource: { kind: type, name }, path: rest.replace(/^\./, '') };
  }
  const quoted = JSON.stringify(name);
  const logical = `Resources[${quoted}]`;
  // An ARM name is often an expression. Snyk's own line is then surer than the type alone.
  const ofType = type?.includes('/') && !hasLine ? [`resources[type=${JSON.stringify(type)}]`] : [];
  const arm = [
    ...(name.includes('/') ? armResourceById(name) : [`resources[name=${quoted}]`]),
    ...ofType,
  ];
  const isWhole = rest === '' || /^\.Properties\b/.test(rest);
  const readings = [
    { path },
    { path: `${logical}${isWhole ? '' : '.Properties'}${rest}`, given: logical },
    ...below([`[metadata.name=${quoted}]`, ...arm], rest),
  ];
  return { path, readings };
}
