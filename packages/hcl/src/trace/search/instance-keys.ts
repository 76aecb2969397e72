import type { PathKey, Step } from '@pathspan/core';
import { positionIn } from '@pathspan/core/adapter';
import type { Block } from '../configuration/blocks.js';
import type { ModuleInstance } from '../configuration/module-instance.js';
import type { Question } from './reading.js';

const NOT_IN_FILES =
  'the values in the files do not make this instance, so the plan was made with others';

/** A resource, a data source or a module call, whose header a path has just named. */
interface NamedBlock {
  readonly module: ModuleInstance;
  readonly block: Block;
  readonly header: readonly string[];
  readonly taken: number;
  /** The path has left out the word `resource`. */
  readonly isAddress: boolean;
  /** The keys of its instances in the plan. */
  readonly planned: ReadonlySet<PathKey> | undefined;
}

interface InstanceReading {
  readonly key: PathKey | undefined;
  readonly taken: number;
  /** The path has the block's own index, as in hcl2json's spelling. */
  readonly countsStatic?: boolean;
  readonly doubt?: string | undefined;
}

/** The instances that a path means. There are none if it names one that the block does not make. */
export function instanceReadings(named: NamedBlock, question: Question): InstanceReading[] {
  const { module, block, header, taken, isAddress, planned } = named;
  const { query, budget, wantsAll, isFromPlan } = question;
  const step = query.steps[taken];
  const instances = module.instancesOf(block);
  const { argument } = instances;
  const decided = <T>(work: () => T): T | undefined =>
    budget.attempt<T | undefined>(work, () => undefined);
  const all = (next: number): InstanceReading[] => {
    const keys = argument && (planned ? [...planned] : decided(() => instances.keys()));
    return (keys ?? [undefined]).map((key) => ({ key, taken: next }));
  };
  const one = (key: PathKey, next: number): InstanceReading[] => {
    if (decided(() => instances.has(key)) !== false) return [{ key, taken: next }];
    return isFromPlan || planned?.has(key) ? [{ key, taken: next, doubt: NOT_IN_FILES }] : [];
  };
  const unnamed = (): InstanceReading[] => (wantsAll ? all(taken) : [{ key: undefined, taken }]);
  if (!step) return unnamed();

  const next = query.steps[taken + 1];
  if (step.kind === 'any' && (step.glue === '[' || (argument && next && header[0] !== 'module')))
    return all(taken + 1);
  const isSpelledOut = header[0] === 'resource' && !isAddress;
  const isOwnIndex =
    step.index === 0 &&
    step.kind !== 'quoted' &&
    !isFromPlan &&
    (isSpelledOut || (!isAddress && argument !== 'count'));
  if (
    isOwnIndex &&
    !(argument === 'for_each' && step.kind === 'key' && decided(() => instances.has(step.text)))
  ) {
    const key = argument === 'count' && decided(() => instances.has(0)) !== false ? 0 : undefined;
    return [{ key, taken: taken + 1, countsStatic: true }];
  }
  if (argument === 'count') {
    if (step.index < 0 && step.kind !== 'index') return unnamed();
    const index = positionIn(step, decided(() => instances.size()) ?? 0);
    return index < 0 ? [] : one(index, taken + 1);
  }
  if (argument === 'for_each') {
    const { text, steps: width } = step.whole ?? { text: step.text, steps: 1 };
    const exists = planned?.has(text) || decided(() => instances.has(text));
    if (step.whole && exists) return one(text, taken + width);
    return isKeyOfInstance(step, next, block, step.whole ? undefined : exists)
      ? one(step.text, taken + 1)
      : unnamed();
  }
  // Without `count` and `for_each`, `[0]` is the block itself. A plan that names others is older than the file.
  if (step.index === 0 && step.kind !== 'key') return [{ key: undefined, taken: taken + 1 }];
  const isKey = step.kind === 'index' || (step.kind === 'quoted' && !block.parts.has(step.text));
  return isKey && isFromPlan
    ? [{ key: undefined, taken: taken + 1, doubt: NOT_IN_FILES }]
    : unnamed();
}

/**
 * In brackets, a step after a block with `for_each` is an instance's key. As a plain key, which is
 * how an array spells it, it is one unless it reads better as an argument of the block.
 */
function isKeyOfInstance(
  step: Step,
  next: Step | undefined,
  block: Block,
  exists: boolean | undefined,
): boolean {
  if (step.kind === 'quoted' || step.kind === 'index') return true;
  if (step.kind !== 'key' && step.kind !== 'name') return false;
  const isArgument = block.parts.has(step.text);
  const leadsToArgument = next !== undefined && block.parts.has(next.text);
  if (exists === undefined) return !isArgument && (leadsToArgument || step.kind === 'name');
  return exists
    ? !isArgument || leadsToArgument || step.kind === 'name'
    : step.kind === 'name' && !isArgument;
}
