import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { WorkStore } from '@ssr/jobs';
import { SettingsError } from '@ssr/runtime';
import { collectDefaultMetrics } from 'prom-client';
import { Shift } from './shift.js';
import { WorkerContext } from './worker-context.js';
import { WorkerMetrics } from './worker-metrics.js';

/** Serves /healthz, /readyz and /metrics. None of them tells anything about a job. */
@Injectable()
export class ProbeServer implements OnModuleDestroy {
  private readonly server = createServer((request, response) => {
    this.answer(request.url?.split('?')[0], response).catch((error: unknown) => {
      send(response, 503, { status: 'unavailable', detail: (error as Error).message });
    });
  });

  constructor(
    private readonly context: WorkerContext,
    private readonly store: WorkStore,
    private readonly shift: Shift,
    private readonly metrics: WorkerMetrics,
  ) {}

  /** Gives its URL, or nothing if the settings name no port. */
  async listen(): Promise<string | undefined> {
    const { host, workerPort } = this.context.settings;
    if (workerPort === null) return undefined;
    try {
      await once(this.server.listen(workerPort, host), 'listening');
    } catch (error) {
      throw new SettingsError(`Cannot serve probes on SSR_WORKER_PORT ${workerPort}: ${(error as Error).message}`);
    }
    collectDefaultMetrics({ register: this.metrics.registry });
    return `http://${isIPv6(host) ? `[${host}]` : host}:${(this.server.address() as AddressInfo).port}`;
  }

  onModuleDestroy(): void {
    this.server.close().closeAllConnections();
  }

  private async answer(path: string | undefined, response: ServerResponse): Promise<void> {
    if (path === '/metrics') {
      const { registry } = this.metrics;
      const text = await registry.metrics();
      response.writeHead(200, { 'Content-Type': registry.contentType }).end(text);
    } else if (path === '/healthz' || path === '/readyz') {
      this.shift.checkOn();
      if (path === '/readyz') await this.store.checkReady();
      send(response, 200, { status: 'ok' });
    } else {
      send(response, 404, { detail: 'A worker serves only /healthz, /readyz and /metrics.' });
    }
  }
}

function send(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
}
