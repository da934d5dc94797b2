import type { Socket } from 'node:net';
import { Cluster, type Redis } from 'ioredis';

const TICK_MS = 1000;
const PING_AFTER_MS = 2000;
const SILENCE_MS = 7000;
/** BullMQ blocks for at most 10 s, and Redis answers nothing else on that connection meanwhile. */
const BLOCKED_SILENCE_MS = 12_000;
/** Redis says nothing until a large command has arrived whole. */
export const SLOWEST_BYTES_PER_MS = 5000;

interface Silence {
  readonly bytesRead: number;
  /** Counted in ticks, so that a pause of this process is not held against Redis. */
  milliseconds: number;
  mostUnsentBytes: number;
}

const silences = new WeakMap<Socket, Silence>();

/**
 * Pings each idle connection of a client, and drops one that stays silent, so that ioredis makes another. TCP's own
 * keep-alive would not do: the kernel answers it for a frozen Redis, and a proxy for whatever lies behind it.
 */
export function dropSilentConnections(client: Redis | Cluster, isBlocking: boolean): void {
  let timer: NodeJS.Timeout | undefined;
  const tick = (): void => {
    for (const connection of connectionsOf(client)) listen(connection, isBlocking);
  };
  client.on('connecting', () => (timer ??= setInterval(tick, TICK_MS).unref()));
  client.on('end', () => {
    clearInterval(timer);
    timer = undefined;
  });
}

/** Where ioredis keeps the connections that it subscribes on by itself. It offers no public way to them. */
interface Internals {
  readonly subscriber: { getInstance(): Redis | null };
  readonly connector: { failoverDetector?: { sentinels: { client: Redis }[] } | null };
}

function connectionsOf(client: Redis | Cluster): Redis[] {
  const { subscriber, connector } = client as unknown as Internals;
  if (client instanceof Cluster) return [...client.nodes(), subscriber.getInstance()].filter((node) => node !== null);
  return [client, ...(connector.failoverDetector?.sentinels ?? []).map((sentinel) => sentinel.client)];
}

function listen(connection: Redis, isBlocking: boolean): void {
  const socket = connection.stream as Socket | undefined;
  if (!socket || socket.destroyed) return;
  const { bytesRead, writableLength } = socket;
  const silence = silences.get(socket);
  if (silence?.bytesRead !== bytesRead) {
    silences.set(socket, { bytesRead, milliseconds: 0, mostUnsentBytes: writableLength });
    return;
  }
  silence.milliseconds += TICK_MS;
  silence.mostUnsentBytes = Math.max(silence.mostUnsentBytes, writableLength);
  const isReady = connection.status === 'ready';
  // Any reply will do, even a refusal.
  if (isReady && silence.milliseconds === PING_AFTER_MS) connection.ping().catch(() => undefined);
  const patienceMs = isBlocking && isReady ? BLOCKED_SILENCE_MS : SILENCE_MS;
  if (silence.milliseconds >= patienceMs + silence.mostUnsentBytes / SLOWEST_BYTES_PER_MS) {
    socket.destroy(new Error(`It has been silent for ${silence.milliseconds / 1000} s.`));
  }
}
