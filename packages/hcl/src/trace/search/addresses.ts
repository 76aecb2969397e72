// Reads the start of a path: module calls, a block's header and an instance key.
import type { PathKey, Step } from '@pathspan/core';
import { hasInstances } from '../../terraform/language.js';
import { blocksValue } from '../configuration/block-value.js';
import type { Block } from '../configuration/blocks.js';
import type { Headers } from '../configuration/declarations.js';
import type { ModuleInstance } from '../configuration/module-instance.js';
import { unknown, writtenAt } from '../evaluate/value.js';
import type { Value } from '../evaluate/value.js';
import type { Place } from '../place.js';
import type { Plan } from '../plan/plan.js';
import { instanceReadings } from './instance-keys.js';
import { force, keysNamed } from './reading.js';
import type { Question, Reading } from './reading.js';

/** The built-in resource keeps its `input` as it is given. */
const ORDER_KEEPING_TYPE = 'terraform_data';
/** What `**` looks through. The other blocks only feed these. */
const GENERATING_TYPES = ['resource', 'data', 'ephemeral', 'module', 'output', 'provider'];

/** How far a path has come. */
interface Progress {
  readonly module: ModuleInstance;
  readonly taken: number;
  readonly keys: readonly PathKey[];
  readonly doubt?: string | undefined;
}

/** A reading from which the search through values goes on, unless it `isFinal`. */
export interface Start extends Reading {
  readonly isFinal?: boolean | undefined;
}

export class AddressSearch {
  readonly starts: Start[] = [];
  private readonly steps: readonly Step[];

  constructor(
    private readonly question: Question,
    private readonly plan: Plan | undefined,
  ) {
    this.steps = question.query.steps;
  }

  inModule(progress: Progress): void {
    const { module, taken } = progress;
    const { headers } = module.declarations;
    const step = this.steps[taken];
    if (!step) return;
    if (step.kind === 'descend') {
      this.inModule({ ...progress, taken: taken + 1 });
      for (const type of GENERATING_TYPES) this.take(headers, [], type, progress, taken);
      return;
    }
    if (step.text === 'var' || step.text === 'local')
      this.inValues(step.text, { ...progress, taken: taken + 1 });
    this.inHeaders(headers, [], progress);
    const resources = headers.next.get('resource');
    if (resources) this.inHeaders(resources, ['resource'], progress, true);
  }

  private end(place: Place, { taken, keys, doubt }: Progress): void {
    this.starts.push({ value: unknown(writtenAt(place)), taken, keys, doubt, isFinal: true });
  }

  private inValues(root: 'var' | 'local', progress: Progress): void {
    const { module, taken, keys, doubt } = progress;
    const { headers, locals } = module.declarations;
    const blocks = headers.next.get(root === 'var' ? 'variable' : 'locals');
    if (!blocks) return;
    this.end(blocks.place, { ...progress, keys: [...keys, root] });
    if (taken === this.steps.length) return;
    for (const [name, next] of keysNamed(
      root === 'var' ? blocks.next : locals,
      this.steps,
      taken,
    )) {
      const place = root === 'var' ? blocks.next.get(name)!.place : locals.get(name)!;
      const value = force(() => module.valueOf(root, name)!, place, this.question.budget);
      this.starts.push({
        value,
        taken: next,
        keys: [...keys, root, name],
        doubt,
        keepsOrder: true,
      });
      // `var.x.default` is also the argument of the variable's block.
      if (root === 'var' && this.steps[next]?.kind === 'key')
        this.take(blocks, ['variable'], name, { ...progress, keys: [...keys, 'variable'] }, next);
    }
  }

  /** `isAddress` says that the path has left out the word `resource`. */
  private inHeaders(
    headers: Headers,
    header: readonly string[],
    progress: Progress,
    isAddress = false,
  ): void {
    const { taken } = progress;
    const step = this.steps[taken];
    if (!step) return;
    const words: [string, number][] =
      step.kind === 'descend'
        ? [...headers.next.keys()].map((word) => [word, taken])
        : keysNamed(headers.next, this.steps, taken);
    if (step.kind === 'descend')
      this.inHeaders(headers, header, { ...progress, taken: taken + 1 }, isAddress);
    for (const [word, next] of words) this.take(headers, header, word, progress, next, isAddress);
  }

