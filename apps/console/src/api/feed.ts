import { useEffect, useMemo, useState } from 'preact/hooks';
import { asError, hasStatus, isOutage } from './failures.js';

const RETRY_SECONDS = 2;

/** Gives one value, or a series of them, until the signal fires. */
export type Source<Value> = (signal: AbortSignal) => Promise<Value> | AsyncIterable<Value>;

export interface Feed<Value> {
  /** The latest value. It stays through errors and changes of `inputs`, so that the page does not flicker. */
  readonly value?: Value;
  /** A refusal. Outages are sat out instead. */
  readonly error?: Error;
  /** Whether nothing has come yet for the present `inputs`. */
  readonly isLoading: boolean;
}

/** Follows `source`, and starts again whenever `inputs` change. A null source pauses the feed. */
export function useFeed<Value>(source: Source<Value> | null, inputs: readonly unknown[]): Feed<Value> {
  const run = useMemo(() => ({ source }), [...inputs, source === null]);
  const [latest, setLatest] = useState<{ run?: typeof run; value?: Value; error?: Error }>({});

  useEffect(() => {
    if (!run.source) return undefined;
    const stop = new AbortController();
    follow(run.source, stop.signal, (value) => setLatest({ run, value })).catch((thrown: unknown) => {
      if (!stop.signal.aborted) setLatest(({ value }) => ({ run, value, error: asError(thrown) }));
    });
    return () => stop.abort();
  }, [run]);

  const isLoading = latest.run !== run;
  return { value: latest.value, error: isLoading ? undefined : latest.error, isLoading };
}

/** A feed that rests while its tab is hidden: a browser allows only six connections to a server, over all tabs. */
export function useLiveFeed<Value>(source: Source<Value> | null, inputs: readonly unknown[]): Feed<Value> {
  const [isHidden, setIsHidden] = useState(document.hidden);
  useEffect(() => {
    const update = (): void => setIsHidden(document.hidden);
    document.addEventListener('visibilitychange', update);
    return () => document.removeEventListener('visibilitychange', update);
  }, []);
  return useFeed(isHidden ? null : source, inputs);
}

export function every<Value>(seconds: number, load: (signal: AbortSignal) => Promise<Value>): Source<Value> {
  return async function* (signal) {
    for (;;) {
      yield await load(signal);
      await pause(seconds, signal);
    }
  };
}

export async function pause(seconds: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  signal.throwIfAborted();
}

async function follow<Value>(source: Source<Value>, signal: AbortSignal, show: (value: Value) => void): Promise<void> {
  for (;;) {
    try {
      const values = source(signal);
      for await (const value of values instanceof Promise ? [await values] : values) {
        signal.throwIfAborted();
        show(value);
      }
      return;
    } catch (error) {
      if (!isOutage(error) && !hasStatus(error, 429)) throw error;
      await pause(RETRY_SECONDS, signal);
    }
  }
}
