/** An absolute address, split at `#`. The fragment is decoded. */
export interface Address {
  readonly document: string;
  readonly fragment: string;
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A lone `%` was meant as it stands.
    return fragment;
  }
}

/** Resolves a reference against the first of `bases` that can take it: a URN takes no relative path. */
export function resolveAddress(reference: string, ...bases: string[]): Address | undefined {
  const hash = reference.indexOf('#');
  const path = hash === -1 ? reference : reference.slice(0, hash);
  const fragment = hash === -1 ? '' : decoded(reference.slice(hash + 1));
  if (path === '') return { document: bases[0]!, fragment };
  const base = bases.find((one) => URL.canParse(path, one));
  return base === undefined ? undefined : { document: new URL(path, base).href, fragment };
}

export function pointerKeys(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function toPointer(keys: readonly (string | number)[]): string {
  return keys.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}
