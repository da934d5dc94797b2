import type { Logger } from '@ssr/runtime';
import type { RequestHandler } from 'express';
import type { Metrics } from '../health/metrics.js';

/** Times each request for the metrics and the debug log. Neither gets a header or a query. */
export function observeRequests(metrics: Metrics, logger: Logger): RequestHandler {
  return (request, response, next) => {
    const { method, path } = request;
    const start = performance.now();
    response.once('close', () => {
      const seconds = (performance.now() - start) / 1000;
      const status = response.statusCode;
      // Only a pattern may be a label: callers could make up paths without end.
      const pattern = (request.route as { path: unknown } | undefined)?.path;
      metrics.requestSeconds.observe(
        { method, route: typeof pattern === 'string' ? pattern : 'other', status },
        seconds,
      );
      logger.debug({ method, path, status, seconds }, 'Answered a request');
    });
    next();
  };
}
