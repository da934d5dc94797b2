import { isIP } from 'node:net';
import type { Settings } from '@ssr/runtime';
import type { RequestHandler } from 'express';
import { Refusal } from '../http/refusal.js';

/**
 * Without keys, any page that the user opens could use the API through their browser. Such a page either names its
 * own Origin, or has pointed its own name at this address and so sends a foreign Host.
 */
export function refuseForeignPages({ host: boundHost, allowedHosts, allowedOrigins }: Settings): RequestHandler {
  const names = ['localhost', boundHost, ...allowedHosts].map((name) => name.toLowerCase());
  return (request, _response, next) => {
    const { origin } = request.headers;
    // Not `request.host`, which believes X-Forwarded-Host: a page can send that.
    const host = (request.headers.host ?? '').toLowerCase();
    const name = host.replace(/:\d*$/, '').replace(/^\[(.*)\]$/, '$1');
    if (!isIP(name) && !names.includes(name)) {
      const message = 'Without API keys, this Host is refused. If the name is yours, add it to SSR_ALLOWED_HOSTS.';
      throw new Refusal(403, message, { field: 'Host' });
    }
    if (origin !== undefined && ![`http://${host}`, `https://${host}`, ...allowedOrigins].includes(origin)) {
      const message = 'Without API keys, this Origin is refused. If the page is yours, add it to SSR_ALLOWED_ORIGINS.';
      throw new Refusal(403, message, { field: 'Origin' });
    }
    next();
  };
}
