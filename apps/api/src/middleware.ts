import { fileURLToPath } from 'node:url';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { JobStore } from '@ssr/jobs';
import type { Logger, Settings } from '@ssr/runtime';
import express, { type RequestHandler } from 'express';
import { hasKeys, identifyCaller, requireAdmin, requireCaller } from './access/caller.js';
import { refuseForeignPages } from './access/foreign-pages.js';
import { limitRate } from './access/rate-limit.js';
import { securityHeaders, toolPageHeaders } from './access/security-headers.js';
import { BOARD_PATH, queueBoard } from './fleet/queue-board.js';
import { PROBE_PATHS } from './health/health.controller.js';
import { Metrics } from './health/metrics.js';
import { InFlight } from './http/in-flight.js';
import { observeRequests } from './http/observe-requests.js';
import { DOCS_PATH, mountOpenApi } from './openapi/document.js';

const CONSOLE_FOLDER = fileURLToPath(new URL('../../console', import.meta.url));
const CONSOLE_PATHS = ['/', '/index.html', '/assets/*file'];
/** Other people's pages, which a browser opens by itself and so without a bearer token. */
const TOOL_PAGES = [DOCS_PATH, BOARD_PATH];

/** What a request passes on its way to a controller, in order. Whatever is mounted below the guards is guarded. */
export function mountMiddleware(app: NestExpressApplication, settings: Settings, logger: Logger): void {
  app.use(app.get(InFlight).track, observeRequests(app.get(Metrics), logger), securityHeaders);
  if (!hasKeys(settings)) app.use(exceptProbes(refuseForeignPages(settings)));
  if (settings.allowedOrigins.length > 0) {
    app.enableCors({ origin: [...settings.allowedOrigins], exposedHeaders: ['Location', 'Retry-After'] });
  }
  app
    .getHttpAdapter()
    .getInstance()
    .get(CONSOLE_PATHS, express.static(CONSOLE_FOLDER, { redirect: false }));

  const guards = [identifyCaller(settings, TOOL_PAGES), limitRate(settings.rateLimit), requireCaller];
  app.use(...guards.map(exceptProbes));
  app.use(TOOL_PAGES, toolPageHeaders);
  app.use(BOARD_PATH, requireAdmin, queueBoard(app.get(JobStore)));
  mountOpenApi(app, hasKeys(settings));
}

function exceptProbes(handler: RequestHandler): RequestHandler {
  return (request, response, next) => (PROBE_PATHS.includes(request.path) ? next() : handler(request, response, next));
}
