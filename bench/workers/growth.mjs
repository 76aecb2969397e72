// Time and retained memory of one shape at its size and at ten times that.
import { SHAPES } from '../inputs/shapes.mjs';
import { exactLine, locator } from '../locator.mjs';
import { interleave } from '../measure.mjs';

const [name, seconds] = process.argv.slice(2);
const { format, n, text, paths, isAboutKeys } = SHAPES[name];

function jobFor(size) {
  // Through bytes, for a flat string as a file gives one.
  const input = Buffer.from(text(size)).toString();
  const asked = paths(size);
  return () => {
    const source = locator.parse(input, { format });
    for (const path of asked) exactLine(source, path);
    return source;
  };
}

/** The least that an index of keys must do: cut each key out of a text, store it, and look it up. */
function mapJobFor(size) {
  const asked = paths(size).map((path) => path.at(-1));
  const input = asked.join('\n');
  return () => {
    const map = new Map();
    for (const key of input.split('\n')) map.set(key, { key });
    for (const key of asked) if (!map.has(key)) throw new Error(`${key} is lost`);
  };
}

async function heldBytes() {
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await new Promise(setImmediate);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const jobs = { small: jobFor(n), large: jobFor(10 * n) };
const mapJobs = isAboutKeys ? { smallMap: mapJobFor(n), largeMap: mapJobFor(10 * n) } : {};
const time = await interleave({ ...jobs, ...mapJobs }, Number(seconds));

const kept = [jobs.small()];
const before = await heldBytes();
kept.push(jobs.small());
const withSmall = await heldBytes();
kept.push(jobs.large());
const memory = ((await heldBytes()) - withSmall) / (withSmall - before);
const map = isAboutKeys ? time.largeMap / time.smallMap : undefined;
console.log(
  JSON.stringify({ time: time.large / time.small, map, memory, length: kept[2].text.length }),
);
