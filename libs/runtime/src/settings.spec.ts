import { resolve } from 'node:path';
import { loadSettings, SettingsError } from './settings.js';

describe('loadSettings', () => {
  it('defaults to loopback, a private Redis and a week of retention', () => {
    expect(loadSettings({}, { REDIS_URL: '', SSR_API_KEYS: ' ' })).toMatchObject({
      host: '127.0.0.1',
      redis: null,
      dataDir: resolve('.ssr-data'),
      prefix: '{ssr}',
      retentionSeconds: 7 * 24 * 3600,
      apiKeys: [],
    });
  });

  it('lets a flag win over its variable', () => {
    const env = { SSR_PORT: '80', SSR_THREADS: '3', SSR_API_KEYS: 'one, two', SSR_RETENTION: '90m' };
    expect(loadSettings({ port: 0 }, env)).toMatchObject({
      port: 0,
      threads: 3,
      apiKeys: ['one', 'two'],
      retentionSeconds: 5400,
    });
  });

  it('ignores what Kubernetes sets for Services named ssr and ssr-worker', () => {
    const env = { SSR_PORT: 'tcp://127.0.0.2:80', SSR_WORKER_PORT: 'tcp://127.0.0.3:80' };
    expect(loadSettings({}, env)).toMatchObject({ port: 3000, workerPort: null });
  });

  it('names every wrong setting as the user wrote it, and quotes no secret', () => {
    const load = () => loadSettings({ threads: '0', dataDir: '' }, { SSR_PORT: '80.5', SSR_API_KEYS: 'hunter 2' });
    expect(load).toThrow(SettingsError);
    expect(load).toThrow(/--data-dir must be a folder.*\nSSR_PORT must be a whole number.*\n--threads.*\nSSR_API_KEYS/);
    expect(load).not.toThrow(/hunter/);
  });

  it('sends no callback unsigned', () => {
    expect(() => loadSettings({}, { SSR_CALLBACK_ORIGINS: 'http://127.0.0.1' })).toThrow(/needs SSR_CALLBACK_SECRET/);
  });

  it.each([
    ['REDIS_URL', 'localhost:6379'],
    ['SSR_HOST', 'localhost:3000'],
    ['SSR_RETENTION', '7'],
    ['SSR_LOG_LEVEL', 'loud'],
    ['SSR_PREFIX', 'a}b'],
    ['SSR_API_KEYS', ','],
    ['SSR_ALLOW_UNAUTHENTICATED', 'maybe'],
    ['SSR_ALLOWED_HOSTS', 'https://example.com'],
    ['SSR_ALLOWED_ORIGINS', 'example.com'],
    ['SSR_BACKLOG_LIMIT', '0'],
    ['SSR_CALLBACK_ORIGINS', 'http://127.0.0.1/hooks'],
    ['SSR_CALLBACK_SECRET', 'whsec_c2hvcnQ='],
    ['SSR_CALLBACK_SECRET', 'A'.repeat(44)],
  ])('refuses %s=%s', (variable, text) => {
    expect(() => loadSettings({}, { [variable]: text })).toThrow(variable);
  });
});
