import type { Problem } from '../adapter/format-adapter.js';
import { codePointName } from './code-point.js';

/** Spaces other than the plain one, and characters of no width: text pasted from the web has them. */
const INVISIBLE = /(?! )[\p{Zs}\u200b\u2060\ufeff]/u;
/** Keeps the work linear where many errors have long ranges. */
const SEARCHED = 200;

/** What to add to an error's message if its text holds a character that an editor does not show. */
export function remarkOnInvisible(
  text: string,
  { severity, message, start, end }: Problem,
): string {
  if (severity !== 'error') return '';
  const stop = Math.min(Math.max(end, start + 1), start + SEARCHED);
  const code = INVISIBLE.exec(text.slice(start, stop))?.[0].charCodeAt(0);
  if (code === undefined) return '';
  const name = codePointName(code);
  if (message.includes(name)) return '';
  return ` (the text here holds ${code === 0xa0 ? 'a no-break space' : 'an invisible character'}, ${name})`;
}
