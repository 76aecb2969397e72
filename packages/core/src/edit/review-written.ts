import { editError, PathspanError } from '../error.js';
import type { PathKey } from '../path/steps.js';
import type { Layer } from '../resolve/layer.js';
import type { Node, ScalarNode } from '../tree/nodes.js';
import { sortEdits } from './apply-edits.js';
import type { Outcome } from './carry-out.js';
import type { Change, Setting } from './change.js';
import { nextDraft, type Draft } from './draft.js';
import type { Editor } from './editor.js';
import { hiddenTag, MovedValues } from './moved-values.js';
import { verifyRespelling } from './verify.js';

// An editor writes plain values, and a plain value says less than its text: `0755`, `var.name` and
// `!vault abc` all arrive as strings. This step gives the written nodes such meanings back, or warns.

export interface Warning {
  readonly change: Change;
  readonly message: string;
}

/** Other text for a node that an edit has written. */
interface Respelling {
  readonly node: Node;
  readonly text: string;
  /** The edit is refused if this cannot be done. */
  readonly isRequired: boolean;
  /** Judges the node that the text gives. */
  readonly test: (actual: Node, layer: Layer) => boolean;
  /** What to say if it cannot be done. */
  readonly otherwise: Warning | undefined;
}

const NUMERAL =
  /^[-+]?(?:0[xob][\da-f_]+|\.?(?:inf|nan)|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[-+]?\d+)?)$/i;
const TRUTH_WORD = /^(?:true|false|yes|no|on|off)$/i;

function typeOf(node: Node | undefined): string | undefined {
  if (node?.kind !== 'scalar') return undefined;
  return typeof node.value === 'bigint' ? 'number' : typeof node.value;
}

class Reviewer {
  readonly respellings: Respelling[] = [];
  readonly warnings: Warning[] = [];
  private readonly layer: Layer;
  private readonly editor: Editor;
  private readonly moved: MovedValues;

  constructor(layer: Layer, editor: Editor, changes: readonly Change[]) {
    this.layer = layer;
    this.editor = editor;
    this.moved = new MovedValues(changes);
  }

  review(change: Setting, node: Node): void {
    const path = change.cursor.path();
    const old = change.kind === 'replace' ? change.cursor.node : undefined;
    if (change.kind === 'insert') path.push(change.key);
    const tag = hiddenTag(node);
    if (tag) this.warnings.push({ change, message: `the tag ${tag} stays on the new value` });
    this.visit(change, node, path, old);
  }

  private visit(change: Setting, node: Node, path: PathKey[], old?: Node): void {
    const isString = node.kind === 'scalar' && typeof node.value === 'string';
    const warning = isString ? this.reviewString(change, node, path, old) : undefined;
    if (warning === 'respelled') return;
    const otherwise = warning === undefined ? undefined : { change, message: warning };
    const original = this.moved.find(change, node, this.layer);
    if (original) {
      const { text, test, tag } = original;
      const lost = tag === undefined ? undefined : { change, message: `the tag ${tag} is lost` };
      this.respellings.push({ node, text, test, isRequired: false, otherwise: otherwise ?? lost });
    } else if (otherwise) this.warnings.push(otherwise);
    if (node.kind === 'mapping') {
      for (const { key, value } of node.entries) this.visit(change, value, [...path, key]);
    } else if (node.kind === 'sequence') {
      node.items.forEach((item, index) => this.visit(change, item, [...path, index]));
    }
  }

  /** Returns `'respelled'`, or the warning that the string needs as it stands. */
  private reviewString(
    change: Setting,
    node: ScalarNode,
    path: PathKey[],
    old?: Node,
  ): string | undefined {
    const value = node.value as string;
    const unquoted = change.unquoted === true;
    const { text, context } = this.layer;
    const oldText = change.cursor.layer.text;
    const replaced =
      old?.kind === 'scalar'
        ? { written: oldText.slice(old.start, old.end), value: old.value }
        : undefined;
    const review = this.editor.review?.({ text, context, node, value, path, replaced, unquoted });
    if (review?.spelling !== undefined) {
      const test = (): boolean => true;
      this.respellings.push({
        node,
        text: review.spelling,
        isRequired: true,
        test,
        otherwise: undefined,
      });
      return 'respelled';
    }
    if (!unquoted) return review?.warning;

    const was = typeOf(old);
    const looksLike = NUMERAL.test(value)
      ? 'number'
      : TRUTH_WORD.test(value)
        ? 'boolean'
        : undefined;
    if (looksLike !== undefined && looksLike === was) {
      const otherwise = {
        change,
        message: `${value} is written as a string, in place of a ${was}`,
      };
      const test = (actual: Node): boolean => typeOf(actual) === was;
      this.respellings.push({ node, text: value, isRequired: false, test, otherwise });
      return 'respelled';
    }
    const isQuoted = text.slice(node.start, node.end) !== value;
    if (looksLike !== 'number' || was === 'string' || !isQuoted) return review?.warning;
    return `${value} is written as a string, since it is no number in JSON`;
  }
}

/** Leaves out the respellings inside others. A node is listed before those inside it. */
function outermost(respellings: readonly Respelling[]): Respelling[] {
  let last: Node | undefined;
  return respellings.filter(({ node }) => {
    if (last && node.start >= last.start && node.end <= last.end) return false;
    last = node;
    return true;
  });
}

function tryRespelling(draft: Draft, respellings: readonly Respelling[]): Draft | undefined {
  const edits = respellings.map(({ node: { start, end }, text }) => ({ start, end, text }));
  const changed = edits.filter(
    ({ start, end, text }) => text !== draft.layer.text.slice(start, end),
  );
  if (edits.length === 0) return draft;
  try {
    const next = changed.length > 0 ? nextDraft(draft, sortEdits(changed), 0) : draft;
    const tests = respellings.map(
      ({ node, test }) => [node, (actual: Node) => test(actual, next.layer)] as const,
    );
    return verifyRespelling(draft, next, new Map(tests)) ? next : undefined;
  } catch (error) {
    if (error instanceof PathspanError && error.code === 'IMPOSSIBLE_EDIT') return undefined;
    throw error;
  }
}

/** Finishes a checked draft. `written` holds the node that each change has written. */
export function reviewWritten(
  draft: Draft,
  editor: Editor,
  changes: readonly Change[],
  written: ReadonlyMap<Setting, Node>,
): Outcome {
  const reviewer = new Reviewer(draft.layer, editor, changes);
  for (const [change, node] of written) reviewer.review(change, node);
  const { respellings, warnings } = reviewer;
  // Old text may not fit its new place, so each attempt asks for less than the one before.
  const attempts = [
    respellings,
    respellings.filter(({ node }) => node.kind === 'scalar'),
    respellings.filter(({ isRequired }) => isRequired),
  ];
  for (const attempt of attempts) {
    const next = tryRespelling(draft, outermost(attempt));
    if (!next) continue;
    const done = new Set(attempt);
    const failed = respellings.flatMap((it) => (done.has(it) ? [] : (it.otherwise ?? [])));
    return { edits: next.edits, warnings: [...warnings, ...failed] };
  }
  const { text } = attempts[2]![0]!;
  throw editError(`${text} cannot be written here without quotes`, changes[0]!.cursor.point);
}
