const shared = {
  testEnvironment: '<rootDir>/test/support/environment.js',
  setupFilesAfterEnv: ['<rootDir>/test/support/phrases.js'],
  extensionsToTreatAsEsm: ['.ts'],
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.cache'],
  moduleNameMapper: {
    '^#apps/([a-z-]+)$': '<rootDir>/apps/$1/src/index.ts',
    '^#(solver|production|contracts|store|messaging|ingestion|settings|hosting|simulation|spreadsheets|desk|threads|random|language)$':
      '<rootDir>/libs/$1/src/index.ts',
    '^#languages$': '<rootDir>/libs/language/src/installed.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
      },
    ],
  },
};

/** Suites beside their code that `npm run test:unit` leaves to `npm test`. */
const SLOW = [
  // They start PostgreSQL, or run built code.
  'libs/store/src/{embedded/*,data-source,migrations/*,repositories/*}',
  'libs/threads/src/heap',
  // They search, simulate, or try thousands of cases.
  'apps/cli/src/demo/*',
  'libs/{desk,simulation}/src/**/*',
  'libs/solver/src/{*,{auto,mip,pricing,routed}/**/*,verify/random-plans}',
  'libs/production/src/{invariants,wording,events/evolve,lists/at-risk,planning/batch}',
].map((suites) => `**/${suites}.spec.ts`);

export default {
  // Generous, because it only guards against a hang: no test measures speed.
  testTimeout: 240_000,
  maxWorkers: 2,
  // Node never frees a suite's modules, so a worker would grow past a gigabyte.
  workerIdleMemoryLimit: '512MB',
  testSequencer: '<rootDir>/test/support/sequencer.js',
  reporters: ['default', '<rootDir>/test/support/no-skips-reporter.js'],
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/{apps,libs,bench}/**/*.spec.ts', ...SLOW.map((suites) => `!${suites}`)],
    },
    { ...shared, displayName: 'slow', testMatch: SLOW },
    { ...shared, displayName: 'system', testMatch: ['<rootDir>/test/system/**/*.spec.ts'] },
    { ...shared, displayName: 'cluster', testMatch: ['<rootDir>/test/cluster/**/*.spec.ts'] },
    { ...shared, displayName: 'browser', testMatch: ['<rootDir>/test/browser/**/*.spec.ts'] },
  ],
};
