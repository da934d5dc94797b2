import { createHash, timingSafeEqual } from 'node:crypto';
import { createParamDecorator } from '@nestjs/common';
import type { Scope } from '@ssr/jobs';
import type { Settings } from '@ssr/runtime';
import type { Request, RequestHandler } from 'express';
import { Refusal } from '../http/refusal.js';

export interface Caller {
  /** Owns the jobs that this caller submits. It is a hash of the key, and part of what is stored: never change it. */
  readonly owner: string;
  /** Whose jobs the caller sees. An admin's is null, which is everyone's. */
  readonly scope: Scope;
}

/** Everyone, when the API has no keys. */
export const ANONYMOUS: Caller = { owner: 'anonymous', scope: null };

const callers = new WeakMap<Request, Caller>();

export const callerOf = (request: Request): Caller | undefined => callers.get(request);

export const CurrentCaller = createParamDecorator((_data, context) => callerOf(context.switchToHttp().getRequest()));

export function hasKeys({ apiKeys, adminKeys }: Settings): boolean {
  return apiKeys.length + adminKeys.length > 0;
}

/**
 * Notes who is calling, and refuses no one. Under `browserPaths` the key may also come as a Basic password, which a
 * browser asks for. A browser then sends it unbidden, so it is good nowhere else.
 */
export function identifyCaller(settings: Settings, browserPaths: readonly string[]): RequestHandler {
  const known = [...settings.apiKeys, ...settings.adminKeys].map((key) => {
    const digest = digestOf(key);
    const owner = digest.toString('hex');
    return { digest, caller: { owner, scope: settings.adminKeys.includes(key) ? null : owner } };
  });
  const holderOf = (key: string): Caller | undefined => {
    const digest = digestOf(key);
    // Digests of one length, and all of them compared: the time taken tells nothing of any key.
    return known.filter((entry) => timingSafeEqual(entry.digest, digest)).at(0)?.caller;
  };
  return (request, response, next) => {
    const takesBasic = browserPaths.some((path) => `${request.path}/`.startsWith(`${path}/`));
    const caller = known.length === 0 ? ANONYMOUS : holderOf(keyIn(request, takesBasic));
    if (caller) callers.set(request, caller);
    else response.set('WWW-Authenticate', takesBasic ? 'Basic realm="The API key is the password"' : 'Bearer');
    next();
  };
}

export const requireCaller: RequestHandler = (request, _response, next) => {
  if (callers.has(request)) next();
  else next(new Refusal(401, 'This needs a valid API key, sent as "Authorization: Bearer KEY".'));
};

export const requireAdmin: RequestHandler = (request, _response, next) => {
  assertAdmin(callers.get(request));
  next();
};

export function assertAdmin(caller: Caller | undefined): void {
  if (caller?.scope !== null) throw new Refusal(403, 'Only an admin key, one of SSR_ADMIN_KEYS, may see the fleet.');
}

function digestOf(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

function keyIn(request: Request, takesBasic: boolean): string {
  const [, scheme = '', credentials = ''] = /^(\w+) +(\S+)$/.exec(request.headers.authorization ?? '') ?? [];
  if (scheme.toLowerCase() === 'bearer') return credentials;
  if (scheme.toLowerCase() !== 'basic' || !takesBasic) return '';
  const userAndPassword = Buffer.from(credentials, 'base64').toString();
  return userAndPassword.slice(userAndPassword.indexOf(':') + 1);
}
