import { hasWildcard } from '@pathspan/core';
import type { Location, Path, Range, Source } from '@pathspan/core';
import { describeDoubt, describeMiss, headRange } from '@pathspan/report';
import { badge, byId, code, counted, element, facts, fill, list, placeButton } from './dom.js';
import type { Child, Tone } from './dom.js';
import type { Editor } from './editor.js';
import { explain } from './locator.js';
import type { Mark } from './marks.js';
import { pathText } from './spellings.js';

const TONES = { exact: 'exact', nearest: 'warning', none: 'error' } as const;

/** How many characters of an alias are quoted. */
const EXCERPT = 80;

interface Answer {
  /** The match in a line or two, which a screen reader announces. */
  readonly verdict: Child[];
  readonly details?: Child;
  readonly marks?: Mark[];
  readonly location?: Location;
}

function marksOf(source: Source, location: Location, tone: Tone): Mark[] {
  const { match, key, value, via } = location;
  if (match === 'none') return [];
  const head = headRange(location, source);
  // Of a nearest match only the head is lit, because its value is not what was asked for.
  const parts = match === 'exact' ? [key ?? head, value] : [];
  const lit = parts.filter(
    ({ start, end }) => start.offset < head.start.offset || end.offset > head.end.offset,
  );
  return [
    { range: head, className: `lit head ${tone}` },
    ...lit.map((range) => ({ range, className: `lit ${tone}` })),
    ...via.map((range) => ({ range, className: 'via info' })),
  ];
}

function rangeText({ start, end }: Range): string {
  return `${start.line}:${start.column} to ${end.line}:${end.column}`;
}

/** A JSON list of several keys and indexes is a path as an array. `[0]` and `["a"]` read the same as text. */
function typedPath(text: string): Path {
  try {
    const value: unknown = JSON.parse(text);
    const isKey = (key: unknown): key is string | number =>
      typeof key === 'string' || Number.isInteger(key);
    return Array.isArray(value) && value.length > 1 && value.every(isKey) ? value : text;
  } catch {
    return text;
  }
}

function answerFor(source: Source, path: Path, { goTo }: Editor): Answer {
  const isWildcard = hasWildcard(path);
  const all = isWildcard ? source.locateAll(path) : [];
  const location = all[0] ?? source.locate(path);
  const { match, line, column, key, value } = location;
  const doubt = source.doubt(path);
  const others = doubt?.others ?? [];
  const tone = doubt && match === 'exact' ? 'warning' : TONES[match];
  const matches = all.length > 0 ? all : [location];

  const placeRow = (found: Location): Child[] => [
    placeButton(found, goTo),
    code(pathText(source, found)),
  ];
  const aliasRow = ({ start, end }: Range): Child[] => [
    placeButton(start, goTo),
    code(source.text.slice(start.offset, Math.min(end.offset, start.offset + EXCERPT))),
  ];
  const aliases = new Map(
    matches.flatMap(({ via }) => via).map((range) => [range.start.offset, range]),
  );
  const trail = ['Through aliases', list([...aliases.values()], aliasRow)] as const;
  const remarks = [describeMiss(location, source.suggest(path)), describeDoubt(location, doubt)];
  const where = match === 'none' ? '' : ` at line ${line}, column ${column}`;
  return {
    location,
    verdict: [
      element(
        'p',
        '',
        badge(tone, doubt ? `${match}, in doubt` : match),
        all.length > 0 ? ` ${counted(all.length, 'match', 'matches')}` : where,
      ),
      ...remarks.map((remark) => remark && element('p', tone, remark)),
    ],
    details: facts(
      all.length > 0
        ? [['Matches', list(all, placeRow)], trail]
        : [
            ['Found', match !== 'none' && list([location], placeRow)],
            ['Missing', location.missing && code(location.missing)],
            [
              'Range',
              match === 'exact' &&
                `${key ? `key ${rangeText(key)}, ` : ''}value ${rangeText(value)}`,
            ],
            trail,
            ['May also be', list(others, placeRow)],
          ],
    ),
    marks: [
      ...matches.flatMap((found) => marksOf(source, found, tone)),
      ...others.map((other) => ({ range: headRange(other, source), className: 'rival warning' })),
    ],
  };
}

/** Looks up the typed path and lights its range. Returns the place, if there is one to show. */
export function showPath(source: Source | undefined, editor: Editor): Location | undefined {
  const path = byId<HTMLInputElement>('path').value;
  const hint = source ? 'Type a path to see its place.' : 'A path needs a text that can be read.';
  let answer: Answer = { verdict: [element('p', 'quiet', hint)] };
  try {
    if (source && path !== '') answer = answerFor(source, typedPath(path), editor);
  } catch (error) {
    answer = { verdict: [element('p', 'error', explain(error))] };
  }
  fill(byId('verdict'), ...answer.verdict);
  fill(byId('answer'), answer.details);
  editor.mark('path', answer.marks ?? []);
  return answer.location?.match === 'none' ? undefined : answer.location;
}
