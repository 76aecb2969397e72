import { findBlock } from './parse/fences.js';

const SAMPLE_LENGTH = 65_536;
const YAML_LINE = /^(?:[-?](?:\s|$)|---|\.\.\.|[{%&!|"']|\[(?![^\]]*\][([])|\S+:(?:\s|$))/;

const SURE = 0.8;
/** Below YAML's score: two fences of dashes also make a stream of YAML documents. */
const PLAUSIBLE = 0.5;

export function recognize(text: string): number {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const block = findBlock(sample);
  if (block?.bodyStart === undefined) return 0;
  if (block.opener !== '---') return SURE;
  // A heading could be a comment, so the first other line decides.
  const line = sample
    .slice(block.bodyStart)
    .split(/[\r\n]+/)
    .map((written) => written.trim())
    .find((written) => written !== '' && !written.startsWith('#'));
  return line === undefined || YAML_LINE.test(line) ? PLAUSIBLE : SURE;
}
