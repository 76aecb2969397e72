import { createLocator, type Locator, type Tracer } from '@pathspan/core';
import { generatedTracer } from '@pathspan/core/adapter';
import { yaml } from '@pathspan/yaml';
import { build } from './build.js';
import { at, scalar, textOf, type Cell } from './cell.js';
import { confirm } from './compare/confirm.js';
import { pairResources } from './compare/pairs.js';
import { FROM_REMOTE, probeFor, standInsFor } from './compare/remote-resources.js';
import { originAt } from './origin.js';
import { Files } from './read/files.js';
import { Replay } from './replay/replay.js';
import type { Resource } from './replay/resource.js';

export interface KustomizeOptions {
  /** Parses the files and the build, so it must read YAML. The default reads nothing else. */
  readonly locator?: Locator | undefined;
  /** Lets kustomize fetch remote bases and files. Otherwise they are refused before it runs. */
  readonly allowRemote?: boolean | undefined;
  /** What the refusal calls `allowRemote`, such as a command's flag. */
  readonly allowRemoteName?: string | undefined;
  /**
   * The name or path of a kustomize, or of a kubectl if its name has that word in it. The default
   * is `PATHSPAN_KUSTOMIZE`, else `kustomize`, else `kubectl`.
   */
  readonly kustomize?: string | undefined;
  /** The time limit of the build in milliseconds; two minutes by default. */
  readonly timeout?: number | undefined;
}

const UNEXPLAINED = 'no file of the kustomization explains this resource';

function placeName({ place: { file, value } }: Cell): string {
  return `${file.name}:${file.source.positionAt(value.start).line}`;
}

function warningsOf({ remotes, unknownPlugins }: Replay): string[] {
  const warnings = [
    ...remotes.map((one) => `What ${placeName(one)} fetches is remote and cannot be traced into.`),
    ...unknownPlugins.map(
      (one) => `The ${textOf(at(one, 'kind'))} at ${placeName(one)} is not followed by the trace.`,
    ),
  ];
  return [...new Set(warnings)];
}

/**
 * Builds the kustomization in a folder with the real program, once, and gives a tracer that answers
 * a path in the build with the line to change. Nothing is written.
 */
export async function traceKustomization(
  folder: string,
  options: KustomizeOptions = {},
): Promise<Tracer> {
  const { allowRemote, allowRemoteName = 'allowRemote' } = options;
  const locator = options.locator ?? createLocator({ adapters: [yaml()] });
  const files = new Files(folder, locator);

  // The replay reads every layer, so it meets anything remote before the program could.
  const probes = new Map<Resource, Cell>();
  let replay = new Replay(files, {
    refusal: allowRemote ? undefined : `${allowRemoteName} lets kustomize fetch it`,
    standIns(reference) {
      const probe = probeFor(reference);
      probes.set(probe, reference);
      return [probe];
    },
  });
  const generated = locator.parse(await build(files.root, options), { format: 'yaml' });
  const documents = generated.values();
  let pairs = pairResources(documents, replay.made);
  const standIns = standInsFor(pairs, probes);
  if (standIns.length > 0) {
    replay = new Replay(files, { standIns: () => standIns.splice(0) });
    pairs = pairResources(documents, replay.made);
  }

  const [remote] = [...probes.values(), ...replay.remotes];
  const doubt = remote ? FROM_REMOTE : UNEXPLAINED;
  const unexplained = scalar('', { ...(remote ?? replay.kustomization), doubt });
  const confirmed = new Map<number, Cell>();
  function cellsOf(document: number): Cell {
    let root = confirmed.get(document);
    if (!root) {
      const pair = pairs[document];
      root = (pair && confirm(pair, pairs, replay.made.vars)) ?? unexplained;
      confirmed.set(document, root);
    }
    return root;
  }

  return generatedTracer({
    generated,
    warnings: warningsOf(replay),
    absenceHint: 'the scanner probably saw another overlay, or an older build of this one',
    originOf: (document, path) => originAt(cellsOf(document), path, locator),
  });
}
