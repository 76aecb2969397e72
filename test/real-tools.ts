import { realHelm, realKubectl } from '../scripts/real-tools.cjs';

/** `describe` with a real program. Without one the tests are skipped loudly, but fail in CI. */
function describeWith(find: () => string, name: string, body: (program: string) => void) {
  let program: string;
  try {
    program = find();
  } catch (error) {
    if (process.env.CI) throw error;
    process.stderr.write(`skipping "${name}": ${(error as Error).message}\n`);
    return describe(name, () => test.skip('needs the real program', () => body('')));
  }
  describe(name, () => body(program));
}

export function describeWithHelm(major: 3 | 4, name: string, body: (helm: string) => void) {
  describeWith(() => realHelm(major), `${name} (helm ${major})`, body);
}

export function describeWithKubectl(name: string, body: (kubectl: string) => void) {
  describeWith(realKubectl, name, body);
}
