import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onInterrupt } from './on-interrupt.js';

/** Gives `work` a new private folder, which is removed when it ends, fails or is interrupted. */
export async function withTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  let folder: string | undefined;
  const remove = (): void => {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  // The listener comes first, so that no signal can fall between it and the folder.
  const release = onInterrupt(remove);
  try {
    folder = mkdtempSync(join(realpathSync(tmpdir()), 'pathspan-'));
    return await work(folder);
  } finally {
    remove();
    release();
  }
}
