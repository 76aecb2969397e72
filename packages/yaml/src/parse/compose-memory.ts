import { checkMemory } from '@pathspan/core/adapter';
import { CST } from 'yaml';
import type { Composer, Document } from 'yaml';
import { Scanner } from './scanner.js';

/** The least that `yaml` takes for each of our scanner's tokens. Most texts take twice as much. */
const TOKEN_BYTES = 200;
/** What the nodes of one item take, with an error or two. */
const ITEM_BYTES = 2048;
const ITEMS_A_CHECK = 128;

/** Refuses at once a text on which `yaml` would slowly fill the heap. */
export function checkRoomToCompose(text: string): void {
  const scanner = new Scanner(text);
  let count = 0;
  for (let token = scanner.next(); token !== 'end'; token = scanner.next()) count++;
  checkMemory(count * TOKEN_BYTES);
}

/**
 * Composes the tokens, or throws `LIMIT_EXCEEDED`. `yaml` composes a whole document in one call and has
 * no callback, so some of the items that it will read get a getter that looks at the heap.
 */
export function composeWithinHeap(
  composer: Composer,
  tokens: readonly CST.Token[],
): Document.Parsed[] {
  /** `yaml` catches what the getter throws, and goes on with the next collection. */
  let failure: Error | undefined;
  const check = (): void => {
    try {
      if (!failure) checkMemory(ITEMS_A_CHECK * ITEM_BYTES);
    } catch (error) {
      failure = error as Error;
    }
    if (failure) throw failure;
  };
  let count = 0;
  for (const token of tokens) {
    if (token.type !== 'document') continue;
    CST.visit(token, (item) => {
      if (++count % ITEMS_A_CHECK !== 0) return;
      const { start } = item;
      Object.defineProperty(item, 'start', {
        get() {
          check();
          return start;
        },
      });
    });
  }
  const documents = [...composer.compose(tokens)];
  if (failure) throw failure;
  return documents;
}
