/** The JavaScript heap of the running program, where the platform lets a library look at it. */
export interface Heap {
  /** How many bytes long-lived objects may take before the engine ends the process. */
  readonly capacity: number;
  /** The bytes in use, garbage included. */
  used(): number;
  /** Collects garbage: all of it, or only that among recent objects, which is much quicker. */
  collect(extent: 'recent' | 'all'): void;
  /**
   * Keeps V8 from ending the process after a few collections that free little. That setting belongs
   * to the whole process, so it lasts only until the work in hand returns to the event loop.
   */
  allowCrowding(): void;
}

interface NodeModules {
  v8: {
    getHeapStatistics(): { used_heap_size: number; heap_size_limit: number };
    setFlagsFromString(flags: string): void;
  };
  vm: { runInNewContext(code: string): unknown };
  timers: { setImmediate(callback: () => void): { unref(): void } };
  worker_threads: { resourceLimits: { maxYoungGenerationSizeMb?: number } };
}

interface NodeProcess {
  readonly execArgv?: readonly string[];
  readonly env?: Readonly<Record<string, string | undefined>>;
  getBuiltinModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name];
}

type Collector = (options?: { type: 'minor' }) => void;

export const MEGABYTE = 1 << 20;
/** The most that V8 sets aside for recent objects unless it is told otherwise. */
const LARGEST_YOUNG_GENERATION = 192 * MEGABYTE;

/** V8 reports one limit for both generations, but it is a full old generation that ends the process. */
function oldGenerationSize(node: NodeProcess): number {
  const total = node.getBuiltinModule('v8').getHeapStatistics().heap_size_limit;
  const flags = [node.env?.NODE_OPTIONS, ...(node.execArgv ?? [])].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  const size = Number(given) * MEGABYTE;
  if (size > 0 && size < total) return size;
  const young = node.getBuiltinModule('worker_threads').resourceLimits.maxYoungGenerationSizeMb;
  return total - (young ? young * MEGABYTE : Math.min(total / 10, LARGEST_YOUNG_GENERATION));
}

/** Borrows V8's `gc` function through a context of its own, so that no global is added. */
function borrowCollector(node: NodeProcess): Collector {
  const v8 = node.getBuiltinModule('v8');
  const vm = node.getBuiltinModule('vm');
  const exposed = vm.runInNewContext('globalThis.gc') as Collector | undefined;
  if (exposed) return exposed;
  v8.setFlagsFromString('--expose-gc');
  const collector = vm.runInNewContext('gc') as Collector;
  v8.setFlagsFromString('--no-expose-gc');
  return collector;
}

function crowdingSwitch(node: NodeProcess): () => void {
  const v8 = node.getBuiltinModule('v8');
  // A program that was started with this flag keeps its own choice.
  let isSettled = node.execArgv?.some((flag) => /detect[-_]ineffective[-_]gcs/.test(flag));
  const restore = (): void => {
    v8.setFlagsFromString('--detect-ineffective-gcs-near-heap-limit');
    isSettled = false;
  };
  return () => {
    if (isSettled) return;
    isSettled = true;
    v8.setFlagsFromString('--no-detect-ineffective-gcs-near-heap-limit');
    node.getBuiltinModule('timers').setImmediate(restore).unref();
  };
}

/** The heap of Node.js, found without an import. In a browser the result is `undefined`. */
export function findHeap(): Heap | undefined {
  const { process: node } = globalThis as { process?: Partial<NodeProcess> };
  if (typeof node?.getBuiltinModule !== 'function') return undefined;
  if ('Bun' in globalThis || 'Deno' in globalThis) return undefined;
  const host = node as NodeProcess;
  const v8 = host.getBuiltinModule('v8');
  let collector: Collector | undefined;
  try {
    return {
      capacity: oldGenerationSize(host),
      used: () => v8.getHeapStatistics().used_heap_size,
      allowCrowding: crowdingSwitch(host),
      collect(extent) {
        collector ??= borrowCollector(host);
        if (extent === 'all') collector();
        else collector({ type: 'minor' });
      },
    };
  } catch {
    // Some platforms that imitate Node have these modules, with functions that only throw.
    return undefined;
  }
}
