import type { Piece } from '../piece.js';
import { Kind } from '../tree/tape.js';
import type { Properties, Tape } from '../tree/tape.js';
import {
  afterBreak,
  blockBody,
  Char,
  codeAt,
  freeTextEnd,
  isLineEnd,
  isSpaceOrLineEnd,
  NOT_SIMPLE,
  plainEnd,
  signedQuotedEnd,
  skipSpaces,
  startsPlain,
} from './scalars.js';

const TAG = /![A-Za-z][\w:]*(?=[ \r\n])/y;

/**
 * Writes the YAML that most files keep to straight to a tape, several times faster than js-yaml gives
 * its events: block collections, scalars, local tags, and flow collections of one line. It gives up at
 * anything else, errors included, and a property test holds it equal to js-yaml.
 */
class SimpleReader {
  private readonly tape: Tape;
  private readonly text: string;
  private readonly offset: number;
  /** The next character to read, and the start of its line. */
  private at = 0;
  private line = 0;
  /** The column of the content that `nextLine` found; -1 at the end of the text. */
  private column = 0;
  /** `nextLine` passed a comment, which ends a plain scalar. */
  private passedComment = false;

  constructor(tape: Tape, { text, offset }: Piece) {
    this.tape = tape;
    this.text = text;
    this.offset = offset;
  }

  readDocument(): void {
    this.findContent(0);
    if (this.isMarker('---')) this.nextLine(this.at + 3);
    if (this.column === -1) throw NOT_SIMPLE;
    this.tape.beginDocument();
    if (!this.readBlock(undefined)) this.readFlowLine(undefined);
    if (this.column !== -1) throw NOT_SIMPLE;
  }

  private isMarker(marker: string): boolean {
    const { text, at } = this;
    return this.column === 0 && text.startsWith(marker, at) && codeAt(text, at + 3) <= Char.Space;
  }

  /** Goes from the end of a line's last token to the content of a later line. */
  private nextLine(end: number): void {
    const at = skipSpaces(this.text, end);
    this.passedComment = at > end && codeAt(this.text, at) === Char.Hash;
    this.findContent(afterBreak(this.text, this.passedComment ? freeTextEnd(this.text, at) : at));
  }

  private findContent(from: number): void {
    const { text } = this;
    for (let line = from; line < text.length;) {
      let at = skipSpaces(text, line);
      const code = codeAt(text, at);
      if (code === Char.Hash) {
        this.passedComment = true;
        at = freeTextEnd(text, at);
      } else if (!isLineEnd(code)) {
        this.at = at;
        this.line = line;
        this.column = at - line;
        return;
      }
      line = afterBreak(text, at);
    }
    this.column = -1;
  }

  private isDash(): boolean {
    const { text, at } = this;
    return text.charCodeAt(at) === Char.Dash && isSpaceOrLineEnd(codeAt(text, at + 1));
  }

  /** The end of the scalar at `at`, negated if it is not verbatim; 0 if no scalar starts there. */
  private scalarEnd(inFlow: boolean): number {
    const { text, at } = this;
    if (startsPlain(text, at)) return plainEnd(text, at, inFlow);
    const code = codeAt(text, at);
    return code === Char.DoubleQuote || code === Char.SingleQuote ? signedQuotedEnd(text, at) : 0;
  }

  /** Adds the scalar for which `scalarEnd` gave `signedEnd`, and moves to its end. */
  private addScalar(signedEnd: number, properties?: Properties): void {
    if (signedEnd === 0) throw NOT_SIMPLE;
    const code = this.text.charCodeAt(this.at);
    const isQuoted = code === Char.DoubleQuote || code === Char.SingleQuote;
    const verbatim = isQuoted ? Kind.VerbatimQuoted : Kind.VerbatimPlain;
    const start = this.offset + this.at;
    this.at = Math.abs(signedEnd);
    this.tape.add(signedEnd < 0 ? Kind.Quoted : verbatim, start, this.offset + this.at, properties);
  }

  /** As `scalarEnd`, but 0 unless the scalar is a key in block style. */
  private keyEnd(): number {
    const signedEnd = this.scalarEnd(false);
    const end = Math.abs(signedEnd);
    const isKey =
      codeAt(this.text, end) === Char.Colon && isSpaceOrLineEnd(codeAt(this.text, end + 1));
    return isKey && !this.isMarker('---') && !this.isMarker('...') ? signedEnd : 0;
  }

  /** Reads the block collection at `at`; returns false, with nothing read, if there is none. */
  private readBlock(properties: Properties | undefined): boolean {
    const column = (this.column = this.at - this.line);
    const isList = this.isDash();
    let key = isList ? 0 : this.keyEnd();
    if (!isList && key === 0) return false;
    this.tape.open(isList ? Kind.Sequence : Kind.Mapping, this.offset + this.at, properties);
    for (;;) {
      if (!isList) this.addScalar(key);
      this.readValue(column, isList);
      if (this.column !== column || (isList && !this.isDash())) break;
      if (!isList) key = this.keyEnd();
    }
    if (this.column > column) throw NOT_SIMPLE;
    this.tape.close();
    return true;
  }

