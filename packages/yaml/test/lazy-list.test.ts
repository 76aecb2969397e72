import { lazyList } from '../src/parse/tree/lazy-list.js';

test.each([0, 3, 2000])('a lazy list of %i shows its members as an array does', (length) => {
  const plain = Array.from({ length }, (_, index) => index * 2);
  const lazy = lazyList(length, (index) => index * 2);
  expect(Object.entries(lazy)).toEqual(Object.entries(plain));
  expect(Object.hasOwn(lazy, 1)).toBe(length > 1);
  expect(lazy.toReversed()).toEqual(plain.toReversed());
});
