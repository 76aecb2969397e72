import { checkMemory } from '@pathspan/core/adapter';
import { TOP_LEVEL_BLOCKS } from '../../terraform/language.js';
import type { Module } from '../../terraform/module.js';
import { aliasOf } from '../../terraform/overrides.js';
import { filePlace } from '../place.js';
import type { Place } from '../place.js';
import { Block, blocksAt, entriesAt } from './blocks.js';

/** The top-level blocks whose headers start with the same words. */
export interface Headers {
  /** The first of them. */
  readonly place: Place;
  /** By the next word of the header. */
  readonly next: Map<string, Headers>;
  /** Those whose header ends here. */
  readonly blocks: Block[];
}

/** What the files of one module declare, by name. All instances of the module share it. */
export class Declarations {
  readonly headers: Headers;
  readonly locals = new Map<string, Place>();

  constructor(readonly module: Module) {
    this.headers = { place: filePlace(module.files[0]!), next: new Map(), blocks: [] };
    for (const file of module.files) {
      for (const [type, entry] of entriesAt(filePlace(file))) {
        const count = TOP_LEVEL_BLOCKS.get(type);
        if (count === undefined) continue;
        for (const { labels, place } of blocksAt(entry, count))
          this.add([type, ...labels], place, file.isOverride);
      }
    }
  }

  /** The block with this type and these labels. */
  block(header: readonly string[]): Block | undefined {
    let headers: Headers | undefined = this.headers;
    for (const word of header) headers = headers?.next.get(word);
    return headers?.blocks[0];
  }

  /** The first labels of the blocks of a type. */
  names(type: string): string[] {
    return [...(this.headers.next.get(type)?.next.keys() ?? [])];
  }

  private add(header: readonly string[], place: Place, isOverride: boolean): void {
    checkMemory();
    let { headers } = this;
    for (const word of header) {
      let next = headers.next.get(word);
      if (!next) headers.next.set(word, (next = { place, next: new Map(), blocks: [] }));
      headers = next;
    }
    const [type] = header;
    const isSame = (block: Block): boolean =>
      type !== 'provider' || aliasOf(block.place.node) === aliasOf(place.node);
    const overridden = isOverride ? headers.blocks.filter(isSame) : [];
    for (const block of overridden) block.layers.push(place);
    if (overridden.length === 0) headers.blocks.push(new Block(place));

    if (type !== 'locals' && type !== 'check') return;
    for (const [name, entry] of entriesAt(place)) {
      if (type === 'locals') this.locals.set(name, entry);
      else if (name === 'data')
        for (const data of blocksAt(entry, 2))
          this.add(['data', ...data.labels], data.place, isOverride);
    }
  }
}
