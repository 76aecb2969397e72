import { checkMemoryForMember } from '../memory/growth.js';
import type { Problem } from '../adapter/format-adapter.js';
import { fileSpan, type Layer } from '../resolve/layer.js';
import type { Entry, Node } from '../tree/nodes.js';
import { keyAsWritten } from '../tree/key-as-written.js';
import { writtenNodes } from '../tree/walk.js';

const DECIMAL = /^[-+]?(\d*)\.?(\d*)(?:e[-+]?\d+)?$/i;

function significantDigits(decimal: string): string | undefined {
  const match = DECIMAL.exec(decimal);
  if (!match) return undefined;
  const digits = match[1]! + match[2]!;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

/** How a number's value may differ from what its author wrote, if it may. */
function numberLoss(written: string, value: number): string | undefined {
  if (/^[-+]?0[0-7]+$/.test(written) && Math.abs(value) > 7 && Number(written) === value) {
    return `${written} is read as the decimal ${value}, but some tools read it as octal`;
  }
  const digits = significantDigits(written.replaceAll('_', ''));
  if (!digits || (Number.isSafeInteger(value) && /^[-+]?[\d_]+$/.test(written))) return undefined;
  if (digits === significantDigits(value.toExponential())) return undefined;
  return `this number has no exact form as a double, and is read as ${value}`;
}

/** How a key that is written as a number is named otherwise, if it is: `3.10` as `3.1`. */
function keyLoss(text: string, entry: Entry): string | undefined {
  const { key } = entry;
  const written = keyAsWritten(text, entry);
  if (written === key) return undefined;
  return `the key ${written} is a number, and so becomes ${key}; put it in quotes to keep its spelling`;
}

/** Warnings for what the plain values of these nodes lose, also behind aliases: tags and digits. */
export function lossesIn(layer: Layer, roots: readonly Node[]): Problem[] {
  const problems = new Map<number, Problem>();
  const warn = (code: string, message: string, start: number, end: number): void => {
    checkMemoryForMember(problems.size);
    problems.set(start, { severity: 'warning', code, message, ...fileSpan(layer, start, end) });
  };
  const pending = new Set(roots);
  for (const root of pending) {
    for (const node of writtenNodes(root)) {
      if (node.kind === 'alias' && node.target) pending.add(node.target);
      const { tag, start, end } = node;
      if (tag && !tag.wraps) {
        warn('dropped-tag', `the value is kept, but not its type ${tag.name}`, tag.start, tag.end);
      }
      for (const entry of node.kind === 'mapping' ? node.entries : []) {
        const renaming = keyLoss(layer.text, entry);
        if (renaming) warn('changed-key', renaming, entry.keyStart, entry.keyEnd);
      }
      const value = node.kind === 'scalar' && node.value;
      const loss = typeof value === 'number' && numberLoss(layer.text.slice(start, end), value);
      if (loss) warn('changed-number', loss, start, end);
    }
  }
  return [...problems.values()];
}
