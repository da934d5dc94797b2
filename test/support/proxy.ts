import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onCleanUp } from './cleanup.js';

const KEPT_CHARACTERS = 1000;

export type TestProxy = Awaited<ReturnType<typeof startProxy>>;

/** Stands for the network between one process and the Redis at a socket's path. */
export async function startProxy(path: string) {
  const links = new Set<Link>();
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    const link = new Link(near, connect(path));
    links.add(link);
    near.once('close', () => links.delete(link));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => {
    server.close();
    for (const link of links) link.cut();
  });
  return { url: `redis://127.0.0.1:${(server.address() as AddressInfo).port}`, links: () => [...links] };
}

class Link {
  /** Whether the client has given this connection up, or begun to. */
  isAbandoned = false;
  /** The start of what the client has sent. */
  sent = '';
  private isMute = false;

  constructor(
    private readonly near: Socket,
    private readonly far: Socket,
  ) {
    near.on('data', (data) => {
      if (this.sent.length < KEPT_CHARACTERS) this.sent += data;
      if (!this.isMute) far.write(data);
    });
    far.on('data', (data) => near.write(data));
    for (const event of ['end', 'error']) {
      near.on(event, () => {
        this.isAbandoned = true;
        if (!this.isMute) this.cut();
      });
      far.on(event, () => this.isMute || near.end());
    }
  }

  /** Nothing passes from here on, and the client is not told. */
  mute() {
    this.isMute = true;
    this.far.destroy();
  }

  cut() {
    this.far.destroy();
    this.near.destroy();
  }
}
