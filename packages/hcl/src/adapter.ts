import { LazyResult } from '@pathspan/core';
import type { FormatAdapter, ParseContext, ParseResult } from '@pathspan/core';
import { parseFile, ROOT } from './parse/body.js';
import { recognize } from './recognize.js';
import { overrule, respell } from './terraform/respell.js';
import { toTerraformJson } from './terraform/to-json.js';
import { BodyNode } from './tree/blocks.js';
import { checkTree } from './tree/checks.js';
import { editor } from './write/editor.js';

/** HCL's native syntax, in the shape that hcl2json gives it, with Terraform's addresses. */
export function hcl(): FormatAdapter {
  return {
    name: 'hcl',
    aliases: ['tf', 'terraform', 'tfvars'],
    files: ['*.tf', '*.tfvars', '*.hcl', '*.tofu'],
    parse,
    recognize,
    respell,
    overrule,
    keepsFullPaths: true,
    traits: () => ({ referenceValue: toTerraformJson }),
    editor,
  };
}

function parse(text: string, { limits }: ParseContext): ParseResult {
  const { tape, problems } = parseFile(text, limits);
  return new LazyResult([new BodyNode(tape, ROOT, undefined)], () =>
    problems.concat(checkTree(tape)).sort((a, b) => a.start - b.start),
  );
}
