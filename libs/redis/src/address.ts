export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

interface Remote {
  /** The server, or the sentinels, or some nodes of the cluster. */
  readonly endpoints: readonly Endpoint[];
  readonly tls: boolean;
  readonly username?: string;
  readonly password?: string;
  readonly db: number;
}

/** Where a Redis is, and how to get in. */
export type RedisAddress =
  | { readonly topology: 'socket'; readonly path: string }
  | (Remote & { readonly topology: 'single' | 'cluster' })
  | (Remote & { readonly topology: 'sentinel'; readonly master: string; readonly sentinelPassword?: string });

// The URL class takes no list of hosts.
const REMOTE_URL = /^redis(s)?(?:\+(sentinel|cluster))?:\/\/(?:([^:]*)(?::(.*))?@)?([^/?@]+)\/?([^?@]*)(?:\?(.*))?$/;
const ENDPOINT = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;
const SOCKET_SCHEME = 'unix://';

/** @throws RangeError, whose message ends a sentence about the URL and never quotes it: it may hold a password. */
export function parseRedisUrl(url: string): RedisAddress {
  if (url.startsWith(`${SOCKET_SCHEME}/`)) return { topology: 'socket', path: url.slice(SOCKET_SCHEME.length) };
  const parts: (string | undefined)[] | null = REMOTE_URL.exec(url);
  if (!parts) {
    throw new RangeError(
      'must look like redis://host:6379, rediss://…, redis+sentinel://…, redis+cluster://… or unix:///path',
    );
  }
  const [, secure, topology, username, password, hosts = '', path = '', query] = parts;
  const isSentinel = topology === 'sentinel';
  const options = new URLSearchParams(query);
  if ([...options.keys()].some((name) => !isSentinel || name !== 'sentinelPassword')) {
    throw new RangeError('takes no query, except sentinelPassword with Sentinel');
  }
  const [master, ...rest] = path.split('/');
  const db = isSentinel ? rest.join('/') : path;
  if (!/^\d{0,5}$/.test(db)) throw new RangeError('must give its database as a number, as in redis://host/2');
  const remote: Remote = {
    endpoints: hosts.split(',').map((host) => parseEndpoint(host, isSentinel ? 26379 : 6379)),
    tls: secure !== undefined,
    username: decode(username),
    password: decode(password),
    db: Number(db),
  };
  if (isSentinel) {
    if (!master) throw new RangeError('must name the master, as in redis+sentinel://host:26379/mymaster');
    return { ...remote, topology, master, sentinelPassword: options.get('sentinelPassword') ?? undefined };
  }
  if (topology === 'cluster') {
    if (remote.db !== 0) throw new RangeError('can name no database: a cluster has only one');
    return { ...remote, topology };
  }
  if (remote.endpoints.length > 1) throw new RangeError('needs redis+sentinel:// or redis+cluster:// to list hosts');
  return { ...remote, topology: 'single' };
}

/** For messages: it holds no secret. */
export function describeAddress(address: RedisAddress): string {
  if (address.topology === 'socket') return address.path;
  return address.endpoints.map(({ host, port }) => `${host}:${port}`).join(',');
}

function parseEndpoint(text: string, defaultPort: number): Endpoint {
  const parts: (string | undefined)[] = ENDPOINT.exec(text) ?? [];
  const host = parts[1] ?? parts[2];
  const port = Number(parts[3] ?? defaultPort);
  if (!host || port < 1 || port > 65535) throw new RangeError('has a host or a port that is not valid');
  return { host, port };
}

function decode(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    throw new RangeError('must write a % in its user name or password as %25');
  }
}
