/** Members are kept in pages of this many, so that an unvisited stretch of a list costs nothing. */
const PAGE = 256;

/**
 * A read-only array whose members are made when they are first read. A lookup in a list of millions
 * then builds one node rather than all of them. Each access is slower than in a real array.
 */
export function lazyList<T>(length: number, make: (index: number) => T): readonly T[] {
  const pages = new Array<(T | undefined)[] | undefined>(Math.ceil(length / PAGE));
  const member = (index: number): T => {
    const page = (pages[Math.floor(index / PAGE)] ??= new Array<T | undefined>(PAGE));
    return (page[index % PAGE] ??= make(index));
  };
  const indexOf = (key: string | symbol): number => {
    const index = typeof key === 'string' && key !== '' ? Number(key) : -1;
    return Number.isInteger(index) && index < length ? index : -1;
  };
  // The target's length is set through its last index, which leaves it sparse and so costs nothing.
  const sparse: T[] = [];
  if (length > 0) Reflect.set(sparse, length - 1, undefined);
  return new Proxy(sparse, {
    get(target, key): unknown {
      if (key === 'length') return length;
      const index = indexOf(key);
      return index < 0 ? Reflect.get(target, key) : member(index);
    },
    has: (target, key) => indexOf(key) >= 0 || key in target,
    ownKeys: () => [...Array.from({ length }, (_, index) => String(index)), 'length'],
    getOwnPropertyDescriptor(target, key) {
      const index = indexOf(key);
      if (index < 0) return Reflect.getOwnPropertyDescriptor(target, key);
      return { value: member(index), enumerable: true, configurable: true };
    },
  });
}
