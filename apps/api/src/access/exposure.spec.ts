import { loadSettings } from '@ssr/runtime';
import { refuseUnguardedExposure } from './exposure.js';

const start = (host, env = {}) => refuseUnguardedExposure(loadSettings({ host }, env));

describe('refuseUnguardedExposure', () => {
  it.each(['localhost', '127.0.0.1', '127.8.9.1', '::1'])('needs nothing on %s', (host) => {
    expect(() => start(host)).not.toThrow();
  });

  it.each(['0.0.0.0', '::', '0', '192.0.2.1', '127.0.0.1.example'])('needs keys or an opt-out on %s', (host) => {
    expect(() => start(host)).toThrow(/SSR_API_KEYS/);
    expect(() => start(host, { SSR_ALLOW_UNAUTHENTICATED: 'false' })).toThrow(/SSR_API_KEYS/);
    for (const env of [{ SSR_API_KEYS: 'k' }, { SSR_ADMIN_KEYS: 'k' }, { SSR_ALLOW_UNAUTHENTICATED: 'true' }]) {
      expect(() => start(host, env)).not.toThrow();
    }
  });
});
