import { lineEnd, lineStart, skipBlanks } from '@pathspan/core';
import type { Problem, Span } from '@pathspan/core';
import { checkMemoryForMember } from '@pathspan/core/adapter';
import { EVENT_ID, SCALAR_STYLE } from 'js-yaml/browser';
import type { Event } from 'js-yaml/browser';
import { skipTrivia } from '../characters.js';
import type { Piece } from '../piece.js';
import { EventReader, eventsOf } from '../read-events.js';
import type { Refusal } from '../read-events.js';
import { isFaultOfPlace } from '../recover/explain.js';
import { readRefused } from '../recover/read-refused.js';
import type { Tape } from '../tree/tape.js';
import { actionEnd } from './actions.js';
import type { Action } from './actions.js';
import type { Branches } from './branches.js';
import { maskTemplate } from './mask-template.js';

const NEARBY = 500;
const COMMENT = /^\{\{-? ?\/\*/;
const LINE_OF_LOGIC = /[\r\n] *\{\{- (?:if|else|end|range|with|include|toYaml)\b/;

/**
 * Whether a template only happens to be valid YAML: `a: {{ b }}` is a mapping whose key is a mapping,
 * and an indented `{{- end }}` goes on with the plain scalar above it.
 */
export function misreadsActions({ text }: Piece, events: readonly Event[]): boolean {
  return events.some((event) => {
    if (event.type === EVENT_ID.SCALAR) {
      const isFolded = event.style === SCALAR_STYLE.PLAIN && !event.fast;
      return isFolded && LINE_OF_LOGIC.test(text.slice(event.valueStart, event.valueEnd));
    }
    if (event.type !== EVENT_ID.MAPPING || !text.startsWith('{{', event.start)) return false;
    return (
      actionEnd(text, event.start) !== -1 || COMMENT.test(text.slice(event.start, event.start + 6))
    );
  });
}

/** Whether what a template prints may be valid where its text is not. */
function mayRenderWell(
  text: string,
  problem: Problem,
  branches: Branches,
  below: Set<number>,
): boolean {
  // Only so much of a line is looked at, which may have any number of errors.
  const from = Math.max(0, problem.start - NEARBY);
  const nearby = text.slice(from, problem.start + NEARBY);
  const start = lineStart(nearby, problem.start - from);
  const isOfPlace = problem.code === 'unknown-alias' || isFaultOfPlace(problem);
  if (isOfPlace && branches.at(problem.start) !== 0) return true;
  if (below.has(from + skipBlanks(nearby, start))) return true;
  return /\{%|\{\{-|\{\{ ?(?:if|range|with|else|end)\b|indent/.test(
    nearby.slice(start, lineEnd(nearby, start)),
  );
}

/** The first character of YAML below each run of dropped spans, as an offset into the source. */
function linesBelow({ text, offset }: Piece, dropped: readonly Span[]): Set<number> {
  const starts = new Set<number>();
  let next = 0;
  for (const { end } of dropped) {
    if (end < next) continue;
    checkMemoryForMember(starts.size);
    next = skipTrivia(text, end);
    starts.add(offset + next);
  }
  return starts;
}

/**
 * Reads a document that has template actions. Returns false, with nothing read, if they are not
 * what js-yaml stumbled over: then they are only braces in the strings of a broken document.
 */
export function readTemplate(
  tape: Tape,
  source: Piece,
  actions: readonly Action[],
  branches: Branches,
  refusal: Refusal | undefined,
): boolean {
  const { text, offset } = source;
  // `${{ … }}` is GitHub's, and must be valid YAML as it stands.
  if (actions.every(({ start }) => text[start - 1] === '$')) return false;
  const { piece, dropped, bodies } = maskTemplate(source, actions);
  const events = eventsOf(piece, tape.limits);
  const isUnchanged = !Array.isArray(events) && events.at === refusal?.at;
  if (isUnchanged && dropped.length === 0 && !actions.some(({ start }) => startsValue(text, start)))
    return false;

  for (const { start, end } of actions) {
    checkMemoryForMember(tape.actions.size);
    tape.actions.set(offset + start, offset + end);
  }
  for (const [header, { start, end, indent }] of bodies) {
    tape.hiddenBodies.set(offset + header, { start: offset + start, end: offset + end, indent });
  }
  branches.add(actions, source);
  const known = tape.problems.length;
  if (Array.isArray(events)) new EventReader(tape, piece, events).readDocuments();
  else readRefused(tape, piece);

  const below = linesBelow(piece, dropped);
  for (const problem of tape.problems.splice(known)) {
    const isExcused =
      problem.severity === 'error' && mayRenderWell(tape.text, problem, branches, below);
    const message = `this part of the template is not YAML until it is rendered, and may be left out (${problem.message})`;
    tape.problems.push(
      isExcused ? { ...problem, severity: 'warning', code: 'template-syntax', message } : problem,
    );
  }
  if (dropped[0]) {
    const message =
      'this is a template: values leave out its lines of logic and what they print, and hold every branch';
    const { start, end } = dropped[0];
    tape.problems.push({
      severity: 'warning',
      code: 'template',
      message,
      start: offset + start,
      end: offset + end,
    });
  }
  return true;
}

function startsValue(text: string, start: number): boolean {
  return /[:-] +$/.test(text.slice(Math.max(0, start - 16), start));
}
