import { BlockList, isIPv6 } from 'node:net';
import { SettingsError, type Settings } from '@ssr/runtime';
import { hasKeys } from './caller.js';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

/** Beyond loopback the API needs keys, or the operator's word that it may do without. */
export function refuseUnguardedExposure(settings: Settings): void {
  const { host, allowUnauthenticated } = settings;
  const isLoopback = host === 'localhost' || LOOPBACK.check(host, isIPv6(host) ? 'ipv6' : 'ipv4');
  if (isLoopback || allowUnauthenticated || hasKeys(settings)) return;
  throw new SettingsError(
    `On ${host} the API can be reached from other machines. Set SSR_API_KEYS, ` +
      'or SSR_ALLOW_UNAUTHENTICATED=true if something else guards it.',
  );
}