  /** Takes one word of a header. */
  private take(
    outer: Headers,
    words: readonly string[],
    word: string,
    before: Progress,
    taken: number,
    isAddress = false,
  ): void {
    const headers = outer.next.get(word);
    if (!headers) return;
    const header = [...words, word];
    const isImplied = header.length === 1 && word === 'resource';
    const progress = { ...before, taken, keys: isImplied ? before.keys : [...before.keys, word] };
    const [block] = headers.blocks;
    if (!block) {
      const doubt =
        taken < this.steps.length ? 'the files declare no block of this name' : before.doubt;
      this.end(headers.place, { ...progress, doubt });
      this.inHeaders(headers, header, progress, isAddress);
    } else if (hasInstances(header)) {
      this.inInstances(block, header, progress, isAddress);
    } else {
      this.inBlocks(headers, header, progress);
    }
  }

  private inBlocks(
    { place, blocks }: Headers,
    [type, name]: readonly string[],
    progress: Progress,
  ): void {
    const { module, taken, keys, doubt } = progress;
    if (type === 'output') {
      // `output.x[0].value` is hcl2json's spelling, but `output.x[0]` is the first item of a list.
      const hasIndex = this.steps[taken]?.index === 0;
      const argument = this.steps[hasIndex ? taken + 1 : taken];
      const isArgument = argument !== undefined && blocks[0]!.parts.has(argument.text);
      const output = isArgument ? undefined : this.inOutput(name!, place, progress);
      if (output && (!hasIndex || output.kind === 'list')) return;
    }
    const value = blocksValue(
      type!,
      place,
      blocks.map((block) => ({ block, isDynamic: false })),
      module.scope,
    );
    this.starts.push({ value, taken, keys, doubt, keepsOrder: true });
  }

  private inOutput(
    name: string,
    place: Place,
    { module, taken, keys, doubt }: Progress,
  ): Value | undefined {
    if (!module.declarations.block(['output', name])?.attribute('value')) return undefined;
    const value = force(() => module.valueOf('output', name)!, place, this.question.budget);
    this.starts.push({ value, taken, keys, doubt, keepsOrder: true });
    return value;
  }

  private inInstances(
    block: Block,
    header: readonly string[],
    progress: Progress,
    isAddress: boolean,
  ): void {
    const { module } = progress;
    const [type, name] = header;
    const planned = this.plan?.keysOf(progress.keys);
    const readings = instanceReadings(
      { module, taken: progress.taken, block, header, isAddress, planned },
      this.question,
    );
    if (readings.length === 0 && progress.taken < this.steps.length) {
      this.end(block.place, { ...progress, doubt: 'the block has no such instance' });
    }
    for (const { key, taken, countsStatic, doubt = progress.doubt } of readings) {
      const keys = key === undefined ? progress.keys : [...progress.keys, key];
      const value = module.bodyOf(block, key);
      const own = { value, taken, keys, doubt, countsStatic, block: block.place };
      if (type === 'module') {
        this.inCall(name!, key, own, module);
      } else {
        // A path may leave out the key of the only instance.
        const address = key === undefined && planned?.size === 1 ? [...keys, ...planned] : keys;
        const attributes = countsStatic ? undefined : this.plan?.attributesOf(address);
        this.starts.push({ planned: attributes, keepsOrder: name === ORDER_KEEPING_TYPE, ...own });
      }
    }
  }

  /** After a module's name comes an argument of the call, an address in the module, or an output. */
  private inCall(
    name: string,
    key: PathKey | undefined,
    call: Reading,
    caller: ModuleInstance,
  ): void {
    const { value, taken, keys, doubt } = call;
    const step = this.steps[taken];
    const module = step && caller.callee(name, key);
    const isArgument = !step || (value.kind === 'object' && value.members.has(step.text));
    const absence =
      module || isArgument || step.kind === 'any' || step.kind === 'descend'
        ? undefined
        : 'this module is not on disk, or calls itself';
    this.starts.push({ ...call, keepsOrder: true, doubt: doubt ?? absence });
    if (!module) return;
    this.inModule({ module, taken, keys, doubt });
    if (isArgument || step.kind === 'any') return;
    this.inOutput(step.text, value.place, {
      module,
      taken: taken + 1,
      keys: [...keys, step.text],
      doubt,
    });
  }
}
