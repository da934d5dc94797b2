import { fileURLToPath } from 'node:url';

const supportFile = (name) => fileURLToPath(new URL(`test/support/${name}`, import.meta.url));

export default {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testMatch: ['**/*.spec.ts'],
  // These need files from outside the project, or a browser, and have their own commands.
  testPathIgnorePatterns: ['<rootDir>/test/(shared|browser|package|release)/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': supportFile('transform.js') },
  moduleNameMapper: {
    '^@ssr/(\\w+)$': '<rootDir>/libs/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  globalSetup: supportFile('global-setup.js'),
  testTimeout: 60_000,
  testSequencer: supportFile('sequencer.js'),
  // More than two cores can run, since the specs of servers spend half their time waiting.
  maxWorkers: 4,
};
