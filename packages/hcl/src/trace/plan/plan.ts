import { PathspanError } from '@pathspan/core';
import type { Node, PathKey, Source, Value as Planned } from '@pathspan/core';
import { checkMemory, readPath } from '@pathspan/core/adapter';
import { unescapeSigils } from '../../parse/escapes.js';
import { child } from '../../terraform/instance-keys.js';
import type { ParsedFile } from '../place.js';

/** An address in parts. An instance's key is a number for `count`, and quoted for `for_each`. */
export type Address = readonly (PathKey | { readonly kind: 'quoted'; readonly name: string })[];

const ADDRESS_PART = /\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|[^.[]+/g;
const REQUIRED_SECTIONS = ['resource_changes', 'planned_values', 'output_changes', 'configuration'];

interface ResourceIndex {
  /** Where the planned attributes of each instance are, by `identityOf` its address. */
  readonly paths: Map<string, PathKey[]>;
  /** The instance keys of each resource and module call, by `identityOf` its address. */
  readonly keys: Map<string, Set<PathKey>>;
}

function identityOf(address: readonly PathKey[]): string {
  return JSON.stringify(address);
}

function scalarAt(node: Node | undefined, key: string): Planned | undefined {
  const value = child(node, key);
  return value?.kind === 'scalar' ? value.value : undefined;
}

function readAddress(text: Planned | undefined): Address {
  if (typeof text !== 'string') return [];
  return [...text.matchAll(ADDRESS_PART)].map(([word, index, quoted]) => {
    if (quoted === undefined) return index === undefined ? word : Number(index);
    return { kind: 'quoted', name: unescapeSigils(readPath(`[${quoted}]`).steps[0]!.text) };
  });
}

/**
 * The address of a resource in a plan. `module` is the entry of `child_modules` that lists it. It is
 * put together from its parts, because early versions of Terraform left the module out of `address`.
 */
export function addressOf(resource: Node, module?: Node): Address {
  const [mode, type, name, index] = ['mode', 'type', 'name', 'index'].map((key) =>
    scalarAt(resource, key),
  );
  const whole = readAddress(scalarAt(resource, 'address'));
  if (typeof type !== 'string' || typeof name !== 'string' || whole[0] === 'module') return whole;
  const own: Address = whole.length > 0 ? whole : [...(mode === 'data' ? [mode] : []), type, name];
  const key: Address =
    typeof index === 'string'
      ? [{ kind: 'quoted', name: index }]
      : typeof index === 'number'
        ? [index]
        : [];
  const prefix = readAddress(scalarAt(resource, 'module_address') ?? scalarAt(module, 'address'));
  return [...prefix, ...own, ...(own.at(-1) === name ? key : [])];
}

/** What `terraform show -json` prints for a plan. Its values are compared, and never handed out. */
export class Plan {
  readonly source: Source;
  private index: ResourceIndex | undefined = undefined;
  /** Paths mostly come resource by resource, so the last value that was built is kept. */
  private last: { identity: string; value: Planned | undefined } | undefined = undefined;

  constructor({ file, source }: ParsedFile) {
    this.source = source;
    // A parser's message may quote the text, so only the place of an error is given.
    const error = source.diagnostics.find(({ severity }) => severity === 'error');
    const remedy = 'make one with `terraform show -json` from a saved plan';
    if (error) {
      const { line, column } = error.range.start;
      throw new PathspanError(
        'UNREADABLE_INPUT',
        `${file}:${line}:${column}: this plan is not valid JSON; ${remedy}`,
      );
    }
    if (!REQUIRED_SECTIONS.some((section) => child(source.documents[0], section))) {
      throw new PathspanError('UNREADABLE_INPUT', `${file}: this is no Terraform plan; ${remedy}`);
    }
  }

  /** The node that literal keys and indexes lead to. */
  nodeAt(path: readonly PathKey[]): Node | undefined {
    return path.reduce<Node | undefined>(
      (node, key) =>
        node?.kind === 'sequence' ? node.items[Number(key)] : child(node, String(key)),
      this.source.documents[0],
    );
  }

  valueAt(path: readonly PathKey[]): Planned | undefined {
    const identity = identityOf(path);
    if (this.last?.identity !== identity) this.last = { identity, value: this.source.get(path) };
    return this.last.value;
  }

  variable(name: string): Planned | undefined {
    return this.source.get(['variables', name, 'value']);
  }

  /** The planned attributes of a resource's instance, if the plan has it. */
  attributesOf(address: readonly PathKey[]): Planned | undefined {
    const path = this.resources().paths.get(identityOf(address));
    return (path && this.valueAt(path)) ?? undefined;
  }

  /** The keys of the instances that the plan has of a resource or a module call. */
  keysOf(address: readonly PathKey[]): ReadonlySet<PathKey> | undefined {
    return this.resources().keys.get(identityOf(address));
  }

  private resources(): ResourceIndex {
    if (this.index) return this.index;
    const index: ResourceIndex = { paths: new Map(), keys: new Map() };
    const add = (address: Address, path: PathKey[]): void => {
      checkMemory();
      const words = address.map((part) => (typeof part === 'object' ? part.name : part));
      index.paths.set(identityOf(words), path);
      address.forEach((part, at) => {
        if (typeof part === 'string') return;
        const block = identityOf(words.slice(0, at));
        index.keys.set(block, (index.keys.get(block) ?? new Set()).add(words[at]!));
      });
    };
    const itemsAt = (path: readonly PathKey[]): readonly Node[] => {
      const node = this.nodeAt(path);
      return node?.kind === 'sequence' ? node.items : [];
    };
    const addModule = (path: readonly PathKey[]): void => {
      itemsAt([...path, 'resources']).forEach((resource, at) =>
        add(addressOf(resource, this.nodeAt(path)), [...path, 'resources', at, 'values']),
      );
      itemsAt([...path, 'child_modules']).forEach((_, at) =>
        addModule([...path, 'child_modules', at]),
      );
    };
    const changes = itemsAt(['resource_changes']);
    changes.forEach((change, at) => {
      const isDestroyed = child(child(change, 'change'), 'after')?.kind === 'scalar';
      if (!isDestroyed) add(addressOf(change), ['resource_changes', at, 'change', 'after']);
    });
    if (changes.length === 0) addModule(['planned_values', 'root_module']);
    return (this.index = index);
  }
}
