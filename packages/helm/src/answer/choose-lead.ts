import { textOf } from '../replay/value.js';
import type { Lead } from './lead.js';
import type { EntrySpans } from './texts.js';

/** The text from the end of one lead to the start of another, if both end in the same text. */
function textBetween(first: Lead, second: Lead): string | undefined {
  const [from, to] = [first.site ?? first.part, second.site ?? second.part];
  if (!from || !to || to.start < from.end) return undefined;
  if (first.site) {
    const { routine } = first.site;
    return second.site?.routine === routine ? routine.text.slice(from.end, to.start) : undefined;
  }
  const isSameString = first.value?.origin === second.value?.origin;
  return isSameString ? textOf(first.value!).slice(from.end, to.start) : undefined;
}

/** Whether an entry with no value has one that an action on its line printed as nothing. */
function isPrintedEmpty(label: Lead, content: Lead): boolean {
  const site = content.prints[label.prints.length]?.site;
  const between = site && textBetween(label, { ...content, site });
  return content.value !== undefined && between !== undefined && !between.includes('\n');
}

/**
 * Chooses between the origin of an entry's key or dash and that of its value. The value decides,
 * but where both are written together, the answer points at the key, as `locate` does.
 */
export function chooseLead(label: Lead | undefined, content: Lead, form: EntrySpans['form']): Lead {
  if (!label) return content;
  if (form === 'nothing') return isPrintedEmpty(label, content) ? content : label;
  const between = textBetween(label, content);
  if (form === 'collection') {
    const arrivesWhole = content.value && !content.part && content.value.origin.kind !== 'helm';
    // Both are in one serialized value, and the key stands for the same entry there.
    if (arrivesWhole || (content.isSerialized && label.isSerialized)) return content;
    return { ...label, valueSite: between === undefined ? undefined : content.site };
  }
  if (between === undefined) return content;
  const isOwnText = content.prints.length === label.prints.length;
  const isTogether =
    !between.trimEnd().includes('\n') ||
    (isOwnText && (content.isJoined || form === 'block scalar'));
  if (!isTogether) return content;
  return { ...content, site: label.site, part: label.part, valueSite: content.site };
}
