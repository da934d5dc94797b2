import { SsrClient } from '@ssr/client';
import { createContext } from 'preact';
import { useContext, useMemo, useState } from 'preact/hooks';
import { isOutageStatus } from './failures.js';
import { useFeed } from './feed.js';
import { loadKey, storeKey } from './stored-key.js';

/** How the latest request went. `locked`: the API wants a key, or a better one. */
export type Connection = 'open' | 'locked' | 'unreachable' | 'unavailable';

export interface Session {
  readonly client: SsrClient;
  readonly connection: Connection;
  readonly hasKey: boolean;
  readonly isKeyRefused: boolean;
  readonly enterKey: (key: string, isKept: boolean) => void;
  readonly forgetKey: () => void;
}

/** The folder of this page, so that the console also works behind a path prefix. */
const API_URL = new URL('.', location.href).href;

export const ClientContext = createContext(new SsrClient({ url: API_URL }));

export function useClient(): SsrClient {
  return useContext(ClientContext);
}

export function useSession(): Session {
  const [apiKey, setApiKey] = useState(loadKey);
  const [connection, setConnection] = useState<Connection>('open');
  const client = useMemo(
    () =>
      new SsrClient({
        url: API_URL,
        apiKey,
        retries: 1,
        fetch: observedFetch(setConnection),
      }),
    [apiKey],
  );

  // Tries the key before a page needs it, and notices the end of an outage on pages that ask nothing by themselves.
  const isOut = connection === 'unreachable' || connection === 'unavailable';
  const probe = useFeed((signal) => client.list({ limit: 1, signal }), [client, isOut]);

  return {
    client,
    connection,
    hasKey: apiKey !== undefined,
    isKeyRefused: apiKey !== undefined && connection === 'locked' && !probe.isLoading,
    enterKey(key, isKept) {
      storeKey(key, isKept);
      setApiKey(key);
    },
    forgetKey() {
      storeKey(undefined);
      // Nothing that the key has seen stays in the page.
      location.reload();
    },
  };
}

function observedFetch(report: (connection: Connection) => void): typeof fetch {
  return async (url, options) => {
    try {
      const response = await fetch(url, options);
      if (response.status === 401) report('locked');
      else report(isOutageStatus(response.status) ? 'unavailable' : 'open');
      return response;
    } catch (error) {
      if (!options?.signal?.aborted) report('unreachable');
      throw error;
    }
  };
}
