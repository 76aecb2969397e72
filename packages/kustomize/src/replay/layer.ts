import type { Cell } from '../cell.js';
import type { Files } from '../read/files.js';
import type { Resource } from './resource.js';

/** A var, with the resource that it named in the layer which declares it. */
export interface Var {
  readonly declaration: Cell;
  readonly resource: Resource;
}

/** What the layers have made so far. A component works on that of the layer which uses it. */
export interface Accumulation {
  resources: Resource[];
  /** The documents of `configurations`, which add to the transformers' field specs. */
  readonly configurations: Cell[];
  readonly vars: Var[];
}

/** One kustomization at work. */
export interface Layer {
  readonly files: Files;
  /** Its references are relative to this folder. */
  readonly folder: string;
  readonly made: Accumulation;
  /** Whether any kustomization so far has given an `openapi` schema of its own. */
  readonly hasCustomSchema: boolean;
}
