import base from '../../jest.config.js';

/** The console in a real browser, against a real server. One file at a time, since each keeps a worker busy. */
export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/browser'],
  testPathIgnorePatterns: [],
  maxWorkers: 1,
};
