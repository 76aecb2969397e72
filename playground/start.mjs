// `npm run playground`: builds the static files, and serves them unless --build is given.
import { parseArgs } from 'node:util';
import { bundle, writeSite } from './build.mjs';
import { serve } from './serve.mjs';

const USAGE = 'usage: npm run playground [-- --build | --port NUMBER]';

function fail(problem) {
  console.error(`playground: ${problem}\n${USAGE}`);
  process.exit(2);
}

function readFlags() {
  const options = { build: { type: 'boolean' }, port: { type: 'string', default: '4280' } };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return fail(error.message);
  }
}

const { build, port } = readFlags();
if (!/^\d+$/.test(port) || Number(port) > 65535) fail('--port needs a number from 0 to 65535');

const files = await bundle();
console.log(`The static files are in ${writeSite(files)}`);
if (!build) {
  const { url } = await serve(files, Number(port)).catch((error) =>
    fail(error.code === 'EADDRINUSE' ? `port ${port} is in use; choose another` : error.message),
  );
  console.log(`The playground is at ${url} (Ctrl+C stops it)`);
}
