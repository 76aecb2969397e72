import { LazyResult } from '@pathspan/core';
import type { Limits, ParseResult } from '@pathspan/core';
import type { Piece } from './piece.js';
import { EventReader, eventsOf } from './read-events.js';
import { readRefused } from './recover/read-refused.js';
import { DocumentSplitter } from './split-documents.js';
import { CommentEnds, findActions } from './template/actions.js';
import { Branches } from './template/branches.js';
import { misreadsActions, readTemplate } from './template/read-template.js';
import { Document } from './tree/document.js';
import { lateProblems } from './tree/late-problems.js';
import type { Schema } from './tree/schema.js';
import { Tape } from './tree/tape.js';

/** The nodes and diagnostics of a finished tape. */
export function resultOf(tape: Tape, schema: Schema, branches = new Branches()): ParseResult {
  const documents = tape.documents.map((it) => new Document(tape, it, schema, branches));
  const roots = documents.map(({ root }) => root);
  return new LazyResult(roots, () =>
    tape.problems.concat(
      documents.flatMap((it, index) => lateProblems(it, tape.documents[index]!.root)),
    ),
  );
}

/**
 * Parses one document at a time: the events of a large stream never exist all at once, and a broken
 * document costs the others nothing.
 */
export function parseStream(text: string, schema: Schema, limits: Limits): ParseResult {
  const tape = new Tape(text, limits);
  const branches = new Branches();
  const splitter = new DocumentSplitter(text);
  let comments: CommentEnds | undefined;
  for (let offset = 0, end = 0; offset < text.length; offset = end) {
    end = splitter.endOfPart(offset);
    const cut = (): Piece => ({ text: text.slice(offset, end), offset, masked: false });
    let piece = cut();
    const events = eventsOf(piece, limits);
    if (Array.isArray(events) && !misreadsActions(piece, events)) {
      new EventReader(tape, piece, events).readDocuments();
      continue;
    }

    let found = findActions(piece.text);
    const { openComment } = found;
    if (openComment) {
      // A template's comment may hold document markers.
      comments ??= new CommentEnds(text);
      const commentEnd = comments.find(openComment.opening, offset + openComment.start);
      while (end < commentEnd) end = splitter.endOfPart(end);
      piece = cut();
      found = findActions(piece.text);
    }
    const refusal = Array.isArray(events) ? undefined : events;
    if (!readTemplate(tape, piece, found.actions, branches, refusal)) readRefused(tape, piece);
  }
  return resultOf(tape, schema, branches);
}
