import { resolve } from 'node:path';
import { usableCores } from '@ssr/cores';
import { parseRedisUrl, type RedisAddress } from '@ssr/redis';
import {
  duration,
  integer,
  listOf,
  matching,
  oneOf,
  origin,
  secret,
  SIGNING_KEY_ADVICE,
  signingKey,
  yesOrNo,
  type Parser,
} from './parsers.js';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** docs/configuration.md describes each. */
export interface Settings {
  /** Null for the private Redis of `dataDir`. */
  readonly redis: RedisAddress | null;
  /** Starts every Redis key. It is in braces, which keeps the keys in one slot of a cluster. */
  readonly prefix: string;
  readonly dataDir: string;
  readonly retentionSeconds: number;
  readonly logLevel: (typeof LOG_LEVELS)[number];
  /** Where the API and a worker's probes listen. */
  readonly host: string;
  /** 0 takes a free one. */
  readonly port: number;

  readonly threads: number;
  /** For a worker's probes and metrics; null for none. */
  readonly workerPort: number | null;
  /** How long a worker may be silent before its work goes to others. */
  readonly lockMs: number;
  /** The most that a subjob should take. */
  readonly subjobMs: number;

  readonly apiKeys: readonly string[];
  readonly adminKeys: readonly string[];
  readonly allowUnauthenticated: boolean;
  readonly allowedHosts: readonly string[];
  readonly allowedOrigins: readonly string[];
  /** How many proxies stand before the API. */
  readonly trustedProxies: number;
  /** Requests a minute, for each key or else each address; 0 for no limit. */
  readonly rateLimit: number;
  /** Unfinished jobs. */
  readonly backlogLimit: number;
  /** For each key: its unfinished jobs, and the longest time limit of one. Null for no limit. */
  readonly keyBacklogLimit: number | null;
  readonly keyTimeLimitSeconds: number | null;

  /** Where callbacks may go. With none, callbacks are off. */
  readonly callbackOrigins: readonly string[];
  /** Each signs every callback. */
  readonly callbackKeys: readonly Uint8Array[];
}

/** What a command line may give. A flag wins over its variable. */
export type Flags = Partial<Record<'host' | 'port' | 'dataDir' | 'threads' | 'workerPort', string | number>>;

/** A setting is wrong. The message names it, and needs no stack trace. */
export class SettingsError extends Error {
  override readonly name = 'SettingsError';
}

/** @throws SettingsError, with a line for each setting that is wrong. */
export function loadSettings(flags: Flags = {}, env: NodeJS.ProcessEnv = process.env): Settings {
  const faults: string[] = [];

  function read<Value>(variable: string, parse: Parser<Value>, fallback: Value, flag?: keyof Flags): Value {
    const given = flag && flags[flag];
    const text = given === undefined ? valueOf(variable, env) : String(given);
    try {
      return text === undefined ? fallback : parse(text);
    } catch (error) {
      const name = flag && given !== undefined ? `--${flag.replace(/[A-Z]/g, '-$&').toLowerCase()}` : variable;
      faults.push(`${name} ${(error as RangeError).message}.`);
      return fallback;
    }
  }

  const port = integer(0, 65_535);
  const hostName = matching(/^[\w.-]+$/, 'a host name without a scheme or a port');
  const settings: Settings = {
    redis: read<RedisAddress | null>('REDIS_URL', parseRedisUrl, null),
    prefix: `{${read('SSR_PREFIX', matching(/^[\w.-]{1,64}$/, 'up to 64 letters, digits, dots and dashes'), 'ssr')}}`,
    dataDir: resolve(read('SSR_DATA_DIR', matching(/./, 'a folder'), '.ssr-data', 'dataDir')),
    retentionSeconds: read('SSR_RETENTION', duration, duration('7d')),
    logLevel: read('SSR_LOG_LEVEL', oneOf(LOG_LEVELS), 'info'),
    host: read('SSR_HOST', matching(/^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f:.]*)$/i, 'an address'), '127.0.0.1', 'host'),
    port: read('SSR_PORT', port, 3000, 'port'),
    threads: read('SSR_THREADS', integer(1, 1024), usableCores(), 'threads'),
    workerPort: read<number | null>('SSR_WORKER_PORT', port, null, 'workerPort'),
    lockMs: read('SSR_LOCK_MS', integer(200, 3_600_000), 10_000),
    subjobMs: read('SSR_SUBJOB_MS', integer(1, 60_000), 1000),
    apiKeys: read('SSR_API_KEYS', listOf(secret), []),
    adminKeys: read('SSR_ADMIN_KEYS', listOf(secret), []),
    allowUnauthenticated: read('SSR_ALLOW_UNAUTHENTICATED', yesOrNo, false),
    allowedHosts: read('SSR_ALLOWED_HOSTS', listOf(hostName), []),
    allowedOrigins: read('SSR_ALLOWED_ORIGINS', listOf(origin), []),
    trustedProxies: read('SSR_TRUSTED_PROXIES', integer(0, 16), 0),
    rateLimit: read('SSR_RATE_LIMIT', integer(0, 1e9), 300_000),
    backlogLimit: read('SSR_BACKLOG_LIMIT', integer(1, 1e9), 10_000),
    keyBacklogLimit: read<number | null>('SSR_KEY_BACKLOG_LIMIT', integer(1, 1e9), null),
    keyTimeLimitSeconds: read<number | null>('SSR_KEY_TIME_LIMIT', duration, null),
    callbackOrigins: read('SSR_CALLBACK_ORIGINS', listOf(origin), []),
    callbackKeys: read('SSR_CALLBACK_SECRET', listOf(signingKey), []),
  };
  if (settings.callbackOrigins.length > 0 && !env.SSR_CALLBACK_SECRET?.trim()) {
    faults.push(`SSR_CALLBACK_ORIGINS needs SSR_CALLBACK_SECRET, which signs the callbacks. ${SIGNING_KEY_ADVICE}.`);
  }
  if (faults.length > 0) throw new SettingsError(faults.join('\n'));
  return settings;
}

function valueOf(variable: string, env: NodeJS.ProcessEnv): string | undefined {
  const text = env[variable]?.trim();
  // An empty variable is how a Compose file leaves one unset.
  if (!text) return undefined;
  // Kubernetes gives every pod NAME_PORT=tcp://… for each Service, and ours are likely to be named ssr and ssr-worker.
  return variable.endsWith('_PORT') && /^(tcp|udp|sctp):\/\//.test(text) ? undefined : text;
}
