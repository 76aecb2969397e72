// Follows a stretch of text back through the values that it was made of. Spans count ink here.
import type { Span } from '@pathspan/core';
import { firstIndex } from '../replay/ink.js';
import { spells } from '../replay/joined-text.js';
import { isScalar, textOf, UNKNOWN } from '../replay/value.js';
import type { Origin, Piece, Site, Value } from '../replay/value.js';
import { chooseLead } from './choose-lead.js';
import { INSIDE_COMPUTED, LOST } from './lead.js';
import type { Lead } from './lead.js';
import { serializedEntry } from './serialized-entry.js';
import { contentOf, entrySpans } from './texts.js';
import type { EntrySpans, Texts } from './texts.js';

type OriginOf<Kind> = Extract<Origin, { kind: Kind }>;

const START: Lead = { prints: [] };
const shifted = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

/** The pieces that a span touches. An empty span is an empty piece, or lies inside a longer one. */
function piecesAt(pieces: readonly Piece[], { start, end }: Span): Piece[] {
  const near = pieces.slice(
    firstIndex(pieces, (piece) => piece.end >= start),
    firstIndex(pieces, (piece) => piece.start > end),
  );
  if (start < end) return near.filter((one) => Math.max(one.start, start) < Math.min(one.end, end));
  const empty = near.find((one) => one.start === one.end);
  return empty ? [empty] : near.slice(0, 1);
}

export class Follower {
  private readonly texts: Texts;

  constructor(texts: Texts) {
    this.texts = texts;
  }

  /** The lead for an entry of the YAML that a value holds. The entry's spans count ink. */
  entry(text: Value, { label, content, form }: EntrySpans): Lead {
    const first = { start: content.start, end: content.start + 1 };
    const ofLabel = label || form === 'collection' ? this.follow(text, label ?? first) : undefined;
    return chooseLead(ofLabel, this.follow(text, content), form);
  }

  /** An entry's spans in the ink of `text`, moved by `by`. */
  inInk(text: string, { label, content, form }: EntrySpans, by = 0): EntrySpans {
    const ink = this.texts.ink(text);
    const convert = (span: Span): Span => shifted(ink.toInk(span), by);
    return { label: label && convert(label), content: convert(content), form };
  }

  /** Follows a span of a value's text, or without one the whole value. */
  follow(value: Value, part?: Span, before: Lead = START): Lead {
    const { origin } = value;
    const lead = value.readAt ? { ...before, readAt: value.readAt } : before;
    const span = part && this.isAllOf(value, part) ? undefined : part;
    switch (origin.kind) {
      case 'joined':
        return this.joined(origin, span, lead);
      case 'quoted':
        return this.inside(origin.of, { start: 1, end: this.sizeOf(value) - 1 }, span, lead);
      case 'serialized':
        return this.serialized(origin, span, { ...lead, isSerialized: true });
      case 'parsed':
        return this.parsed(value, origin, span, lead);
      case 'text':
        return this.at(this.textSite(value, span ?? { start: 0, end: Infinity }), lead);
      case 'constant':
        return this.at(this.withinConstant(origin.site, value, span), lead);
      case 'computed': {
        const doubt = span && !this.isAllButQuotes(value, span) ? INSIDE_COMPUTED : lead.doubt;
        return this.at(origin.site, { ...lead, parts: origin.parts, doubt });
      }
      case 'unknown':
        return { ...lead, doubt: LOST };
      default:
        return { ...lead, value, part: span && this.texts.ink(textOf(value)).toOffsets(span) };
    }
  }

  /** Ends at a site, or goes on into the string that `tpl` made the site's template of. */
  at(site: Site, lead: Lead = START): Lead {
    if (site.routine.file) return { ...lead, site };
    const span = this.texts.ink(site.routine.text).toInk(site);
    return this.follow(site.string ?? UNKNOWN, span, lead);
  }

  private sizeOf(value: Value): number {
    const { origin } = value;
    if (origin.kind === 'joined') return origin.pieces.at(-1)?.end ?? 0;
    return this.texts.ink(textOf(value)).size;
  }

  private isAllOf(value: Value, { start, end }: Span): boolean {
    return start <= 0 && end >= this.sizeOf(value);
  }

