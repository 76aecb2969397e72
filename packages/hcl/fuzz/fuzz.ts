// Compares the parser with hcl2json on generated and damaged HCL until the time is up.
import fc from 'fast-check';
import { damaged, files, scraps } from '../test/generate.js';
import { compare } from '../test/reference.js';
import { straySpans } from '../test/soundness.js';

const RUNS_A_ROUND = 500;
const MOST_FAILURES = 8;

async function faultsOf(text: string, counts: { texts: number; valid: number }) {
  const { valid, faults } = await compare(text);
  counts.texts++;
  counts.valid += Number(valid);
  return [...faults, ...straySpans(text).map((span) => `the span ${span} strays`)];
}

async function fuzz(seconds: number, firstSeed: number) {
  const counts = { texts: 0, valid: 0 };
  const property = fc.asyncProperty(
    fc.oneof(files, damaged(files), { arbitrary: scraps, weight: 8 }),
    async (text) => {
      const faults = await faultsOf(text, counts);
      if (faults.length > 0) throw new Error(faults[0]);
    },
  );
  const deadline = Date.now() + seconds * 1000;
  let failures = 0;
  for (let seed = firstSeed; Date.now() < deadline && failures < MOST_FAILURES; seed++) {
    const result = await fc.check(property, { seed, numRuns: RUNS_A_ROUND });
    if (!result.failed) continue;
    failures++;
    console.log(
      `seed ${seed}: ${JSON.stringify(result.counterexample[0])}\n  ${result.errorInstance}`,
    );
  }
  console.log(
    `${counts.texts} texts from seed ${firstSeed}, ${counts.valid} valid, ${failures} failures`,
  );
  process.exitCode = failures > 0 ? 1 : 0;
}

const [seconds = 60, seed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
if (seconds > 0 && Number.isInteger(seed)) {
  void fuzz(seconds, seed);
} else {
  console.error('usage: npm run fuzz -- [SECONDS] [SEED]');
  process.exitCode = 2;
}
