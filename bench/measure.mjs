import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const WARM_UP_MS = 700;
/** A quick job repeats within its turn, so that it pays for its own garbage and not another's. */
const TURN_MS = 100;
const FEWEST_ROUNDS = 5;

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

async function turn(job, milliseconds) {
  const start = performance.now();
  let runs = 0;
  do {
    await job();
    runs++;
  } while (performance.now() - start < milliseconds);
  return (performance.now() - start) / runs;
}

/** Warms each job up, lets them take turns, and gives each one's median milliseconds a run. */
export async function interleave(jobs, seconds) {
  const entries = Object.entries(jobs).map(([name, job]) => ({ name, job, times: [] }));
  for (const { job } of entries) await turn(job, WARM_UP_MS);
  const end = performance.now() + seconds * 1000;
  for (let round = 0; round < FEWEST_ROUNDS || performance.now() < end; round++) {
    // The order rotates, so that no job always follows the same one.
    for (const index of entries.keys()) {
      const { job, times } = entries[(index + round) % entries.length];
      times.push(await turn(job, TURN_MS));
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

/** Runs a script of workers/ in a process of its own, and gives the JSON that it prints. */
export function inWorker(name, args, heapMegabytes) {
  const script = fileURLToPath(new URL(`workers/${name}.mjs`, import.meta.url));
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  const flags = [
    '--expose-gc',
    ...(heapMegabytes ? [`--max-old-space-size=${heapMegabytes}`] : []),
  ];
  return JSON.parse(execFileSync(process.execPath, [...flags, script, ...args], options));
}