  private isAllButQuotes(value: Value, { start, end }: Span): boolean {
    return /^\s*["']/.test(textOf(value)) && start === 1 && end === this.sizeOf(value) - 1;
  }

  /** A constant in backquotes may have many lines. */
  private withinConstant(site: Site, value: Value, span: Span | undefined): Site {
    if (!span || site.routine.text[site.start] !== '`') return site;
    const text = site.routine.text.slice(site.start + 1, site.end - 1);
    if (this.texts.ink(text).size !== this.sizeOf(value)) return site;
    return { ...site, ...shifted(this.texts.ink(text).toOffsets(span), site.start + 1) };
  }

  /** Follows a span into a value that is spelled at `content`, maybe with escapes. */
  private inside(value: Value, content: Span, span: Span | undefined, lead: Lead): Lead {
    if (!span || (span.start <= content.start && span.end >= content.end)) {
      return this.follow(value, undefined, lead);
    }
    if (content.end - content.start === this.sizeOf(value)) {
      return this.follow(value, shifted(span, -content.start), lead);
    }
    const hasLines = textOf(value).trim().includes('\n');
    return this.follow(value, undefined, hasLines ? { ...lead, doubt: LOST } : lead);
  }

  private joined({ pieces, site }: OriginOf<'joined'>, part: Span | undefined, lead: Lead): Lead {
    const span = part ?? { start: 0, end: pieces.at(-1)?.end ?? 0 };
    const touched = piecesAt(pieces, span);
    const [first] = touched;
    if (!first) {
      const place = site ?? lead.prints.at(-1)?.site;
      return place ? this.at(place, lead) : { ...lead, doubt: LOST };
    }
    const within = (piece: Piece): Span =>
      shifted(
        { start: Math.max(span.start, piece.start), end: Math.min(span.end, piece.end) },
        (piece.skipped ?? 0) - piece.start,
      );
    if (touched.length === 1) {
      const { value, printedAt } = first;
      const includes = value.origin.kind === 'joined' && !value.origin.site;
      const prints = printedAt ? [...lead.prints, { site: printedAt, includes }] : lead.prints;
      return this.follow(value, within(first), { ...lead, prints });
    }

    const parts = touched.map(({ value }) => value).filter(({ origin }) => origin.kind !== 'text');
    const joined = { ...lead, parts, isJoined: true };
    if (site) return this.at(site, joined);
    const [from, to] = [first, touched.at(-1)!].map(
      (piece) => piece.printedAt ?? this.textSite(piece.value, within(piece)),
    ) as [Site, Site];
    // All of the output of `tpl` comes from all of its string.
    const isWholeString = !part && from.string && from.routine.name === '';
    if (isWholeString) return this.follow(from.string, undefined, joined);
    return this.at({ ...from, end: Math.max(from.end, to.end) }, joined);
  }

  private textSite({ origin }: Value, span: Span): Site {
    const { site } = origin as OriginOf<'text'>;
    const text = site.routine.text.slice(site.start, site.end);
    return { ...site, ...shifted(this.texts.ink(text).toOffsets(span), site.start) };
  }

  private serialized(
    { of, text }: OriginOf<'serialized'>,
    span: Span | undefined,
    lead: Lead,
  ): Lead {
    if (!span && !isScalar(of.data)) return this.follow(of, undefined, lead);
    const ink = this.texts.ink(text);
    const { documents } = this.texts.yaml(text);
    if (!documents[0]) return { ...lead, doubt: LOST };
    const offsets = ink.toOffsets(span ?? { start: 0, end: ink.size });
    const { value: entry, node } = serializedEntry(of, documents[0], offsets);
    if (node?.kind !== 'scalar') return this.follow(entry, undefined, lead);
    // Helm wrote the text, so an entry with another value is one that the replay got wrong.
    if (!spells(textOf({ data: node.value ?? '' }), entry.data)) return { ...lead, doubt: LOST };
    return this.inside(entry, ink.toInk(contentOf(text, node)), span, lead);
  }

  private parsed(
    value: Value,
    origin: OriginOf<'parsed'>,
    span: Span | undefined,
    lead: Lead,
  ): Lead {
    const { text, path } = origin;
    const source = this.texts.yaml(textOf(text));
    const location = source.locate(path, { document: 0 });
    const isFound =
      path.length === 0 || (location.match === 'exact' && location.path.length === path.length);
    if (!isFound) return { ...lead, doubt: LOST };
    const spans = this.inInk(source.text, entrySpans(source.text, location, !isScalar(value.data)));
    const { content } = spans;
    const isVerbatim = content.end - content.start === this.sizeOf(value);
    const inner =
      span && isVerbatim
        ? this.follow(text, shifted(span, content.start))
        : this.entry(text, spans);
    // The actions that printed the text before it was parsed are left out of the trail.
    const { prints, readAt, parts, isSerialized } = lead;
    const doubt = lead.doubt ?? inner.doubt;
    return {
      ...inner,
      prints,
      doubt,
      isSerialized,
      parts: parts ?? inner.parts,
      readAt: inner.readAt ?? readAt,
    };
  }
}
