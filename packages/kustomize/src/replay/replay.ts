// Follows the layers of a kustomization on cells, to learn which line wrote each value. The result
// is only a claim: `compare/` holds it against the real build.
import { PathspanError } from '@pathspan/core';
import { at, mapping, step, textOf, type Cell, type Place, type Step } from '../cell.js';
import { existing, kustomizationsIn, type Files } from '../read/files.js';
import { readCells } from '../read/read-cells.js';
import { isRemote, remoteError, remoteInBrokenText, remoteReferences } from '../read/remote.js';
import { given, listSetting, setting } from '../read/settings.js';
import { runGenerator } from './generators.js';
import type { Accumulation, Layer } from './layer.js';
import { inlineDocuments } from './patches.js';
import { objectsIn, type Resource } from './resource.js';
import { byAnyId } from './selector.js';
import { runPlugin, runTransformers } from './transformers.js';

export interface ReplayOptions {
  /** Refuses anything remote with an error that ends in this remedy. */
  readonly refusal?: string | undefined;
  /** Gives the resources that stand in for those of a remote entry of `resources`. */
  readonly standIns?: ((reference: Cell) => Resource[]) | undefined;
}

/** Bases that each use the next one twice make exponentially many layers. */
const MOST_LAYERS = 10_000;

const nothing = (): Accumulation => ({ resources: [], configurations: [], vars: [] });

export class Replay {
  readonly made = nothing();
  /** The outermost kustomization. */
  readonly kustomization: Cell;
  /** The remote references, if they are allowed. */
  readonly remotes: Cell[] = [];
  /** The settings of the plugins whose work is not followed. */
  readonly unknownPlugins: Cell[] = [];
  private readonly files: Files;
  private readonly options: ReplayOptions;
  private readonly openFolders = new Set<string>();
  private layers = 0;
  private hasCustomSchema = false;

  constructor(files: Files, options: ReplayOptions) {
    this.files = files;
    this.options = options;
    this.kustomization = this.runFolder(files.root, this.made, [])[0]!;
  }

  /** Kustomize refuses a cycle, and a folder with several kustomizations, in its own words. */
  private runFolder(folder: string | undefined, made: Accumulation, trail: Step[]): Cell[] {
    if (folder === undefined || this.openFolders.has(folder)) return [];
    if (++this.layers > MOST_LAYERS) {
      throw new PathspanError('LIMIT_EXCEEDED', `the build has more than ${MOST_LAYERS} layers`);
    }
    this.openFolders.add(folder);
    const kustomizations = kustomizationsIn(folder).map((path) => this.readKustomization(path));
    for (const settings of kustomizations) this.runLayer(settings, folder, made, trail);
    this.openFolders.delete(folder);
    return kustomizations;
  }

  private readKustomization(path: string): Cell {
    const file = this.files.yaml(path);
    const { source } = file;
    const placeAt = (start: number): Place => ({ file, document: 0, value: { start, end: start } });
    const { refusal } = this.options;
    // Kustomize might read more of broken text than could be recovered here.
    if (refusal && source.diagnostics.some(({ severity }) => severity === 'error')) {
      const start = remoteInBrokenText(source.text);
      const subject = 'the file is not valid YAML, and what this line names';
      if (start !== undefined) throw remoteError(subject, placeAt(start), refusal);
    }
    const [settings] = readCells(file, {
      locator: this.files.locator,
      trail: [],
      mergesOverride: true,
    });
    return settings ?? mapping({ place: placeAt(0), trail: [] });
  }

  private checkRemote(settings: Cell, folder: string): void {
    const { refusal } = this.options;
    for (const reference of remoteReferences(settings, folder)) {
      if (refusal) throw remoteError(reference.text, reference.place, refusal);
      this.remotes.push(reference);
    }
  }

  private runLayer(settings: Cell, folder: string, made: Accumulation, trail: Step[]): void {
    this.checkRemote(settings, folder);
    const { files } = this;
    const each = (...fields: string[]): Cell[] => listSetting(settings, ...fields);
    this.hasCustomSchema ||= given(setting(settings, 'openapi'), 'path') !== undefined;
    for (const entry of each('resources', 'bases')) {
      if (!isRemote(textOf(entry), folder)) this.include(entry, folder, made, trail);
      else made.resources.push(...(this.options.standIns?.(entry) ?? []));
    }
    for (const entry of each('configurations')) {
      made.configurations.push(...files.documents(folder, textOf(entry)));
    }

    const layer: Layer = { files, folder, made, hasCustomSchema: this.hasCustomSchema };
    const options = setting(settings, 'generatorOptions');
    for (const entry of each('configMapGenerator'))
      runGenerator(layer, 'ConfigMap', entry, options);
    for (const entry of each('secretGenerator')) runGenerator(layer, 'Secret', entry, options);
    this.runPlugins(layer, each('generators'));
    for (const entry of each('components')) {
      const component = existing('folder', folder, textOf(entry));
      this.runFolder(component, made, [step('included by', entry), ...trail]);
    }
    runTransformers(layer, settings);
    this.runPlugins(layer, each('transformers'));
    // Validators change nothing, but reading them finds what they would fetch.
    this.readPlugins(folder, each('validators'));
    for (const declaration of each('vars')) {
      const resource = made.resources.find(byAnyId(setting(declaration, 'objref')));
      if (resource) made.vars.push({ declaration, resource });
    }
  }

  /** Adds the objects of a file, or those that a base makes. */
  private include(entry: Cell, folder: string, made: Accumulation, outer: Step[]): void {
    const trail = [step('included by', entry), ...outer];
    const base = nothing();
    this.runFolder(existing('folder', folder, textOf(entry)), base, trail);
    const roots = objectsIn(this.files.documents(folder, textOf(entry), trail));
    made.resources.push(...base.resources, ...roots.map((root) => ({ root, formerIds: [] })));
    made.configurations.push(...base.configurations);
    made.vars.push(...base.vars);
  }

  /** An entry is a plugin's settings, a file of them, or a kustomization that makes them. */
  private readPlugins(folder: string, entries: readonly Cell[]): Cell[] {
    const inline: Cell[] = [];
    const fromFiles = nothing();
    for (const entry of entries) {
      const written = objectsIn(inlineDocuments(entry));
      if (written.length > 0) inline.push(...written);
      else this.include(entry, folder, fromFiles, []);
    }
    const plugins = [...inline, ...fromFiles.resources.map(({ root }) => root)];
    for (const plugin of plugins) this.checkRemote(plugin, folder);
    return plugins;
  }

  private runPlugins(layer: Layer, entries: readonly Cell[]): void {
    for (const plugin of this.readPlugins(layer.folder, entries)) {
      const isBuiltIn = textOf(at(plugin, 'apiVersion')) === 'builtin';
      if (!isBuiltIn || !runPlugin(layer, plugin)) this.unknownPlugins.push(plugin);
    }
  }
}
