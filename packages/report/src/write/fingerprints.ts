import type { Annotation } from '../annotation.js';
import { pathText } from '../place/placement.js';

/** Odd multipliers, one for each 32 bits of the hash. */
const LANES = [0x01000193, 0x9e3779b1, 0x85ebca6b, 0xc2b2ae35];

/** 128 bits as hex. It need only tell findings apart, and browsers have no synchronous digest. */
function hash(text: string): string {
  return LANES.map((multiplier) => {
    let state = multiplier;
    for (let at = 0; at < text.length; at++) {
      state = Math.imul(state ^ text.charCodeAt(at), multiplier);
      state ^= state >>> 15;
    }
    return (state >>> 0).toString(16).padStart(8, '0');
  }).join('');
}

/**
 * One for each annotation, made of what the finding says and not of its line, so that it stays the
 * same when lines shift. Findings that say the same are numbered.
 */
export function fingerprints(annotations: readonly Annotation[]): string[] {
  const seen = new Map<string, number>();
  return annotations.map(({ file, finding: { rule, message, path, document, resource } }) => {
    const wording = message.replace(/\bline \d+/g, 'line');
    const identity = JSON.stringify([file, rule, wording, pathText(path), document, resource]);
    const repeats = seen.get(identity) ?? 0;
    seen.set(identity, repeats + 1);
    return hash(`${repeats} ${identity}`);
  });
}
