// Explains a text that Helm logged by the arguments that it was made of.
import { inkOf, inkSize } from '../ink.js';
import { JoinedText } from '../joined-text.js';
import { computed, isScalar } from '../value.js';
import type { Site, Value } from '../value.js';

/** A verb of `printf`, such as `%s` or `%-5d`. */
const VERB = /(%[-+# 0-9.]*[a-zA-Z%])/;

function spelled(value: Value): Value {
  return isScalar(value.data) ? { ...value, data: String(value.data) } : value;
}

export function quoted(value: Value, text: string): Value {
  return { data: text, origin: { kind: 'quoted', of: value } };
}

/** The joined text if it is what Helm made, and otherwise a text that is only known to be computed. */
function checked(joined: JoinedText, text: string, args: readonly Value[], site: Site): Value {
  const agrees = joined.text === text || inkOf(joined.text) === inkOf(text);
  return agrees ? { ...joined.toValue(site), data: text } : computed(text, site, args);
}

export function concatenated(text: string, parts: readonly Value[], site: Site): Value {
  const joined = new JoinedText();
  for (const part of parts) if (part.data !== null) joined.add(spelled(part));
  return checked(joined, text, parts, site);
}

export function formatted(text: string, args: readonly Value[], site: Site): Value {
  const [format, ...rest] = args;
  if (typeof format?.data !== 'string') return computed(text, site, args);
  const joined = new JoinedText();
  let skipped = 0;
  format.data.split(VERB).forEach((part, index) => {
    const isVerb = index % 2 === 1 && part !== '%%';
    const argument = isVerb ? rest.shift() : undefined;
    if (argument && part === '%q')
      joined.add(quoted(argument, JSON.stringify(spelled(argument).data)));
    else if (argument) joined.add(spelled(argument));
    else if (inkSize(part) > 0) joined.addPart(format, part === '%%' ? '%' : part, skipped);
    skipped += inkSize(part);
  });
  return checked(joined, text, args, site);
}

/**
 * A text that a function such as `replace` made of `subject`. A line that stayed as it was keeps its
 * origin, provided that it can only be one of the subject's lines. The others get that of `changed`.
 */
export function edited(text: string, subject: Value, changed: Value): Value {
  const before = typeof subject.data === 'string' ? subject.data.split('\n').map(inkOf) : [];
  if (before.length < 2) return { ...changed, data: text };
  let size = 0;
  const starts = before.map((line) => (size += line.length) - line.length);
  const onlyIndex = new Map<string, number | undefined>();
  before.forEach((line, index) => onlyIndex.set(line, onlyIndex.has(line) ? undefined : index));

  const joined = new JoinedText();
  const after = text.split('\n');
  let kept = 0;
  after.forEach((line, index) => {
    const ink = inkOf(line);
    if (ink === '') return;
    const was =
      after.length === before.length && before[index] === ink ? index : onlyIndex.get(ink);
    if (was === undefined) return joined.add({ ...changed, data: line });
    joined.addPart(subject, line, starts[was]!);
    kept++;
  });
  const site = changed.origin.kind === 'computed' ? changed.origin.site : changed.readAt;
  return { ...(kept > 0 ? joined.toValue(site) : changed), data: text };
}
