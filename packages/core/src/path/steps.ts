/** A key of a mapping or an index of a list. */
export type PathKey = string | number;

/** One step of a path as the resolver reads it. */
export interface Step {
  /**
   * - `key`: `a`, an array's string, a pointer's token. Digits also index a list.
   * - `index`: `[0]` or `[-1]`, an array's number.
   * - `name`: `[web]`; `quoted`: `['web']`. A key, or a list's item with that `name`.
   * - `where`: `[protocol=UDP]`. `any`: `*` or `[]`. `descend`: `**`.
   */
  readonly kind: 'key' | 'index' | 'name' | 'quoted' | 'where' | 'any' | 'descend';
  /** The step as a key: without brackets or quotes, escapes decoded. */
  readonly text: string;
  /** The step as an index from the start of a list, or -1. A negative index is only in `text`. */
  readonly index: number;
  /**
   * Neighbouring steps may be read as one key, as in `app.kubernetes.io`. This is what then stands
   * before `text`: `.` or `/`, or `[` for a step in brackets. It is `''` for a step that never joins.
   */
  readonly glue: '.' | '/' | '[' | '';
  /** Where it starts in the path's text; for an array, the position of its element. */
  readonly at: number;
  /** On the first step of an array's element that has brackets: the element, to try as a key first. */
  readonly whole: { readonly text: string; readonly steps: number } | undefined;
}

const MAX_INDEX_DIGITS = 15;

/** The index that a text spells, or -1. `007` spells none. */
export function indexOf(text: string): number {
  const { length } = text;
  if (length === 0 || length > MAX_INDEX_DIGITS) return -1;
  let index = 0;
  for (let i = 0; i < length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9 || (digit === 0 && i === 0 && length > 1)) return -1;
    index = index * 10 + digit;
  }
  return index;
}

/** Whether a text spells a negative index, such as `-1`. */
export function isNegativeIndex(text: string): boolean {
  return text.startsWith('-') && indexOf(text.slice(1)) > 0;
}

/** Whether a step is a negative index, which counts from the end of a list. */
export function countsFromEnd({ kind, text }: Step): boolean {
  return kind === 'index' && isNegativeIndex(text);
}

/** The position that a step names in a list of this length. It is negative if the step names none. */
export function positionIn(step: Step, length: number): number {
  return countsFromEnd(step) ? length + Number(step.text) : step.index;
}

export function createStep(kind: Step['kind'], text: string, glue: Step['glue'], at: number): Step {
  return { kind, text, index: indexOf(text), glue, at, whole: undefined };
}
