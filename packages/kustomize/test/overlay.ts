import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { traceKustomization } from '../src/index.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'pathspan-overlays-')));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Writes the files into a new folder, without the line break that opens a template literal. */
export function writeFiles(files) {
  const root = mkdtempSync(join(scratch, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    const content = typeof text === 'string' ? text.replace(/^\n/, '') : text;
    writeFileSync(join(root, name), content, { mode: name.startsWith('bin/') ? 0o755 : 0o644 });
  }
  return root;
}

/**
 * Builds `prod` once for all tests of a `describe`. A place is named by the `#@mark` that its line
 * ends in, or else as `file:line`.
 */
export function sharedOverlay(kubectl, files) {
  let root, tracer;
  beforeAll(async () => {
    root = writeFiles(files);
    tracer = await traceKustomization(join(root, 'prod'), { kustomize: kubectl });
  });
  const nameOf = ({ file, source }, line) =>
    /#@(\S+)$/.exec(source.lineText(line))?.[1] ?? `${relative(root, file)}:${line}`;
  return {
    tracer: () => tracer,
    answer(path) {
      const trace = tracer.trace(path);
      const { match, line } = trace.location;
      return (match === 'exact' ? '' : `${match} `) + nameOf(trace, line);
    },
    trail: (path) =>
      tracer.trace(path).trail.map((step) => `${step.role} ${nameOf(step, step.range.start.line)}`),
  };
}
