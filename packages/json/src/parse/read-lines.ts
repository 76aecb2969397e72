import { lineEnd, type Limits, type Problem } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { readStrict } from './read-strict.js';
import { recover } from './recover/recover.js';
import { Tape, WORD } from './tape.js';

const SAMPLE_LINES = 10;

/** The lines that are not blank, each with its offset. */
function* filledLines(text: string): Generator<[line: string, start: number]> {
  for (let start = 0; start < text.length;) {
    const line = text.slice(start, lineEnd(text, start));
    if (line.trim() !== '') yield [line, start];
    start += line.length + 1;
  }
}

/** Writes one document a line. A broken line keeps its number, and gets one error. */
export function readLines(tape: Tape, limits: Limits): Problem[] {
  const problems: Problem[] = [];
  for (const [line, start] of filledLines(tape.text)) {
    tape.base = start;
    if (readStrict(line, tape, limits)) continue;
    const root = tape.length;
    const [problem] = recover(line, tape, 'lines', limits);
    if (!problem) continue;
    checkMemory();
    problems.push(problem);
    if (tape.length === root) tape.add(WORD, 0, 0);
    tape.length = tape.after(root);
  }
  return problems;
}

/** Whether the first lines are values of their own, allowing for broken ones among them. */
export function looksLikeLines(text: string, limits: Limits): boolean {
  const lines: string[] = [];
  for (const [line] of filledLines(text)) if (lines.push(line) === SAMPLE_LINES) break;
  const [first, ...others] = lines;
  if (first === undefined || others.length === 0) return false;

  const isWhole = (line: string): boolean => readStrict(line, new Tape(line), limits);
  if (isWhole(first)) return others.some((line) => /^[{[]/.test(line) || isWhole(line));
  return !first.startsWith('[') && others.every((line) => line.startsWith('{') && isWhole(line));
}
