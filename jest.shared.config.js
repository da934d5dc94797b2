import base from './jest.config.js';

/** The checks on public data sets, which live in ../shared and not in the project. */
export default { ...base, roots: ['<rootDir>/test/shared'], testPathIgnorePatterns: [] };
