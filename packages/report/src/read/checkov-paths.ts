import { formatPath } from '@pathspan/core';
import type { PathKey } from '@pathspan/core';
import type { Finding, Reading } from '../finding.js';
import { armResource } from './arm.js';

type Place = Pick<Finding, 'path' | 'readings' | 'resource' | 'plan'>;

/** `Deployment.default.shop`. For Kustomize, the overlay's name stands before it. */
const OBJECT = /(?:^|:)([A-Z]\w*)\.([^.:]*)\.(.+)$/;
const MODULE_CALLS = /^(?:module\.[\w-]+(?:\[(?:\d+|"(?:[^"\\]|\\.)*")\])?\.)+(?=.+\.)/;

/** `ingress/[0]/cidr_blocks` as steps. A wildcard ends them, because it does not tell the item. */
function stepsOf(key: string): PathKey[] {
  const steps = key.split('/').filter((step) => step !== '');
  const wildcard = steps.findIndex((step) => step.includes('*'));
  return (wildcard < 0 ? steps : steps.slice(0, wildcard)).map((step) =>
    /^\[\d+\]$/.test(step) ? Number(step.slice(1, -1)) : step,
  );
}

function join(base: string, steps: readonly PathKey[]): string {
  return base === '' ? formatPath(steps) : base + formatPath(['_', ...steps]).slice(1);
}

/**
 * The keys that are written below the first of `bases` that exists, or else the nearest to the
 * first key. Each list of `spellings` has all the keys.
 */
function below(bases: readonly string[], ...spellings: (readonly PathKey[][])[]): Reading[] {
  return bases.flatMap((base) => [
    ...spellings.flatMap((keys) =>
      keys.map((key, at) => ({ path: join(base, key), rival: at > 0 })),
    ),
    { path: join(base, spellings[0]![0] ?? []), given: base },
  ]);
}

/** checkov's parser puts every value in a list, so some of a key's `[0]` are not in the file. */
function spellingsInHcl(keys: readonly PathKey[][]): PathKey[][][] {
  return [
    [...keys],
    keys.map((key) => key.filter((_, at) => at !== key.lastIndexOf(0))),
    keys.map((key) => key.filter((step) => step !== 0)),
  ];
}

/** The addresses that checkov's name for a block may stand for. It leaves out words like `data`. */
function addressesOf(id: string, checkClass: string): string[] {
  const calls = MODULE_CALLS.exec(id)?.[0] ?? '';
  const own = id.slice(calls.length);
  const [type = '', alias] = own.split('.');
  const blocks = checkClass.includes('.checks.provider.')
    ? [`provider.${type}[alias=${JSON.stringify(alias ?? '')}]`, `provider.${type}`]
    : alias === undefined
      ? [`module.${own}`]
      : checkClass.includes('.checks.data.')
        ? [`data.${own}`, own]
        : [own, `data.${own}`];
  return [...new Set([...blocks.map((block) => calls + block), ...blocks])];
}

/** A check that records no key of a container always says `initContainers`, whichever it was. */
function inEitherList(key: PathKey[]): PathKey[][] {
  return key.at(-2) === 'initContainers' ? [key.with(-2, 'containers'), key] : [key];
}

/** Where a failed check is about. For other frameworks than these, only its line tells. */
export function placeOfCheck(
  framework: string,
  id: string,
  evaluated: readonly string[],
  checkClass: string,
): Place {
  const keys = evaluated.map(stepsOf).filter((key) => key.length > 0);
  const among = (bases: string[], ...spellings: PathKey[][][]): Place => ({
    path: join(bases[0]!, spellings[0]![0] ?? []),
    readings: below(bases, ...spellings),
  });
  switch (framework) {
    case 'terraform':
    case 'terraform_json':
      return { ...among(addressesOf(id, checkClass), ...spellingsInHcl(keys)), plan: false };
    case 'terraform_plan': {
      const inPlan = `resource_changes[address=${JSON.stringify(id)}].change.after`;
      return { ...among([id, inPlan], ...spellingsInHcl(keys)), plan: true };
    }
    case 'cloudformation':
      return among([join('Resources', [id.slice(id.indexOf('.') + 1)])], keys);
    case 'arm': {
      const [, type, name] = /^((?:[\w.]+\/)*\w+)\.(.+)$/.exec(id) ?? [];
      if (type === undefined) return {};
      // If the name is an expression, the id matches nothing, and checkov's own line is used.
      return { path: [id], readings: below(armResource(type, name!), keys) };
    }
    case 'kubernetes':
    case 'helm':
    case 'kustomize': {
      const [, kind, namespace, name] = OBJECT.exec(id) ?? [];
      if (kind === undefined) return {};
      return {
        resource: { kind, name: name!, namespace },
        ...among([''], keys.flatMap(inEitherList)),
      };
    }
    default:
      return {};
  }
}
