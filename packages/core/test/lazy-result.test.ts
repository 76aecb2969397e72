import { createLocator, LazyResult } from '@pathspan/core';

test('diagnostics are looked for once, and only when they are read', () => {
  const diagnose = jest.fn(() => [{ severity: 'warning', message: 'odd', start: 0, end: 1 }]);
  const result = new LazyResult([{ kind: 'scalar', value: 1, start: 0, end: 1 }], diagnose);
  const adapter = { name: 'one', files: [], parse: () => result };
  const source = createLocator({ adapters: [adapter] }).parse('1');

  expect(source.get('')).toBe(1);
  expect(diagnose).not.toHaveBeenCalled();
  expect(source.diagnostics).toMatchObject([{ message: 'odd' }]);
  expect(result.diagnostics).toHaveLength(1);
  expect(diagnose).toHaveBeenCalledTimes(1);
});
