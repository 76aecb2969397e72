import { LazyResult } from '@pathspan/core';
import type { Limits, ParseResult, Problem } from '@pathspan/core';
import type { Piece } from './piece.js';
import { readValid } from './read-valid.js';
import { readRefused } from './recover/read-refused.js';
import { DocumentSplitter, maskByteOrderMarks, trailingDirectives } from './split-documents.js';
import { CommentEnds, findActions } from './template/actions.js';
import { Branches } from './template/branches.js';
import { readTemplate } from './template/read-template.js';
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

function directiveWarning(start: number): Problem {
  const message =
    'a line with "..." should end the document before a directive; strict YAML parsers refuse it as it stands';
  return { severity: 'warning', code: 'nonstandard-syntax', message, start, end: start + 1 };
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
    const cut = (): Piece =>
      maskByteOrderMarks({ text: text.slice(offset, end), offset, masked: false });
    let piece = cut();
    let outcome = readValid(tape, piece);
    const directives =
      outcome === 'read' || end === text.length ? -1 : trailingDirectives(piece.text);
    if (directives !== -1) {
      end = offset + directives;
      tape.problems.push(directiveWarning(end));
      outcome = readValid(tape, (piece = cut()));
    }
    if (outcome === 'read') continue;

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
    const refusal = outcome === 'misread' ? undefined : outcome;
    if (!readTemplate(tape, piece, found.actions, branches, refusal)) readRefused(tape, piece);
  }
  return resultOf(tape, schema, branches);
}
