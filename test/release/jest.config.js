import { fileURLToPath } from 'node:url';
import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/release'],
  testPathIgnorePatterns: [],
  globalSetup: fileURLToPath(new URL('build-release.js', import.meta.url)),
  testTimeout: 180_000,
};
