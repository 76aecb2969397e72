import type { Event } from 'js-yaml/browser';
import { parseWhole } from './events.js';
import type { Refusal } from './events.js';
import type { Piece } from './piece.js';
import { LARGEST_UNCUT } from './portions/event-runs.js';
import type { EventRun } from './portions/event-runs.js';
import { portionsOf } from './portions/portions.js';
import { EventReader } from './read-events.js';
import { readSimple } from './simple/read-simple.js';
import { misreadsActions } from './template/read-template.js';
import type { Tape } from './tree/tape.js';

/** `misread` is a text that is valid YAML only by accident, and whose author meant something else. */
export type Outcome = 'read' | 'misread' | Refusal;

/** Ends the reading of a large document at the portion that shows it to be in vain. */
class Interruption extends Error {
  readonly outcome: Outcome;

  constructor(outcome: Outcome) {
    super();
    this.outcome = outcome;
  }
}

function readWhole(tape: Tape, piece: Piece): Outcome {
  const events = parseWhole(piece, tape.limits);
  if (!Array.isArray(events)) return events;
  if (piece.text.includes('{{') && misreadsActions(piece, events)) return 'misread';
  new EventReader(tape, piece, [(): Event[] => events]).readDocuments();
  return 'read';
}

function* checkedRuns(tape: Tape, piece: Piece): Generator<EventRun> {
  const portions = portionsOf(piece, tape.limits);
  const hasBraces = piece.text.includes('{{');
  let step = portions.next();
  for (; !step.done; step = portions.next()) {
    const { events } = step.value;
    if (hasBraces && misreadsActions(piece, events)) throw new Interruption('misread');
    yield () => events;
  }
  if (step.value) throw new Interruption(step.value);
}

function readInPortions(tape: Tape, piece: Piece): Outcome {
  try {
    new EventReader(tape, piece, checkedRuns(tape, piece)).readDocuments();
    return 'read';
  } catch (error) {
    if (error instanceof Interruption) return error.outcome;
    throw error;
  }
}

/** Adds a document to the tape if it is valid YAML and no template; otherwise it adds nothing. */
export function readValid(tape: Tape, piece: Piece): Outcome {
  if (readSimple(tape, piece)) return 'read';
  const documents = tape.documents.length;
  const problems = tape.problems.length;
  let outcome = (piece.text.length > LARGEST_UNCUT ? readInPortions : readWhole)(tape, piece);
  // YAML 1.2 takes `*name:` for an alias whose name ends with a colon.
  if (
    outcome === 'read' &&
    tape.problems.slice(problems).some(({ end }) => tape.text[end - 1] === ':')
  )
    outcome = 'misread';
  if (outcome !== 'read') tape.rewind(documents, problems);
  return outcome;
}
