import { editError } from '@pathspan/core';
import type { Review, WrittenString } from '@pathspan/core/adapter';

/** A reference such as `aws_instance.web["a"].tags`, or a keyword. */
const REFERENCE = /^[\p{L}_][\p{L}\p{N}_-]*(?:\.[\p{L}\p{N}_-]+|\[(?:\d+|"[^"\\\n]*")\])*$/u;
const TYPE = /^(?:string|number|bool|any|(?:list|set|map|object|tuple)(?:\s*\([^]*\))?)$/;

/**
 * The arguments that Terraform reads without evaluating them, so that quotes make them invalid. Each
 * pattern is tested against the block types, labels and keys on the way, parted by line breaks.
 */
const BARE_ARGUMENTS: readonly (readonly [place: RegExp, form: RegExp, noun: string])[] = [
  [/^variable\n.*\ntype$/, TYPE, 'a type, such as string or list(number)'],
  ...[
    /^(?:(?:resource|data|ephemeral)\n.*|module|output)\n.*\ndepends_on$/,
    /^(?:(?:resource|data|ephemeral)\n.*\n.*|import)\nprovider$/,
    /^module\n.*\nproviders\n.*$/,
    /^resource\n.*\n.*\nlifecycle\n(?:ignore_changes|replace_triggered_by)$/,
    /^resource\n.*\n.*\nprovisioner\n.*\n(?:when|on_failure)$/,
    /^(?:moved\n(?:from|to)|removed\nfrom|import\nto)$/,
    /^terraform\nrequired_providers\n.*\nconfiguration_aliases$/,
    /^(?:resource|data|ephemeral|provider)\n[^]*\ndynamic\n.*\niterator$/,
  ].map((place) => [place, REFERENCE, 'a reference or keyword'] as const),
];

/** Other languages share HCL's syntax and some of Terraform's block types, but not its rules. */
function mayBeTerraform({ context: { filename, format } }: WrittenString): boolean {
  return format !== 'tfvars' && !/\.(?:tfvars|hcl|nomad)$/i.test(filename ?? '');
}

/** Takes the quotes off what Terraform wants bare, and warns of text that looks like an expression. */
export function review(written: WrittenString): Review | undefined {
  const { value, replaced, path } = written;
  // `get` gives an expression as `${…}`, and setting that again must not turn it into text.
  if (replaced?.value === value && /[$%]\{/.test(value)) return { spelling: replaced.written };

  const place = path.filter((key) => typeof key === 'string').join('\n');
  const bare = BARE_ARGUMENTS.find(([pattern]) => pattern.test(place));
  const wasBare = replaced !== undefined && /^[^"<]/.test(replaced.written);
  if (bare && (wasBare || mayBeTerraform(written))) {
    const [, form, noun] = bare;
    const spelling = /^\$\{([^]*)\}$/.exec(value)?.[1] ?? value;
    if (form.test(spelling) || (form === REFERENCE && spelling !== value)) return { spelling };
    throw editError(`${JSON.stringify(value)} is not ${noun}, which Terraform needs here`);
  }
  if (!/[$%]\{/.test(value)) return undefined;
  return { warning: `${JSON.stringify(value)} is written as plain text, not as an expression` };
}
