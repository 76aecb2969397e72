const STEPS_NAMED = 3;

/** The start of a trail in a few words, such as `printed by pod.yaml:21`; `''` if it is empty. */
export function describeTrail(
  trail: readonly { readonly file: string; readonly line: number; readonly role: string }[],
): string {
  const steps = [...new Set(trail.map(({ file, line, role }) => `${role} ${file}:${line}`))];
  return steps.slice(0, STEPS_NAMED).join(', ') + (steps.length > STEPS_NAMED ? ', …' : '');
}
