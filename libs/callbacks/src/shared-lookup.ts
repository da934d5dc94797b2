import type { LookupAddress, LookupOptions } from 'node:dns';
import { lookup } from 'node:dns/promises';
import type { LookupFunction } from 'node:net';

/**
 * Looks a name up once for all who ask meanwhile. Node runs two lookups at a time and cannot cancel one, so the many
 * attempts at a receiver with a slow name server would otherwise keep every other name waiting, Redis's too.
 */
export function sharedLookup(lookUpAll = allAddresses): LookupFunction {
  const pending = new Map<string, ReturnType<typeof lookUpAll>>();
  return (name, options, done) => {
    const addresses = pending.get(name) ?? lookUpAll(name, options).finally(() => pending.delete(name));
    pending.set(name, addresses);
    addresses.then(
      (all) => (options.all ? done(null, all) : done(null, all[0].address, all[0].family)),
      (error: unknown) => done(error as NodeJS.ErrnoException, []),
    );
  };
}

function allAddresses(name: string, options: LookupOptions): Promise<LookupAddress[]> {
  return lookup(name, { ...options, all: true });
}
