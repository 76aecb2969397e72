export default {
  roots: ['<rootDir>/packages', '<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['/dist/cjs/package.json'],
  transform: { '(\\.ts|examples/.*\\.mjs)$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // Tests import the libraries' source, so they need no build; the command's tests run its bundle.
  moduleNameMapper: {
    '^@pathspan/core/(adapter|testing)$': '<rootDir>/packages/core/src/$1/index.ts',
    '^@pathspan/([a-z-]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
  },
  testTimeout: 120_000,
};