  private readTag(): Properties | undefined {
    const { text, at, offset } = this;
    if (codeAt(text, at) !== Char.Bang) return undefined;
    TAG.lastIndex = at;
    if (!TAG.test(text)) throw NOT_SIMPLE;
    this.at = skipSpaces(text, TAG.lastIndex);
    return { tag: { start: offset + at, end: offset + TAG.lastIndex }, anchor: undefined };
  }

  /** Reads what follows the dash or colon at `at`, in a collection at `column`. */
  private readValue(column: number, isItem: boolean): void {
    this.at = skipSpaces(this.text, this.at + 1);
    const properties = this.readTag();
    const { at } = this;
    const code = codeAt(this.text, at);
    if (code !== Char.Hash && !isLineEnd(code)) {
      if (!isItem || properties || !this.readBlock(undefined)) this.readLeaf(column, properties);
      return;
    }
    this.nextLine(code === Char.Hash ? at - 1 : at);
    if (this.column > column || (this.column === column && !isItem && this.isDash())) {
      if (!this.readBlock(properties)) this.readLeaf(column, properties);
    } else if (properties) {
      throw NOT_SIMPLE;
    } else {
      this.tape.add(Kind.VerbatimPlain, this.offset + at, this.offset + at);
    }
  }

  private readLeaf(column: number, properties: Properties | undefined): void {
    const code = this.text.charCodeAt(this.at);
    if (startsPlain(this.text, this.at)) this.readPlain(column, properties);
    else if (code === Char.Bar || code === Char.Greater) this.readBlockScalar(column, properties);
    else this.readFlowLine(properties);
  }

  private readPlain(column: number, properties: Properties | undefined): void {
    const { text, at: start, offset } = this;
    let kind: Kind = Kind.VerbatimPlain;
    for (;;) {
      const end = plainEnd(text, this.at, false);
      this.nextLine(end);
      if (this.column <= column)
        return void this.tape.add(kind, offset + start, offset + end, properties);
      // A further line that starts with a brace may be a template's logic.
      if (this.passedComment || !startsPlain(text, this.at)) throw NOT_SIMPLE;
      kind = Kind.Plain;
    }
  }

  private readBlockScalar(column: number, properties: Properties | undefined): void {
    const { text, at, offset } = this;
    const headerEnd = text[at + 1] === '-' || text[at + 1] === '+' ? at + 2 : at + 1;
    const { start, end, indent } = blockBody(
      text,
      afterBreak(text, skipSpaces(text, headerEnd)),
      column,
    );
    this.tape.addBlockScalar(
      offset + at,
      { start: offset + start, end: offset + end, indent },
      properties,
    );
    this.findContent(end);
  }

  /** Reads a node in flow style that ends its line. */
  private readFlowLine(properties: Properties | undefined): void {
    if (startsPlain(this.text, this.at)) throw NOT_SIMPLE;
    this.readFlow(properties);
    this.nextLine(this.at);
  }

  private readFlow(properties: Properties | undefined): void {
    const { text, tape, offset } = this;
    const isMapping = codeAt(text, this.at) === Char.OpenBrace;
    if (!isMapping && codeAt(text, this.at) !== Char.OpenBracket)
      return this.addScalar(this.scalarEnd(true), properties);
    const closer = isMapping ? Char.CloseBrace : Char.CloseBracket;
    tape.open(isMapping ? Kind.Mapping : Kind.Sequence, offset + this.at, properties);
    this.at = skipSpaces(text, this.at + 1);
    while (codeAt(text, this.at) !== closer) {
      if (isMapping) {
        this.addScalar(this.scalarEnd(true));
        if (codeAt(text, this.at) !== Char.Colon) throw NOT_SIMPLE;
        this.at = skipSpaces(text, this.at + 1);
      }
      this.readFlow(this.readTag());
      this.at = skipSpaces(text, this.at);
      if (codeAt(text, this.at) === Char.Comma) this.at = skipSpaces(text, this.at + 1);
      else if (codeAt(text, this.at) !== closer) throw NOT_SIMPLE;
    }
    tape.close(offset + ++this.at);
  }
}

/** Adds a document to the tape if it is simple YAML; otherwise it adds nothing and returns false. */
export function readSimple(tape: Tape, piece: Piece): boolean {
  const documents = tape.documents.length;
  try {
    new SimpleReader(tape, piece).readDocument();
    return true;
  } catch (error) {
    if (error !== NOT_SIMPLE) throw error;
    tape.rewind(documents, tape.problems.length);
    return false;
  }
}
