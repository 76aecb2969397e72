// Learns from the real tool which line each generated leaf comes from, by tagging values in a copy.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseAllDocuments } from 'yaml';

const TAG = /zq\d+qz|7391\d{6}/g;

/** A field that must stay a number takes digits as its tag. */
const tagFor = ({ numeric }, id) => (numeric ? `7391${String(id).padStart(6, '0')}` : `zq${id}qz`);
const untagged = (text) => text.replace(TAG, '');

function* leavesOf(value, path = []) {
  if (value === null || typeof value !== 'object') return yield { path, text: String(value) };
  for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    yield* leavesOf(child, [...path, key]);
  }
}

/**
 * The leaves of generated text, by a key that tags do not change. It names the resource, because
 * a tool may sort its output by names that are tagged.
 */
function leavesByKey(text, normalize) {
  const leaves = new Map();
  const counts = new Map();
  parseAllDocuments(text, { uniqueKeys: false, merge: true }).forEach((parsed, document) => {
    if (parsed.errors.length > 0) throw parsed.errors[0];
    const value = parsed.toJS({ maxAliasCount: -1 });
    if (value === null) return;
    const { kind, metadata } = value;
    const name = normalize(untagged(`${kind}/${metadata?.namespace}/${metadata?.name}`));
    counts.set(name, (counts.get(name) ?? 0) + 1);
    for (const leaf of leavesOf(value)) {
      const key = `${name}#${counts.get(name)}${untagged(JSON.stringify(leaf.path))}`;
      leaves.set(key, { ...leaf, document, resource: `${kind}/${metadata?.name}` });
    }
  });
  return leaves;
}

/** Runs `work` while the values of the batch have their tags, and then restores the files. */
async function whileTagged(batch, texts, work) {
  const tagged = new Map();
  for (const { file, end, tag } of batch.toSorted((a, b) => b.end - a.end)) {
    const text = tagged.get(file) ?? texts.get(file);
    tagged.set(file, text.slice(0, end) + tag + text.slice(end));
  }
  try {
    for (const [file, text] of tagged) writeFileSync(file, text);
    return await work();
  } finally {
    for (const file of tagged.keys()) writeFileSync(file, texts.get(file));
  }
}

/**
 * Gives `{ document, path, resource, file, line, group }` for each generated leaf that is one tagged
 * value, whole, and was that value before. Files are changed in place and restored, so they must
 * be copies.
 *
 * @param {object} job
 * @param {object[][]} job.batches Simple values, each with its `file` and the `group` that it is
 *   counted in. A batch is tagged at once, and is halved if that breaks the build.
 * @param {() => string | Promise<string>} job.build Gives the generated text, or throws.
 * @param {boolean} [job.strict] A batch also breaks the build if it changes anything but its tags.
 *   Otherwise a tag that switches an override off could vouch for the equal value beneath it.
 * @param {(text: string) => string} [job.normalize] Removes what tags may change, such as hashes.
 * @param {number} [job.smallestBatch] A broken batch of this size is given up.
 */
export async function findTruth(job) {
  const { batches, build, strict = false, normalize = (text) => text, smallestBatch = 1 } = job;
  const files = new Set(batches.flat().map(({ file }) => file));
  const texts = new Map([...files].map((file) => [file, readFileSync(file, 'utf8')]));
  const before = leavesByKey(await build(), normalize);
  const truth = new Map();

  const onlyTagsDiffer = (after) =>
    after.size === before.size &&
    [...before].every(
      ([key, { text }]) =>
        after.has(key) && normalize(untagged(after.get(key).text)) === normalize(untagged(text)),
    );

  async function attempt(batch) {
    if (batch.length === 0) return;
    const after = await whileTagged(batch, texts, async () => {
      try {
        return leavesByKey(await build(), normalize);
      } catch {
        return undefined;
      }
    });
    if (!after || (strict && !onlyTagsDiffer(after))) {
      if (batch.length <= smallestBatch) return;
      await attempt(batch.slice(0, batch.length >> 1));
      return attempt(batch.slice(batch.length >> 1));
    }
    const byText = new Map(batch.map((one) => [one.value + one.tag, one]));
    for (const [key, leaf] of after) {
      const source = byText.get(leaf.text);
      if (!source || before.get(key)?.text !== source.value) continue;
      const { document, path, resource } = before.get(key);
      const { file, end, group } = source;
      const line = texts.get(file).slice(0, end).split('\n').length;
      truth.set(key, { document, path, resource, file, line, group });
    }
  }

  let id = 0;
  for (const batch of batches) {
    await attempt(batch.map((one) => ({ ...one, tag: tagFor(one, id++) })));
  }
  return [...truth.values()];
}
