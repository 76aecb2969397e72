import type { Limits, Node, Source, Span } from '@pathspan/core';
import type { Expression } from './expression.js';
import { ExpressionReader } from './expression-reader.js';

/**
 * What a string means in Terraform's JSON syntax: a `template` in most places, plain `text` in a
 * variable's default or a variables file, and an `expression` in `type` and `iterator`.
 */
export type StringMode = 'template' | 'text' | 'expression';

const readers = new WeakMap<Source, ExpressionReader>();

/** The expression that an attribute's value is, in either of Terraform's syntaxes. */
export function readNode(source: Source, node: Node, mode: StringMode, limits: Limits): Expression {
  if (source.format !== 'hcl') return readJson(node, mode, limits);
  let reader = readers.get(source);
  if (!reader) readers.set(source, (reader = new ExpressionReader(source.text, limits)));
  const expression = reader.read(node.start, false);
  return expression?.end === node.end
    ? expression
    : { kind: 'broken', start: node.start, end: node.end };
}

/** An expression whose text is not a file's own. All of its parts get the span `within`. */
export function readText(text: string, within: Span, limits: Limits): Expression {
  const reader = new ExpressionReader(text, limits, within);
  const expression = reader.read(0, true);
  return expression && reader.offset === text.length ? expression : { kind: 'broken', ...within };
}

function readJson(node: Node, mode: StringMode, limits: Limits): Expression {
  const span = { start: node.start, end: node.end };
  if (node.kind === 'sequence') {
    return {
      kind: 'tuple',
      items: node.items.map((item) => readJson(item, mode, limits)),
      ...span,
    };
  }
  if (node.kind === 'mapping') {
    const items = node.entries.map(({ key, keyStart, keyEnd, value }) => ({
      key: readString(key, { start: keyStart, end: keyEnd }, mode, limits),
      value: readJson(value, mode, limits),
    }));
    return { kind: 'object', items, ...span };
  }
  const value = node.kind === 'scalar' ? node.value : undefined;
  if (typeof value === 'string') return readString(value, span, mode, limits);
  if (value === null || typeof value === 'boolean') return { kind: 'literal', value, ...span };
  return { kind: 'literal', value: Number(value), ...span };
}

function readString(text: string, span: Span, mode: StringMode, limits: Limits): Expression {
  if (mode === 'expression') return readText(text, span, limits);
  if (mode === 'text' || !/[$%]\{/.test(text)) return { kind: 'literal', value: text, ...span };

  const reader = new ExpressionReader(text, limits, span);
  const parts: (string | Expression)[] = [];
  const sigils = /\$\$\{|%%\{|\$\{~?|%\{/g;
  let hasDirectives = false;
  let at = 0;
  for (let match = sigils.exec(text); match; match = sigils.exec(text)) {
    const [sigil] = match;
    parts.push(text.slice(at, match.index));
    at = sigils.lastIndex;
    if (sigil[0] === sigil[1]) parts.push(sigil.slice(1));
    else if (sigil === '%{') hasDirectives = true;
    else {
      const inner = reader.read(at, true);
      const close = text.indexOf('}', reader.offset);
      if (!inner || close < 0) return { kind: 'broken', ...span };
      // What a `~` strips is not worked out here, so the value stays unknown as with a directive.
      hasDirectives ||= sigil.endsWith('~') || close > reader.offset;
      parts.push(inner);
      at = sigils.lastIndex = close + 1;
    }
  }
  const written = [...parts, text.slice(at)].filter((part) => part !== '');
  const [inner] = written;
  if (written.length === 1 && typeof inner === 'object') return { kind: 'group', inner, ...span };
  return !hasDirectives && written.every((part) => typeof part === 'string')
    ? { kind: 'literal', value: written.join(''), ...span }
    : { kind: 'template', parts: written, hasDirectives, ...span };
}
