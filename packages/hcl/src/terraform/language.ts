// The blocks that Terraform itself defines, each with its number of labels.

export const TOP_LEVEL_BLOCKS: ReadonlyMap<string, number> = new Map([
  ['resource', 2],
  ['data', 2],
  ['ephemeral', 2],
  ['module', 1],
  ['variable', 1],
  ['output', 1],
  ['provider', 1],
  ['check', 1],
  ['locals', 0],
  ['terraform', 0],
  ['import', 0],
  ['moved', 0],
  ['removed', 0],
]);

const IN_RESOURCE = { lifecycle: 0, timeouts: 0, connection: 0, provisioner: 1, dynamic: 1 };
const NESTED_BLOCKS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  resource: IN_RESOURCE,
  data: IN_RESOURCE,
  ephemeral: IN_RESOURCE,
  dynamic: { content: 0 },
  content: { dynamic: 1 },
  lifecycle: { precondition: 0, postcondition: 0 },
  variable: { validation: 0 },
  output: { precondition: 0 },
  check: { assert: 0, data: 2 },
  terraform: { required_providers: 0, cloud: 0, backend: 1 },
  cloud: { workspaces: 0 },
};

/** The number of labels of a `type` block inside a `parent` block, if Terraform defines one. */
export function nestedLabelCount(parent: string, type: string): number | undefined {
  const blocks = Object.hasOwn(NESTED_BLOCKS, parent) ? NESTED_BLOCKS[parent]! : {};
  return Object.hasOwn(blocks, type) ? blocks[type] : undefined;
}

/** The block types that `var.x` and `local.x` refer to. */
export const REFERENCE_ROOTS: ReadonlyMap<string, string> = new Map([
  ['var', 'variable'],
  ['local', 'locals'],
]);

/** Whether these are the type and all labels of a block that may have `count` or `for_each`. */
export function hasInstances(header: readonly unknown[]): boolean {
  const [type] = header;
  if (type === 'module') return header.length === 2;
  return header.length === 3 && (type === 'resource' || type === 'data' || type === 'ephemeral');
}

/** Nested blocks that an override file changes argument by argument, rather than as a whole. */
export const MERGED_BLOCKS: ReadonlySet<string> = new Set(['lifecycle', 'required_providers']);

/** A configuration keeps its state in one place, so an override of either block removes both. */
export const STATE_BLOCKS: readonly string[] = ['backend', 'cloud'];
