import type { Span } from '@pathspan/core';

/** One document of what `helm template` prints. The span leaves out the heading that Helm adds. */
export interface Manifest extends Span {
  /** The template's name, such as `shop/charts/db/templates/service.yaml`. */
  readonly template: string;
}

const HEADING = /^---\r?\n# Source: (.*)$/gm;

export function manifestsIn(output: string): Manifest[] {
  const headings = [...output.matchAll(HEADING)];
  return headings.map((heading, index) => ({
    template: heading[1]!,
    start: heading.index + heading[0].length,
    end: headings[index + 1]?.index ?? output.length,
  }));
}

/** Cuts the text of one template into documents, where Helm does. */
export function documentsIn(text: string): Span[] {
  const cuts = [...text.matchAll(/^\s*---|\n---/g)];
  const starts = [0, ...cuts.map((cut) => cut.index + cut[0].length)];
  return starts.map((start, index) => ({ start, end: cuts[index]?.index ?? text.length }));
}
