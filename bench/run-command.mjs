import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const REPORT_PEAK = fileURLToPath(new URL('workers/report-peak.cjs', import.meta.url));

/** Runs the built command once, in the scratch folder, for its time and peak memory. */
export function runCommand(
  { command, scratch },
  args,
  { status = 0, stdout = 'pipe', stderr = 'inherit' } = {},
) {
  const start = performance.now();
  const result = spawnSync(process.execPath, ['--require', REPORT_PEAK, command, ...args], {
    cwd: scratch,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', stdout, stderr, 'pipe'],
  });
  if (result.status !== status) throw new Error(`pathspan ${args[0]} ended with ${result.status}`);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, peak: Number(result.output[3]), stdout: result.stdout };
}
