import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import type { DynamicModule, NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { createLogger, type Logger, type Settings } from '@ssr/runtime';
import { refuseUnguardedExposure } from './access/exposure.js';
import { ApiModule } from './api.module.js';
import { InFlight } from './http/in-flight.js';
import { mountMiddleware } from './middleware.js';
import { openStore } from './open-store.js';

export interface RunningApi {
  readonly url: string;
  /** Answers those who wait, gives other requests a moment to finish, and lets go of Redis. */
  close(): Promise<void>;
}

/** Longer than the idle timeout of common proxies, which would otherwise reuse a connection as it closes. */
const KEEP_ALIVE_MS = 75_000;
const CLOSE_GRACE_MS = 3000;

export async function startApi(settings: Settings): Promise<RunningApi> {
  refuseUnguardedExposure(settings);
  const logger = createLogger(settings, 'api');
  const opened = await openStore(settings, logger);
  try {
    const app = await createApp(ApiModule.over(opened.store, logger, settings), settings, logger);
    const url = await listen(app, settings);
    logger.info({ url }, 'The API is listening');
    let closing: Promise<void> | undefined;
    return { url, close: () => (closing ??= drain(app).finally(opened.close)) };
  } catch (error) {
    await opened.close();
    throw error;
  }
}

async function createApp(module: DynamicModule, settings: Settings, logger: Logger): Promise<NestExpressApplication> {
  // Bodies are read by the routes that take one: Nest's parser would round numbers, and on the event loop.
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Nest declares its plain options as a class.
  const options: NestApplicationOptions = { bodyParser: false, logger: false, abortOnError: false };
  const app = await NestFactory.create<NestExpressApplication>(module, options);
  app.set('trust proxy', settings.trustedProxies).disable('etag');
  app.getHttpServer().keepAliveTimeout = KEEP_ALIVE_MS;
  mountMiddleware(app, settings, logger);
  return app;
}

async function listen(app: NestExpressApplication, { host, port }: Settings): Promise<string> {
  const server = await app.listen(port, host).catch(async (error: unknown) => {
    await app.close();
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'it is in use. Choose another with --port or SSR_PORT.' : message;
    throw new Error(`Cannot listen on port ${port} of ${host}: ${cause}`);
  });
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
}

async function drain(app: NestExpressApplication): Promise<void> {
  const server = app.getHttpServer();
  const closed = new Promise((resolve) => server.close(resolve));
  await app.get(InFlight).finish(CLOSE_GRACE_MS);
  server.closeAllConnections();
  await closed;
  await app.close();
}
