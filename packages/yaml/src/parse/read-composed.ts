import { nextLineStart, skipBlanksBack } from '@pathspan/core';
import type { Limits, Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { Composer, isAlias, isMap, isScalar, Lexer, Parser } from 'yaml';
import type { CST, Document, ParsedNode, Scalar, YAMLError } from 'yaml';
import { skipTrivia } from './characters.js';
import { checkRoomToCompose, composeWithinHeap } from './compose-memory.js';
import type { Piece } from './piece.js';
import { blockHeader } from './tree/block-scalar.js';
import type { BlockBody } from './tree/block-scalar.js';
import { Kind } from './tree/tape.js';
import type { Properties, Tape } from './tree/tape.js';

/** What `yaml` makes of a piece. Offsets count from the piece's start. */
export interface Composed {
  readonly documents: readonly Document.Parsed[];
  /** In source order. */
  readonly errors: readonly YAMLError[];
  /** Where the tags and anchors stand, which `yaml`'s nodes do not say. */
  readonly tags: readonly Span[];
  readonly anchors: readonly Span[];
}

/** The parser's stack also holds the document, and the scalar at the bottom. */
const UNCOUNTED_LEVELS = 2;

export function compose(piece: Piece, limits: Limits): Composed {
  checkRoomToCompose(piece.text);
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  const tags: Span[] = [];
  const anchors: Span[] = [];
  let inScalar = false;
  // `yaml` does not know a lone CR as a line break.
  for (const lexeme of new Lexer().lex(piece.text.replace(/\r(?!\n)/g, '\n'))) {
    checkMemory();
    const start = parser.offset;
    if (!inScalar && lexeme[0] === '!') tags.push({ start, end: start + lexeme.length });
    if (!inScalar && lexeme[0] === '&')
      anchors.push({ start: start + 1, end: start + lexeme.length });
    inScalar = lexeme === '\x1f';
    for (const token of parser.next(lexeme)) tokens.push(token);
    // What there is by now makes the tape refuse. But errors also nest, and then it is not read.
    if (parser.stack.length > limits.maxDepth + UNCOUNTED_LEVELS) break;
  }
  for (const token of parser.end()) tokens.push(token);

  const composer = new Composer({
    schema: 'failsafe',
    resolveKnownTags: false,
    merge: false,
    uniqueKeys: false,
    keepSourceTokens: true,
  });
  const documents = composeWithinHeap(composer, tokens);

  const errors = [...documents, composer.streamInfo()].flatMap((it) => it.errors);
  // `yaml` reports a stack overflow as an error in the document; core turns it into a limit.
  const overflow = errors.find((error) => error.code === 'RESOURCE_EXHAUSTION');
  if (overflow) throw new RangeError(overflow.message);
  return { documents, errors: errors.sort((a, b) => a.pos[0] - b.pos[0]), tags, anchors };
}

/** Writes `yaml`'s nodes to a tape, as `EventReader` does js-yaml's events. */
export class ComposedReader {
  private readonly tape: Tape;
  private readonly piece: Piece;
  private readonly composed: Composed;
  /** Those not yet read, the next one last. */
  private readonly tags: Span[];
  private readonly anchors: Span[];
  /** The end of the last node that was read, and the start of the last collection. */
  private lastEnd = 0;
  private lastStart = 0;
  private flowDepth = 0;

  constructor(tape: Tape, piece: Piece, composed: Composed) {
    this.tape = tape;
    this.piece = piece;
    this.composed = composed;
    this.tags = composed.tags.toReversed();
    this.anchors = composed.anchors.toReversed();
  }

  readDocuments(): void {
    for (const { contents, directives } of this.composed.documents) {
      // `yaml` makes a document of a `...` that ends none.
      if (
        !directives.docStart &&
        contents?.range[0] === contents?.range[1] &&
        !contents?.tag &&
        !contents?.anchor
      )
        continue;
      this.tape.beginDocument(new Map(Object.entries(directives.tags)));
      this.readNode(contents);
    }
  }

  /** The source's offset for one of `yaml`'s, which in a broken piece may be out of order. */
  private place(at: number): number {
    return (
      this.piece.offset +
      Math.min(Math.max(at, this.lastEnd, this.lastStart), this.piece.text.length)
    );
  }

  private take(spans: Span[]): Span | undefined {
    let span = spans.pop();
    while (span && span.start < this.lastEnd) span = spans.pop();
    const { offset } = this.piece;
    return span && { start: offset + span.start, end: offset + span.end };
  }

  private rangeOf(node: ParsedNode, isKey: boolean): [number, number] {
    const { text } = this.piece;
    const [start, end] = node.range;
    if (isKey && start === end && !node.tag && !(isScalar(node) && node.anchor)) {
      // A key that is left out, and has no `?` either, stands at its colon.
      const colon = text[skipBlanksBack(text, start) - 1] === '?' ? start : skipTrivia(text, start);
      return [colon, colon];
    }
    // `yaml` starts the mapping in `? a: 1` at its colon.
    const key = isMap(node) ? node.items[0]?.key : undefined;
    if (!key || text[start] === '?' || node.srcToken?.type === 'flow-collection')
      return [start, end];
    return [this.rangeOf(key, true)[0], end];
  }

  /** `null` is the missing value of a key without a colon. */
  readNode(node: ParsedNode | null, isKey = false): void {
    const { tape } = this;
    const [from, to] = node ? this.rangeOf(node, isKey) : [0, 0];
    const start = this.place(from);
    const end = Math.max(start, this.place(to));
    const properties: Properties = {
      tag: node?.tag ? this.take(this.tags) : undefined,
      anchor: node && !isAlias(node) && node.anchor ? this.take(this.anchors) : undefined,
    };
    if (node === null) {
      tape.add(Kind.Plain, start, end);
    } else if (isAlias(node)) {
      tape.addAlias(start, end);
    } else if (isScalar(node)) {
      this.readScalar(node, { start, end }, properties);
    } else if (this.flowDepth > 0 && !node.flow) {
      // A missing comma makes `yaml` nest the next entry in this value.
      tape.add(Kind.Plain, start, start + tape.text.slice(start, end).trimEnd().length, properties);
    } else {
      if (node.flow) this.flowDepth++;
      tape.open(isMap(node) ? Kind.Mapping : Kind.Sequence, start, properties);
      this.lastStart = start - this.piece.offset;
      const children = isMap(node) ? node.items.flatMap((it) => [it.key, it.value]) : node.items;
      children.forEach((child, index) => this.readNode(child, isMap(node) && index % 2 === 0));
      if (node.flow) this.flowDepth--;
      const token = node.srcToken;
      const isClosed =
        token?.type === 'flow-collection' && /^[\]}]$/.test(token.end[0]?.source ?? '');
      if (!isClosed) return tape.close();
      tape.close(end);
    }
    this.lastEnd = Math.max(this.lastEnd, end - this.piece.offset);
  }

  private readScalar(node: Scalar.Parsed, span: Span, properties: Properties): void {
    const token = node.srcToken;
    if (token?.type === 'block-scalar') {
      this.tape.addBlockScalar(span.start, this.bodyOf(token, span), properties);
    } else {
      // A scalar whose closing quote is missing runs on over the blank lines below it.
      const end =
        span.start +
        this.tape.text.slice(span.start, span.end).replace(/(?<![ \t\r\n])[ \t\r\n]+$/, '').length;
      if (node.type === 'PLAIN') this.tape.add(Kind.Plain, span.start, end, properties);
      else this.tape.addQuoted(Kind.Quoted, span.start, end, properties);
    }
  }

  private bodyOf(token: CST.BlockScalar, { start, end }: Span): BlockBody {
    const { text } = this.tape;
    const stated = /\d/.exec(blockHeader(text, start));
    const firstContent = token.source.search(/[^ \r\n]/);
    let indent = firstContent - token.source.lastIndexOf('\n', firstContent) - 1;
    if (stated) indent = token.indent + Number(stated[0]);
    else if (firstContent === -1) indent = Infinity;
    return { start: Math.min(nextLineStart(text, start), end), end, indent };
  }
}
