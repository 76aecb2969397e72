import type { FormatAdapter, ParseResult, Problem } from '@pathspan/core';
import { parseFile, ROOT } from './parse/body.js';
import type { Syntax } from './parse/body.js';
import { recognize } from './recognize.js';
import { respell } from './terraform/respell.js';
import { BodyNode } from './tree/blocks.js';
import { checkTree } from './tree/checks.js';
import { editor } from './write/editor.js';

/** HCL's native syntax, in the shape that hcl2json gives it, with Terraform's addresses. */
export function hcl(): FormatAdapter {
  return {
    name: 'hcl',
    aliases: ['tf', 'terraform', 'tfvars'],
    files: ['*.tf', '*.tfvars', '*.hcl', '*.tofu'],
    parse: (text, { limits }) => new ParsedFile(parseFile(text, limits)),
    recognize,
    respell,
    editor,
  };
}

/** A class, because an object literal with a getter is slow to make. */
class ParsedFile implements ParseResult {
  readonly documents: readonly BodyNode[];
  private checked: Problem[] | undefined = undefined;

  constructor(private readonly syntax: Syntax) {
    this.documents = [new BodyNode(syntax.tape, ROOT, undefined)];
  }

  get diagnostics(): readonly Problem[] {
    const { tape, problems } = this.syntax;
    return (this.checked ??= problems.concat(checkTree(tape)).sort((a, b) => a.start - b.start));
  }
}
