import type { Hop, Place } from '../place.js';
import { partsOf, referenceWords } from '../syntax/expression.js';
import type { Expression } from '../syntax/expression.js';
import { referenceName } from './access.js';
import { evaluatePart } from './evaluate.js';
import { boundValue } from './scope.js';
import type { Scope } from './scope.js';

/** Where each reference in an expression gets its value, in written order. */
export function readsOf(expression: Expression, scope: Scope, place: Place): Hop[] {
  const hops: Hop[] = [];
  // `inner` holds the names that the `for` expressions around a part bind.
  const pending = [{ part: expression, inner: [] as readonly (string | undefined)[] }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { part, inner } = next;
    const [root] = referenceWords(part);
    if (root !== undefined && !inner.includes(root)) {
      const hop = readOf(inner.length > 0 ? literalPrefix(part) : part, scope, place);
      if (hop) hops.push(hop);
    }
    for (const child of [...partsOf(part)].reverse()) {
      if (root !== undefined && part.kind === 'access' && child === part.target) continue;
      const isInLoop = part.kind === 'loop' && child !== part.collection;
      pending.push({
        part: child,
        inner: isInLoop ? [...inner, part.keyName, part.valueName] : inner,
      });
    }
  }
  return hops;
}

/** `var.a` for `var.a[k].b`, where `k` has no single value. */
function literalPrefix(reference: Expression): Expression {
  if (reference.kind !== 'access') return reference;
  return { ...reference, keys: reference.keys.slice(0, referenceWords(reference).length - 1) };
}

function readOf(reference: Expression, scope: Scope, place: Place): Hop | undefined {
  for (const read of [reference, literalPrefix(reference)]) {
    const value = scope.budget.attempt(
      () => evaluatePart(read, scope, place),
      () => undefined,
    );
    // Without a trail, the value is still at the reference itself.
    if (!value || value.trail.length === 0) continue;
    const name = referenceName(reference);
    const { outside } = value.place;
    return {
      place: value.place,
      role: outside ? `reads ${name}, ${outside}` : `reads ${name} from`,
    };
  }
  const words = referenceWords(reference);
  const block = boundValue(scope, words[0]!) ? undefined : scope.namespace?.blockOf(words);
  return block && { place: block.place, role: `reads ${block.address} from` };
}
