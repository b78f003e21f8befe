import { availableParallelism } from 'node:os';
import { browserSuitesLeftOut, endToEndSuites } from './test/support/left-out.ts';

const { SUITES } = process.env;

const FIREFOX_SUITES = 'test/console/{journey,black-friday,access,backtest,campaigns,offers,warnings}.test.ts';
const chosen =
  SUITES === 'e2e' ? endToEndSuites() : [SUITES === 'firefox' ? FIREFOX_SUITES : '{test,examples,shop}/**/*.test.ts'];

export default {
  testEnvironment: 'node',
  testMatch: chosen.map((path) => `<rootDir>/${path}`),
  modulePathIgnorePatterns: ['<rootDir>/(dist|\\.build|\\.serverless|bench/peers)/'],
  testPathIgnorePatterns: ['/node_modules/', ...(SUITES === 'quick' ? endToEndSuites() : browserSuitesLeftOut())],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '@swc/jest' },
  moduleNameMapper: {
    '^discount-chain$': '<rootDir>/src/sdk/index.ts',
    '^discount-chain/(testing|client)$': '<rootDir>/src/sdk/$1/index.ts',
    '^shop-config$': '<rootDir>/src/app/no-extensions.ts',
  },
  setupFiles: ['<rootDir>/test/support/offline-env.ts'],
  reporters: ['default', '<rootDir>/test/support/not-run-reporter.js'],
  // On two cores Jest would use one, though many suites spend their time waiting for another process.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  // Only a test that hangs should meet this, also on a busy machine.
  testTimeout: 180_000,
};
