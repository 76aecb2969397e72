const STEPS_NAMED = 3;

/** The start of a trail in a few words, such as `printed by pod.yaml:21`; `''` if it is empty. */
export function describeTrail(
  trail: readonly { readonly file: string; readonly line: number; readonly role: string }[],
): string {
  const steps = [
    ...new Map(trail.map((step) => [`${step.role} ${step.file}:${step.line}`, step])).values(),
  ];
  const named = steps.slice(0, STEPS_NAMED).map(({ file, line, role }, at) => {
    const place = `${file}:${line}`;
    return role === steps[at - 1]?.role ? place : `${role} ${place}`;
  });
  return named.join(', ') + (steps.length > STEPS_NAMED ? ', …' : '');
}
