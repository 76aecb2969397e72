import { basename } from 'node:path';
import { PathspanError } from '@pathspan/core';
import { findProgram, runProgram } from '@pathspan/node';

const INSTALL = 'install kustomize (https://kustomize.io) or kubectl';

function findKustomize(given: string | undefined): string {
  const named = given || process.env.PATHSPAN_KUSTOMIZE;
  const program = named ? findProgram(named) : (findProgram('kustomize') ?? findProgram('kubectl'));
  if (program) return program;
  const message = named
    ? `${named}${given ? '' : ', which PATHSPAN_KUSTOMIZE names,'} is no program; ${INSTALL}`
    : `tracing a kustomization needs a program that is not on PATH; ${INSTALL}, or set PATHSPAN_KUSTOMIZE`;
  throw new PathspanError('PROGRAM_FAILED', message);
}

/** Builds a folder with the real program. The path is absolute, so it is no flag and no address. */
export async function build(
  folder: string,
  options: { kustomize?: string | undefined; timeout?: number | undefined },
): Promise<string> {
  const program = findKustomize(options.kustomize);
  const name = basename(program);
  const verb = /kubectl|^oc(\.exe)?$/i.test(name) ? 'kustomize' : 'build';
  const { status, stdout, stderr } = await runProgram(program, [verb, folder], {
    timeout: options.timeout,
    // Git must fail rather than wait for a password that nobody can type.
    env: { GIT_TERMINAL_PROMPT: '0' },
  });
  if (status === 0) return stdout;
  // Remarks on deprecated fields come before the error and would bury it.
  const cause = stderr.replace(/^# Warning: .*\n/gm, '').trim() || `exit status ${status}`;
  throw new PathspanError('PROGRAM_FAILED', `${name} ${verb} failed: ${cause}`);
}
