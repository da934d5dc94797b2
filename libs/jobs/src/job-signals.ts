import { EventEmitter } from 'node:events';
import type { Keyspace } from './scripts/script.js';

/** `change`: better findings, or the end. `progress`: the start, a finished subjob or a new stage. */
export type SignalKind = 'change' | 'progress';

/** A subscription can miss signals without our knowing, as when a cluster moves it to another node. */
const BACKSTOP_MS = 5000;
/** In place of signals, for a user who may not subscribe. */
const POLL_MS = 200;

/** Tells listeners that a job is worth reading again. A signal carries no state, so a spare one does no harm. */
export class JobSignals {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private isDenied = false;

  /** The connection must be used for nothing else. */
  constructor({ redis: subscriber, prefix }: Keyspace, kinds: readonly SignalKind[]) {
    const subscribe = (): void => {
      subscriber.subscribe(...kinds.map((kind) => `${prefix}:${kind}`)).then(
        () => {
          this.isDenied = false;
          this.signalAll();
        },
        // Otherwise the connection was lost again, and is subscribed when it is next ready.
        (error: unknown) => (this.isDenied = (error as Error).name === 'ReplyError'),
      );
    };
    subscriber.on('message', (channel: string, jobId: string) => {
      this.emitter.emit(`job ${jobId}`, channel.slice(prefix.length + 1));
    });
    subscriber.on('ready', subscribe);
    if (subscriber.status === 'ready') subscribe();
  }

  /** Returns the function that stops listening. */
  listen(jobId: string, listener: (kind: SignalKind) => void): () => void {
    const poll = setInterval(listener, this.isDenied ? POLL_MS : BACKSTOP_MS, 'change').unref();
    this.emitter.on(`job ${jobId}`, listener);
    return () => {
      clearInterval(poll);
      this.emitter.off(`job ${jobId}`, listener);
    };
  }

  /** Makes up for whatever was published while there was no subscription. */
  private signalAll(): void {
    for (const name of this.emitter.eventNames()) this.emitter.emit(name, 'change');
  }
}
